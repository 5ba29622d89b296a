"""Footings and pile caps: the piles' cages, the mats between their bars and the starters, then side bars and chairs."""

from __future__ import annotations

from betondraw.common.detail.grouping import gathered
from betondraw.core.cage import Cage
from betondraw.core.findings import note, phrase
from betondraw.core.geometry.distance import Capsules
from betondraw.core.places import WHOLE
from betondraw.members.footing.detail.chairs import chairs
from betondraw.members.footing.detail.concrete import concrete
from betondraw.members.footing.detail.mats import Mats
from betondraw.members.footing.detail.piles import pile_cages
from betondraw.members.footing.detail.sides import side_bars
from betondraw.members.footing.model import Footing
from betondraw.sni.editions import Edition


def detail_footing(footing: Footing, edition: Edition) -> Cage:
    starters = footing.starters.bars if footing.starters else ()
    theirs = Capsules.joined([bars.capsules() for bars in starters])
    of_piles = pile_cages(footing, theirs, edition)
    rising = [bars.capsules() for bars in (*of_piles, *starters) if bars.role in ("main", "dowel")]
    mats = Mats(footing, Capsules.joined(rising), edition)
    own = (*gathered(mats.place()), *side_bars(footing, edition))
    in_the_way = Capsules.joined([theirs, *rising, *(bars.capsules() for bars in own)])
    carrying = chairs(footing, in_the_way)
    notes = (note("chairs", "", WHOLE, phrase("note.no-chairs")),) if footing.top and not carrying else ()
    return Cage(footing, concrete(footing), (*own, *carrying, *of_piles), notes=notes, borrowed=starters)

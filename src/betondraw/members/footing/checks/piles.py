"""Bored piles as placed: their bars, laps and spirals, their hold in the cap, and their axial strength."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

from betondraw.common.checks.anchorage import in_compression
from betondraw.common.checks.ends import end_hook
from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import BarSet, Cage
from betondraw.core.findings import phrase
from betondraw.core.geometry.vectors import Z, round_down, round_up
from betondraw.core.rules import Rule
from betondraw.members.footing.model import Footing, PileCage, Piles
from betondraw.members.footing.strength.reactions import Reaction
from betondraw.sni import columns, footings, lengths, materials, spacing, strength
from betondraw.sni.editions import Edition

_LEAST_RATIO = 0.005  # customary for a bored pile, which 10.6.1.1 does not cover


def pile_bars(cage: Cage) -> list[BarSet]:
    """The piles' longitudinal bars: the main bars that belong to neither mat."""
    return [bars for bars in cage.bars if bars.role == "main" and not bars.face]


def axial_strengths(footing: Footing, piles: Piles, cage: PileCage, edition: Edition) -> tuple[float, float]:
    """φPn,max as a tied column, since its spiral need not confine all of it, and φPnt (22.4.2.1, 22.4.3.1)."""
    steel = cage.bars.area
    squash = 0.85 * cage.fc * (piles.section.area - steel) + footing.fy * steel
    pressed = strength.compression_phi(edition) * strength.squash_share(False) * squash
    return pressed, edition.tension_phi * footing.fy * steel


def _anchorage(footing: Footing, bar: BarSet, head: float, apart: float, edition: Edition, place: Place) -> None:
    """Of a pile's bar in the cap, in tension and in compression. `head` is the z of the pile's top."""
    db = bar.size.diameter
    embedded = bar.path.extent(Z)[1] - head
    if hook := end_hook(bar.path, 1):
        required = lengths.hook_development_length(db, bar.fy, footing.fc, edition, covered=True)
        clause = "25.4.3.1"
        embedded += db / 2  # to the outside of the hook
        straight = hook[0].start[Z] - head
    else:
        bond = lengths.Bond(db, bar.fy, footing.fc, footing.cover, apart)
        required = lengths.development_length(bond, "general", edition)
        clause = "25.4.2.3"
        straight = embedded
    more = round_up(required - embedded, 10)
    place.least(Rule.ANCHORAGE, clause, required, embedded, cure="anchorage-footing", more=more, size=bar.size)
    in_compression(place, bar, straight, footing.fc, edition)


def _bars(footing: Footing, piles: Piles, cage: PileCage, survey: Survey, place: Place) -> None:
    size = cage.bars.sizes[0]
    db = size.diameter
    head = piles.embedment - footing.thickness
    highest = max(pile_bars(survey.cage), key=lambda bars: bars.path.extent(Z)[1])
    rising = [bars for bars in pile_bars(survey.cage) if bars.path.extent(Z)[1] > head]
    in_one_pile = ((a, b) for a, b in combinations(rising, 2) if set(a.offsets) & set(b.offsets))
    apart = min(math.dist(a.path.start, b.path.start) for a, b in in_one_pile)
    laps = [lap for lap in survey.laps if lap.first.role == "main" and not lap.first.face]

    gap = apart - 2 * db if laps else apart - db
    place.least(Rule.CLEAR_SPACING, "25.2.3", spacing.gap_in_column(db, footing.aggregate), gap, cure="column-gap")
    least = _LEAST_RATIO * piles.section.area
    place.least(Rule.LEAST_STEEL, "", least, cage.bars.area, "mm²", severity="warning", cure="pile-steel")
    for lap in laps:
        bond = lengths.Bond(db, highest.fy, cage.fc, footing.cover, gap + db)
        required = lengths.lap_length(bond, "general", survey.edition)
        place.most(Rule.LAPPED_SIZE, "25.5.1.1", lengths.LARGEST_LAPPED, db, cure="footing-lapped")
        place.least(Rule.LAP_LENGTH, "25.5.2.1", required, math.dist(lap.start, lap.end), size=size)
    _anchorage(footing, highest, head, apart, survey.edition, place)


def _spiral(footing: Footing, piles: Piles, cage: PileCage, survey: Survey, place: Place) -> None:
    """Every stretch as a column's ties; in a special frame, the head as confinement too (18.13.4.3)."""
    db = cage.bars.sizes[0].diameter
    width = piles.section.width
    confined_to = -footing.thickness - footings.confined_length(width)
    for bars in survey.cage.bars:
        helix = bars.helix
        if not helix:
            continue
        dt = bars.size.diameter
        place.least(Rule.TIE_SIZE, "25.7.3.2", columns.LEAST_SPIRAL_SIZE, dt, severity="warning")
        least_gap = columns.least_spiral_gap(footing.aggregate)
        place.least(Rule.SPIRAL_GAP, "25.7.3.1", least_gap, helix.pitch - dt, cure="spiral-tight")
        most = columns.tie_spacing(db, dt, width)
        place.most(Rule.TIE_SPACING, "25.7.2.1", most, helix.pitch, severity="warning", cure="spacing", spacing=most)
        if footing.special and bars.path.extent(Z)[1] > confined_to + 1:
            most = columns.special_hoop_spacing(db, width, 0.0)
            place.most(Rule.HOOP_SPACING, "18.13.4.3", most, helix.pitch, cure="spacing", spacing=round_down(most, 5))
            core_area = math.pi * helix.diameter**2 / 4
            least_ratio = columns.spiral_ratio(piles.section.area, core_area, cage.fc, footing.fyt, special=True)
            ratio = bars.size.area * math.pi * (helix.diameter - dt) / (core_area * helix.pitch)
            pitch = round_down(helix.pitch * ratio / least_ratio, 5)
            place.least(Rule.SPIRAL_RATIO, "18.13.4.3", 100 * least_ratio, 100 * ratio, "%", spacing=pitch)
    if footing.special:
        place.least(Rule.BAR_COUNT, "18.7.4.2", columns.fewest_bars(True, True), len(cage.bars), "")
        least_length = min(footings.confined_length(width), piles.length or 0.0)
        place.least(Rule.PILE_CAGE, "18.13.4.3", least_length, cage.length)


def check(footing: Footing, survey: Survey, factored: Sequence[Reaction], ledger: Ledger) -> None:
    """A pile with no cage is its maker's; only a pull on its connection is then reported, as unchecked."""
    piles = footing.piles
    if not piles:
        return
    place = ledger.at(phrase("place.piles"), (*piles.at[0], -footing.thickness))
    forces = [force for reaction in factored for force in reaction.piles]
    pull = -min(forces, default=0.0)
    cage = piles.cage
    if not cage:
        if pull > 0:
            place.say("unchecked", Rule.PILE_CONNECTION, "18.13.4.2", "note.pile-connection", pull=pull / 1e3)
        return
    if cage.fc != footing.fc:
        least = survey.edition.least_fc_special if footing.special else materials.LEAST_FC
        place.least(Rule.CONCRETE_GRADE, "19.2.1.1 special" if footing.special else "19.2.1.1", least, cage.fc, "MPa")
    _bars(footing, piles, cage, survey, place)
    _spiral(footing, piles, cage, survey, place)
    if not forces:
        place.say("unchecked", Rule.PILE_STRENGTH, "22.4.2.1", "note.no-forces")
        return
    compression, tension = axial_strengths(footing, piles, cage, survey.edition)
    place.least(Rule.PILE_STRENGTH, "22.4.2.1", max(*forces, 0.0) / 1e3, compression / 1e3, "kN", cure="axial-flexure")
    if pull > 0:
        place.least(Rule.PILE_STRENGTH, "22.4.3.1", pull / 1e3, tension / 1e3, "kN", cure="pile-tension")
        if piles.length and cage.length < piles.length:
            place.say("warning", Rule.PILE_CAGE, "18.13.4.1", "cure.pile-cage-short")

"""A stair's cage."""

from __future__ import annotations

from itertools import chain

from betondraw.core.cage import Cage
from betondraw.core.findings import note, phrase
from betondraw.core.member import FACES
from betondraw.core.places import WHOLE
from betondraw.members.stair.detail.concrete import concrete, seated
from betondraw.members.stair.detail.cross_bars import distribution_bars, step_bars
from betondraw.members.stair.detail.main_bars import Lanes, flight_bars, well_bars
from betondraw.members.stair.model import Stair
from betondraw.sni.editions import Edition


def detail_stair(given: Stair, edition: Edition) -> Cage:
    stair, notes = seated(given, edition), []
    lanes = Lanes(stair)
    spanning = {flight: flight_bars(stair, flight, lanes, edition) for flight in stair.flights}
    main = [*chain(*spanning.values()), *well_bars(stair, lanes, edition)]
    steps = [bars for flight, own in spanning.items() for bars in step_bars(stair, flight, lanes, own)]
    prisms = concrete(stair)
    if not given.beams:
        notes.append(note("stair-beams", "", WHOLE, phrase("note.stair-beams", section=str(stair.beams[0]))))
    for face in FACES:
        if (placed := lanes.spacing(face)) < 0.85 * stair.bars(face).spacing and stair.bars("top") != stair.main:
            remark = phrase("note.stair-lanes", bars=stair.bars(face), spacing=placed)
            notes.append(note("stair-spacing", "", phrase(f"place.{face}"), remark))
    bars = (*main, *distribution_bars(stair, prisms, [*main, *steps]), *steps)
    return Cage(stair, prisms, bars, notes=tuple(notes))

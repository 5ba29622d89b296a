"""A stair's cage."""

from __future__ import annotations

from collections.abc import Iterator

from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, note, phrase
from betondraw.core.member import FACES
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.stair.detail.concrete import concrete, seated
from betondraw.members.stair.detail.cross_bars import distribution_bars
from betondraw.members.stair.detail.main_bars import Lanes, flight_bars, well_bars
from betondraw.members.stair.detail.steps import step_bars
from betondraw.members.stair.model import Stair
from betondraw.sni.editions import Edition

_MUCH_CLOSER = 0.85  # bars that are placed at less than this share of their spacing get a note


def _spacing_notes(stair: Stair, lanes: Lanes) -> Iterator[Finding]:
    """Sharing lanes with the other face can close a face's bars up."""
    for face in FACES:
        placed = lanes.spacing(face)
        if placed < _MUCH_CLOSER * stair.bars(face).spacing and stair.bars("top") != stair.main:
            remark = phrase("note.stair-lanes", bars=stair.bars(face), spacing=placed)
            yield note(Rule.STAIR_SPACING, "", phrase(f"place.{face}"), remark)


def detail_stair(given: Stair, edition: Edition) -> Cage:
    """The main bars, then the steps' bars, and distribution bars between both. Beams are assumed if none are given."""
    stair = seated(given, edition)
    lanes = Lanes(stair)
    main = []
    steps = []
    for flight in stair.flights:
        spanning = flight_bars(stair, flight, lanes, edition)
        main += spanning
        steps += step_bars(stair, flight, lanes, spanning)
    main += well_bars(stair, lanes, edition)
    prisms = concrete(stair)
    distribution = distribution_bars(stair, prisms, [*main, *steps])
    notes = []
    if not given.beams:
        notes.append(note(Rule.STAIR_BEAMS, "", WHOLE, phrase("note.stair-beams", section=str(stair.beams[0]))))
    notes += _spacing_notes(stair, lanes)
    return Cage(stair, prisms, (*main, *distribution, *steps), notes=tuple(notes))

"""What a beam's bars ask of the supports, which its own cage cannot show."""

from __future__ import annotations

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Z
from betondraw.core.places import support_place
from betondraw.members.beam.model import Beam


def check(beam: Beam, survey: Survey, ledger: Ledger) -> None:
    for index, support in enumerate(beam.supports):
        if index in (0, len(beam.spans)) and beam.pins[index > 0] and support.kind not in ("free", "bearing"):
            remark = "note.pinned" if beam.pinned(index) else "note.not-pinned"
            ledger.at(support_place(index)).say("note", "pinned-end", "", remark)
        if support.depth:
            h = max(span.section.depth for span in beam.spans[max(index - 1, 0) : index + 1])
            ledger.at(support_place(index), (beam.centres[index], 0.0, beam.top - h)).least(
                "girder-depth", "", h, support.depth
            )
    for bars in (bars for bars in survey.cage.bars if bars.face == "bottom" and not beam.setting):
        for x, y, z in (bars.path.start, bars.path.end):
            if z > beam.top - beam.cover + 1 and bars.path.extent(Z)[0] < z - 50:
                place = ledger.at(survey.place((x, y, z), "bottom"), (x, y, z))
                place.say(
                    "warning", "hook-direction", "25.4.3.1", "cure.tail-above-beam", rise=z - beam.top + beam.cover
                )

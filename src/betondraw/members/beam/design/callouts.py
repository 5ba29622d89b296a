"""A beam's chosen bars, written as the keys of a project file."""

from __future__ import annotations

from betondraw.common.design.callouts import Entry, face_callout, ties_callout
from betondraw.members.beam.model import Beam


def written_back(beam: Beam, entry: Entry) -> Entry:
    callouts = {
        "top": [face_callout(span.top) for span in beam.spans],
        "bottom": [face_callout(span.bottom) for span in beam.spans],
        "side": [str(span.side) for span in beam.spans if span.side],
        "stirrups": [ties_callout(span.stirrups) for span in beam.spans],
    }
    chosen = {
        key: own[0] if len(set(own)) == 1 else own for key, own in callouts.items() if own and key in beam.designed
    }
    return {**entry, **chosen}

"""A beam whose `forces` or `steel` name the tables of an analysis program."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.demands import SpanForces, SpanSteel, Station, SteelStation
from betondraw.core.errors import Problem
from betondraw.core.findings import Finding
from betondraw.core.member import Section
from betondraw.core.places import span_place
from betondraw.input.exports.found import Found, all_have, greatest, require_alike
from betondraw.input.exports.library import Library
from betondraw.input.exports.source_keys import SOURCE_KEYS, is_source
from betondraw.input.exports.sourced import Sourced, listed, stand_in
from betondraw.input.exports.sources import Source
from betondraw.input.located import Data, Items, Table
from betondraw.members.beam.keys import read_beam
from betondraw.members.beam.keys.placing import envelope, place
from betondraw.members.beam.model import Beam, Span

_SLIGHT = 0.1  # of what cracks or crushes the plain concrete
_NOISE = 1.0  # N or Nmm


def _say_unchecked(found: Found, section: Section, fc: float) -> None:
    """A beam is checked in one plane and without axial force (9.5.2.1)."""
    cracking = 0.62 * math.sqrt(fc)
    for sign, stress in ((-1, fc), (1, cracking)):
        force, source, frame = greatest(found, "P", sign)
        if force > _SLIGHT * stress * section.area:
            source.say("warning", "input.beam-axial", frame=frame, force=force / 1e3)
    moment, source, frame = greatest(found, "M2")
    if moment > cracking * section.area * section.width / 6 / 2:
        source.say("warning", "input.beam-sideways", frame=frame, moment=moment / 1e6)


def span_with(span: Span, sources: Sequence[Source], library: Library, beam: Beam, index: int, line: bool) -> Span:
    """`line` tells that the sources were named for all spans at once. Raises ValueError and InputError."""
    found = [(source, results) for source in sources for results in source.results(library, "beam")]
    steel = sources[0].key == "steel"
    diagrams = ((s, results, results.beam_steel() if steel else results.beam_forces()) for s, results in found)
    placed = [place(str(results.frame), diagram, s.keys, beam, index, line) for s, results, diagram in diagrams]
    # A failed frame is an error of its own, however few of its rows there are.
    rows = envelope(placed, beam, index, strict=not any(source.failed for source in sources))
    if steel:
        stations = tuple(SteelStation(*row) for row in rows.round(4).tolist())
        return replace(span, steel=SpanSteel(stations, all_have(found, "top"), all_have(found, "stirrups")))
    require_alike(found, ("M3", "hogging"), ("V2", "shear"))
    _say_unchecked(found, span.section, beam.fc)
    rows[:, 1:] *= rows[:, 1:] > _NOISE
    gravity = max((source.keys.Vg for source in sources if source.keys.Vg is not None), default=None)
    return replace(
        span, forces=SpanForces(stations=tuple(Station(*row) for row in rows.tolist()), gravity_shear=gravity)
    )


def read_exported(entry: Table, sourced: Sourced) -> Beam | None:
    """The beam, with the forces or the required steel of the frames that it names."""
    count = len(listed(entry.get("spans")))
    given: dict[str, list[Data]] = {}
    for key in (key for key in SOURCE_KEYS if key in entry):
        # A list has an entry for each span; with one span, its frames are enveloped.
        data = entry[key]
        each = isinstance(data, Items) and not (count == 1 and is_source(data))
        given[key] = listed(data) if each else [data] * count
        if count and len(given[key]) != count:
            cure = "give one for each span; to envelope frames, list them under `label` or `unique_name`"
            message = f"{sourced.label}: {key}: the list has {len(given[key])} where the beam has {count}; {cure}"
            sourced.problems.append(Problem(entry.places[key], message))
            return None
    plain, place = entry.without(*SOURCE_KEYS), entry.places.get("forces", entry.place)
    typed = [data if not is_source(data) else None for data in given.get("forces", [])] or [None] * count
    forces = Items(place)
    for figures in typed or [None]:
        forces.put(stand_in("Mu_pos", place) if figures is None else figures, place)
    plain.put("forces", forces, place)
    beam = read_beam(plain, sourced.label, sourced.problems)
    if beam is None:
        return None
    spans, findings = list(beam.spans), list[Finding]()
    for k in range(count):
        spans[k] = spans[k] if typed[k] is not None else replace(spans[k], forces=None)
        for key in (key for key in given if key == "steel" or typed[k] is None):
            if sources := sourced.sources(key, given[key][k], span_place(k), entry.places[key]):
                with sourced.reporting(sources, findings):
                    spans[k] = span_with(spans[k], sources, sourced.library, beam, k, given[key][k] is entry[key])
    return replace(beam, spans=tuple(spans), findings=tuple(findings))

"""A beam whose `forces` or `steel` name the tables of an analysis program."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from betondraw.core.demands import SpanForces, SpanSteel, Station, SteelStation
from betondraw.core.errors import Problem
from betondraw.core.findings import Finding
from betondraw.core.member import Section
from betondraw.core.places import span_place
from betondraw.core.rules import Rule
from betondraw.core.speaking import say
from betondraw.input.exports.found import Found, Need, all_have, greatest, require_alike, warn_of_missing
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
# What a design needs of an export, by its symbol.
_FORCES = {
    "Mu−": Need(("M3", "hogging"), Rule.FLEXURE, "9.5.1.1"),
    "Mu+": Need(("M3", "sagging"), Rule.FLEXURE, "9.5.1.1"),
    "Vu": Need(("V2", "shear"), Rule.SHEAR, "9.5.1.1"),
    "Tu": Need(("T", "torsion", "torsion_too", "torsion_with_shear"), Rule.TORSION, "22.7.4.1"),
}
_AREAS = {"As": Need(("top",), Rule.REQUIRED_STEEL), "Av/s": Need(("stirrups",), Rule.REQUIRED_STIRRUPS)}


def _say_unchecked(found: Found, section: Section, fc: float) -> None:
    """A beam is checked in one plane and without axial force (9.5.2.1)."""
    fr = 0.62 * math.sqrt(fc)  # the modulus of rupture (19.2.3.1)
    for sign, strength in ((-1, fc), (1, fr)):  # compression, then tension
        force, source, frame = greatest(found, "P", sign)
        if force > _SLIGHT * strength * section.area:
            source.say("warning", "input.beam-axial", frame=frame, force=force / 1e3)
    moment, source, frame = greatest(found, "M2")
    sideways_cracking_moment = fr * section.area * section.width / 6
    if moment > sideways_cracking_moment / 2:
        source.say("warning", "input.beam-sideways", frame=frame, moment=moment / 1e6)


def span_with(span: Span, sources: Sequence[Source], library: Library, beam: Beam, index: int, line: bool) -> Span:
    """`line` tells that the sources were named for all spans at once. Raises ValueError and InputError."""
    found = [(source, results) for source in sources for results in source.results(library, "beam")]
    gives_steel = sources[0].key == "steel"
    warn_of_missing(found, _AREAS if gives_steel else _FORCES)
    placed = []
    for source, results in found:
        diagram = results.beam_steel() if gives_steel else results.beam_forces()
        placed.append(place(str(results.frame), diagram, source.keys, beam, index, line))
    # A failed frame is an error of its own, however few of its rows there are.
    rows = envelope(placed, beam, index, strict=not any(source.failed for source in sources))
    if gives_steel:
        areas = tuple(SteelStation(*row) for row in rows.round(4).tolist())
        return replace(span, steel=SpanSteel(areas, all_have(found, "top"), all_have(found, "stirrups")))
    require_alike(found, ("M3", "hogging"), ("V2", "shear"))
    _say_unchecked(found, span.section, beam.fc)
    rows[:, 1:] = np.where(rows[:, 1:] > _NOISE, rows[:, 1:], 0.0)
    stations = tuple(Station(*row) for row in rows.tolist())
    gravity_shear = max((source.keys.Vg for source in sources if source.keys.Vg is not None), default=None)
    return replace(span, forces=SpanForces(stations=stations, gravity_shear=gravity_shear))


def _by_span(entry: Table, span_count: int, sourced: Sourced) -> dict[str, list[Data]] | None:
    """What `forces` and `steel` say of each span; or None, with a problem reported, if a list is too long or short."""
    given = {}
    for key in SOURCE_KEYS:
        if key not in entry:
            continue
        data = entry[key]
        # A list has an entry for each span; with one span, its frames are enveloped.
        enveloped = span_count == 1 and is_source(data)
        by_span = listed(data) if isinstance(data, Items) and not enveloped else [data] * span_count
        if span_count and len(by_span) != span_count:
            message = (
                f"{sourced.label}: {key}: {say('error.source-for-each-span', given=len(by_span), spans=span_count)}"
            )
            sourced.problems.append(Problem(entry.places[key], message))
            return None
        given[key] = by_span
    return given


def _without_sources(entry: Table, typed_forces: list[Data | None]) -> Table:
    """With a stand-in for the forces of each span that has none typed, so that missing bars are left to design."""
    where = entry.places.get("forces", entry.place)
    forces = Items(where)
    for figures in typed_forces or [None]:
        forces.put(stand_in("Mu_pos", where) if figures is None else figures, where)
    plain = entry.without(*SOURCE_KEYS)
    plain.put("forces", forces, where)
    return plain


def read_exported(entry: Table, sourced: Sourced) -> Beam | None:
    """The beam, with the forces or the required steel of the frames that it names."""
    span_count = len(listed(entry.get("spans")))
    given = _by_span(entry, span_count, sourced)
    if given is None:
        return None
    typed_forces = [None if is_source(data) else data for data in given.get("forces", [])] or [None] * span_count
    beam = read_beam(_without_sources(entry, typed_forces), sourced.label, sourced.problems)
    if beam is None:
        return None
    spans = list(beam.spans)
    findings: list[Finding] = []
    for index in range(span_count):
        is_typed = typed_forces[index] is not None
        if not is_typed:
            spans[index] = replace(spans[index], forces=None)  # drops the stand-in
        for key, by_span in given.items():
            if key == "forces" and is_typed:
                continue
            sources = sourced.sources(key, by_span[index], span_place(index), entry.places[key])
            if sources:
                for_whole_line = by_span[index] is entry[key]
                with sourced.reporting(sources, findings):
                    spans[index] = span_with(spans[index], sources, sourced.library, beam, index, for_whole_line)
    return replace(beam, spans=tuple(spans), findings=tuple(findings))

"""A column whose `forces` or `steel` name the tables of an analysis program."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from betondraw.core.demands import Combination, StoreySteel
from betondraw.core.findings import Finding
from betondraw.core.member import Section
from betondraw.core.places import storey_place
from betondraw.core.rules import Rule
from betondraw.core.speaking import say
from betondraw.input.exports.found import Found, Need, all_have, greatest, require_alike, warn_of_missing
from betondraw.input.exports.library import Library
from betondraw.input.exports.results import Results
from betondraw.input.exports.source_keys import SOURCE_KEYS, is_source
from betondraw.input.exports.sourced import Sourced, listed, stand_in
from betondraw.input.exports.sources import Source
from betondraw.input.keys.units import whole
from betondraw.input.located import Data, Items, Table
from betondraw.members.column.keys import read_column
from betondraw.members.column.model import Column, Storey
from betondraw.sni import strength
from betondraw.sni.editions import SNI_2019

_TOO_LONG = 1.1  # of the storey's height; a longer frame is likely the wrong one
# What a design needs of an export, by its symbol.
_FORCES = {
    "Pu": Need(("P",), Rule.AXIAL_FLEXURE, "10.5.1.1"),
    "Mux": Need(("M3", "major"), Rule.AXIAL_FLEXURE, "10.5.1.1"),
    "Muy": Need(("M2", "minor"), Rule.AXIAL_FLEXURE, "10.5.1.1"),
    "Vu (V2)": Need(("V2", "shear_major"), Rule.SHEAR, "10.5.1.1"),
    "Vu (V3)": Need(("V3", "shear_minor"), Rule.SHEAR, "10.5.1.1"),
}
_AREAS = {
    "Av/s (V2)": Need(("ties_major",), Rule.REQUIRED_STIRRUPS),
    "Av/s (V3)": Need(("ties_minor",), Rule.REQUIRED_STIRRUPS),
}


class _GivenStorey(NamedTuple):
    table: Table  # with the `forces` and `steel` that it takes from its column
    has_typed_forces: bool


def _results_for(source: Source, storey: Storey, library: Library, stacked: bool) -> list[Results]:
    """A storey's name stands for its `story`, where that is needed and not given."""
    keys = source.keys
    if keys.start is not None or keys.Vg is not None:
        raise ValueError(say("error.beam-source-keys"))
    stories = {results.frame.story for results in library.results(keys, "column")}
    needs_story = stacked or len(stories) > 1
    if needs_story and keys.label and not keys.story and storey.name:
        source.keys = keys.model_copy(update={"story": [storey.name]})
    return source.results(library, "column")


def _peak(frames: Sequence[Results], field: str) -> float:
    return max(results.peak(field) for results in frames)


def _combinations(found: Found) -> list[Combination]:
    """A design table has no shears beside its moments, so each load takes the greatest of its frame."""
    require_alike(found, ("P",), ("V2", "shear_major"))
    loads = []
    for source, results in found:
        shears = None
        if results.table.kind != "forces":
            same_frame = [other for _, other in found if other.frame == results.frame]
            shears = (_peak(same_frame, "shear_minor"), _peak(same_frame, "shear_major"))
        for load in results.column_forces():
            if source.keys.reversed:
                load = replace(load, about_x=load.about_x[::-1], about_y=load.about_y[::-1])
            if shears:
                load = replace(load, shears=shears)
            loads.append(load)
    if not loads:
        raise ValueError(say("error.shear-envelope-alone"))
    return loads


def _required_area(results: Results, section: Section) -> float:
    """A table gives either an area or a ratio."""
    from_ratios = [ratio * section.area for ratio in results.ratios(percent=True)]
    return max([results.peak("area"), *from_ratios])


def _storey_steel(found: Found, section: Section) -> StoreySteel:
    frames = [results for _, results in found]
    areas = [_required_area(results, section) for results in frames]
    # A column that the program only checked has a ratio and no area.
    designed = {results.frame for results, area in zip(frames, areas) if area}
    has_bars = all(results.frame in designed for results in frames)
    area = max(*areas, _peak(frames, "least_area"))
    ties = (_peak(frames, "ties_minor"), _peak(frames, "ties_major"))
    has_ties = all_have(found, "ties_major")
    if not has_bars and not has_ties and not any(source.failed for source, _ in found):
        raise ValueError(say("error.column-only-checked"))
    warn_of_missing(found, _AREAS if has_bars else {"As": Need((), Rule.REQUIRED_STEEL)} | _AREAS)
    return StoreySteel(area, ties, has_bars, has_ties)


def _warn_of_height(found: Found, storey: Storey) -> None:
    for source, results in found:
        if results.zoned:
            continue
        length = float(results.stations.max())
        if length > _TOO_LONG * storey.height:
            source.say("warning", "input.other-height", frame=str(results.frame), length=length, height=storey.height)
            return


def _warn_of_torsion(found: Found, storey: Storey) -> None:
    """A column is not checked for torsion, so any above the threshold of 22.7.4 is reported."""
    section = storey.section
    torsion, source, frame = greatest(found, "T")
    perimeter = (math.pi / 2 if section.round else 2) * (section.width + section.depth)
    if torsion > strength.SHEAR_PHI * strength.threshold_torsion(section.area, perimeter, storey.fc, SNI_2019):
        source.say("warning", "input.column-torsion", frame=frame, moment=torsion / 1e6)


def storey_with(storey: Storey, sources: Sequence[Source], library: Library, stacked: bool) -> Storey:
    """The storey with what `sources` give. `stacked` tells that it has others. Raises ValueError and InputError."""
    found = [(source, results) for source in sources for results in _results_for(source, storey, library, stacked)]
    _warn_of_height(found, storey)
    if sources[0].key == "steel":
        return replace(storey, steel=_storey_steel(found, storey.section))
    warn_of_missing(found, _FORCES)
    _warn_of_torsion(found, storey)
    distinct = dict.fromkeys((*storey.forces, *_combinations(found)))
    return replace(storey, forces=tuple(distinct))


def _typed_forces(storey: Table) -> list[Data]:
    return [data for data in listed(storey.get("forces")) if not is_source(data)]


def _without_sources(storey: Table) -> Table:
    """With only its typed forces; or with a stand-in, so that missing bars are still left to design."""
    plain = storey.without(*SOURCE_KEYS)
    if any(key in storey for key in SOURCE_KEYS):
        forces = Items(storey.place)
        for data in _typed_forces(storey) or [stand_in("Pu", storey.place)]:
            forces.put(data, getattr(data, "place", storey.place))
        plain.put("forces", forces, storey.places.get("forces", storey.place))
    return plain


def _with_sources(column: Column, given: list[_GivenStorey], sourced: Sourced) -> Column:
    storeys = list(column.storeys)
    repeated = []
    for entry in given:
        repeated += [entry] * whole(entry.table.get("repeat", "1"), 1, len(storeys))
    findings: list[Finding] = []
    for index, (table, has_typed_forces) in enumerate(repeated):
        if not has_typed_forces:
            storeys[index] = replace(storeys[index], forces=())  # drops the stand-in
        for key in SOURCE_KEYS:
            if key not in table:
                continue
            entries = Items(table.place)
            entries += (data for data in listed(table[key]) if key == "steel" or is_source(data))
            sources = sourced.sources(key, entries, storey_place(index), table.places[key])
            if sources:
                with sourced.reporting(sources, findings):
                    storeys[index] = storey_with(storeys[index], sources, sourced.library, len(storeys) > 1)
    return replace(column, storeys=tuple(storeys), findings=tuple(findings))


def read_exported(entry: Table, sourced: Sourced) -> Column | None:
    """The column, with the forces or the required steel of the frames that it names."""
    given = []
    storeys = Items(entry.place)
    for storey in listed(entry.get("storeys", Table(entry.place))):
        if isinstance(storey, Table):
            table = storey.under(entry, frozenset(SOURCE_KEYS))
            given.append(_GivenStorey(table, bool(_typed_forces(table))))
            storey = _without_sources(table)
        storeys.put(storey, getattr(storey, "place", entry.place))
    plain = entry.without(*SOURCE_KEYS)
    if "storeys" in entry:
        plain["storeys"] = storeys
    elif isinstance(storeys[0], Table):
        plain = plain.under(storeys[0])
    column = read_column(plain, sourced.label, sourced.problems)
    return _with_sources(column, given, sourced) if column else None

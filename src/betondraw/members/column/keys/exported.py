"""A column whose `forces` or `steel` name the tables of an analysis program."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from betondraw.core.demands import Combination, StoreySteel
from betondraw.core.findings import Finding
from betondraw.core.member import Section
from betondraw.core.places import storey_place
from betondraw.input.exports.found import Found, all_have, greatest, require_alike
from betondraw.input.exports.library import Library
from betondraw.input.exports.results import Results
from betondraw.input.exports.source_keys import SOURCE_KEYS, is_source
from betondraw.input.exports.sourced import Sourced, listed, stand_in
from betondraw.input.exports.sources import Source
from betondraw.input.keys.units import whole
from betondraw.input.located import Items, Table
from betondraw.members.column.keys import read_column
from betondraw.members.column.model import Column, Storey
from betondraw.sni import strength
from betondraw.sni.editions import SNI_2019


def _of_storey(source: Source, storey: Storey, library: Library, stacked: bool) -> list[Results]:
    """A storey's name stands for its `story`, where that is needed and not given."""
    keys = source.keys
    if keys.start is not None or keys.Vg is not None:
        raise ValueError("`start` and `Vg` are a beam's; remove them")
    several = len({results.frame.story for results in library.results(keys, "column")}) > 1
    if keys.label and not keys.story and storey.name and (stacked or several):
        source.keys = keys.model_copy(update={"story": [storey.name]})
    return source.results(library, "column")


def _combinations(found: Found) -> list[Combination]:
    require_alike(found, ("P",), ("V2", "shear_major"))
    loads = []
    for source, results in found:
        own = [other for _, other in found if other.frame == results.frame] if results.table.kind != "forces" else []
        shears = [max((other.peak(field) for other in own), default=0.0) for field in ("shear_minor", "shear_major")]
        for load in results.column_forces():
            if source.keys.reversed:
                load = replace(load, about_x=load.about_x[::-1], about_y=load.about_y[::-1])
            loads.append(replace(load, shears=(shears[0], shears[1])) if own else load)
    if not loads:
        raise ValueError("a shear envelope has no axial forces; export the PMM envelope or the element forces with it")
    return loads


def _storey_steel(found: Found, section: Section) -> StoreySteel:
    each = [results for _, results in found]
    areas = [(r.frame, max([r.peak("area"), *(p * section.area for p in r.ratios(percent=True))])) for r in each]
    # A column that the program only checked has a ratio and no area.
    designed = {frame for frame, area in areas if area} == {results.frame for results in each}
    area = max(*(area for _, area in areas), *(results.peak("least_area") for results in each))
    ties = [max(results.peak(field) for results in each) for field in ("ties_minor", "ties_major")]
    if not designed and not all_have(found, "ties_major") and not any(source.failed for source, _ in found):
        raise ValueError("the program checked this column, and so gives no area; use its `forces` instead")
    return StoreySteel(area, (ties[0], ties[1]), designed, all_have(found, "ties_major"))


def storey_with(storey: Storey, sources: Sequence[Source], library: Library, stacked: bool) -> Storey:
    """Raises ValueError and InputError."""
    found = [(source, results) for source in sources for results in _of_storey(source, storey, library, stacked)]
    lengths = ((float(results.stations.max()), s, results.frame) for s, results in found if not results.zoned)
    for length, source, frame in lengths:
        if length > 1.1 * storey.height:
            source.say("warning", "input.other-height", frame=str(frame), length=length, height=storey.height)
            break
    if sources[0].key == "steel":
        return replace(storey, steel=_storey_steel(found, storey.section))
    shape, (torsion, source, name) = storey.section, greatest(found, "T")
    perimeter = (math.pi / 2 if shape.round else 2) * (shape.width + shape.depth)
    if torsion > strength.SHEAR_PHI * strength.threshold_torsion(shape.area, perimeter, storey.fc, SNI_2019):
        source.say("warning", "input.column-torsion", frame=name, moment=torsion / 1e6)
    return replace(storey, forces=tuple(dict.fromkeys((*storey.forces, *_combinations(found)))))


def read_exported(entry: Table, sourced: Sourced) -> Column | None:
    """The column, with the forces or the required steel of the frames that it names."""
    plain, storeys = entry.without(*SOURCE_KEYS), Items(entry.place)
    given: list[tuple[Table, bool]] = []
    for storey in listed(entry.get("storeys", Table(entry.place))):
        if isinstance(storey, Table):
            own = storey.under(entry, frozenset(SOURCE_KEYS))
            typed = [data for data in listed(own.get("forces")) if not is_source(data)]
            given.append((own, bool(typed)))
            storey = own.without(*SOURCE_KEYS)
            if own.keys() & set(SOURCE_KEYS):
                storey.put("forces", forces := Items(own.place), own.places.get("forces", own.place))
                for data in typed or [stand_in("Pu", own.place)]:
                    forces.put(data, getattr(data, "place", own.place))
        storeys.put(storey, getattr(storey, "place", entry.place))
    if "storeys" in entry:
        plain["storeys"] = storeys
    elif isinstance(lone := storeys[0], Table):
        plain = plain.under(lone)
    column = read_column(plain, sourced.label, sourced.problems)
    return _stacked(sourced, column, given) if column else None


def _stacked(sourced: Sourced, column: Column, given: list[tuple[Table, bool]]) -> Column:
    storeys, findings = list(column.storeys), list[Finding]()
    each = [entry for entry in given for _ in range(whole(entry[0].get("repeat", "1"), 1, len(storeys)))]
    for k, (own, typed) in enumerate(each):
        storeys[k] = storeys[k] if typed else replace(storeys[k], forces=())
        for key in (key for key in SOURCE_KEYS if key in own):
            entries = Items(own.place)
            entries += (data for data in listed(own[key]) if key == "steel" or is_source(data))
            if sources := sourced.sources(key, entries, storey_place(k), own.places[key]):
                with sourced.reporting(sources, findings):
                    storeys[k] = storey_with(storeys[k], sources, sourced.library, len(storeys) > 1)
    return replace(column, storeys=tuple(storeys), findings=tuple(findings))

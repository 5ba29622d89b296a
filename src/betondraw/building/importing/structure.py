"""The frames of a model, gathered from whichever of its tables were exported."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from betondraw.building.importing.notes import Notes
from betondraw.building.importing.sections import Profile, Sections, rows_of
from betondraw.core.member import Section
from betondraw.input.tables.measures import Base
from betondraw.input.exports.results import Results
from betondraw.input.exports.sources import has_forces, has_steel
from betondraw.input.exports.table import ExportTable, Frame

Point = tuple[float, float, float]
_OF_FRAMES = ("connectivity", "assignments", "axes", "forces", "beam design", "column design")
_SLOPE = 0.02  # beyond which a frame is neither level nor plumb


@dataclass(eq=False)
class Piece:
    """One frame of the model. `angle` turns a column's depth from the x axis, in degrees."""

    frame: Frame
    role: str = ""
    section: str = ""
    shape: str = ""
    length: float = 0.0
    angle: float = 0.0
    ends: tuple[Point, Point] | None = None
    results: list[Results] = field(default_factory=list)
    profile: Profile = field(default_factory=lambda: Profile(None, True, ()))

    def __str__(self) -> str:
        return str(self.frame)

    @cached_property
    def forces(self) -> list[Results]:
        """Of load combinations only. A shear envelope alone is no use."""
        own = (r.combinations(()) if r.table.kind == "forces" else r for r in self.results if has_forces(r.table))
        return [r for r in own if r.rows and any(name in r.table for name in ("M3", "hogging", "major"))]

    @cached_property
    def steel(self) -> list[Results]:
        """A column that the program only checked has no area."""
        own = (results for results in self.results if has_steel(results.table))
        return [r for r in own if "top" in r.table or r.peak("area") or r.ratios(percent=True) or r.failure]

    @cached_property
    def stations(self) -> tuple[float, float] | None:
        """The first and the last."""
        own = [results.stations for results in self.results if not results.zoned]
        return (float(min(at.min() for at in own)), float(max(at.max() for at in own))) if own else None

    @cached_property
    def demand(self) -> float:
        """A measure by which to tell the heavily loaded from the lightly."""
        if self.forces:
            return max(
                r.peak(*(("P",) if self.role == "column" else ("M3", "hogging", "sagging"))) for r in self.forces
            )
        return max((results.peak("top", "bottom", "area") for results in self.steel), default=0.0)

    @cached_property
    def size(self) -> Section:
        if self.profile.size:
            return self.profile.size
        depth = min(max(50 * math.ceil((self.length or (self.stations or (0, 6000))[1]) / 500), 300), 1500)
        return Section(500, 500) if self.role == "column" else Section(max(50 * math.ceil(depth / 100), 200), depth)


@dataclass(frozen=True)
class Structure:
    """`held` are the joints that stand on a support. `stories` gives heights, from the top down."""

    pieces: list[Piece]
    held: set[Point]
    stories: dict[str, float]


def _points(tables: Sequence[ExportTable], base: Base | None) -> dict[str, Point]:
    points: dict[str, Point] = {}
    for table in (table for table in tables if table.kind == "points"):
        xs, ys, zs = (table.numbers(table.rows, axis, base) for axis in ("x" if "x" in table else "local_x", "y", "z"))
        for row, x, y, z in zip(table.rows, xs, ys, zs):
            points[table.text(row, "unique")] = (round(x), round(y), round(z))
    return points


def _learn(piece: Piece, table: ExportTable, rows: list[int], points: dict[str, Point], base: Base | None) -> None:
    row = rows[0]
    stated = table.text(row, "design_type").lower()
    piece.role = piece.role or (stated if stated in ("beam", "column", "brace") else table.member)
    piece.section = piece.section or table.text(row, "section") or table.text(row, "design_section")
    piece.shape = piece.shape or table.text(row, "shape")
    piece.length = piece.length or table.numbers([row], "length", base, 0.0)[0]
    if table.kind == "axes":
        piece.angle = table.numbers([row], "angle", base, 0.0)[0]
    elif table.kind == "connectivity":
        start, end = (points.get(table.text(row, name)) for name in ("start", "end"))
        piece.ends = (start, end) if start and end else None


def _pieces(tables: Sequence[ExportTable], points: dict[str, Point], base: Base | None) -> list[Piece]:
    """One table may know a frame by its unique name only, and another by its story and label."""
    known: dict[object, Piece] = {}
    for table in sorted((t for t in tables if t.kind in _OF_FRAMES), key=lambda t: _OF_FRAMES.index(str(t.kind))):
        for frame, rows in table.frames.items():
            names = [name for name, given in ((frame.unique, frame.unique), (frame[:2], frame.label)) if given]
            piece = next((known[name] for name in names if name in known), None) or Piece(frame)
            piece.frame = Frame(*(own or other for own, other in zip(piece.frame, frame)))
            known |= dict.fromkeys(names, piece)
            _learn(piece, table, rows, points, base)
            if table.kind in _OF_FRAMES[3:]:
                piece.results.append(Results(table, frame, rows, base))
    return list(dict.fromkeys(known.values()))


def _role(piece: Piece, notes: Notes) -> str:
    """ "beam", "column", or else why it is neither."""
    if piece.role == "brace":
        return "braces"
    if piece.ends:
        (*start, low), (*end, high) = piece.ends
        run, rise = math.dist(start, end), abs(high - low)
        if not run + rise or abs(piece.length - math.hypot(run, rise)) > 20 + _SLOPE * piece.length > 20:
            return "frames that are curved or have no length"
        piece.length = math.hypot(run, rise)
        return "beam" if rise <= _SLOPE * run else "column" if run <= _SLOPE * rise else "frames that slope"
    if piece.role:
        return piece.role
    if piece.frame.story and (found := re.fullmatch(r"([BCD])\d+", piece.frame.label)):
        return {"B": "beam", "C": "column", "D": "braces"}[found[1]]
    if not piece.forces:
        return "frames that may be beams or columns; export the connectivity and the joints"
    role = "column" if piece.forces[0].peak("P") > 2 * piece.forces[0].peak("V2") else "beam"
    notes.assume(f"a {role}, from its forces", piece)
    return role


def _usable(pieces: list[Piece], sections: Sections, notes: Notes) -> Iterator[Piece]:
    for piece in pieces:
        piece.role = _role(piece, notes)
        if piece.results and not piece.forces and not piece.steel:
            notes.leave_out("results with no load combination and no required area", piece)
        profile = sections.profile(piece.section, piece.shape) if piece.role in ("beam", "column") else piece.role
        if isinstance(profile, str):
            notes.leave_out(profile, piece)
            continue
        piece.profile = profile
        if not profile.size:
            notes.assume("a section, since the frame sections and their assignments are not exported", piece)
        yield piece


def gather(files: Mapping[Path, list[ExportTable]], base: Base | None, notes: Notes) -> Structure:
    """Raises InputError."""
    tables = [table for own in files.values() for table in own]
    points = _points(tables, base)
    pieces = list(_usable(_pieces(tables, points, base), Sections(tables, base, notes), notes))
    fixed = (t.text(row, "unique") for t, row in rows_of(tables, "restraints") if t.text(row, "held").lower() == "yes")
    stories = {t.text(row, "name"): t.numbers([row], "height", base, 0.0)[0] for t, row in rows_of(tables, "stories")}
    return Structure(pieces, {points[name] for name in fixed if name in points}, stories)

"""What reading tables has to say: its mistakes and questions, and whatever was left unread."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from betondraw.core.errors import Problem, refusal
from betondraw.core.findings import Finding, Status
from betondraw.core.speaking import say
from betondraw.input.files.cells import Grid
from betondraw.input.notices import notice
from betondraw.input.tables.blocks import Stray
from betondraw.input.tables.totals import Mismatch

UNIT_IN_NOTE = r"\b(satuan|units?|dalam|in)\b.{0,20}\b(cm|m|meter|ton|tm|kg|kgm)\b"
# What a title or note may say that would change the reading, had it been in a column.
_SETTING = re.compile(
    r"\b(f'?c'?|fy[tsv]?|mutu|selimut|cover)\b[^\d]{0,25}\d|\bK-?\d{3}\b|\bSRPM[BMK]\b"
    rf"|\d ?[DPSØ] ?\d\d|[DPØ]\d+ ?[-@] ?\d|{UNIT_IN_NOTE}",
    re.IGNORECASE,
)
_MOST_NAMES = 300


def quoted(names: Iterable[str]) -> str:
    """Different names in quotes, for a message."""
    different = list(dict.fromkeys(names))
    shown = ", ".join(f"“{name[:80]}”" for name in different[:_MOST_NAMES])
    return f"{shown}, …" if len(different) > _MOST_NAMES else shown


class _Unused(NamedTuple):
    file: Path
    key: str
    status: Status
    place: str
    name: str


@dataclass
class Usage:
    """Which sheets and tables were used. One reader may pass over what another takes, so all share one record."""

    _used: set[Hashable] = field(default_factory=set)
    _passed_over: dict[Hashable, _Unused] = field(default_factory=dict)

    def use(self, file: Path, part: Hashable) -> None:
        """Records that a part of a file, such as a sheet, is used."""
        self._used.add((file.resolve(), part))

    def pass_over(self, file: Path, part: Hashable, key: str, place: str, name: str, status: Status) -> None:
        """Unless the part is used, it will be among the `names` of the catalogue's text `key`."""
        known = self._passed_over.get((file.resolve(), part))
        if known is None or known.status == "note":
            self._passed_over[file.resolve(), part] = _Unused(file, key, status, place, name)

    def pass_over_sheet(self, grid: Grid, key: str, status: Status = "warning") -> None:
        """As `pass_over`, for a whole sheet."""
        self.pass_over(grid.file, grid.name, key, grid.place(0), grid.name or grid.file.name, status)

    def findings(self) -> list[Finding]:
        """One for each file and reason, naming the parts that nobody used."""
        groups: dict[tuple[Path, str], list[_Unused]] = {}
        for part, unused in self._passed_over.items():
            if part not in self._used:
                groups.setdefault((unused.file, unused.key), []).append(unused)
        findings = []
        for (file, key), parts in groups.items():
            place = parts[0].place if len(parts) == 1 else str(file)
            findings.append(notice(file, place, key, parts[0].status, names=quoted(part.name for part in parts)))
        return findings


def chosen_sheets(grids: list[Grid], path: Path, sheet: str, usage: Usage) -> list[Grid]:
    """The sheet that is named, or else all that have cells and are not hidden. Raises InputError."""
    if sheet and not any(grid.name.lower() == sheet.lower() for grid in grids):
        raise refusal(path, say("error.no-such-sheet", sheet=sheet, sheets=", ".join(grid.name for grid in grids)))
    chosen = []
    for grid in (grid for grid in grids if grid.rows):
        if sheet and grid.name.lower() != sheet.lower():
            usage.pass_over_sheet(grid, "input.sheets-not-named", "note")
        elif grid.hidden and not sheet:
            usage.pass_over_sheet(grid, "input.sheets-hidden")
        else:
            chosen.append(grid)
    return chosen


@dataclass
class Remarks:
    """What reading one file has to say."""

    file: Path
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    said: set[str] = field(default_factory=set)

    def warn(self, place: str, key: str, /, **values: object) -> None:
        """Adds the catalogue's text `key` as a warning."""
        self.said.add(key)
        self.warnings.append(notice(self.file, place, key, "warning", **values))

    def refuse(self, place: str, *message: str) -> None:
        """Adds a problem. The parts of its message that are not empty are joined with colons."""
        self.problems.append(Problem(place, ": ".join(filter(None, message))))

    def pass_over(self, place: str, text: str) -> None:
        """Warns of a title or a note that is not read, if it seems to state a grade, a bar or a unit."""
        if _SETTING.search(text[:1000]):
            self.warn(place, "input.note-not-read", text=text[:80])

    def pass_over_strays(self, strays: Sequence[Stray]) -> None:
        """Warns of the first row in each run of strays that hold data, and of notes that seem to."""
        in_run = False
        for row in strays:
            if not row.data:
                self.pass_over(row.place, row.text)
            elif not in_run:
                self.warn(row.place, "input.cells-outside", text=row.text[:60])
            in_run = row.data

    def warn_of_total(self, mismatch: Mismatch) -> None:
        """Warns that a column does not add up to its total."""
        self.warn(mismatch.place, "input.total-differs", stated=mismatch.stated, found=f"{mismatch.found:.10g}")

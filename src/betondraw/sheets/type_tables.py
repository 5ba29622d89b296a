"""What the tables of member types share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from betondraw.schedule.marks import Detailed
from betondraw.sheets import labels
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Drawing
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View

T = TypeVar("T")
HEADINGS_WIDTH = 38.0
LEAST_CELL = 28.0
CAPTION = 14.0


def _greedy(entries: Sequence[T], width: Callable[[T], float], room: float) -> list[list[T]]:
    rows: list[list[T]] = []
    for entry in entries:
        if not rows or sum(map(width, rows[-1])) + width(entry) > room:
            rows.append([])
        rows[-1].append(entry)
    return rows


def chunks(entries: Sequence[T], width: Callable[[T], float], room: float) -> list[list[T]]:
    """Entries in their order, in the fewest rows that fit in `room`, and those about equally long."""
    fewest = _greedy(entries, width, room)
    evener = (_greedy(entries, width, room * share) for share in (0.6, 0.7, 0.8, 0.9))
    return next((rows for rows in evener if len(rows) == len(fewest)), fewest)


def table_view(table: Drawing, key: str, scale: int, items: Sequence[Detailed], context: Context) -> View:
    """The table with its title, whose words are under `key`, and its scale."""
    words = context.words
    sizes = context.sizes
    drawing = labels.titled(table, words(key), words("sheet.scale", scale=scale), sizes.title, sizes)
    return View(drawing, scale, members=tuple(dict.fromkeys(item.member.name for item in items)), title=words(key))


def table_scale(cuts: Sequence[Cut], context: Context) -> int:
    """Large sections while there are few enough for one row."""
    most = 62 if sum(cut.size.width for cut in cuts) / 10 < context.area.width * 0.6 else 42
    return context.section_scale(max(cut.size.width for cut in cuts), max(cut.size.depth for cut in cuts), most)

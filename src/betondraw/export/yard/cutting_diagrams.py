"""Cutting diagrams for the yard's wall: what to order, then every pattern to scale."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from betondraw.core.words import Words
from betondraw.cutting.plan import Pattern, Plan, bought, waste_percent
from betondraw.export.remarks import Remarks
from betondraw.export.site_words import cutting_notes, pieces_line, size_name
from betondraw.export.yard.pages import A4, box, document, put, rule
from betondraw.sheets.labels import wrapped
from betondraw.sheets.primitives import Align, text_width

_SIZE = A4[::-1]  # landscape
_LEFT = 12.0
_RIGHT = 285.0
_TOP = 186.0
_BOTTOM = 15.0
_BAR_LEFT = 62.0
_BAR_WIDTH = 196.0
_BAR_HEIGHT = 5.5
_LINE = 4.4
_MOST_DIVISIONS = 100  # of one mark on one bar; more would print as solid black
# The summary's columns: the key of the heading, where the text stands, how it is aligned there, and its room in mm.
_SUMMARY: tuple[tuple[str, float, Align, float], ...] = (
    ("site.size", 14, "left", 36),
    ("cutting.to-buy", 52, "left", 61),
    ("cutting.bought", 135, "right", 27),
    ("cutting.bound", 163, "right", 26.5),
    ("cutting.plain", 187, "right", 22.5),
    ("book.ordered", 212, "right", 23.5),
    ("book.waste", 232, "right", 18.5),
    ("cutting.plain-waste", 260, "right", 26.5),
    ("cutting.scrap-metres", 284, "right", 22.5),
)


class _Pages:
    def __init__(self, path: Path, words: Words, title: str, warning: str) -> None:
        self.page = document(path, _SIZE, words("cutting.title"))
        self.words = words
        self._title = title
        self._warning = warning
        self.y = _TOP
        self._head()

    def _head(self) -> None:
        page = self.page
        words = self.words
        page.setLineWidth(0.6)
        put(page, words("cutting.title"), (_LEFT, 196), 4.0, bold=True)
        put(page, self._title, (_RIGHT, 196), 2.5, "right", room=190)
        rule(page, (_LEFT, 193.5), (_RIGHT, 193.5))
        put(page, self._warning, (_LEFT, 189.5), 2.5, bold=True, room=_RIGHT - _LEFT)
        put(page, words("cutting.legend"), (_LEFT, 9), 2.0)
        put(page, str(page.getPageNumber()), (_RIGHT, 9), 2.5, "right")
        self.y = _TOP if self._warning else _TOP + 4

    def room_for(self, height: float) -> bool:
        """Turns the page if there is none, and says whether there was."""
        if self.y - height >= _BOTTOM:
            return True
        self.page.showPage()
        self._head()
        return False

    def paragraph(self, text: str) -> None:
        for line in wrapped(text, _RIGHT - _LEFT, 2.5):
            self.room_for(5)
            self.y -= 5
            put(self.page, line, (_LEFT, self.y))

    def band(self, title: str) -> None:
        self.y -= 11
        box(self.page, _LEFT, self.y, _RIGHT - _LEFT, 7.5, 0.92)
        put(self.page, title, (_LEFT + 2, self.y + 2), 3.5, bold=True, room=_RIGHT - _LEFT - 4)


def _name(plan: Plan, words: Words) -> str:
    size = size_name(plan.order.size, words)
    return size if plan.order.fy is None else f"{size} · fy {plan.order.fy:g}"


def _summary_line(pages: _Pages, cells: Sequence[str], bold: bool = False) -> None:
    pages.room_for(6)
    pages.y -= 6
    for text, (_, x, align, room) in zip(cells, _SUMMARY):
        put(pages.page, text, (x, pages.y + 1.8), 2.2 if bold else 2.6, align, bold, room)
    rule(pages.page, (_LEFT, pages.y), (_RIGHT, pages.y))


def _summary(pages: _Pages, plans: Sequence[Plan]) -> None:
    words = pages.words

    def tenths(value: float) -> str:
        return words.number(value, ".1f")

    _summary_line(pages, [words(key) for key, *_ in _SUMMARY], bold=True)
    for plan in plans:
        cells = [
            _name(plan, words),
            " + ".join(f"{count} × {length}" for length, count in plan.to_buy.items()) or "-",
            tenths(plan.bought / 1000),
            tenths(plan.least_length / 1000),
            tenths(bought(plan.first_fit) / 1000),
            tenths(plan.kg(plan.bought)) if plan.order.kg_per_m else "-",
            tenths(waste_percent([plan])),
            tenths(waste_percent([plan], first_fit=True)),
            tenths(plan.scrap / 1000),
        ]
        _summary_line(pages, cells)
    pages.y -= 1
    for note in cutting_notes(plans, words):
        pages.paragraph(note)


def _bar(pages: _Pages, pattern: Pattern, kerf: int, scale: float) -> None:
    page = pages.page
    x = _BAR_LEFT
    y = pages.y
    for piece in pattern.pieces:
        width = (piece.length + kerf) * scale
        labels = (f"{piece.length} [{piece.mark}]", f"[{piece.mark}]")
        label = next((text for text in labels if text_width(text, 2.2) < width - 1), "")
        for k in range(piece.pieces if piece.pieces <= _MOST_DIVISIONS else 1):
            rule(page, (x + k * width, y), (x + k * width, y + _BAR_HEIGHT))
            if label:
                put(page, label, (x + (k + 0.5) * width, y + 1.7), 2.2, "centre")
        x += piece.pieces * width
    if pattern.offcut:
        box(page, x, y, pattern.offcut * scale, _BAR_HEIGHT, 0.75 if pattern.kept else 0.15)
    box(page, _BAR_LEFT, y, pattern.stock * scale, _BAR_HEIGHT)


def _pattern(pages: _Pages, number: int, pattern: Pattern, plan: Plan, title: str) -> None:
    page = pages.page
    words = pages.words
    lines = wrapped(pieces_line(pattern), _RIGHT - _BAR_LEFT, 2.6)
    if not pages.room_for(2.5 + _BAR_HEIGHT + _LINE * min(len(lines), 20)):
        pages.band(words("cutting.continued", title=title))
    pages.y -= 2.5 + _BAR_HEIGHT
    y = pages.y
    box(page, _LEFT, y + 0.7, 4, 4)  # to tick when it is cut
    put(page, f"{words('cutting.pattern')} {number}", (_LEFT + 5.5, y + 1.5), 2.3, room=18)
    put(page, f"{pattern.repeat} ×", (_BAR_LEFT - 3, y + 0.6), 4.2, "right", bold=True, room=23)
    source = f"{words(f'cutting.{pattern.source}')} {pattern.stock}"
    put(page, source, (_BAR_LEFT - 3, y - _LINE + 0.4), 2.3, "right", bold=pattern.source != "stock", room=46)
    kerf = 0 if pattern.source == "special" else plan.order.kerf  # a special length comes ready cut
    _bar(pages, pattern, kerf, _BAR_WIDTH / max(*plan.order.stock, pattern.stock))
    if pattern.kept:
        rest = "cutting.keep"
    elif pattern.offcut:
        rest = "cutting.scrap"
    else:
        rest = "cutting.no-offcut"
    put(page, words(rest, length=pattern.offcut), (_RIGHT, y + 1.5), 2.5, "right", bold=pattern.kept, room=25)
    for line in lines:
        pages.room_for(_LINE)
        pages.y -= _LINE
        put(page, line, (_BAR_LEFT, pages.y + 0.4), 2.6)


def _plan(pages: _Pages, index: int, plan: Plan, phased: bool) -> None:
    words = pages.words
    for phase, patterns in groupby(enumerate(plan.patterns, 1), key=lambda entry: entry[1].phase):
        title = _name(plan, words)
        if phased:
            title += f" · {words('site.phase-number', number=phase)}"
        pages.room_for(38)
        pages.page.bookmarkPage(f"plan-{index}-{phase}")
        pages.page.addOutlineEntry(title, f"plan-{index}-{phase}")
        pages.band(title)
        for number, pattern in patterns:
            _pattern(pages, number, pattern, plan, title)
    if plan.left:
        pages.y -= 1.5
        pages.paragraph(words("cutting.left", offcuts="; ".join(f"{n} × {length}" for length, n in plan.left)))


def write_diagrams(plans: Sequence[Plan], path: Path, words: Words, title: str, warning: str) -> Remarks:
    """The summary, and then each plan under its bookmark. `title` and `warning` head every page."""
    pages = _Pages(path, words, title, warning)
    _summary(pages, plans)
    phased = len({pattern.phase for plan in plans for pattern in plan.patterns}) > 1
    for index, plan in enumerate(plans):
        _plan(pages, index, plan, phased)
    pages.page.save()
    return Remarks(pages.page.lacking)

"""Finds the tables on a sheet, one under another or side by side, and the cells that belong to none."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Generic, NamedTuple

from betondraw.input.files.workbook import Cell
from betondraw.input.tables.headings import WIDEST, Block, M, read_headings
from betondraw.input.tables.view import BAR_SIZE, TOTAL, View, is_figure, is_wording, stands_alone

TableAt = Callable[[View, int], Block[M] | None]

_SAMPLE = 50  # rows in which a gutter is first looked for
_MOST_GUTTERS = 12


class Stray(NamedTuple):
    """A row that belongs to no table. Without `data` it is a title or a note."""

    place: str
    text: str
    data: bool


@dataclass
class Layout(Generic[M]):
    """The tables of a sheet, and all else that it holds."""

    blocks: list[Block[M]] = field(default_factory=list)
    strays: list[Stray] = field(default_factory=list)

    def __add__(self, other: Layout[M]) -> Layout[M]:
        return Layout([*self.blocks, *other.blocks], [*self.strays, *other.strays])


def stray(view: View, row: int) -> Stray:
    """A filled row as a stray. It holds data if a figure stands beside something else."""
    cells = view.rows[row]
    column = next(column for column, cell in enumerate(cells) if cell != "")
    data = not stands_alone(cells) and any(map(is_figure, cells))
    return Stray(view.place(row, column), " ".join(view.texts(row)), data)


def may_head(cells: Sequence[Cell]) -> bool:
    """Whether most of what a row holds is wording, as in a row of headings. A bar size may be a heading or a value."""
    filled = [cell for cell in cells if cell != "" and not (isinstance(cell, str) and BAR_SIZE.match(cell))]
    return 2 * sum(map(is_wording, filled)) > len(filled)


def _follows_a_break(view: View, row: int) -> bool:
    above = view.texts(row - 1)
    return len(above) < 2 or any(map(TOTAL.match, above))


def _heads_something_else(view: View, row: int, figure_columns: Sequence[int]) -> bool:
    """Whether a row heads a table of another sort, such as a recap: it has words where the table has figures."""
    cells = [cell for cell in view.rows[row] if cell != ""]
    words = {view.cell(row, column) for column in figure_columns} - {""}
    return len(words) > 1 and all(map(is_wording, cells)) and _follows_a_break(view, row)


def _on_a_new_page(block: Block[M], before: Block[M]) -> Block[M]:
    """Headings that are repeated without their row of units keep the units, unless a title stands between."""
    rows = block.view.rows
    repeated = block.first == block.last and rows[block.first] == rows[before.first]
    above = next((cells for cells in reversed(rows[before.last : block.first]) if cells), [])
    if repeated and not stands_alone(above):
        return replace(block, labels=before.labels, headings=before.headings)
    return block


def _next_headings(view: View, start: int, above: Block[M] | None, table_at: TableAt[M]) -> tuple[int, Block[M] | None]:
    """Where the rows from `start` on stop being those of the table `above`, and the table that begins there, if any."""
    figure_columns: list[int] = []
    for row in range(start, len(view.rows)):
        cells = view.rows[row]
        # Nearly all rows are records, and one cell tells so.
        if not cells or (figure_columns and is_figure(view.cell(row, figure_columns[-1]))):
            continue
        if may_head(cells) and (block := table_at(view, row)):
            return block.first, block
        if above and _heads_something_else(view, row, figure_columns):
            return row, None
        if above and not figure_columns:
            figure_columns = [column for column in above.headings if is_figure(view.cell(row, column))]
    return len(view.rows), None


def _stacked(view: View, table_at: TableAt[M]) -> list[Block[M]]:
    """The tables that stand one under another. Each runs to the next row of headings."""
    blocks: list[Block[M]] = []
    _, block = _next_headings(view, 0, None, table_at)
    while block:
        if blocks:
            block = _on_a_new_page(block, blocks[-1])
        end, following = _next_headings(view, block.last + 1, block, table_at)
        blocks.append(replace(block, end=end))
        block = following or _next_headings(view, end + 1, None, table_at)[1]
    return blocks


def _outside(view: View, blocks: Sequence[Block[M]]) -> list[Stray]:
    starts = [0, *(block.end for block in blocks)]
    ends = [*(block.first for block in blocks), len(view.rows)]
    rows = (row for start, end in zip(starts, ends) for row in range(start, end))
    return [stray(view, row) for row in rows if any(cell != "" for cell in view.rows[row])]


def _gutters(view: View) -> Iterator[int]:
    """The columns that hold nothing but titles, and have cells on both sides."""
    sample = [row for row in range(min(len(view.rows), _SAMPLE)) if not stands_alone(view.rows[row])]
    filled = view.filled_columns(sample)
    for column in range(1, min(view.width - 1, WIDEST)):
        if column in filled or column - 1 not in filled:
            continue
        if all(column >= len(cells) or cells[column] == "" or stands_alone(cells) for cells in view.rows):
            yield column


def _belongs_to(blocks: Sequence[Block[M]], pane: View) -> bool:
    """Whether cells across a gutter are more columns of these tables: headed anew, or too few to stand alone."""
    if len(pane.filled_columns(range(len(pane.rows)))) < 2:
        return True
    for block in blocks:
        beside = read_headings(pane, block.first, block.last, block.lexicon).targets
        if beside and beside.isdisjoint(block.targets):
            return True
    return False


def _as_one_stray(pane: View) -> Layout[M]:
    strays = _outside(pane, [])
    return Layout([], [strays[0]._replace(data=True)])


def _side_by_side(view: View, table_at: TableAt[M]) -> Layout[M] | None:
    """The layout, if a gutter parts a table from another, or from the engineer's sums."""
    for gutter in islice(_gutters(view), _MOST_GUTTERS):
        left = view.pane(0, gutter + 1)
        right = view.pane(gutter + 1)
        on_left = _stacked(left, table_at)
        on_right = _stacked(right, table_at)
        if on_left and on_right:
            return Layout(on_left, _outside(left, on_left)) + find_blocks(right, table_at)
        if on_left and not _belongs_to(on_left, right):
            return Layout(on_left, _outside(left, on_left)) + _as_one_stray(right)
        if on_right and not _belongs_to(on_right, left):
            return find_blocks(right, table_at) + _as_one_stray(left)
    return None


def find_blocks(view: View, table_at: TableAt[M]) -> Layout[M]:
    """`table_at` gives the table that is headed in a row, if there is one."""
    if layout := _side_by_side(view, table_at):
        return layout
    blocks = _stacked(view, table_at)
    return Layout(blocks, _outside(view, blocks))

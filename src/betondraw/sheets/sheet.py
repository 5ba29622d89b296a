"""Views, and the sheets that they are laid on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from betondraw.sheets.primitives import Circle, Drawing, Placed, Poly, Text


@dataclass(frozen=True, eq=False)
class View:
    """A drawing in paper mm that stands for things `scale` times its size. Notes and sketches are not `measured`."""

    drawing: Drawing
    scale: int
    measured: bool = True
    members: tuple[str, ...] = ()
    joint: int = 0  # the number of the joint that it details
    title: str = ""  # for its sheet; a member's views have none

    @property
    def is_summary(self) -> bool:
        """Whether it is a plan, a table or a note on many members, and not the detail of a member or a joint."""
        return bool(self.title) and not self.joint

    def __reduce__(self) -> tuple[Any, ...]:
        return View, (self.drawing.packed(), self.scale, self.measured, self.members, self.joint, self.title)


@dataclass(frozen=True)
class Port:
    """A view on a sheet, moved by (dx, dy)."""

    view: View
    dx: float
    dy: float

    @property
    def placed(self) -> Placed:
        """The view's drawing, where it lies on the sheet."""
        return Placed(self.view.drawing, self.dx, self.dy)


@dataclass(frozen=True, eq=False)
class Sheet:
    """`border` is the same on all sheets; `fields` fill its title block, and `stamp` is on this sheet alone."""

    series: str
    number: str
    title: str
    size: tuple[float, float]
    ports: tuple[Port, ...]
    border: Drawing
    fields: dict[str, Text]
    stamp: Drawing | None

    def strokes(self) -> Iterator[tuple[Poly | Circle | Text, float, float]]:
        """All that is on the paper, with dimensions taken apart, each with how far it is to be moved."""
        fields = Drawing.of(text for text in self.fields.values() if text.text)
        parts = [Placed(drawing) for drawing in (self.border, fields, self.stamp) if drawing]
        return Drawing.of([*parts, *(port.placed for port in self.ports)]).strokes()

"""The views of a member or a joint, as they lie on the sheets, in a compact form that the report turns into SVG."""

from __future__ import annotations

from collections.abc import Sequence

from betondraw.export.svg import ANCHORS, path_data
from betondraw.sheets.primitives import CAP_HEIGHT, Circle, Drawing, Poly, Text
from betondraw.sheets.sheet import Port, Sheet


def _outline(item: Poly | Circle, dx: float, top: float) -> str:
    if isinstance(item, Circle):
        (x, y) = item.centre
        radius = item.radius
        item = Poly(((x - radius, y), (x + radius, y)), item.layer, closed=True, bulges=(1.0, 1.0))
    return path_data(item, dx, top)


def _drawn(sheet: Sheet, ports: Sequence[Port]) -> dict[str, object]:
    drawing = Drawing.of(port.placed for port in ports)
    paths: dict[tuple[str, str, bool], list[str]] = {}
    texts = []
    for item, dx, dy in drawing.strokes():
        dx = dx - drawing.box.left
        top = drawing.box.top - dy
        if isinstance(item, Text):
            figures = (round(value, 2) for value in (item.at[0] + dx, top - item.at[1], item.height / CAP_HEIGHT))
            texts.append([item.layer, item.mark, item.text, *figures, ANCHORS[item.align], item.upright])
        else:
            filled = isinstance(item, Circle) and item.filled
            paths.setdefault((item.layer, item.mark, filled), []).append(_outline(item, dx, top))
    return {
        "number": sheet.number,
        "size": [round(drawing.box.width, 2), round(drawing.box.height, 2)],
        "paths": [[*key, "".join(parts)] for key, parts in paths.items()],
        "texts": texts,
    }


class Drawings:
    """One drawing for each sheet that details a member or a joint."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._ports: dict[str | int, dict[Sheet, list[Port]]] = {}
        for sheet in sheets:
            for port in sheet.ports:
                if port.view.is_summary:
                    continue
                subjects = (port.view.joint,) if port.view.joint else port.view.members
                for key in subjects:
                    self._ports.setdefault(key, {}).setdefault(sheet, []).append(port)

    def of_joint(self, number: int) -> list[dict[str, object]]:
        """`number` is the one in its name: 3 for J3. Only the typical joints are drawn."""
        return [_drawn(sheet, ports) for sheet, ports in self._ports.get(number, {}).items()]

    def of_member(self, name: str) -> list[dict[str, object]]:
        """`name` is the one that it is drawn under."""
        every = self._ports.get(name, {})
        unshared = {sheet: [port for port in ports if len(port.view.members) == 1] for sheet, ports in every.items()}
        # A member with no view of its own is shown in those that it shares.
        shown = unshared if any(unshared.values()) else every
        return [_drawn(sheet, ports) for sheet, ports in shown.items() if ports]

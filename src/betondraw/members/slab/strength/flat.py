"""Slabs on columns, by the direct design method (8.10) or from given moments."""

from __future__ import annotations

from collections.abc import Iterator

from betondraw.members.slab.model import AXES, Band, Range, Slab, Slot, bounds
from betondraw.members.slab.strength.demands import Connection, Demands, Load, Moment, Shear
from betondraw.sni import punching, slabs

_USUAL_BAR = 13.0  # γf hardly depends on it


def frame_width(slab: Slab, axis: int, line: int) -> float:
    """l2 of the frame along `axis` that stands on a line of the other axis (8.10.3.2.2, 8.10.3.2.3)."""
    lines, (low, high) = slab.lines[1 - axis], slab.extent[1 - axis]
    start = (lines[line - 1] + lines[line]) / 2 if line else low
    return ((lines[line] + lines[line + 1]) / 2 if line + 1 < len(lines) else high) - start


def clear_span(slab: Slab, axis: int, span: int) -> float:
    """ln (8.10.3.2.1)."""
    return max(slab.clear(axis, span), 0.65 * slab.spans[axis][span])


def _spans_at(slab: Slab, axis: int, line: int) -> list[int]:
    return [span for span in (line - 1, line) if 0 <= span < len(slab.spans[axis])]


def _mean_moment(slab: Slab, axis: int, span: int, part: int, load: Load) -> tuple[float, str]:
    """For each mm of a frame's width, at a span's start (0), middle (1) or end (2)."""
    if given := slab.moments[axis]:
        value = given.sagging[span] if part == 1 else given.hogging[span + part // 2]
        return value, f"{value / 1e3:.2f}"
    static = slabs.static_moment(load.factored, 1, clear_span(slab, axis, span))
    share = slabs.moment_shares(span, len(slab.spans[axis]))[part]
    return share * static, f"{share:.2f} × {static / 1e3:.2f}"


def _gathering(slab: Slab, axis: int, band: Band, share: float) -> float:
    """A strip's moment over the mean, where column strips take `share` of their frames'."""
    if band.kind == "column":
        return share * frame_width(slab, axis, band.number) / (band.high - band.low)
    frames = (band.number, band.number + 1)
    width = sum(frame_width(slab, axis, line) / len(_spans_at(slab, 1 - axis, line)) for line in frames)
    return (1 - share) * width / (band.high - band.low)


def _add_band(slab: Slab, axis: int, number: int, demands: Demands) -> None:
    band, load, clause = slab.bands[axis][number], demands.load, "" if slab.moments[axis] else "8.10.4"

    def add(slot: Slot, at: float, mean: tuple[float, str], share: float, span: int | None) -> None:
        factor, where = _gathering(slab, axis, band, share), slab.place(slot, span)
        working = f"{mean[1]} × {factor:.3f}"
        demands.moments.append(Moment(slot, at, band[:2], mean[0] * factor, "two-way", where, working, clause))

    for span in range(len(slab.spans[axis])):
        mean = _mean_moment(slab, axis, span, 1, load)
        add(
            Slot("bottom", axis, number),
            sum(slab.faces(axis, span)) / 2,
            mean,
            slabs.column_strip_share(False, False),
            span,
        )
    for line in range(len(slab.lines[axis])):
        slot, beside = Slot("top", axis, number, line), _spans_at(slab, axis, line)
        mean = max(_mean_moment(slab, axis, span, 2 * (span < line), load) for span in beside)
        for span in beside:
            add(
                slot, slab.edges(axis, line)[span == line], mean, slabs.column_strip_share(True, len(beside) == 1), None
            )
        share = slabs.column_strip_reach(bool(slab.drop)) if band.kind == "column" else slabs.MIDDLE_STRIP_REACH
        length = share * max(slab.clear(axis, span) for span in beside)
        back, forward = (min(length, slab.clear(axis, span)) if span in beside else 0.0 for span in (line - 1, line))
        demands.reach[slot] = (back, forward)
        # A waffle's ribs are checked in shear where they leave the solid heads.
        for span in beside if band.kind == "column" and not slab.ribs else ():
            shear = load.factored * (slab.clear(axis, span) / 2 + _drawn(slab, axis, span, line, load))
            demands.shears.append(Shear(slot, slab.edges(axis, line)[span == line], band[:2], shear, slab.place(slot)))


def _drawn(slab: Slab, axis: int, span: int, line: int, load: Load) -> float:
    """The length of a span, beyond its half, whose load goes to `line` because its end moments differ."""
    start, _, end = slabs.moment_shares(span, len(slab.spans[axis]))
    ln = clear_span(slab, axis, span)
    drawn = max((end - start if span < line else start - end) * ln / 8, 0.0)
    if given := slab.moments[axis]:
        return max(drawn, (given.hogging[line] - given.hogging[span + (span == line)]) / (load.factored * ln))
    return drawn


def _transfer(slab: Slab, node: tuple[int, int], axis: int, load: Load) -> float:
    line, width = node[axis], frame_width(slab, axis, node[1 - axis])
    clear = [clear_span(slab, axis, span) for span in _spans_at(slab, axis, line)]
    if len(clear) == 1:
        given = slab.moments[axis]
        least = slabs.EDGE_TRANSFER * slabs.static_moment(load.factored, width, clear[0])
        return max(least, given.hogging[line] * width if given else 0.0)
    return slabs.interior_transfer(1.2 * load.dead, 1.6 * load.live, width, max(clear), min(clear))


def _connections(slab: Slab, load: Load) -> Iterator[Connection]:
    for node in slab.nodes():
        x, y = (
            frame_width(slab, 1 - k, node[k])
            + sum(_drawn(slab, k, s, node[k], load) for s in _spans_at(slab, k, node[k]))
            for k in AXES
        )
        yield Connection(node, load.factored * x * y, (_transfer(slab, node, 0, load), _transfer(slab, node, 1, load)))


def add_strips(slab: Slab, demands: Demands) -> None:
    for axis in AXES:
        for number in range(len(slab.bands[axis])):
            _add_band(slab, axis, number, demands)
    demands.connections += _connections(slab, demands.load)
    demands.methods.add("8.10.4")


def transfer_need(slab: Slab, joint: Connection, axis: int) -> tuple[float, Range]:
    """γf Msc for each mm of the width that carries it into a column, and that width (8.4.2.3.2, 8.4.2.3.3)."""
    depth, other = slab.thickness + (slab.drop.depth if slab.drop else 0.0), 1 - axis
    column = bounds((slab.edges(0, joint.node[0]), slab.edges(1, joint.node[1])))
    section = punching.critical_section(column, depth - slab.cover - _USUAL_BAR, bounds(slab.extent))
    side = slab.supports[other][0].width + 3 * depth
    side = min(side, max(slab.drop.size[other], side - 3 * slab.drop.depth)) if slab.drop else side
    low, high = slab.around(joint.node, (side, side))[other]
    return (1 - section.shear_share(axis)) * joint.moments[axis] / (high - low), (low, high)

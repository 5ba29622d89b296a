"""A slab's keys."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field

from betondraw.core.callouts import BarSize, Tie, Ties
from betondraw.core.errors import Problem
from betondraw.core.member import Section, Support
from betondraw.input import limits
from betondraw.input.keys import callouts
from betondraw.input.keys.forces import Sizes
from betondraw.input.keys.member import MemberKeys
from betondraw.input.keys.schema import Flag, Keys, at_most, choice, millimetres, parsed, text, validate
from betondraw.input.keys.units import AREA_LOAD, LENGTH, MOMENT, bounded, tidy
from betondraw.input.located import Table, place_of
from betondraw.members.slab.keys.fit import Mistake, check_slab
from betondraw.members.slab.model import AXES, AreaLoads, Drop, Moments, Ribs, Slab
from betondraw.sni import spacing
from betondraw.sni.materials import PLAIN_FY
from betondraw.sni.punching import square_of_circle

T = TypeVar("T")
_MOST_OPENINGS = 100
_WAYS: dict[str, tuple[int, ...]] = {"x": (0,), "y": (1,), "both": AXES}
_EACH_LINE = at_most(limits.SPANS + 1)
_BOTH_WAYS = BeforeValidator(lambda value: value if isinstance(value, dict) else {"x": value, "y": value})
_Spans = Annotated[list[Annotated[float, millimetres(400, 40_000)]], at_most(limits.SPANS)]


def _support(value: object) -> Support:
    """`300x500`, `wall 200` or `free`."""
    word, _, rest = tidy(value).lower().partition(" ")
    if word in ("free", "bebas"):
        return Support("free", 0.0)
    if word in ("wall", "dinding"):
        return Support("wall", bounded(rest, LENGTH, 100, 2000))
    size = callouts.section(rest if word in ("beam", "balok") else value)
    if size.round:
        raise ValueError(f"{tidy(value)!r} is a circle; write a beam as 300x500, or else wall 200 or free")
    return Support("beam", size.width, depth=size.depth)


def _bars(value: object) -> Ties:
    """Bars at a spacing; or those of a rib, as legs with no spacing yet."""
    try:
        in_rib = callouts.bars(value)
    except ValueError:
        try:
            found = callouts.ties(value)
        except ValueError as error:
            raise ValueError(
                str(error).replace("tie callout", "slab callout").replace(" or 4D13-100/150", "")
            ) from None
        if found.ends.legs or found.middle.legs:
            raise ValueError(f"{tidy(value)!r} has a count and a spacing; write size and spacing, as D10-150") from None
        return found
    if len(in_rib.counts) != 1 or len(in_rib) > 8:
        raise ValueError(f"{tidy(value)!r} does not fit here; write D10-150, or for a rib 1 to 8 bars of one size")
    return Ties(*[Tie(in_rib.sizes[0], 0.0, len(in_rib))] * 2)


def _sides(least: float) -> Callable[[object], tuple[float, float]]:
    def parse(value: object) -> tuple[float, float]:
        parts = tidy(value).lower().replace("×", "x").replace("*", "x").split("x")
        if len(parts) != 2:
            raise ValueError(f"{tidy(value)!r} is not a size in plan; write its sides along x and y, as 800x600")
        x, y = (bounded(part, LENGTH, least, 40_000) for part in parts)
        return x, y

    return parse


def _per_metre(value: object) -> float:
    return abs(bounded(tidy(value).removesuffix("/m"), MOMENT, -5000, 5000)) * 1e3


_Supports = Annotated[list[Annotated[Support, parsed(_support)]], _EACH_LINE]
_Callout = Annotated[Ties, parsed(_bars)]
_Names = Annotated[list[Annotated[str, parsed(lambda value: text(value, 6))]], _EACH_LINE]
_Moments = Annotated[list[Annotated[float, parsed(_per_metre)]], _EACH_LINE]
_AreaLoad = Annotated[float, parsed(lambda value: bounded(value, AREA_LOAD, 0, 200) / 1e3)]


class SupportKeys(Keys):
    x: _Supports = Field(examples=["[300x500, free]"])
    y: _Supports = Field(examples=["300x500"])


class CalloutKeys(Keys):
    x: _Callout | None = None
    y: _Callout | None = None


class GridKeys(Keys):
    x: _Names = Field(examples=["[A, B]"])
    y: _Names = Field(examples=["[1, 2]"])


class WayMomentKeys(Keys):
    Mu_neg: _Moments = Field(examples=["[20, 45, 20]"])
    Mu_pos: _Moments = Field(examples=["[25, 25]"])


class MomentKeys(Keys):
    x: WayMomentKeys | None = None
    y: WayMomentKeys | None = None


class LoadKeys(Keys):
    dead: _AreaLoad = 0.0
    live: _AreaLoad = 0.0


class OpeningKeys(Keys):
    at: Annotated[list[Annotated[float, millimetres(-40_000, 2e6)]], at_most(2)] = Field(examples=["[2000, 1500]"])
    size: Annotated[tuple[float, float], parsed(_sides(50))] = Field(examples=["800x600"])


class DropKeys(Keys):
    size: Annotated[tuple[float, float], parsed(_sides(300))] = Field(examples=["2000x2000"])
    depth: Annotated[float, millimetres(0, 1000)] = 0.0


class RibKeys(Keys):
    width: Annotated[float, millimetres(60, 600)] = Field(examples=["150"])
    spacing: Annotated[float, millimetres(300, 2000)] = Field(examples=["750"])
    topping: Annotated[float, millimetres(40, 300)] = Field(examples=["80"])
    along: Annotated[str, choice(_WAYS)] = Field(examples=["x"])


class SlabKeys(MemberKeys):
    thickness: Annotated[float, millimetres(70, 1500)] = Field(examples=["120"])
    x: _Spans = Field(examples=["[4000, 4000]"])
    y: _Spans = Field(examples=["[3500]"])
    beams: Annotated[SupportKeys, _BOTH_WAYS] | None = None
    walls: Annotated[float, millimetres(100, 2000)] | None = None
    columns: Annotated[Section, parsed(callouts.section)] | None = None
    drop: DropKeys | None = None
    ribs: RibKeys | None = None
    openings: Annotated[list[OpeningKeys], at_most(_MOST_OPENINGS)] | None = None
    bottom: Annotated[CalloutKeys, _BOTH_WAYS] | None = None
    top: Annotated[CalloutKeys, _BOTH_WAYS] | None = None
    distribution: _Callout | None = None
    bent_up: Flag = False
    loads: LoadKeys | None = None
    moments: MomentKeys | None = None
    bar: Sizes | None = None
    grid: GridKeys | None = None


def _each(items: list[T], need: int, what: str, *route: str) -> tuple[T, ...]:
    if len(items) not in (1, need):
        raise Mistake(f"the list has {len(items)} where the slab has {need}; give one for each {what}", *route)
    return tuple(items * (need // len(items)))


def _supports(keys: SlabKeys, axis: int, lines: int) -> tuple[Support, ...]:
    if column := keys.columns:
        width = square_of_circle(column.width) if column.round else (column.width, column.depth)[axis]
        return (Support("column", width),) * lines
    if keys.walls:
        return (Support("wall", keys.walls),) * lines
    assert keys.beams
    return _each((keys.beams.x, keys.beams.y)[axis], lines, "line, or one for all", "beams", "xy"[axis])


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def _grid(keys: SlabKeys, axis: int, lines: int) -> tuple[str, ...]:
    if not keys.grid:
        return tuple(str(k + 1) if axis else _letters(k) for k in range(lines))
    if len(names := (keys.grid.x, keys.grid.y)[axis]) != lines:
        raise Mistake(f"the list has {len(names)} where the slab has {lines}; name each line", "grid", "xy"[axis])
    return tuple(names)


def _moments(keys: SlabKeys, axis: int, spans: int) -> Moments | None:
    if not keys.moments or not (given := (keys.moments.x, keys.moments.y)[axis]):
        return None
    route = ("moments", "xy"[axis])
    hogging = _each(given.Mu_neg, spans + 1, "line, or one for all", *route, "Mu_neg")
    return Moments(hogging, _each(given.Mu_pos, spans, "span, or one for all", *route, "Mu_pos"))


def _callouts(given: CalloutKeys | None, ribs: Ribs | None) -> tuple[Ties | None, Ties | None]:
    def spaced(both: Ties | None) -> Ties | None:
        return Ties(*[replace(both.ends, spacing=ribs.spacing)] * 2) if both and both.ends.legs and ribs else both

    return (spaced(given.x), spaced(given.y)) if given else (None, None)


def _materials(keys: SlabKeys, main: list[BarSize]) -> dict[str, Any]:
    """Plain bars beside deformed ones keep their own grade."""
    cover = keys.cover or spacing.cover(keys.exposure, max(main).diameter, slab=True)
    shared = keys.shared([size for size in main if not size.plain] or main, ())
    plain_fy = shared["fy"] if all(size.plain for size in main) else min(keys.fyt or PLAIN_FY, PLAIN_FY)
    return shared | {"cover": cover, "plain_fy": plain_fy, "fyt": shared["fy"]}


def _slab(keys: SlabKeys) -> Slab:
    if len(held := [key for key in ("beams", "walls", "columns") if getattr(keys, key)]) != 1:
        raise Mistake("give one of `beams: 300x500`, `walls: 200` and `columns: 500x500` to hold it up", *held[1:2])
    spans, given = (tuple(keys.x), tuple(keys.y)), keys.ribs
    ribs = Ribs(given.width, given.spacing, given.topping, _WAYS[given.along]) if given else None
    bottom, top = _callouts(keys.bottom, ribs), _callouts(keys.top, None)
    if keys.distribution and (keys.distribution.ends.legs or len(set(keys.distribution.both)) > 1):
        raise Mistake("give one size and spacing, as D10-250", "distribution")
    if any(len(opening.at) != 2 for opening in keys.openings or ()):
        raise Mistake("`at` is the corner of least x and y; give both, as [2000, 1500]", "openings")
    main = [tie.size for both in (*bottom, *top) if both for tie in both.both] or keys.bar or [BarSize(10)]
    drop = Drop(keys.drop.size, keys.drop.depth) if keys.drop else None
    if ribs and keys.columns and not drop:
        drop = Drop((max(keys.x) / 3, max(keys.y) / 3), 0.0)
    return Slab(
        **_materials(keys, main),
        thickness=keys.thickness,
        spans=spans,
        supports=(_supports(keys, 0, len(keys.x) + 1), _supports(keys, 1, len(keys.y) + 1)),
        grid=(_grid(keys, 0, len(keys.x) + 1), _grid(keys, 1, len(keys.y) + 1)),
        column=keys.columns,
        drop=drop,
        ribs=ribs,
        openings=tuple(((o.at[0], o.at[0] + o.size[0]), (o.at[1], o.at[1] + o.size[1])) for o in keys.openings or ()),
        bottom=bottom,
        top=top,
        distribution=keys.distribution.ends if keys.distribution else None,
        bent_up=keys.bent_up,
        loads=AreaLoads(keys.loads.dead, keys.loads.live) if keys.loads else None,
        moments=(_moments(keys, 0, len(keys.x)), _moments(keys, 1, len(keys.y))),
        sizes=tuple(keys.bar or ()),
    )


def read_slab(data: Table, label: str, problems: list[Problem]) -> Slab | None:
    found: list[Problem] = []
    keys = validate(SlabKeys, data, label, found)
    # One value that serves both ways is read twice, and its mistake is said once.
    for key in ("beams", "bottom", "top"):
        for way in "xy" if not isinstance(data.get(key), Table) else ():
            found = [
                replace(problem, message=problem.message.replace(f"{key}: {way}: ", f"{key}: ")) for problem in found
            ]
    problems += dict.fromkeys(found)
    if keys is None:
        return None
    try:
        slab = _slab(keys)
        check_slab(slab)
    except Mistake as mistake:
        names = [step for step in mistake.route if isinstance(step, str)]
        problems.append(Problem(place_of(data, mistake.route), ": ".join([label, *names, str(mistake)])))
        return None
    return slab

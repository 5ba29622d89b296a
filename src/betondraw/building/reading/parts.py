"""A building's walls, footings, slabs and stairs, each given the sizes of its place."""

from __future__ import annotations

from itertools import pairwise, product

from betondraw.building.reading.layout import ASTRAY, WallLine
from betondraw.building.reading.site import Site, given
from betondraw.core.placement import Placement
from betondraw.input.keys.units import LENGTH, quantity
from betondraw.input.located import Table


def _clear_of_columns(site: Site, line: str, name: str) -> float:
    """How far a column's face is from the point where two grid lines cross, along the first."""
    turned = line in site.grid.x
    stack = site.stacks.get((line, name) if turned else (name, line))
    sections = [section for _, section in stack.storeys.values()] if stack else []
    return min((section.depth if turned else section.width for section in sections), default=0.0) / 2


def place_walls(site: Site) -> None:
    for index, entry in enumerate(site.keys.walls):
        with site.entry("walls", index, entry.type) as source:
            kind, levels = site.type("walls", entry.type), site.grid.storeys(entry.start, entry.to)
            zs = [site.grid.levels[level] for level in levels]
            if len(set(entry.between)) != 2:
                raise ValueError("`between` names two grid lines, as [A, B]")
            for line in site.grid.lines(entry.along):
                turned = line in site.grid.x
                crossing, across = (site.grid.y, site.grid.x[line]) if turned else (site.grid.x, site.grid.y[line])
                first, last = sorted(
                    (site.grid.crossing(line, name) for name in entry.between), key=crossing.__getitem__
                )
                start = crossing[first] + _clear_of_columns(site, line, first)
                end = crossing[last] - _clear_of_columns(site, line, last)
                middle, length = (
                    (start + end) / 2,
                    quantity(kind["length"], LENGTH) if "length" in kind else end - start,
                )
                thickness, place = quantity(kind.get("thickness", "200"), LENGTH), f"{line}/{first}-{last}"
                site.walls.append(
                    WallLine(turned, across, middle - length / 2, middle + length / 2, thickness, tuple(levels))
                )
                heights = [b - a for a, b in pairwise(zs)]
                table = given(
                    kind,
                    source,
                    name=site.name(entry.type, place),
                    count=1,
                    length=length,
                    heights=heights,
                    level=zs[0],
                )
                origin = (across, middle, zs[0]) if turned else (middle, across, zs[0])
                site.waiting.append(("walls", table, Placement(entry.type, place, levels[0], origin, turned)))


def _under_walls(site: Site, kind: Table, source: str, walls: list[str]) -> None:
    for name in walls:
        if not (standing := [(table, at) for key, table, at in site.waiting if key == "walls" and at.type == name]):
            raise ValueError(f"no wall of the type {name} is placed; name one that is under `walls`")
        for wall, at in standing:
            if "thickness" in kind:
                wall.put("footing", kind["thickness"], kind.places["thickness"])
            table = given(kind, source, name=site.name(str(kind["name"]), at.place), count=1, under=wall["name"])
            site.waiting.append(
                ("footings", table, Placement(str(kind["name"]), at.place, at.level, at.origin, at.turned))
            )


def place_footings(site: Site) -> None:
    for index, entry in enumerate(site.keys.footings):
        with site.entry("footings", index, entry.type) as source:
            kind = site.type("footings", entry.type)
            if not (entry.at or entry.under):
                raise ValueError("give points of the grid as `at`, or a type of wall as `under`")
            points = [point for point in site.grid.points(entry.at) if point in site.stacks or "column" in kind]
            if entry.at and not points:
                raise ValueError("no column stands there; place one, or give the type its own `column`")
            site.footings |= dict.fromkeys(points, given(kind, source, count=1))
            _under_walls(site, kind, source, entry.under)
    for (x, y), kind in site.footings.items():
        stack, place = site.stacks.get((x, y)), f"{x}/{y}"
        level = stack.base if stack else next(iter(site.grid.levels))
        column = {"column": str(next(iter(stack.storeys.values()))[1]), "under": stack.name} if stack else {}
        table = given(kind, kind.places["count"], name=site.name(str(kind["name"]), place), **column)
        origin = (site.grid.x[x], site.grid.y[y], site.grid.levels[level])
        site.waiting.append(("footings", table, Placement(str(kind["name"]), place, level, origin)))


def _bearers(
    site: Site, level: str, turned: bool, edges: tuple[float, float], run: tuple[float, float]
) -> dict[float, str]:
    """What carries a field between `edges`, by position: the beams and walls that follow the whole of its `run`."""
    lines = [(b.across, b.reach, b.width, b.depth) for b in site.lines[level] if b.turned == turned]
    lines += (
        (w.across, (w.start, w.end), w.thickness, 0.0) for w in site.walls if w.turned == turned and level in w.levels
    )
    found = {}
    for at in sorted({across for across, *_ in lines if edges[0] - ASTRAY < across < edges[1] + ASTRAY}):
        own = [(max(a, run[0]), min(b, run[1]), w, d) for across, (a, b), w, d in lines if across == at]
        own = sorted(one for one in own if one[1] - one[0] > ASTRAY)
        reached = run[0]
        for start, end, _, _ in own:
            reached = max(reached, end) if start < reached + 1.5 * ASTRAY else reached
        if own and reached > run[1] - 1.5 * ASTRAY:
            beams = [(width, depth) for _, _, width, depth in own if depth]
            width, depth = map(min, zip(*beams)) if beams else (min(one[2] for one in own), 0.0)
            found[at] = f"{width:g}x{depth:g}" if beams else f"wall {width:g}"
    for edge in edges:
        if all(abs(at - edge) >= ASTRAY for at in found):
            found[edge] = "free"
    return dict(sorted(found.items()))


def place_slabs(site: Site) -> None:
    covered: dict[tuple[str, str, str], str] = {}
    for index, entry in enumerate(site.keys.slabs):
        with site.entry("slabs", index, entry.type) as source:
            kind = site.type("slabs", entry.type)
            blocks = [site.grid.block(one) for one in entry.panels]
            for level, (xs, ys) in ((level, block) for level in site.grid.floors(entry.levels) for block in blocks):
                if min(len(xs), len(ys)) < 2:
                    raise ValueError("a panel lies between two corners; write them as A/1:B/2")
                for x, y in product(xs[:-1], ys[:-1]):
                    if (level, x, y) in covered:
                        other = covered[level, x, y]
                        raise ValueError(f"the panel at {x}/{y} of {level} has {other} already; take it out of one")
                    covered[level, x, y] = entry.type
                grid = [[site.grid.x[x] for x in xs], [site.grid.y[y] for y in ys]]
                sizes: dict[str, object] = {}
                if not kind.keys() & {"columns", "walls", "beams"}:
                    edges = [(lines[0], lines[-1]) for lines in grid]
                    under = [_bearers(site, level, k == 0, edges[k], edges[1 - k]) for k in (0, 1)]
                    grid = [list(own) for own in under]
                    sizes["beams"] = {key: list(own.values()) for key, own in zip("xy", under)}
                sizes |= {key: [b - a for a, b in pairwise(own)] for key, own in zip("xy", grid)}
                sizes["grid"] = {key: [site.grid_name(key == "y", at) for at in own] for key, own in zip("xy", grid)}
                place = f"{xs[0]}/{ys[0]}-{xs[-1]}/{ys[-1]}"
                table = given(kind, source, name=site.name(entry.type, place, level), count=1, **sizes)
                origin = (grid[0][0], grid[1][0], site.grid.levels[level])
                site.waiting.append(("slabs", table, Placement(entry.type, place, level, origin)))


def place_stairs(site: Site) -> None:
    for index, entry in enumerate(site.keys.stairs):
        with site.entry("stairs", index, entry.type) as source:
            kind, levels = site.type("stairs", entry.type), site.grid.storeys(entry.start, entry.to)
            for x, y in site.grid.points(entry.at):
                for lower, upper in pairwise(levels):
                    z, name = site.grid.levels[lower], site.name(entry.type, f"{x}/{y}", upper)
                    table = given(kind, source, name=name, count=1, rise=site.grid.levels[upper] - z)
                    origin = (site.grid.x[x] + entry.offset[0], site.grid.y[y] + entry.offset[1], z)
                    site.waiting.append(
                        ("stairs", table, Placement(entry.type, f"{x}/{y}", upper, origin, entry.along == "y"))
                    )

"""A wall cut level, and its boundary elements enlarged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, product

import shapely

from betondraw.core.cage import CutBar
from betondraw.core.callouts import Bars
from betondraw.core.geometry.vectors import Point, X, Y
from betondraw.core.member import Section
from betondraw.core.style import STANDARD_SCALES, Layer
from betondraw.members.wall.checks.placed_steel import body
from betondraw.members.wall.model import Leg
from betondraw.members.wall.views.elevation import element_ends
from betondraw.members.wall.views.storeys import UPRIGHT, Piece, Storeys, by_level, clusters, numbers_text
from betondraw.sheets import labels
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.elevation import ROW
from betondraw.sheets.primitives import Box, Circle, Drawing, Poly, line
from betondraw.sheets.projection import break_line, clipped, moved, projected, thickened
from betondraw.sheets.sections import Cut
from betondraw.sheets.sheet import View

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_INTO_WEB = 200.0
_TWO_LINES = 25  # the smallest scale at which a bar's thickness shows


@dataclass
class Level:
    """The steel where a level plane cuts a storey, and all the storeys in which it lies so."""

    cut: Cut
    storeys: list[int]
    bars: list[CutBar]
    horizontals: dict[Leg, list[Piece]]
    ties: list[Piece]
    web_ties: dict[Leg, list[Piece]]


def _under(levels: Sequence[list[Piece]], z: float) -> list[Piece]:
    return min(levels, key=lambda level: (level[0].low > z, abs(level[0].low - z)), default=[])


def _level(storeys: Storeys, storey: int) -> Level:
    """Through the highest opening, if there is one, and above the laps."""
    wall, steel = storeys.wall, storeys.steel
    tops = [o.top for o in wall.openings if wall.storey_at(o.bottom) == storey]
    z = max(tops, default=wall.floors[storey + 1] - 250) - 100
    horizontals, web_ties, ties = {}, {}, []
    for leg in wall.legs:
        horizontals[leg] = _under(by_level(storeys.horizontals(storey, leg)), z)
        web_ties[leg] = _under(storeys.web_ties(storey, leg), z)
    if found := steel.tie_level(storey):
        every = (piece for leg in wall.legs for piece in storeys.ties(storey, leg))
        ties = [piece for piece in every if -1.5 <= (piece.low - found[0]) / found[1] < 2.5]
    bars = [bar for bar in storeys.item.working(z) if bar.bars.role in UPRIGHT]
    return Level(
        Cut(z, Section(wall.length, wall.thickness), [], None, stations=[z]),
        [storey],
        bars,
        horizontals,
        ties,
        web_ties,
    )


def levels(storeys: Storeys) -> list[Level]:
    found: dict[Hashable, Level] = {}
    for run in storeys.alike:
        level, wall = _level(storeys, run[0]), storeys.wall
        look = (
            frozenset(Counter(bar.bars.size for bar in level.bars).items()),
            frozenset(
                piece.mark
                for own in (*level.horizontals.values(), *level.web_ties.values(), level.ties)
                for piece in own
            ),
            tuple(storeys.horizontal(run[0], leg) for leg in wall.legs),
            bool(level.ties) and storeys.hoops(run[0]),
            storeys.item.cage.own.section(level.cut.at).wkb,
        )
        if (same := found.setdefault(look, level)) is level:
            turn, letter = divmod(len(found) - 1, len(_LETTERS))
            level.cut.name, level.storeys = _LETTERS[letter] * (turn + 1), []
        else:
            same.cut.stations.append(level.cut.at)
        same.storeys += run
    return list(found.values())


def _within(poly: Poly, box: Box) -> list[Poly]:
    return [b for a in clipped(poly, X, box.left, box.right) for b in clipped(a, Y, box.bottom, box.top)]


def _inside(point: Point, box: Box) -> bool:
    return box.left <= point[X] <= box.right and box.bottom <= point[Y] <= box.top


class _Plan:
    """What of a level lies in a window, which is in model mm."""

    def __init__(self, storeys: Storeys, level: Level, window: Box, scale: int, context: Context) -> None:
        self.storeys, self.wall, self.level, self.window = storeys, storeys.wall, level, window
        self.scale, self.context, self.canvas = scale, context, Canvas(context.sizes)
        self.bars = [bar for bar in level.bars if _inside(bar.at, window)]
        self.ties = [piece for piece in level.ties if _inside(piece.at, window)]
        self.shown = shapely.clip_by_rect(storeys.item.cage.own.section(level.cut.at), *window)

    def paper(self, point: Point) -> Point:
        return point[X] / self.scale, point[Y] / self.scale

    def draw(self) -> None:
        canvas, window, scale = self.canvas, self.window, self.scale
        for ring in shapely.get_rings(shapely.get_parts(self.shown)):
            for a, b in pairwise(shapely.get_coordinates(ring).tolist()):
                broken = any(a[k] == b[k] and a[k] in window[k::2] for k in (X, Y))
                ends = self.paper(a), self.paper(b)
                canvas.add(break_line(*ends) if broken else line(*ends, "concrete"))
        box = Box(*(side / scale for side in window))
        kinds: list[tuple[Layer, list[Piece]]] = [("bars", own) for own in self.level.horizontals.values()]
        for layer, pieces in [*kinds, ("ties", [*self.ties, *chain(*self.level.web_ties.values())])]:
            for piece in pieces:
                poly = moved(
                    projected(piece.bars.path, (X, Y), scale, layer, piece.mark), *self.paper(piece.offset[:2])
                )
                thick = scale <= (_TWO_LINES if layer == "ties" else 10)
                canvas.add(
                    *(thickened(part, piece.bars.radius / scale) if thick else part for part in _within(poly, box))
                )
        for bar in self.bars:
            mark = self.storeys.item.marks[bar.set].name
            canvas.add(Circle(self.paper(bar.at), bar.bars.radius / scale, "bars", filled=True, mark=mark))
        for leg in self.wall.legs:
            if not (part := shapely.clip_by_rect(shapely.Polygon(leg.outline(leg.start, leg.end)), *window)).is_empty:
                canvas.keep_clear(Box(*(side / scale for side in part.bounds)))

    def outward(self, leg: Leg) -> int:
        """The side of a leg that its dimensions take; callouts take the other."""
        return 1 if leg.axis == Y and leg.centre > 0 else -1

    def _places(self, leg: Leg, targets: Sequence[Point], marks: Sequence[str], text: str) -> Iterator[Label]:
        sizes, way = self.context.sizes, -self.outward(leg)
        length, face = labels.callout_length(marks, text, sizes), leg.faces[way > 0] / self.scale
        for tier, target, inward in product(range(7), targets, (True, False)):
            x, y = self.paper(target)
            if leg.axis == X:
                right = (target[X] < self.window.centre[X] + 1) == inward
                knee = (x, face + way * (5 + 5.8 * tier))
            else:
                right, knee = way > 0, (face + way * 4, y + (5.8 if inward else -5.8) * tier)
            end = (knee[X] + (2 if right else -2), knee[Y])
            start = end if right else (end[X] - length - 1, end[Y])
            yield [Poly(((x, y), knee, end), "leaders"), *labels.callout(marks, text, start, sizes)]

    def say(self, leg: Leg, targets: Sequence[Point], text: str, marks: Iterable[str] = ()) -> None:
        if targets:
            self.canvas.label(self._places(leg, targets, sorted(set(marks), key=lambda name: (len(name), name)), text))

    def near_face(self, leg: Leg, bars: Iterable[CutBar]) -> list[Point]:
        """The bars on the callouts' side, those furthest from other legs first."""
        own = [bar.at for bar in bars if leg.holds(bar.at) and leg.aside(bar.at) * self.outward(leg) <= 0]
        free = [at for at in own if not any(other.holds(at) for other in self.wall.meeting(leg))] or own
        middle = sum(at[leg.axis] for at in free) / max(len(free), 1)
        return sorted(free, key=lambda at: abs(at[leg.axis] - middle))[:8]

    def chain(self, leg: Leg, stops: Iterable[float], row: int) -> None:
        way = self.outward(leg)
        root = leg.faces[way > 0]
        if leg.axis == X:  # clear of a T's flange
            root = min(root, self.shown.bounds[1])
        for a, b in pairwise(sorted(set(stops))):
            ends = ((at, root) if leg.axis == X else (root, at) for at in (a, b))
            first, second = map(self.paper, ends)
            self.canvas.dimension(first, second, root / self.scale + way * ROW * row, leg.axis == Y, self.scale)

    def thickness(self, leg: Leg, end: float, way: int) -> None:
        first, second = (self.paper(leg.point(end, side * leg.thickness / 2)) for side in (-1, 1))
        self.canvas.dimension(first, second, end / self.scale + way * (ROW + 0.5), leg.axis == X, self.scale)

    def web_callouts(self, leg: Leg) -> None:
        storeys, words, storey = self.storeys, self.context.words, self.level.storeys[0]
        faces = (lambda tie: words("sheet.wall-faces", bars=tie)) if self.wall.curtains > 1 else (lambda tie: tie)
        web, tie = [bar for bar in self.bars if not storeys.tied(bar.at)], storeys.vertical(storey)
        usual = self.near_face(leg, (bar for bar in web if bar.bars.size == tie.size))
        self.say(leg, usual, words("sheet.wall-vertical", bars=faces(tie)))
        if others := [bar for bar in web if bar.bars.size != tie.size and leg.holds(bar.at)]:
            self.say(
                leg,
                self.near_face(leg, others),
                words("sheet.wall-trimmers", bars=Bars.of(b.bars.size for b in others)),
            )
        if ties := self.level.web_ties[leg]:
            spots = [leg.point(body(piece.bars).start[leg.axis]) for piece in ties[len(ties) // 3 :]]
            text = words("sheet.wall-web-ties", ties=storeys.web_tie(storey, leg))
            self.say(leg, spots, text, (piece.mark for piece in ties))
        if pieces := self.level.horizontals[leg]:
            longest = max(pieces, key=lambda piece: piece.extent(leg.axis)[1] - piece.extent(leg.axis)[0])
            asides = [
                leg.aside(end)
                for piece in pieces
                for own in piece.bars.path.lines
                for end in [own.start[:2]]
                if abs(own.exit[leg.axis]) > 0.99
            ]
            (start, end), aside = longest.extent(leg.axis), max(asides, key=lambda aside: -aside * self.outward(leg))
            spots = [leg.point(start + share * (end - start), aside) for share in (0.3, 0.7, 0.2, 0.8, 0.5)]
            text = words("sheet.wall-horizontal", bars=faces(storeys.horizontal(storey, leg)))
            self.say(leg, spots, text, (piece.mark for piece in pieces))

    def element_callouts(self, box: Box, detail: str) -> None:
        """Its bars, with its ties or else the name of the `detail` that shows them."""
        storeys, words = self.storeys, self.context.words
        bars = [bar for bar in self.bars if _inside(bar.at, box) and storeys.tied(bar.at)]
        own = [hoops for hoops in storeys.steel.hoops if _inside(hoops.leg.point((hoops.start + hoops.end) / 2), box)]
        text = self.context.style.notation(Bars.of(bar.bars.size for bar in bars))
        self.say(
            own[0].leg,
            self.near_face(own[0].leg, bars),
            f"{text} ({words('sheet.wall-detail', name=detail)})" if detail else text,
        )
        for hoops in () if detail else own:
            leg = hoops.leg
            spots = [
                leg.point(hoops.start + share * (hoops.end - hoops.start), -self.outward(leg) * hoops.half)
                for share in (0.75, 0.9, 0.25, 0.6)
            ]
            marks = [
                piece.mark
                for piece in self.ties
                if _inside(piece.at, box) and piece in storeys.pieces(self.level.storeys[0], leg)
            ]
            self.say(leg, spots, words("sheet.wall-hoops", ties=storeys.hoops(self.level.storeys[0])), marks)


def _element_windows(storeys: Storeys) -> list[Box]:
    """Round each boundary element, or each group of them that meet."""
    boxes = [shapely.Polygon(hoops.leg.outline(hoops.start, hoops.end)) for hoops in storeys.steel.hoops]
    return sorted(Box(*part.bounds) for part in shapely.get_parts(shapely.union_all(boxes))) if boxes else []


def fitting_scale(box: Box, width: float, height: float) -> int:
    return next((s for s in STANDARD_SCALES[1:] if box.width / s <= width and box.height / s <= height), 500)


def _detail(plan: _Plan, box: Box) -> Drawing:
    plan.draw()
    legs = [
        hoops.leg for hoops in plan.storeys.steel.hoops if _inside(hoops.leg.point((hoops.start + hoops.end) / 2), box)
    ]
    for leg in dict.fromkeys(legs):
        own = [
            bar.at[leg.axis]
            for bar in plan.bars
            if leg.holds(bar.at) and plan.storeys.tied(bar.at) and leg.aside(bar.at) * plan.outward(leg) > 0
        ]
        ends = [end for end in (leg.start, leg.end) if _inside(leg.point(end), plan.window)]
        stations = [round(group[0]) for group in clusters(own, 45)]
        plan.chain(leg, [*ends, *stations], 1)
        if overall := [end for end in element_ends(plan.storeys, leg) if _inside(leg.point(end), plan.window)]:
            plan.chain(leg, [*ends, *overall], 2)
        for end in ends[:1] if len(legs) == 1 else ():
            plan.thickness(leg, end, -1 if end == leg.start else 1)
    plan.element_callouts(box, "")
    return plan.canvas.finish()


def plan_views(storeys: Storeys, level: Level, context: Context) -> list[View]:
    wall, words, sizes, area = storeys.wall, context.words, context.sizes, context.area
    whole = Box(*storeys.item.cage.own.section(level.cut.at).bounds)
    scale = fitting_scale(whole, min(area.width - 45, 250), min(area.height - 60, 100))
    scale = max(scale, context.style.section_scales[0] if max(whole.width, whole.height) < 1500 else 20)
    plan, views = _Plan(storeys, level, whole.grown(1), scale, context), []
    plan.draw()
    names: dict[Hashable, str] = {}
    for box in _element_windows(storeys):
        window = box.grown(_INTO_WEB + wall.cover)
        close = _Plan(storeys, level, window, fitting_scale(box, min(area.width - 90, 135), 90), context)
        look = (round(box.width, -1), round(box.height, -1), sum(storeys.tied(bar.at) for bar in close.bars))
        if close.scale < scale and look not in names:
            names[look] = f"{level.cut.name}{len(names) + 1}"
            under = f"{words('sheet.scale', scale=close.scale)} · {words('table.cover').lower()} {wall.cover:g}"
            title = f"{wall.name} · {words('sheet.wall-detail', name=names[look])}"
            views.append(View(labels.titled(_detail(close, box), title, under, sizes.normal, sizes), close.scale))
        plan.element_callouts(box, names.get(look, ""))
    for leg in wall.legs:
        holes = [at for part in wall.solid_parts(leg, level.cut.at, level.cut.at) for at in part]
        stops = {*holes, *element_ends(storeys, leg)}
        if not plan.level.ties:
            stops |= {face for other in wall.meeting(leg) for face in other.faces}
        plan.chain(leg, stops, 1)
        if len(stops) > 2:
            plan.chain(leg, (leg.start, leg.end), 2)
        if wall.shape != "C" or leg.axis == Y:
            plan.thickness(leg, leg.end, 1)
        plan.web_callouts(leg)
    where = words("sheet.wall-storeys", numbers=numbers_text(level.storeys))
    where = where if len(level.storeys) > 1 else words("sheet.wall-storey", number=level.storeys[0] + 1)
    title, under = (
        f"{wall.name} · {words('sheet.section', name=level.cut.name)}",
        f"{where} · {words('sheet.scale', scale=scale)}",
    )
    return [View(labels.titled(plan.canvas.finish(), title, under, sizes.normal, sizes), scale), *views]

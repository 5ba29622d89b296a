"""Single bars drawn by themselves, with their legs as plain text."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from betondraw.core.geometry.vectors import Point, shifted, towards, turned
from betondraw.core.style import Layer
from betondraw.core.words import Words
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import Shape
from betondraw.sheets.canvas import Canvas, Label
from betondraw.sheets.context import Context
from betondraw.sheets.labels import wrapped
from betondraw.sheets.primitives import LINE_PITCH, Circle, Drawing, Poly, Text, text_width

_NOTE_WIDTH = 44.0
_LEAST_CRANK = 1.3  # a true crank is too slight to see


def traced(
    straights: Sequence[float], turns: Sequence[float], radii: Sequence[float]
) -> tuple[list[Point], list[float]]:
    """The points and bulges of a bar whose longest straight starts at the origin and runs to the right.

    Straight k goes from point 2k to point 2k + 1.
    """
    turns = list(turns)
    shallow = [k for k, turn in enumerate(turns) if abs(turn) < 30]
    for k, back in zip(shallow[::2], shallow[1::2]):
        if back == k + 1 and abs(turns[k] + turns[back]) < 0.2:
            steep = math.degrees(math.asin(min(_LEAST_CRANK / max(straights[back], 1e-6), 0.6)))
            turns[k] = math.copysign(max(abs(turns[k]), steep), turns[k])
            turns[back] = -turns[k]
    longest = max(range(len(straights)), key=lambda k: round(straights[k], 6))
    heading, points, bulges = turned((1.0, 0.0), -sum(turns[:longest])), [(0.0, 0.0)], []
    for k, length in enumerate(straights):
        points.append(shifted(points[-1], heading, length))
        bulges.append(0.0)
        if k < len(turns):
            half = turns[k] / 2
            points.append(shifted(points[-1], turned(heading, half), 2 * radii[k] * abs(math.sin(math.radians(half)))))
            bulges.append(math.tan(math.radians(half) / 2))
            heading = turned(heading, turns[k])
    x, y = points[2 * longest]
    return [(px - x, py - y) for px, py in points], [*bulges, 0.0]


def beside(words: str, start: Point, end: Point, side: int, height: float, upright: bool = True) -> Iterator[Label]:
    """Places for a leg's length: by its middle on the `side` (+1 is the left, going from start to end), then others."""
    heading = towards(start, end) if start != end else (1.0, 0.0)
    half = (text_width(words, height) / 2, height / 2)[:: 1 if upright else -1]
    length = math.dist(start, end)
    for extra in (0.0, 1.0, 2.2):
        for way in (side, -side):
            normal = turned(heading, 90 * way)
            away = abs(normal[0]) * half[0] + abs(normal[1]) * half[1] + 0.8 + extra
            for share in (0.5, 0.7, 0.3, 0.9, 0.1):
                x, y = shifted(shifted(start, heading, length * share), normal, away)
                at = (x, y - height / 2) if upright else (x + height / 2, y)
                yield [Text(words, at, height, "centre", upright)]


def _label_legs(canvas: Canvas, points: list[Point], shape: Shape) -> None:
    turns, legs = shape.turns, list(enumerate(shape.legs))
    if len(turns) == 5 and min(turns) >= 90:
        legs = legs[1:3] + legs[:1]  # a hoop's other sides and tail are the same
    for k, leg in legs:
        turn = turns[min(k, len(turns) - 1)] if turns else -1
        canvas.label(beside(f"{leg:g}", points[2 * k], points[2 * k + 1], -1 if turn > 0 else 1, canvas.sizes.small))


def _bent(canvas: Canvas, shape: Shape, diameter: float, scale: float | None, layer: Layer, mark: str) -> None:
    radii = [(bend.mandrel + diameter) / 2 for bend in shape.bends]
    setbacks = [
        0.0,
        *((r + diameter / 2) * math.tan(math.radians(min(b.degrees, 90)) / 2) for r, b in zip(radii, shape.bends)),
        0.0,
    ]
    straights = [max(leg - setbacks[k] - setbacks[k + 1], 1.0) for k, leg in enumerate(shape.legs)]
    if scale:
        straights, radii = [s / scale for s in straights], [r / scale for r in radii]
    else:
        longest, closed = max(straights), len(radii) == 5 and min(shape.turns) >= 90
        square = closed and min(straights[1:3]) > longest - 2
        most = 10 if square else 16 if closed else 20 if len(straights) > 3 else 26
        straights = [
            most if s > longest - 2 else min(max(most * (s / longest) ** 0.6, 3.0), 7.0 if closed else 9.0)
            for s in straights
        ]
        shallow = [k for k, bend in enumerate(shape.bends) if bend.degrees < 30]
        for k in {*shallow, *(k + 1 for k in shallow)}:
            straights[k] = max(straights[k], 7.0)
        radii = [1.0] * len(radii)
    points, bulges = traced(straights, shape.turns, radii)
    if scale and len(radii) == 5 and straights[1] < straights[2]:
        points = [(-y, x) for x, y in points]  # a hoop stands as it does in a beam
    canvas.add(Poly(tuple(points), layer, bulges=tuple(bulges), mark=mark))
    _label_legs(canvas, points, shape)


def _round(canvas: Canvas, shape: Shape, mark: str, notes: Sequence[str]) -> None:
    height = canvas.sizes.small
    if shape.form == "ring":
        canvas.add(Circle((0, 0), 5.0, "ties", mark=mark))
        for angle, way in ((60, 1), (120, -1)):
            spoke = turned((1.0, 0.0), angle)
            canvas.add(
                Poly((shifted((0, 0), spoke, 5.0), shifted((0, 0), turned(spoke, way * 25), 2.5)), "ties", mark=mark)
            )
    else:
        canvas.add(Poly(tuple((-7 + k * 1.2, 4.0 if k % 2 else -4.0) for k in range(11)), "ties", mark=mark))
    canvas.add(*(Text(words, (7.5, 2.4 - k * 1.7 * height), height) for k, words in enumerate(notes)))


def _notes(shape: Shape, words: Words) -> list[str]:
    """What the lines alone cannot say."""
    if shape.form != "bent":
        return [words(f"sketch.{shape.form}-{k}", value=leg) for k, leg in enumerate(shape.legs)]
    notes = [
        words(
            "sketch.twist", angle=bend.twist if abs(bend.twist) <= 90 else bend.twist - math.copysign(180, bend.twist)
        )
        for bend in shape.bends
        if bend.twist not in (0, 180)
    ]
    turns = shape.turns
    # A crank is a slight bend that the next one takes back; a lone one, as in a stair, is given by its angle.
    slight = [k for k, turn in enumerate(turns) if abs(turn) < 30]
    pairs = zip(slight[::2], slight[1::2])
    cranks = [k for k, back in pairs if back == k + 1 and abs(abs(turns[k]) - abs(turns[back])) < 0.2]
    others = [abs(turn) for k, turn in enumerate(turns) if k not in cranks and k - 1 not in cranks]
    if any(angle not in (90, 135) for angle in others):
        notes.append(" / ".join(f"{words.number(angle)}°" for angle in others))
    if cranks:
        offsets = (round(shape.legs[k + 1] * math.sin(math.radians(abs(turns[k])))) for k in cranks)
        notes.append(words("sketch.offset", offsets=" / ".join(map(str, offsets))))
    return notes


@lru_cache(maxsize=512)
def sketch(mark: Mark, layer: Layer, context: Context, scale: float | None = None) -> Drawing:
    """Not to scale, unless one is given."""
    sizes, notes = context.sizes, _notes(mark.shape, context.words)
    canvas = Canvas(sizes)
    if mark.shape.form != "bent":
        _round(canvas, mark.shape, mark.name, notes)
        return canvas.finish()
    _bent(canvas, mark.shape, mark.size.diameter, scale, layer, mark.name)
    box = canvas.finish().box
    # A long line would widen a schedule's every row.
    notes = ["; ".join(notes)] if notes and text_width("; ".join(notes), sizes.small) <= _NOTE_WIDTH else notes
    for k, words in enumerate(line for note in notes for line in wrapped(note, _NOTE_WIDTH, sizes.small)):
        below = (1.6 + k * LINE_PITCH) * sizes.small
        canvas.add(Text(words, (box.centre[0], box.bottom - below), sizes.small, "centre"))
    return canvas.finish()

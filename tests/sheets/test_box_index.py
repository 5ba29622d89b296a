import random

from betondraw.sheets.box_index import BoxIndex
from betondraw.sheets.primitives import Box


def test_it_finds_what_looking_at_every_box_finds():
    chance, index, boxes = random.Random(1), BoxIndex(), []

    def box():
        x, y = chance.uniform(-200, 200), chance.uniform(-200, 200)
        width, height = (chance.choice([-1, 0, 3, 12, 40, 600]) for _ in "xy")
        return Box(x, y, x + width, y + height)

    for number in range(700):
        boxes.append(box())
        index.entries.append((*boxes[-1], number))
        asked = box()
        assert set(index.crossing_legs(*asked)) == {k for k, own in enumerate(boxes) if own.meets(asked)}

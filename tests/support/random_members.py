"""Random members for the property tests. A roomy one is sized so that nothing in the code can fail it."""

import math

SYSTEMS = ["none", "SRPMB", "SRPMM", "SRPMK"]
SIZES = [13, 16, 19, 22, 25]


def _area(db):
    return math.pi * db**2 / 4


def _face(rng, db, least, most):
    """A callout whose zones hold from `least` to `most` bars."""
    left, middle, right = (rng.randint(least, most) for _ in range(3))
    return rng.choice([f"{middle}D{db}", f"{left}D{db} / {middle}D{db}", f"{left}D{db} / {middle}D{db} / {right}D{db}"])


def _roomy_beam(rng):
    system, db = rng.choice(SYSTEMS), rng.choice(SIZES[1:])
    width = rng.choice([300, 350, 400, 500] if db < 22 else [400, 450, 500])
    depth = rng.choice([550, 600, 700, 800])
    count = rng.choice([1, 1, 2, 3, 5])
    spans = [rng.randrange(7 * depth + 2200, 9100, 100) for _ in range(count)]
    supports = [rng.choice([800, 900]) for _ in range(count + 1)]
    least = max(3 + (width > 400), math.ceil(0.0036 * width * depth / _area(db)))
    beam = {"system": system, "fc": rng.choice([25, 30, 35]), "stirrups": f"D{rng.choice([10, 13])}-90/150"}
    for end in (0, -1):
        if rng.random() < 0.2:
            spans.insert(len(spans) if end else 0, rng.randrange(1800, 2600, 100))
            supports.insert(len(supports) if end else 0, "free")
    steps = [0, 0, 50, 100] if rng.random() < 0.25 else [0]
    beam["section"] = [f"{width}x{depth - rng.choice(steps)}" for _ in spans]
    for face in ("top", "bottom"):
        beam[face] = (
            [_face(rng, db, least, least + 2) for _ in spans]
            if rng.random() < 0.5
            else _face(rng, db, least, least + 2)
        )
    if rng.random() < 0.3:
        beam["side"] = "2D13"
    if rng.random() < 0.1:
        beam["splice"] = "coupler"
    return beam | {"spans": spans, "supports": supports}


def _any_bars(rng):
    sizes = rng.sample([10, *SIZES, 29, 32], rng.choice([1, 1, 2]))
    return "+".join(f"{rng.randint(2, 5)}D{size}" for size in sizes)


def _any_beam(rng):
    count, width = rng.choice([1, 1, 2, 4]), rng.choice([150, 200, 250, 300, 400, 600])
    kinds = ["300", "500", "700", "400x600", "wall 250", "beam 300x600", "bearing 300"]
    supports = [rng.choice(kinds) for _ in range(count + 1)]
    if rng.random() < 0.2 and "bearing" not in supports[0]:
        supports[-1] = "free"

    def face():
        one = _any_bars(rng)
        return rng.choice([one, f"{_any_bars(rng)} / {one}", f"{one}+2D16 / {one}", f"{one} / {one}+1D19"])

    depths = [rng.choice([250, 300, 400, 500, 600, 1000])] * 3 + [450]
    beam = {
        "system": rng.choice(SYSTEMS),
        "fc": rng.choice([20, 25, 40]),
        "section": [f"{width}x{rng.choice(depths)}" for _ in range(count)],
        "spans": [rng.randrange(1500, 13000, 250) for _ in range(count)],
        "supports": supports,
        "top": [face() for _ in range(count)],
        "bottom": face(),
        "stirrups": rng.choice(["D10-100/150", "P8-150", "4D10-100", "3D13-75/200", "D13-100 / D10-200"]),
        "side": rng.choice(["-", "-", "2D10", "4D13"]),
        "splice": rng.choice(["lap"] * 5 + ["coupler"]),
    }
    return beam | rng.choice(
        [{}, {}, {"flange": {"width": 1000, "thickness": 120, "side": "left"}}, {"exposure": "weather"}]
    )


def beam(rng, roomy):
    return {"name": "B1"} | (_roomy_beam(rng) if roomy else _any_beam(rng))


def _roomy_column(rng):
    system, db = rng.choice(SYSTEMS), rng.choice(SIZES[2:])
    shape = rng.choice(["square", "square", "oblong", "ring", "spiral"])
    side = rng.choice([600, 700, 800, 900])
    storeys = []
    for _ in range(rng.choice([1, 2, 3, 4])):
        width, depth = side - 100 * (shape == "oblong"), side
        area = width * depth * (math.pi / 4 if shape in ("ring", "spiral") else 1)
        count = 4 * max(math.ceil(0.0102 * area / _area(db) / 4), 3 + (side > 700))
        ties = {"spiral": {"spiral": "D13-60"}, "ring": {"ties": "D16-80/100"}}.get(shape, {"ties": "D13-100/110"})
        section = f"D{side}" if shape in ("ring", "spiral") else f"{width}x{depth}"
        storeys.append({"height": rng.randrange(3800, 5500, 100), "section": section, "bars": f"{count}D{db}", **ties})
        side = max(side - rng.choice([0, 0, 50, 100, 200]), 600)
    splice = rng.choice(["lap"] * 7 + ["coupler"])
    return {
        "system": system,
        "fc": 30,
        "footing": 900,
        "joint": rng.choice([700, 800]),
        "storeys": storeys,
        "splice": splice,
    }


def _any_column(rng):
    width, depth, round_section = (
        rng.choice([150, 250, 300, 400, 600]),
        rng.choice([200, 300, 400, 800]),
        rng.random() < 0.25,
    )
    storeys = []
    for _ in range(rng.choice([1, 1, 2, 3])):
        bars = f"{rng.choice([4, 4, 6, 7, 8, 12, 16, 20])}D{rng.choice([10, *SIZES, 32])}" + rng.choice(
            ["", "", "", "+4D13"]
        )
        ties = {
            "ties": rng.choice(["D10-100/150", "P8-150", "D13-75"] + ["4D10-100", "3D13-100/200"] * (not round_section))
        }
        if round_section and rng.random() < 0.5:
            ties = {"spiral": "D10-60"}
        section = f"D{depth}" if round_section else f"{width}x{depth}"
        storeys.append({"height": rng.choice([2500, 3500, 4500, 11500]), "section": section, "bars": bars, **ties})
        width, depth = (max(side - rng.choice([0, 0, 50, 200]), min(side, 200)) for side in (width, depth))
    return {
        "system": rng.choice(SYSTEMS),
        "fc": rng.choice([20, 25, 40]),
        "footing": rng.choice([250, 600, 1000]),
        "joint": rng.choice([150, 400, 600, 900]),
        "storeys": storeys,
        "splice": rng.choice(["lap"] * 5 + ["coupler"]),
    }


def column(rng, roomy):
    return {"name": "K1"} | (_roomy_column(rng) if roomy else _any_column(rng))

"""Seeded random footings, as entries of a project."""

import math


def _layer(rng, sizes=(13, 16, 19, 22, 25)):
    return f"D{rng.choice(sizes)}-{rng.choice((100, 125, 150, 200))}"


def _bars(rng):
    keys = {"bottom": {"x": _layer(rng), "y": _layer(rng)}}
    keys |= {"top": _layer(rng, (10, 13, 16))} if rng.random() < 0.6 else {}
    return keys | ({"side": rng.choice(("4D13", "D13-200", "2D16"))} if rng.random() < 0.5 else {})


def _pad(rng, roomy):
    side = rng.randrange(1400 if roomy else 700, 3300, 100)
    pressure = rng.uniform(100, 250) if roomy else rng.uniform(50, 700)
    length = side + rng.choice((0, 0, 200, 600, 1200))
    axial = round(pressure * side * length / 1e6)
    return {
        "size": f"{length}x{side}" if rng.random() < 0.7 else f"{side}x{length}",
        "thickness": math.ceil(length / 200) * 50 + 100 if roomy else rng.randrange(250, 900, 50),
        "column": rng.choice(("300x300", "400x400", "300x500", "D450")),
        "offset": [0, 0] if roomy else [rng.choice((0, 0, 100)), rng.choice((0, -100))],
        "forces": [{"Pu": axial, "Muy": round(axial * rng.uniform(0, 0.1 if roomy else 0.6)), "Mux": axial // 30}],
    }


def _strip(rng, roomy):
    width = rng.randrange(1000 if roomy else 600, 2400, 100)
    return {
        "size": f"{rng.choice((3000, 6000, 12500, 26000))}x{width}",
        "thickness": rng.randrange(450 if roomy else 250, 700, 50),
        "wall": rng.choice((150, 200, 300)),
        "forces": [{"Pu": round(width * rng.uniform(0.08, 0.18 if roomy else 0.5)), "Mux": rng.randrange(10)}],
    }


def _cap(rng, roomy):
    width, count = rng.choice((300, 400, 500)), rng.randint(1, 9)
    piles = {"count": count, "spacing": 3 * width, "edge": width // 2 + rng.choice((250, 300) if roomy else (50, 200))}
    piles |= {"square" if rng.random() < 0.3 else "diameter": width}
    if width > 300 and "diameter" in piles and count < 6 and rng.random() < 0.6:
        bars = rng.choice(("6D13", "6D16") if roomy else ("6D16", "8D19", "10D25"))
        piles |= {"length": rng.choice((4000, 13000)), "bars": bars, "spiral": rng.choice(("D10-150", "D10-100/200"))}
    axial = round(count * width * rng.uniform(0.3, 0.6 if roomy else 2))
    return {
        "thickness": 2 * width + 200 if roomy else rng.randrange(450, 1300, 50),
        "column": rng.choice(("400x400", "500x500", "D500")) if count > 2 else "300x300",
        "piles": piles,
        "forces": [{"Pu": axial, "Muy": round(axial * rng.uniform(0, 0.1 if roomy else 1.5))}],
    }


def footing(rng, roomy):
    """A `roomy` one is ample for its load, and is left to design. The others may well fail, and half have bars."""
    keys = rng.choice((_pad, _strip, _cap, _cap))(rng, roomy) | {"name": "F1", "fc": rng.choice((25, 30, 35))}
    if not roomy and rng.random() < 0.5 and keys["thickness"] > 300:
        keys |= _bars(rng)
    return keys

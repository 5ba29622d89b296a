"""Seeded slabs of every sort, most of them buildable."""

import random


def _spans(rng, least, most, counts):
    return [rng.randrange(least, most, 100) for _ in range(rng.choice(counts))]


def _callout(rng):
    return f"{rng.choice(['D10', 'D10', 'D13', 'P8', 'P10'])}-{rng.choice([100, 125, 150, 175, 200, 220])}"


def _opening(rng, x, y):
    at, size = [], []
    for spans in (x, y):
        span = rng.randrange(len(spans))
        size.append(rng.randrange(200, spans[span] // 3, 50))
        at.append(sum(spans[:span]) + rng.randrange(350, spans[span] - 340 - size[-1], 10))
    return {"at": at, "size": f"{size[0]}x{size[1]}"}


def _on_beams(rng, counts):
    x, y = _spans(rng, 1800, 5500, counts), _spans(rng, 1800, rng.choice([5000, 9000]), counts)
    slab = {"thickness": rng.choice([100, 120, 120, 130, 150, 180]), "x": x, "y": y}
    if rng.random() < 0.35:
        slab["openings"] = [_opening(rng, x, y)]
    sizes = ["150x300", "200x300", "250x400", "300x500", "300x600", "400x700", "wall 200"]
    slab["beams"] = {way: [rng.choice(sizes) for _ in range(len(slab[way]) + 1)] for way in "xy"}
    for way in "xy":
        if rng.random() < 0.25:
            slab[way].append(rng.randrange(600, 1500, 100))
            slab["beams"][way].append("free")
        if rng.random() < 0.15:
            slab[way].insert(0, rng.randrange(600, 1500, 100))
            slab["beams"][way].insert(0, "free")
    if rng.random() < 0.1:
        slab["beams"]["y"] = ["free", *["300x500"] * (len(y) - 1), "free"]
        slab.pop("openings", None)
    if rng.random() < 0.35:
        slab |= {"bottom": {"x": _callout(rng), "y": _callout(rng)}, "top": _callout(rng)}
    return slab | {"bent_up": rng.random() < 0.3}


def _ribs(rng, along):
    return {"along": along, "width": rng.choice([120, 150, 180]), "spacing": rng.choice([600, 750, 850]), "topping": 90}


def _on_columns(rng):
    x, y = (_spans(rng, 4500, 6000, [3]) for _ in "xy")
    slab = {"thickness": rng.choice([180, 200, 250]), "x": x, "y": y}
    slab["columns"] = rng.choice(["300x300", "400x600", "500x500", "D600"])
    if (pick := rng.random()) < 0.3:
        slab["drop"] = {"size": "2000x2000", "depth": rng.choice([60, 100])}
    elif pick < 0.5:
        slab |= {"thickness": 350, "ribs": _ribs(rng, "both")}
    elif pick < 0.75:
        slab["openings"] = [_opening(rng, x, y)]
    return slab


def random_slab(seed, small=False):
    """A `small` one stands on beams and has few panels."""
    rng, counts = random.Random(seed), [1, 1, 2] if small else [1, 2, 3, 4]
    if (pick := rng.random() * (0.8 if small else 1)) < 0.65:
        slab = _on_beams(rng, counts)
    elif pick < 0.8:
        slab = {"thickness": rng.choice([330, 400]), "beams": "350x700", "ribs": _ribs(rng, rng.choice(["x", "both"]))}
        slab |= {"x": _spans(rng, 4000, 7000, counts), "y": _spans(rng, 4000, 7000, counts[:3])}
    else:
        slab = _on_columns(rng)
    loads = {"dead": rng.choice([1, 1.5, 2.5]), "live": rng.choice([1, 2.5, 4, 6])}
    return slab | {"name": f"S{seed}", "fc": rng.choice([20, 25, 30]), "loads": loads}

"""Seeded post-tensioned beam lines."""


def beam(rng, roomy):
    """With room, it has the proportions that an engineer would give it; without, anything that can be read."""
    depth = rng.choice([800, 900, 1000, 1200] if roomy else [450, 600, 800, 1000])
    width = rng.choice([500, 600, 700] if roomy else [250, 300, 400, 600])
    spans = [rng.randrange(15, 19) * depth for _ in range(rng.choice([1, 1, 2]))]
    supports = [rng.choice(["900x900", "1000", "wall 900"] if roomy else ["400", "bearing 400", "beam 500x1000"])]
    supports *= len(spans) + 1
    if rng.random() < 0.25:
        spans, supports = [*spans, 3 * depth], [*supports, "free"]
    count = rng.choice([1, 2] if roomy else [1, 2, 3])
    strands = max(round(width * depth * rng.uniform(1.5, 2.5) / 1100 / 98.7 / count), 3)
    duct, plate = 10 * round(1.65 * strands**0.5 + 1.3), 10 * round(7 * strands**0.5 + 1)
    low = rng.choice([220, 260] if roomy else [60, 120, 200])
    ends = [depth / 2 + (k - (count - 1) / 2) * (plate + 40) * roomy for k in range(count)]
    jack = rng.choice(["left", "right", "both"])
    keys = {
        "name": "BP",
        "fc": rng.choice([40, 50]),
        "section": f"{width}x{depth}",
        "spans": spans,
        "supports": supports,
        "system": rng.choice(["none", "none", "SRPMM"] if roomy else ["none", "SRPMM", "SRPMK"]),
        "tendons": [
            {"strands": strands, "duct": duct, "plate": plate, "heights": [end, low, end], "jack": jack} for end in ends
        ],
        "prestress": {"bonded": rng.random() < 0.7, "recess": rng.choice([0, 0, 120])},
    }
    for tendon in keys["tendons"]:
        tendon["force"] = round(strands * 98.7 * 1.3)
    if designed := rng.random() < 0.4:
        keys["loads"] = {"dead": width * depth / 30_000, "live": rng.choice([4, 8])}
    if not designed:
        bars = rng.choice([5, 6] if roomy else [3, 4, 5, 7])
        keys |= {"top": f"{bars}D22", "bottom": f"{bars}D22", "stirrups": f"{rng.choice(['', 3, 4])}D13-150"}
        keys |= {"side": "8D13"} if depth > 900 else {}
    return keys

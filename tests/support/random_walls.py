"""Seeded walls of every shape: with ample room, with any sizes at all, or with only forces."""

import random


def _outline(pick, thickness):
    length = pick.randrange(3000, 7000, 50)
    wall = {"name": "W", "length": length, "thickness": thickness, "fc": pick.choice([25, 30, 40])}
    wall |= {"system": pick.choice(["none", "SRPMK", "SRPMK"]), "footing": 1200}
    if (shape := pick.choice(["straight", "straight", "L", "T", "C"])) != "straight":
        wall |= {"shape": shape, "flange": {"length": pick.randrange(1600, 3200, 100)}}
    return wall


def _opening(pick, wall):
    sill = pick.choice([0, 0, 900])
    width = pick.randrange(500, wall["length"] - 2450, 50)
    x = pick.randrange(1200, wall["length"] - 1200 - width, 10)
    return {"x": x, "width": width, "height": 2100 - sill, "sill": sill}


def wall(pick: random.Random, roomy: bool):
    thickness = pick.choice([300, 350, 400] if roomy else [120, 150, 200, 250, 300, 450, 600])
    keys = _outline(pick, thickness)
    keys["heights"] = [
        pick.randrange(3100, 4200, 10 if pick.random() < 0.3 else 100) for _ in range(pick.randint(1, 3))
    ]
    sizes, spacings = ([13, 16], [150, 200]) if roomy else ([10, 13, 16, 22, 25], [100, 125, 150, 200, 250, 400])
    keys |= {way: f"D{pick.choice(sizes)}-{pick.choice(spacings)}" for way in ("vertical", "horizontal")}
    if thickness >= 200 and pick.random() < 0.6:
        pairs = pick.randint(5, 6) if roomy else pick.randint(3, 10)
        bars = f"{2 * pairs}D{pick.choice([19, 22] if roomy else [13, 16, 22, 25, 32])}"
        ties = f"D{pick.choice([10, 13])}-{pick.choice([100] if roomy else [75, 100, 120, 150, 200])}"
        keys["boundary"] = {
            "length": 130 * pairs + 120 if roomy else pick.randrange(800, 1001, 50),
            "bars": bars,
            "ties": ties,
        }
        keys["horizontal"] = keys["horizontal"][:4] + "200" if roomy and "flange" in keys else keys["horizontal"]
    elif roomy:
        keys["vertical"] = "D13-200"
    if roomy and keys["system"] == "SRPMK":  # a low wall needs as much vertical steel as horizontal (18.10.4.3)
        keys["horizontal"] = "D13-200"
    if not roomy:
        keys |= {"curtains": pick.choice([1, 2, 2]), "footing": pick.choice([400, 1200])}
        keys["cover"] = 20 if thickness < 200 else 40
    if pick.random() < 0.15:
        keys["splice"] = "coupler"
    if pick.random() < 0.35:
        keys["openings"] = [_opening(pick, keys)]
    return keys


def loaded_wall(pick: random.Random):
    """Forces that its concrete can carry, falling with height."""
    keys, count = _outline(pick, pick.choice([300, 350, 400])), pick.randint(1, 6)
    area, length = keys["length"] * keys["thickness"], keys["length"]
    axial = pick.uniform(0.02, 0.15) * keys["fc"] * area / 1e3
    moment = pick.uniform(0.3, 2.0) * area * length / 1e6
    shear = pick.uniform(0.05, 0.3) * keys["fc"] ** 0.5 * area / 1e3
    keys["storeys"] = []
    for share in (1 - k / count for k in range(count)):
        across = (
            {"Mu_across": round(0.1 * moment * share), "Vu_across": round(0.2 * shear * share)}
            if "flange" in keys
            else {}
        )
        bent = {"Mu": round(moment * share**2), "Vu": round(shear * share), **across}
        keys["storeys"].append({"height": 3500, "forces": [{"Pu": round(axial * share * k), **bent} for k in (1, 0.5)]})
    if pick.random() < 0.5:
        keys |= {"displacement": 30 * count, "displacement_across": 20 * count}
    return keys


def any_wall(pick: random.Random):
    """A small wall of any shape and system, with or without forces, sound or not."""
    keys = wall(pick, roomy=pick.random() < 0.6)
    keys["heights"] = keys["heights"][:2]
    keys["system"] = pick.choice(["none", "SRPMB", "SRPMM", "SRPMK", "SRPMK", "SRPMK"])
    keys["development"] = pick.choice(["simplified", "general", "shortest"])
    if "flange" not in keys and "openings" not in keys and pick.random() < 0.4:
        keys["length"] = max(round(keys["thickness"] * pick.uniform(2, 6), -2), 2 * keys["thickness"], 600)
        if "boundary" in keys:
            keys["boundary"] |= {"length": max(keys["length"] / pick.choice([2, 3]), 250), "bars": "4D19"}
    if pick.random() < 0.7:
        squash = keys["fc"] * keys["length"] * keys["thickness"] / 1e3
        axial = round(pick.uniform(-0.01, 0.25) * squash)
        moment = round(pick.choice([0.002, 0.02, 0.08]) * squash * keys["length"] / 1e3)
        keys["forces"] = {"Pu": axial, "Mu": moment, "Vu": round(pick.choice([0, 0.005, 0.05]) * squash)}
        keys["forces"] |= pick.choice([{}, {"Mu_across": 40}, {"Mu_across": 300, "Vu_across": 100}])
    if pick.random() < 0.3:
        keys["displacement"] = 100
    return keys

"""Small random frames of ordinary proportions, for the property tests."""


def frame(rng):
    system, db = rng.choice(["none", "SRPMM", "SRPMK"]), rng.choice([16, 19, 22])
    side = rng.choice([600, 700, 800] if db > 16 else [500, 600])
    count = {500: "12D19", 600: "12D22", 700: "12D25", 800: "16D25"}[side]
    xs, ys = ([k * rng.choice([5500, 6000, 6500]) for k in range(rng.choice([2, 3]))] for _ in "xy")
    xs, ys = ([k * lines[1] for k in range(len(lines))] for lines in (xs, ys))
    levels = {f"L{k}": 4200 * k for k in range(rng.choice([2, 3]))}

    def beam(name):
        width, depth = rng.choice([300, 350, 400] if db < 22 else [350, 400]), rng.choice([550, 600, 700])
        least = 3 + (db == 16 and width * depth > 180_000) + (db == 16 and width * depth > 240_000)
        top, bottom = (
            f"{least + rng.choice([0, 1, 2])}D{db} / {least}D{db}",
            f"{least}D{db} / {least + rng.choice([0, 1])}D{db}",
        )
        return {
            "name": name,
            "section": f"{width}x{depth}",
            "top": top,
            "bottom": bottom,
            "stirrups": "D10-90/150",
        } | rng.choice([{}, {"side": "2D13"}])

    grid = {"x": dict(zip("ABC", xs)), "y": dict(zip("123", ys))}
    lines = [
        {"type": "G1", "along": list(grid["y"]), "levels": "all", "cantilevers": [0, rng.choice([0, 0, 1800])]},
        {"type": "G2", "along": list(grid["x"]), "levels": "all", "offset": rng.choice([0, 0, 50])},
    ]
    types = [beam("G1"), beam("G2")]
    if rng.random() < 0.5:
        types.append(
            {
                "name": "BA",
                "system": "none",
                "section": "250x450",
                "top": "3D13",
                "bottom": "3D16",
                "stirrups": "D10-125",
            }
        )
        lines.append({"type": "BA", "along": "1", "offset": 2700, "levels": "all"})
    return {
        "language": "en",
        "defaults": {"fc": 30, "system": system},
        "columns": [{"name": "K1", "section": f"{side}x{side}", "bars": count, "ties": "D13-100/110", "footing": 900}],
        "beams": types,
        "building": {"grid": grid, "levels": levels, "columns": [{"type": "K1", "at": "all"}], "beams": lines},
    }

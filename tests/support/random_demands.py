"""Seeded members with forces or loads and no bars, in sections that an engineer might pick for them."""

import random

SYSTEMS = ("none", "none", "SRPMB", "SRPMM", "SRPMK")


def loaded_beam(seed):
    pick = random.Random(seed)
    width, depth = pick.choice([(250, 450), (300, 500), (300, 600), (350, 700), (400, 800), (500, 1000)])
    spans = [round(depth * pick.uniform(8, 13), -2) for _ in range(pick.choice((1, 1, 2, 3)))]
    system = pick.choice(SYSTEMS)
    supports = [f"{max(600, depth)}x{width + 200}"] * (len(spans) + 1)
    if system == "none" and pick.random() < 0.3:
        supports[0] = pick.choice(("bearing 300", "beam 400x1100"))
    if pick.random() < 0.25:
        spans, supports = [*spans, 3.5 * depth], [*supports, "free"]
    beam = {"name": f"B{seed}", "fc": pick.choice((25, 30, 35)), "section": f"{width}x{depth}", "system": system}
    beam |= {"spans": spans, "supports": supports}
    if pick.random() < 0.25:
        beam["flange"] = {"width": width + 800, "thickness": 120}
    if pick.random() < 0.3:
        beam["bar"] = pick.choice(("D16", "D19", "D22"))
    moment = pick.uniform(0.6, 3.6) * width * (depth - 70) ** 2 / 1e6
    load = 10 * moment / (max(spans) / 1000) ** 2
    if pick.random() < 0.45:
        points = [{"at": round(min(spans) / 2), "dead": round(load), "live": 5}] if pick.random() < 0.4 else None
        return beam | {"loads": {"dead": round(0.35 * load, 1), "live": round(0.2 * load, 1), "points": points}}
    forces = {"Mu_neg": round(moment), "Mu_pos": round(0.65 * moment), "Vu": round(load * max(spans) / 2000)}
    if pick.random() < 0.3:
        forces["Tu"] = round(pick.uniform(0.1, 0.7) * width**2 * depth / 1e6)
    if system != "none" and pick.random() < 0.6:
        forces |= {"Mu_pos": f"{round(0.4 * moment)} / {forces['Mu_pos']}", "Vg": round(0.6 * forces["Vu"])}
    return beam | {"forces": forces}


def loaded_column(seed):
    pick = random.Random(seed)
    width, depth = pick.choice([(400, 400), (400, 600), (500, 500), (600, 600), (800, 800)])
    ring, fc = width == depth and pick.random() < 0.25, pick.choice((25, 30, 35))
    storeys = []
    for share in (1, 0.65, 0.3)[: pick.choice((1, 1, 2, 3))]:
        axial = share * pick.uniform(0.1, 0.42) * fc * width * depth / 1e3 * (0.78 if ring else 1)
        moment = pick.uniform(0.01, 0.09) * fc * width * depth**2 / 1e6 * (0.6 if ring else 1)
        first = {"Pu": round(axial), "Mux": round(moment), "Muy": round(moment / 4), "Vu": round(moment / 1.6)}
        storeys.append({"forces": [first, {"Pu": round(axial / 4), "Mux": f"{round(moment)} / {-round(moment / 2)}"}]})
    column = {"name": f"K{seed}", "fc": fc, "section": f"D{width}" if ring else f"{width}x{depth}"}
    return column | {"height": 4000, "joint": 650, "footing": 750, "system": pick.choice(SYSTEMS), "storeys": storeys}

"""A wall's working: a table of all storeys, then bending, shear and boundary elements in those that matter."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import X
from betondraw.members.wall.checks import boundaries, governing, sections
from betondraw.members.wall.checks.boundaries import Edge
from betondraw.members.wall.checks.placed_section import WallSection
from betondraw.members.wall.checks.placed_steel import WallSteel
from betondraw.members.wall.checks.webs import Web
from betondraw.members.wall.model import Wall, WallForces
from betondraw.sheets.calculation.figures import Chart, draw_section
from betondraw.sheets.calculation.page import BLACK, BLUE, LEFT, RED, Page
from betondraw.sni import strength, walls

_MOST_ROWS = 12


def _usage(section: WallSection, forces: WallForces) -> float:
    provided = section.moment(forces)
    return math.hypot(*forces.moments) / provided if provided else math.inf


def _worst(wall: Wall, storey: int, cuts: Sequence[WallSection]) -> tuple[WallSection, WallForces]:
    cases = ((cut, forces) for cut in cuts for forces in governing(cut, wall.storeys[storey].forces))
    return max(cases, key=lambda case: _usage(*case))


def _shear_case(steel: WallSteel, web: Web) -> tuple[WallForces, float, float]:
    """The governing forces, ρt and φVn."""
    ratio = steel.horizontal(web.storey, web.leg).ratio(web.leg)
    cases = ((forces, ratio, web.strength(forces, ratio)[0]) for forces in web.forces)
    return max(cases, key=lambda case: web.shear(case[0]) / case[2])


def _ratio(page: Page, usage: float) -> str:
    return page.words.number(usage, ".2f") if usage < 100 else page.words("calc.error")


def _bending(page: Page, section: WallSection, loads: Sequence[WallForces], worst: WallForces) -> None:
    words, widths, surface = page.words, (34, -22, -24, -24, -24, -20), section.surface(section.main_axis(worst))
    solver, ast = surface.section, sum(bar.area for bar in surface.section.steel)
    page.formula("", f"Ag = {solver.area:.0f} mm²; Ast = {ast:.0f} mm²; ρ = {100 * ast / solver.area:.2f} %")
    working = f"{strength.compression_phi(page.edition):g} × 0.8 × {solver.squash / 1e3:.0f}"
    page.formula("squash", f"φPn,max = φ 0.8 Po = {working} = {surface.most_compression / 1e3:.0f} kN", "22.4.2.1")
    page.take(1.5)
    page.row(
        [words("calc.combination"), "Pu, kN", "Mu, kNm", words("calc.wall-across"), "φMn, kNm", "Mu/φMn"],
        widths,
        head=True,
    )
    for number, forces in sorted(
        sorted(enumerate(loads, 1), key=lambda row: -section.usage(row[1]))[:_MOST_ROWS], key=lambda row: row[0]
    ):
        values, usage = (forces.axial * 1e3, *forces.moments, section.moment(forces)), _usage(section, forces)
        cells = [
            forces.name or str(number),
            *(words.number(value / 1e6, ".0f") for value in values),
            _ratio(page, usage),
        ]
        page.row(cells, widths, colour=RED if usage > 1.0001 else BLACK)
    if len(loads) > _MOST_ROWS:
        page.paragraph(words("calc.lighter", count=len(loads) - _MOST_ROWS))
    base = page.take(70) + 9

    def reach(axial: float) -> float:
        return section.estimate(replace(worst, axial=axial))

    axials = np.linspace(-surface.most_tension, surface.most_compression, 60).tolist()
    curve = [(reach(axial) / 1e6, axial / 1e3) for axial in axials]
    curve.append((0.0, curve[-1][1]))
    # Each load keeps its distance from the surface, though its own direction may differ from the cut's.
    moments = [section.usage(f) * reach(f.axial) if section.usage(f) < 100 else math.hypot(*f.moments) for f in loads]
    points = [(moment / 1e6, forces.axial / 1e3) for moment, forces in zip(moments, loads)]
    chart = Chart(page, (LEFT + 13, base, 70, 54), curve + points, ("φMn, Mu (kNm)", "φPn, Pu (kN)"), margin=0.08)
    chart.curve(curve, BLUE)
    for point in points:
        page.dot(chart.at(point), 0.7, RED)
    corners = np.concatenate(solver.outlines)
    scale = float(min((78, 50) / np.ptp(corners, axis=0)))
    x, y = ((LEFT + 131, base + 27) - scale * (corners.min(axis=0) + corners.max(axis=0)) / 2).tolist()
    for outline in solver.outlines:
        draw_section(page, [outline], [], (x, y), scale)
    for bar in solver.steel:
        page.dot((x + bar.at[0] * scale, y + bar.at[1] * scale), max(math.sqrt(bar.area / math.pi) * scale, 0.25))
    if surface.holds(worst.axial):
        demand, provided = (
            f"Mu = {math.hypot(*worst.moments) / 1e6:.0f} kNm",
            f"φMn = {section.moment(worst) / 1e6:.0f} kNm",
        )
        page.verdict(demand, provided, _usage(section, worst) < 1.0001, "11.5.1.1")
    else:
        most = surface.most_compression if worst.axial > 0 else surface.most_tension
        page.verdict(f"|Pu| = {abs(worst.axial) / 1e3:.0f} kN", f"φPn = {most / 1e3:.0f} kN", False, "11.5.1.1")


def _shear(page: Page, steel: WallSteel, web: Web) -> None:
    wall, leg, (forces, ratio, provided) = web.wall, web.leg, _shear_case(steel, web)
    mesh, fy, root = steel.horizontal(web.storey, leg), strength.shear_fyt(wall.fy, page.edition), f"√{web.fc:.4g}"
    page.heading(page.words("calc.wall-shear", leg=page.words(f"place.wall-{leg.name}")), follows=28)
    page.formula("geometry", f"lw = {web.length:g} mm; h = {leg.thickness:g} mm; hw/lw = {web.aspect:.2f}")
    page.formula(
        "wall-steel",
        f"ρt = {mesh.curtains} × {mesh.size.area:.1f}/({leg.thickness:g} × {mesh.spacing:.0f}) = {ratio:.5f}",
    )
    if wall.special:
        vn = walls.special_shear(web.area, web.shear_aspect, web.fc, ratio, wall.fy, page.edition)
        most = walls.most_special_shear(web.area, web.fc)
        working = f"{web.area:.0f} × ({walls.shear_coefficient(web.shear_aspect):.3g} × {root} + {ratio:.5f} × {fy:g})"
        page.formula("nominal", f"Vn = Acv (αc √f'c + ρt fy) = {working} = {vn / 1e3:.0f} kN", "18.10.4.1")
        page.formula("web-limit", f"0.66 Acv √f'c = {most / 1e3:.0f} kN", "18.10.4.4")
        page.formula("reduction", f"φ = {provided / min(vn, most):.2f}", "21.2.4.1")
    else:
        vs = walls.steel_shear(web.length, leg.thickness, ratio, wall.fy, page.edition)
        page.formula(
            "concrete-share",
            f"d = 0.8 lw = {0.8 * web.length:g} mm; Vc = {web.concrete_shear(forces) / 1e3:.0f} kN",
            "11.5.4.6",
        )
        page.formula(
            "wall-steel",
            f"Vs = ρt h fy d = {ratio:.5f} × {leg.thickness:g} × {fy:g} × {0.8 * web.length:g} = {vs / 1e3:.0f} kN",
            "11.5.4.8",
        )
        page.formula(
            "web-limit",
            f"0.83 √f'c h d = {walls.most_shear(web.length, leg.thickness, web.fc) / 1e3:.0f} kN",
            "11.5.4.3",
        )
    vu, clause = web.shear(forces), "18.10.4.1" if wall.special else "11.5.4"
    page.verdict(f"Vu = {vu / 1e3:.0f} kN", f"φVn = {provided / 1e3:.0f} kN", vu < 1.0001 * provided, clause)


def _edges(page: Page, wall: Wall, storey: int, edges: Sequence[Edge]) -> None:
    words = page.words
    page.heading(words("calc.wall-edges"), follows=20)
    for edge in edges if wall.flange or wall.openings else edges[:1]:
        lw, sign = wall.along(edge.axis)[0].length, "≥" if edge.value >= edge.limit else "<"
        side = words(f"place.wall-end-{(('left', 'right') if edge.axis == X else ('near', 'far'))[edge.way > 0]}")
        if edge.clause == "18.10.6.2":
            drift = (wall.displacements[edge.axis] or 0.0) / wall.height
            working = (
                f"δu/hw = {drift:.4f}; c = {edge.value:.0f} mm {sign} lw/{lw / edge.limit:.2f} = {edge.limit:.0f} mm"
            )
            working += f"; max(lw, Mu/4Vu) = {min(edge.height, wall.height):.0f} mm" * (edge.value >= edge.limit)
        else:
            share = edge.limit / wall.storeys[storey].fc
            working = f"Pu/Ag + Mu/S = {edge.value:.2f} MPa {sign} {share:.2f} f'c = {edge.limit:.2f} MPa"
        page.formula(
            "wall-edge", f"{side}: {working}: {words('calc.wall-yes' if edge.needed else 'calc.wall-no')}", edge.clause
        )
        if edge.needed:
            length = f"c = {edge.depth:.0f} mm; max(c − 0.1 lw, c/2) = {walls.boundary_length(edge.depth, lw):.0f} mm"
            page.formula("", length, "18.10.6.4")


def write(page: Page, wall: Wall, survey: Survey) -> None:
    words, steel = page.words, WallSteel(survey.cage)
    cuts = sections(steel, page.edition)
    edges = boundaries.edges(wall, [own[0] if own else None for own in cuts], page.edition)
    worst = {k: _worst(wall, k, own) for k, own in enumerate(cuts) if own}
    webs = {k: [Web(wall, k, leg, cuts[k][0], page.edition) for leg in wall.legs] for k in worst}
    page.heading(words("calc.wall-overview"), major=True)
    widths, usages = (14, -18, -20, -22, -18, -18, -18, -18, -28), {}
    heads = ["Pu, kN", "Mu, kNm", "φMn, kNm", "Mu/φMn", "Vu, kN", "φVn, kN", "Vu/φVn"]
    page.row([words("calc.wall-storey"), *heads, words("calc.wall-special")], widths, head=True)
    for k, (section, forces) in worst.items():
        shears = [(web.shear(case[0]), case[2]) for web in webs[k] for case in [_shear_case(steel, web)]]
        vu, vn = max(shears, key=lambda pair: pair[0] / pair[1])
        figures = [
            words.number(v / 1e6, ".0f")
            for v in (forces.axial * 1e3, math.hypot(*forces.moments), section.moment(forces), vu * 1e3, vn * 1e3)
        ]
        special = (
            words("calc.wall-yes" if any(edge.needed for edge in edges[k]) else "calc.wall-no") if edges[k] else "-"
        )
        usages[k] = max(_usage(section, forces), vu / vn)
        cells = [
            str(k + 1),
            *figures[:3],
            _ratio(page, _usage(section, forces)),
            *figures[3:],
            _ratio(page, vu / vn),
            special,
        ]
        page.row(cells, widths, colour=RED if usages[k] > 1.0001 else BLACK)
    firsts = {(s.fc, s.vertical, s.horizontal, s.boundary): k for k in reversed(worst) for s in [wall.storeys[k]]}
    shown = sorted({*firsts.values(), max(usages, key=usages.__getitem__)})
    if len(shown) < len(worst):
        page.paragraph(words("calc.wall-shown"))
    for k in shown:
        own, title = wall.storeys[k], words("place.storey", number=k + 1).capitalize()
        page.heading(f"{title}: {own.name}" if own.name else title, major=True, follows=105)
        callouts = [own.vertical, own.horizontal, *((own.boundary.bars, own.boundary.ties) if own.boundary else ())]
        labels = (words(f"table.wall-{key}").lower() for key in ("vertical", "horizontal", "boundary", "hoops"))
        page.formula(
            "geometry",
            "; ".join(f"{leg.length:g} × {leg.thickness:g} mm" for leg in wall.legs) + f"; f'c = {own.fc:.4g} MPa",
        )
        page.formula(
            "bars", "; ".join(f"{label} {words.style.notation(callout)}" for label, callout in zip(labels, callouts))
        )
        _bending(page, worst[k][0], own.forces, worst[k][1])
        for web in (web for web in webs[k] if web.most_shear):
            _shear(page, steel, web)
        if edges[k]:
            _edges(page, wall, k, edges[k])

"""A footing's working: what the ground gives back, then flexure, shear, punching and bearing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Point
from betondraw.core.member import FACES, Face
from betondraw.members.footing.checks.forces import PlacedFooting, plain_strength, punching_place
from betondraw.members.footing.checks.ground import efficiency
from betondraw.members.footing.checks.interface import Interface
from betondraw.members.footing.checks.piles import axial_strengths
from betondraw.members.footing.model import AXES, BaseLoad, Footing, Piles, layer_place, strip_place
from betondraw.members.footing.strength.placed_piles import placed_piles
from betondraw.members.footing.strength.punching import Punched
from betondraw.members.footing.strength.reactions import Reaction, in_service, own_weight
from betondraw.members.footing.strength.sections import Bent, faces
from betondraw.members.footing.strength.steel import least_area
from betondraw.sheets.calculation.page import BLACK, BLUE, GREY, LEFT, PALE, RED, WIDTH, Page
from betondraw.sni import strength

_MOST_ROWS = 30


class _Extremes(NamedTuple):
    """The greatest and least pile load (kN) or soil pressure (kPa) under one load."""

    load: BaseLoad
    most: float
    least: float
    stands: bool


def _given(page: Page, footing: Footing) -> None:
    sides = " × ".join(f"{footing.side_length(axis):g}" for axis in AXES)
    page.formula("geometry", f"{sides} mm; A = {footing.polygon.area / 1e6:.2f} m²; h = {footing.thickness:g} mm")
    page.formula("footing-wall" if footing.wall else "column", f"{footing.support} mm")
    if piles := footing.piles:
        page.formula("piles", f"{len(piles.at)} × {piles.section} mm")
    for face in reversed(FACES):
        if mat := footing.mat(face):
            x, y = (f"{layer.count or ''}{page.words.style.notation(layer.size)}{layer.spacings}" for layer in mat)
            page.formula(f"{face}-bars", f"x: {x}; y: {y}")
    weight = own_weight(footing)
    page.formula("footing-weight", f"{weight * 1e3:.1f} kPa; W = {weight * footing.polygon.area / 1e3:.1f} kN")


def _plan(page: Page, placed: PlacedFooting, punchings: Sequence[Punched]) -> None:
    """A sketch of the critical sections, centred on the page and at most 110 mm by 58."""
    footing = placed.footing
    scale = min(58 / footing.side_length(1), 110 / footing.side_length(0))
    left, right = footing.extent(0)
    bottom, _ = footing.extent(1)
    x0 = LEFT + WIDTH / 2 - (left + right) / 2 * scale
    y0 = page.take(footing.side_length(1) * scale + 6) + 3

    def on_page(points: Sequence[Point], at: Point = (0.0, 0.0)) -> list[Point]:
        return [(x0 + (x + at[0]) * scale, y0 + (y + at[1] - bottom) * scale) for x, y in points]

    page.line(on_page([*footing.outline, footing.outline[0]]), weight=0.35)
    page.line(on_page(footing.support.centred_outline), fill=PALE)
    if piles := footing.piles:
        shaft = piles.section.centred_outline
        for number, at in enumerate(piles.at, 1):
            page.line(on_page([*shaft, shaft[0]], at), GREY)
            x, y = on_page([at])[0]
            page.write((x, y - 0.9), str(number), size=0.8, align=0.5)
    for axis in footing.bending_axes:
        for cut in faces(footing, axis):
            page.line(on_page([cut.point(end) for end in cut.span]), BLUE)
        if placed.standing:
            for section in placed.shear(axis):
                page.line(on_page([section.cut.point(end) for end in section.cut.span]), BLUE, dashed=True)
    for punched in punchings:
        for points in punched.lines:
            page.line(on_page(points), RED, dashed=True)
    page.paragraph(page.words("calc.footing-key"), GREY)


def _name(load: BaseLoad, loads: Sequence[BaseLoad]) -> str:
    return load.name or str(loads.index(load) + 1)


def _extremes(footing: Footing, reactions: Sequence[Reaction], load: BaseLoad) -> _Extremes:
    to_load = [reaction for reaction in reactions if reaction.load == load]
    if footing.piles:
        values = [force / 1e3 for reaction in to_load for force in reaction.piles]
    else:
        values = [pressure * 1e3 for reaction in to_load for pressure in reaction.pressures(footing.outline)]
    return _Extremes(load, max(values), min(values), all(reaction.stands for reaction in to_load))


def _reactions(page: Page, footing: Footing, reactions: Sequence[Reaction], loads: Sequence[BaseLoad], u: str) -> None:
    """A table of the heaviest loads, in their given order. `u` is the subscript of factored values."""
    words = page.words
    widths = (30, -19, -21, -21, -18, -18, -23, -23)
    heads = [words("calc.combination"), f"P{u}, kN", f"M{u}x, kNm", f"M{u}y, kNm", f"V{u}x, kN", f"V{u}y, kN"]
    heads += ["R max, kN", "R min, kN"] if footing.piles else ["q max, kPa", "q min, kPa"]
    page.row(heads, widths, head=True)
    rows = [_extremes(footing, reactions, load) for load in dict.fromkeys(loads)]
    heaviest = sorted(rows, key=lambda row: -row.most)[:_MOST_ROWS]
    for row in rows:
        if row not in heaviest:
            continue
        load = row.load
        about_y, about_x = load.moments
        given = (load.axial / 1e3, about_x / 1e6, about_y / 1e6, load.shears[0] / 1e3, load.shears[1] / 1e3)
        sign = "± " if any(load.tipping) and not load.signed else ""
        cells = [sign + _name(load, loads), *(words.number(value, ".1f") for value in given)]
        if row.stands:
            cells += [words.number(row.most, ".1f"), words.number(row.least, ".1f")]
        else:
            cells += [words("calc.error"), ""]
        page.row(cells, widths, colour=BLACK if row.stands else RED)
    if len(rows) > _MOST_ROWS:
        page.paragraph(words("calc.lighter", count=len(rows) - _MOST_ROWS))


def _pile_loads(page: Page, piles: Piles, service: Sequence[Reaction]) -> None:
    if not piles.allowable:
        return
    worst = max(service, key=lambda reaction: max(reaction.piles) / reaction.load.increase)
    most = max(worst.piles) / 1e3
    allowed = piles.allowable * worst.load.increase / 1e3
    page.verdict(f"R = {most:.1f} kN", f"Qa = {allowed:.1f} kN", (most, allowed), "13.4.1.1")
    if share := efficiency(piles):
        worst = max(service, key=lambda reaction: sum(reaction.piles) / reaction.load.increase)
        total = sum(worst.piles) / 1e3
        group = share * len(piles.at) * piles.allowable * worst.load.increase / 1e3
        page.formula("pile-group", f"η = {share:.3f}; n = {len(piles.at)}")
        page.verdict(f"ΣR = {total:.1f} kN", f"η n Qa = {group:.1f} kN", (total, group), "13.4.1.1")


def _soil_pressure(page: Page, footing: Footing, service: Sequence[Reaction]) -> None:
    standing = [reaction for reaction in service if reaction.stands]
    if not (footing.soil.allowable and standing):
        return
    worst = max(standing, key=lambda reaction: max(reaction.pressures(footing.outline)) / reaction.load.increase)
    most = max(worst.pressures(footing.outline)) * 1e3
    allowed = footing.soil.allowable * worst.load.increase * 1e3
    page.verdict(f"q = {most:.1f} kPa", f"qa = {allowed:.1f} kPa", (most, allowed), "13.3.1.1")


def _service(page: Page, footing: Footing) -> None:
    page.heading(page.words("calc.footing-service"), major=True)
    service = in_service(footing)
    _reactions(page, footing, service, footing.service, "")
    if footing.piles:
        _pile_loads(page, footing.piles, service)
    else:
        _soil_pressure(page, footing, service)


def _flexure(page: Page, placed: PlacedFooting, face: Face, axis: int) -> None:
    """The governing section of one face: with its bars, or as plain concrete if it has none."""
    footing = placed.footing
    moments = placed.bending(face, axis)
    layer = placed.layers.get((face, axis))
    if not moments or (layer and not layer.runs):
        return

    def design_strength(bent: Bent) -> float:
        return layer.flexure(bent.cut).design if layer else plain_strength(footing, bent)

    bent = max(moments, key=lambda bent: bent.moment / max(design_strength(bent), 1.0))
    design = design_strength(bent)
    if not layer and bent.moment < 0.1 * design:  # not worth the room on the page
        return
    cut = bent.cut
    mu = f"Mu = {bent.moment / 1e6:.1f} kNm"
    name = _name(bent.load, footing.forces)
    where = strip_place(face, axis) if cut.strip else layer_place(face, axis)
    page.heading(page.words("calc.footing-flexure", where=where, name=name))
    page.formula("critical-section", f"{'xy'[axis]} = {cut.at:.0f} mm; b = {cut.width:.0f} mm; {mu}", "13.2.7.1")
    if not layer:
        page.formula("plain-strength", f"0.6 × 0.42 √f'c b (h − 50)² / 6 = {design / 1e6:.1f} kNm", "14.5.2.1")
        return

    section = layer.flexure(cut)
    steel = f"{section.bars}{page.words.style.notation(layer.runs[0].size)}: As = {section.area:.0f} mm²"
    if face == "bottom":
        steel += f"; As,min = {least_area(footing, cut.width, layer.fy, placed.edition):.0f} mm²"
    page.formula("tension-bars", f"{steel}; d = {section.d:.1f} mm")
    block = f"a = As fy / (0.85 f'c b) = {section.block:.1f} mm"
    page.formula("block", f"{block}; εt = {section.strain:.4f}; φ = {section.phi:.2f}", "22.2.2")
    working = f"{section.phi:.2f} × {section.area:.0f} × {layer.fy:g} × {section.d - section.block / 2:.1f}"
    page.formula("design-strength", f"φMn = φ As fy (d − a/2) = {working} = {design / 1e6:.1f} kNm")
    page.verdict(mu, f"φMn = {design / 1e6:.1f} kNm", (bent.moment, design), "13.2.7.1")


def _shear(page: Page, placed: PlacedFooting, axis: int) -> None:
    worst = max(placed.shear(axis), key=lambda section: section.usage, default=None)
    if not worst:
        return
    factor = placed.edition.shear_factors[0]
    clause = "22.5.5.1"
    if worst.deep:
        factor += placed.edition.shear_factors[2]
        clause = "9.9.2.1"
    section = f"{'xy'[axis]} = {worst.cut.at:.0f} mm; b = {worst.cut.width:.0f} mm; d = {worst.d:.1f} mm"
    design = f"{worst.strength / 1e3:.1f} kN"
    page.heading(page.words("calc.footing-shear", axis="xy"[axis], name=_name(worst.load, placed.footing.forces)))
    page.formula("critical-section", section, "13.2.7.2")
    page.formula("design-strength", f"φVn = {strength.SHEAR_PHI} × {factor:.3g} √f'c b d = {design}", clause)
    page.verdict(f"Vu = {worst.shear / 1e3:.1f} kN", f"φVn = {design}", (worst.shear, worst.strength), clause)


def _punching(page: Page, footing: Footing, case: Punched) -> None:
    name = _name(case.load, footing.forces)
    page.heading(page.words("calc.footing-punching", where=punching_place(footing, case), name=name))
    section = f"bo = {case.perimeter:.0f} mm; d = {case.d:.1f} mm; β = {case.beta:.2f}; αs = {case.alpha_s}"
    page.formula("critical-section", section, "22.6.4.1")
    forces = f"Vu = {case.shear / 1e3:.1f} kN"
    stress = "Vu / (bo d)"
    if math.hypot(*case.moments) > 5e4:  # less would print as 0.0 kNm
        forces += f"; Mux = {abs(case.moments[1]) / 1e6:.1f} kNm; Muy = {abs(case.moments[0]) / 1e6:.1f} kNm"
        stress += " + Σ γv Mu c / Jc"
    page.formula("crossing-forces", forces, "13.4.2.5" if footing.piles else "")
    page.formula("shear-stress", f"vu = {stress} = {case.stress:.3f} MPa", "8.4.4.2")
    page.formula("concrete-share", f"vc = {case.vc / math.sqrt(footing.fc):.3f} √f'c = {case.vc:.3f} MPa", "22.6.5.2")
    required = f"vu bo d = {case.demand / 1e3:.1f} kN"
    page.verdict(required, f"φ vc bo d = {case.strength / 1e3:.1f} kN", (case.demand, case.strength), "22.6.5.2")


def _interface(page: Page, joint: Interface) -> None:
    """Bearing; and with the starters known, moment and shear friction under the worst load."""
    a1, a2 = joint.bearing_areas
    page.heading(page.words("rule.footing-bearing"))
    working = f"0.65 × 0.85 f'c × {a1:.0f} × {min(math.sqrt(a2 / a1), 2):.2f}"
    page.formula("concrete-share", f"φBn = {working} = {joint.on_footing / 1e3:.0f} kN", "22.8.3.2")
    starters = joint.footing.starters
    if not (starters and joint.starters):
        return
    page.formula("in-the-support", f"φBn = 0.65 × 0.85 × {starters.fc:g} × {a1:.0f} = {joint.in_member / 1e3:.0f} kN")
    page.formula("starters", f"As = {joint.area:.0f} mm²; 0.65 As fy l/ldc = {joint.by_starters / 1e3:.0f} kN")
    axial = max(0.0, *(load.axial for load in joint.loads))
    page.verdict(
        f"Pu = {axial / 1e3:.1f} kN", f"φBn = {joint.bearing / 1e3:.1f} kN", (axial, joint.bearing), "22.8.3.2"
    )
    if not starters.flanged and (bent := joint.bending()):
        moments = (bent.moment, bent.strength)
        page.verdict(f"Mu = {bent.moment / 1e6:.1f} kNm", f"φMn = {bent.strength / 1e6:.1f} kNm", moments, "16.3.1.2")
    case = max(map(joint.friction, joint.loads), key=lambda case: case.shear / max(case.strength, 1.0))
    if case.shear:
        page.formula("shear-friction", f"φVn = 0.75 μ Avf fy; μ = {1.0 if case.roughened else 0.6}", "22.9.4.2")
        shears = (case.shear, case.strength)
        page.verdict(f"Vu = {case.shear / 1e3:.1f} kN", f"φVn = {case.strength / 1e3:.1f} kN", shears, "16.3.3.5")


def _pile_strength(page: Page, placed: PlacedFooting) -> None:
    piles = placed.footing.piles
    if not (piles and piles.cage):
        return
    weakest = min(placed_piles(placed.survey.cage, piles.at), key=lambda pile: pile.yield_force)
    compression, tension = axial_strengths(piles, piles.cage, weakest, placed.edition)
    working = "0.65 × 0.8 × (0.85 f'c (Ag − Ast) + fy Ast)"
    page.heading(page.words("rule.pile-strength"))
    page.formula("squash", f"φPn,max = {working} = {compression / 1e3:.0f} kN", "22.4.2.1")
    page.formula("", f"φPnt = φ fy Ast = {tension / 1e3:.0f} kN", "22.4.3.1")


def write(page: Page, footing: Footing, survey: Survey) -> None:
    """Every figure is measured on the cage, by the functions that the checks use."""
    placed = PlacedFooting(footing, survey)
    punchings = []
    if placed.standing:
        cases = (placed.punching(of_piles=False), placed.punching(of_piles=True))
        punchings = [case for case in cases if case]
    page.take(1.5)
    _given(page, footing)
    _plan(page, placed, punchings)
    page.paragraph(page.words("calc.footing-method"))
    if footing.service:
        _service(page, footing)
    if not footing.forces:
        return
    page.heading(page.words("calc.footing-factored"), major=True)
    _reactions(page, footing, placed.reactions, footing.forces, "u")
    if placed.standing:
        for axis in footing.bending_axes:
            for face in reversed(FACES):
                _flexure(page, placed, face, axis)
            _shear(page, placed, axis)
    for case in punchings:
        _punching(page, footing, case)
    _interface(page, Interface(footing, survey))
    _pile_strength(page, placed)

"""A footing's working: what the ground gives back, then flexure, shear, punching and bearing."""

from __future__ import annotations

import math
from collections.abc import Sequence

from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Point
from betondraw.core.member import FACES, Face
from betondraw.members.footing.checks.forces import PlacedFooting, plain_strength, punching_place
from betondraw.members.footing.checks.ground import efficiency
from betondraw.members.footing.checks.mats import least_area
from betondraw.members.footing.checks.piles import axial_strengths
from betondraw.members.footing.model import AXES, BaseLoad, Footing, layer_place
from betondraw.members.footing.strength.punching import Punched
from betondraw.members.footing.strength.reactions import Reaction, in_service, own_weight
from betondraw.members.footing.strength.sections import faces
from betondraw.sheets.calculation.page import BLACK, BLUE, GREY, LEFT, PALE, RED, WIDTH, Page
from betondraw.sni import strength

_MOST_ROWS = 30


def _given(page: Page, footing: Footing) -> None:
    sides = " × ".join(f"{footing.side_length(axis):g}" for axis in AXES)
    page.formula("geometry", f"{sides} mm; A = {footing.polygon.area / 1e6:.2f} m²; h = {footing.thickness:g} mm")
    page.formula("footing-wall" if footing.wall else "column", f"{footing.support} mm")
    if piles := footing.piles:
        page.formula("piles", f"{len(piles.at)} × {piles.section} mm")
    for face in FACES[::-1]:
        if mat := footing.mat(face):
            layers = (
                f"{axis}: {own.count or ''}{page.words.style.notation(own.size)}{own.spacings}"
                for axis, own in zip("xy", mat)
            )
            page.formula(f"{face}-bars", "; ".join(layers))
    weight = own_weight(footing)
    page.formula("footing-weight", f"{weight * 1e3:.1f} kPa; W = {weight * footing.polygon.area / 1e3:.1f} kN")


def _plan(page: Page, placed: PlacedFooting, punched: Sequence[Punched]) -> None:
    footing = placed.footing
    scale = min(58 / footing.side_length(1), 110 / footing.side_length(0))
    base = page.take(footing.side_length(1) * scale + 6) + 3
    (left, right), (bottom, _) = footing.extent(0), footing.extent(1)

    def on_page(points: Sequence[Point], at: Point = (0.0, 0.0)) -> list[Point]:
        x0 = LEFT + WIDTH / 2 - (left + right) / 2 * scale
        return [(x0 + (x + at[0]) * scale, base + (y + at[1] - bottom) * scale) for x, y in points]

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
        for own in placed.shear(axis) if placed.standing else ():
            page.line(on_page([own.cut.point(end) for end in own.cut.span]), BLUE, dashed=True)
    for points in (points for own in punched for points in own.lines):
        page.line(on_page(points), RED, dashed=True)
    page.paragraph(page.words("calc.footing-key"), GREY)


def _name(load: BaseLoad, loads: Sequence[BaseLoad]) -> str:
    return load.name or str(loads.index(load) + 1)


def _reactions(page: Page, footing: Footing, reactions: Sequence[Reaction], loads: Sequence[BaseLoad], u: str) -> None:
    """`u` is the subscript of factored values."""
    words, widths = page.words, (30, -19, -21, -21, -18, -18, -23, -23)
    symbol, unit = ("R", "kN") if footing.piles else ("q", "kPa")
    heads = [f"P{u}, kN", f"M{u}x, kNm", f"M{u}y, kNm", f"V{u}x, kN", f"V{u}y, kN"]
    page.row([words("calc.combination"), *heads, f"{symbol} max, {unit}", f"{symbol} min, {unit}"], widths, head=True)
    rows = []
    for load in dict.fromkeys(loads):
        own = [reaction for reaction in reactions if reaction.load == load]
        found = [v / 1e3 for r in own for v in r.piles] or [v * 1e3 for r in own for v in r.pressures(footing.outline)]
        rows.append((load, max(found), min(found), all(reaction.stands for reaction in own)))
    heaviest = sorted(rows, key=lambda row: -row[1])[:_MOST_ROWS]
    for load, most, least, stands in (row for row in rows if row in heaviest):
        given = (load.axial / 1e3, load.moments[1] / 1e6, load.moments[0] / 1e6, *(v / 1e3 for v in load.shears))
        found_cells = [words.number(v, ".1f") for v in (most, least)] if stands else [words("calc.error"), ""]
        cells = [_name(load, loads), *(words.number(v, ".1f") for v in given), *found_cells]
        page.row(cells, widths, colour=BLACK if stands else RED)
    if len(rows) > _MOST_ROWS:
        page.paragraph(words("calc.lighter", count=len(rows) - _MOST_ROWS))


def _service(page: Page, footing: Footing) -> None:
    page.heading(page.words("calc.footing-service"), major=True)
    service = in_service(footing)
    _reactions(page, footing, service, footing.service, "")
    piles, soil = footing.piles, footing.soil.allowable
    if piles and piles.allowable:
        worst = max(service, key=lambda own: max(own.piles) / own.load.increase)
        most, allowed = max(worst.piles) / 1e3, piles.allowable * worst.load.increase / 1e3
        page.verdict(f"R = {most:.1f} kN", f"Qa = {allowed:.1f} kN", most <= allowed * 1.0001, "13.4.1.1")
        if share := efficiency(piles):
            worst = max(service, key=lambda own: sum(own.piles) / own.load.increase)
            total, group = sum(worst.piles) / 1e3, share * len(piles.at) * piles.allowable * worst.load.increase / 1e3
            page.formula("pile-group", f"η = {share:.3f}; n = {len(piles.at)}")
            page.verdict(f"ΣR = {total:.1f} kN", f"η n Qa = {group:.1f} kN", total <= group * 1.0001, "13.4.1.1")
    elif not piles and soil and (standing := [own for own in service if own.stands]):
        worst = max(standing, key=lambda own: max(own.pressures(footing.outline)) / own.load.increase)
        most, allowed = max(worst.pressures(footing.outline)) * 1e3, soil * worst.load.increase * 1e3
        page.verdict(f"q = {most:.1f} kPa", f"qa = {allowed:.1f} kPa", most <= allowed * 1.0001, "13.3.1.1")


def _flexure(page: Page, placed: PlacedFooting, face: Face, axis: int) -> None:
    footing, moments, layer = placed.footing, placed.bending(face, axis), placed.layers.get((face, axis))
    if not moments or (layer and not layer.runs):
        return
    carried = [layer.flexure(own.cut).design if layer else plain_strength(footing, own) for own in moments]
    bent, design = max(zip(moments, carried), key=lambda own: own[0].moment / max(own[1], 1.0))
    cut, moment = bent.cut, f"Mu = {bent.moment / 1e6:.1f} kNm"
    if not layer and bent.moment < 0.1 * design:
        return
    page.heading(
        page.words("calc.footing-flexure", where=layer_place(face, axis), name=_name(bent.load, footing.forces))
    )
    page.formula("critical-section", f"{'xy'[axis]} = {cut.at:.0f} mm; b = {cut.width:.0f} mm; {moment}", "13.2.7.1")
    if not layer:
        page.formula("plain-strength", f"0.6 × 0.42 √f'c b (h − 50)² / 6 = {design / 1e6:.1f} kNm", "14.5.2.1")
        return
    own, size = layer.flexure(cut), page.words.style.notation(layer.runs[0].size)
    least = f"; As,min = {least_area(footing, cut.width, placed.survey):.0f} mm²" * (face == "bottom")
    page.formula("tension-bars", f"{own.bars}{size}: As = {own.area:.0f} mm²{least}; d = {own.d:.1f} mm")
    page.formula(
        "block", f"a = As fy / (0.85 f'c b) = {own.block:.1f} mm; εt = {own.strain:.4f}; φ = {own.phi:.2f}", "22.2.2"
    )
    working = f"{own.phi:.2f} × {own.area:.0f} × {footing.fy:g} × {own.d - own.block / 2:.1f}"
    page.formula("design-strength", f"φMn = φ As fy (d − a/2) = {working} = {design / 1e6:.1f} kNm")
    page.verdict(moment, f"φMn = {design / 1e6:.1f} kNm", bent.moment <= design * 1.0001, "13.2.7.1")


def _shear(page: Page, placed: PlacedFooting, axis: int) -> None:
    if not (own := max(placed.shear(axis), key=lambda own: own.usage, default=None)):
        return
    footing, cut, factors = placed.footing, own.cut, placed.edition.shear_factors
    page.heading(page.words("calc.footing-shear", axis="xy"[axis], name=_name(own.load, footing.forces)))
    page.formula(
        "critical-section", f"{'xy'[axis]} = {cut.at:.0f} mm; b = {cut.width:.0f} mm; d = {own.d:.1f} mm", "13.2.7.2"
    )
    factor, clause = (factors[0] + factors[2], "9.9.2.1") if own.deep else (factors[0], "22.5.5.1")
    page.formula(
        "design-strength", f"φVn = {strength.SHEAR_PHI} × {factor:.3g} √f'c b d = {own.strength / 1e3:.1f} kN", clause
    )
    page.verdict(f"Vu = {own.shear / 1e3:.1f} kN", f"φVn = {own.strength / 1e3:.1f} kN", own.usage <= 1.0001, clause)


def _punching(page: Page, footing: Footing, own: Punched) -> None:
    where, name = punching_place(footing, own), _name(own.load, footing.forces)
    page.heading(page.words("calc.footing-punching", where=where, name=name))
    form = f"bo = {own.perimeter:.0f} mm; d = {own.d:.1f} mm; β = {own.beta:.2f}; αs = {own.alpha_s}"
    page.formula("critical-section", form, "22.6.4.1")
    forces, stress = f"Vu = {own.shear / 1e3:.1f} kN", "Vu / (bo d)"
    if math.hypot(*own.moments) > 5e4:
        forces += f"; Mux = {abs(own.moments[1]) / 1e6:.1f} kNm; Muy = {abs(own.moments[0]) / 1e6:.1f} kNm"
        stress += " + Σ γv Mu c / Jc"
    page.formula("crossing-forces", forces, "13.4.2.5" if footing.piles else "")
    page.formula("shear-stress", f"vu = {stress} = {own.stress:.3f} MPa", "8.4.4.2")
    page.formula("concrete-share", f"vc = {own.vc / math.sqrt(footing.fc):.3f} √f'c = {own.vc:.3f} MPa", "22.6.5.2")
    demand, carried = f"vu bo d = {own.demand / 1e3:.1f} kN", f"φ vc bo d = {own.strength / 1e3:.1f} kN"
    page.verdict(demand, carried, own.usage <= 1.0001, "22.6.5.2")


def _bearing(page: Page, placed: PlacedFooting) -> None:
    footing, (loaded, supporting) = placed.footing, placed.bearing_areas
    page.heading(page.words("rule.footing-bearing"))
    working = f"0.65 × 0.85 f'c × {loaded:.0f} × {min(math.sqrt(supporting / loaded), 2):.2f}"
    page.formula("concrete-share", f"φBn = {working} = {placed.bearing / 1e3:.0f} kN", "22.8.3.2")
    if (piles := footing.piles) and piles.cage:
        pressed, pulled = axial_strengths(footing, piles, piles.cage, placed.edition)
        page.heading(page.words("rule.pile-strength"))
        page.formula(
            "squash", f"φPn,max = 0.65 × 0.8 × (0.85 f'c (Ag − Ast) + fy Ast) = {pressed / 1e3:.0f} kN", "22.4.2.1"
        )
        page.formula("", f"φPnt = φ fy Ast = {pulled / 1e3:.0f} kN", "22.4.3.1")


def write(page: Page, footing: Footing, survey: Survey) -> None:
    placed = PlacedFooting(footing, survey)
    punched = [own for of_piles in (False, True) if placed.standing and (own := placed.punching(of_piles))]
    page.take(1.5)
    _given(page, footing)
    _plan(page, placed, punched)
    page.paragraph(page.words("calc.footing-method"))
    if footing.service:
        _service(page, footing)
    if not footing.forces:
        return
    page.heading(page.words("calc.footing-factored"), major=True)
    _reactions(page, footing, placed.reactions, footing.forces, "u")
    for axis in footing.bending_axes if placed.standing else ():
        for face in FACES[::-1]:
            _flexure(page, placed, face, axis)
        _shear(page, placed, axis)
    for own in punched:
        _punching(page, footing, own)
    _bearing(page, placed)

"""A beam's working, span by span."""

from __future__ import annotations

from itertools import groupby

import numpy as np

from betondraw.common.checks.survey import Survey
from betondraw.common.strength.section import Array
from betondraw.core.geometry.vectors import Point
from betondraw.core.member import FACES
from betondraw.members.beam.calculation import prestress
from betondraw.members.beam.checks import deflection
from betondraw.members.beam.checks.forces import placed_spans
from betondraw.members.beam.checks.placed_span import Flexure, Gap, PlacedSpan
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength.analysis import self_weight
from betondraw.members.beam.strength.hinges import framed
from betondraw.sheets.calculation import web
from betondraw.sheets.calculation.figures import Chart, strain_diagram
from betondraw.sheets.calculation.page import BLUE, LEFT, RED, WIDTH, Page
from betondraw.sni import beams, strength
from betondraw.sni.materials import CRUSHING_STRAIN, beta1

_ONE_LAYER = 12.0  # bars whose depths differ by less are listed together


def _given(page: Page, span: PlacedSpan) -> None:
    beam, words, demands, own = span.beam, page.words, span.demands, span.beam.spans[span.span]
    notation, widths = words.style.notation, (1.3, 1, 1, 1)
    page.formula(
        "geometry",
        f"b × h = {beam.width:g} × {own.section.depth:g} mm; L = {own.length:g} mm; ln = {beam.clear(span.span):g} mm",
    )
    if beam.flange:
        page.formula(
            "flange",
            f"bf = {span.section(span.start, 'top').profile.bf:.0f} mm; hf = {beam.flange.thickness:g} mm",
            "6.3.2.1",
        )
    if loads := own.loads:
        page.formula("loads", f"D = {loads.dead:g} + {self_weight(beam, span.span):.2f} kN/m; L = {loads.live:g} kN/m")
        for point in loads.points:
            page.formula("point-load", f"x = {point.at:g} mm: D = {point.dead / 1e3:g} kN; L = {point.live / 1e3:g} kN")
        if not own.forces:
            page.formula("combinations", "1.4 D; 1.2 D + 1.6 L", "5.3.1")
    if beam.tie_force:
        page.formula("tie-force", f"Nu = ±{beam.tie_force / 1e3:g} kN", "18.13.3.1")
    page.take(1.5)
    page.row(["", *(words(f"place.{zone}") for zone in ZONES)], widths, head=True)
    curves = (
        ("Mu−, kNm", demands.hogging / 1e6),
        ("Mu+, kNm", demands.sagging / 1e6),
        ("Vu, kN", demands.shear / 1e3),
        ("Tu, kNm", demands.torsion / 1e6),
    )
    for name, values in (curve for curve in curves if curve[1].any()):
        page.row(
            [name, *(words.number(demands.peak(values, *beam.zone(span.span, k)), ".1f") for k in range(3))], widths
        )
    for face in FACES:
        page.row([words(f"calc.{face}-bars"), *map(notation, own.bars(face).zones)], widths)
    if own.side:
        page.row([words("calc.side-bars"), *[notation(own.side)] * 3], widths)
    tips = [support.kind == "free" for support in beam.supports[span.span : span.span + 2]]
    ties = (own.stirrups.both[k] for k in (tips[0], 1, tips[1]))
    page.row([words("calc.stirrups"), *map(notation, ties)], widths)


def _chart(page: Page, points: list[Point], title: str) -> Chart:
    return Chart(
        page, (LEFT + 11, page.take(50) + 9, WIDTH - 12, 34), points, (page.words("calc.distance"), title), signed=False
    )


def _steps(span: PlacedSpan, gaps: list[Gap]) -> list[Point]:
    return [((x - span.start) / 1e3, gap.strength / 1e3) for gap in gaps for x in (gap.start, gap.end)]


def _envelopes(page: Page, span: PlacedSpan) -> None:
    """Moments are drawn on the side that they stretch."""
    demands = span.demands

    def curve(values: Array) -> list[Point]:
        return list(zip(((demands.x - span.start) / 1e3).tolist(), values.tolist()))

    moments = [curve(demands.hogging / 1e6), curve(-demands.sagging / 1e6)]
    strengths = [
        [((x - span.start) / 1e3, sign * span.flexure_at(x, face).strength / 1e6) for x in span.places(face)]
        for face, sign in zip(FACES, (1, -1))
    ]
    chart = _chart(page, [point for line in moments + strengths for point in line], page.words("calc.moments"))
    for demand, provided in zip(moments, strengths):
        chart.area(demand)
        if provided:
            chart.curve(provided, BLUE)
    chart.legend(("Mu", RED, False), ("φMn", BLUE, False))
    if demands.shear.any() and span.gaps:
        shears, steps = curve(demands.shear / 1e3), _steps(span, span.gaps)
        chart = _chart(page, shears + steps, page.words("calc.shears"))
        chart.area(shears)
        chart.curve(steps, BLUE)
        chart.legend(("Vu", RED, False), ("φVn", BLUE, False))


def _forces(page: Page, point: Flexure) -> None:
    """The concrete and each layer of bars, with the moment of each about the compressed face."""
    section, found, words = point.section, point.bending, page.words
    c, profile, widths = found.neutral_axis, section.profile, (34, -24, -22, -22, -22, -24, -25)
    a, sagging = beta1(profile.fc, profile.edition) * c, section.tension == "bottom"
    solver = profile.section(point.pulled + point.pressed, section.tendons())
    depths = np.array([profile.h - bar.at[1] if sagging else bar.at[1] for bar in solver.steel])
    strains, areas = CRUSHING_STRAIN * (depths / c - 1), np.array([bar.area for bar in solver.steel])
    forces = -areas * solver.stresses(-strains)
    page.row(["", "A, mm²", "y, mm", "ε", "f, MPa", "F, kN", "F y, kNm"], widths, head=True)
    # Equilibrium gives the concrete's force, net of what the bars displace.
    pull, axis = section.beam.tie_force / found.phi, solver.centroid[1]
    about_face = found.moment + pull * (profile.h - axis if sagging else axis)
    push, moment, stress = pull - forces.sum(), about_face - forces @ depths, -0.85 * profile.fc
    rows = [("concrete", push / stress, moment / push, "", push, moment)]
    names = ["tendon" if steel.prestrain else "bars" for steel in solver.steel]
    order = np.argsort(depths)
    layers = np.cumsum(np.diff(depths[order], prepend=0.0) > _ONE_LAYER)[np.argsort(order)]
    for (name, _), group in groupby(order.tolist(), lambda k: (names[k], layers[k])):
        own = list(group)
        area, y = areas[own].sum(), np.average(depths[own], weights=areas[own])
        rows.append(
            (name, area, y, f"{CRUSHING_STRAIN * (y / c - 1):.5f}", forces[own].sum(), forces[own] @ depths[own])
        )
    for name, area, y, strain, force, turning in rows:
        cells = (f"{area:.0f}", f"{y:.1f}", strain, f"{force / area:.1f}", f"{force / 1e3:.1f}", f"{turning / 1e6:.1f}")
        page.row([words(f"calc.{name}"), *map(page.figures, cells)], widths)
    if pull:
        cells = (
            "",
            f"{(about_face - found.moment) / pull:.1f}",
            "",
            "",
            f"{-pull / 1e3:.1f}",
            f"{(found.moment - about_face) / 1e6:.1f}",
        )
        page.row(["Nu/φ", *map(page.figures, cells)], widths)
    page.formula("block", f"Σ F = 0: c = {c:.1f} mm; a = β1 c = {a / c:.3f} × {c:.1f} = {a:.1f} mm", "22.2.2")


def _flexure(page: Page, span: PlacedSpan, point: Flexure) -> None:
    section, words = point.section, page.words
    page.heading(words(f"calc.flexure-{section.tension}", x=(section.x - span.start) / 1e3), follows=70)
    if point.pulled:
        found, soffit = point.bending, span.beam.soffit(span.span)
        bars = [((bar.at[0], bar.at[1] - soffit), 2 * bar.bars.radius) for bar in section.main]
        solver = section.profile.section(point.pulled + point.pressed, section.tendons())
        bars += [((d.y, d.curve.level(section.x) - soffit), d.radius) for d in span.survey.cage.ducts]
        side = {"both": 0, "left": -1, "right": 1}[span.beam.flange.side] if span.beam.flange else 0
        shift = side * (section.profile.bf - section.profile.bw) / 2
        strain_diagram(page, solver, bars, found, section.tension == "bottom", shift)
        page.formula("tension-bars", f"As = {section.area:.0f} mm²; d = {section.d:.1f} mm")
        beam = span.beam
        if not beam.prestress and not (beam.flange and beam.cantilever(span.span)):
            least = beams.least_steel(beam.width, section.d, beam.fc, beam.fy)
            page.formula("least-steel", f"As,min = max(0.25 √f'c; 1.4) bw d/fy = {least:.0f} mm²", "9.6.1.2")
        if point.for_torsion:
            page.formula("spared", f"{point.for_torsion:.0f} mm²", "9.5.4.3")
        if point.strength:
            _forces(page, point)
        page.formula("nominal", f"Mn = Σ F y = {found.moment / 1e6:.1f} kNm")
        page.formula("reduction", f"εt = {found.strain:.4f}: φ = {found.phi:.3f}", "21.2.2")
        page.formula(
            "design-strength", f"φMn = {found.phi:.3f} × {found.moment / 1e6:.1f} = {point.strength / 1e6:.1f} kNm"
        )
    page.verdict(
        f"Mu = {point.demand / 1e6:.1f} kNm", f"φMn = {point.strength / 1e6:.1f} kNm", point.usage < 1.0001, "9.5.1.1"
    )


def _web(page: Page, span: PlacedSpan) -> None:
    words, gap = page.words, max(span.gaps, key=lambda gap: gap.usage)
    if span.demands.torsion.any():
        worst = max(span.gaps, key=lambda gap: (gap.for_torsion * gap.spacing / gap.leg, gap.shear))
        page.heading(words("calc.torsion"), follows=30)
        tu = worst.torsion or float(span.demands.torsion.max())
        web.torsion(page, span.torsion, worst.web, tu, worst.shear, worst.leg / worst.spacing)
    if gap.shear:
        page.heading(words("calc.shear", x=(gap.middle - span.start) / 1e3), follows=30)
        web.shear(page, gap.web, "Vu", gap.shear, gap.legs, gap.spacing, gap.for_torsion, "9.5.1.1")
    if framed(span.beam, span.span):
        _hinges(page, span)


def _hinges(page: Page, span: PlacedSpan) -> None:
    clause, name = ("18.6.5", "Mpr") if span.beam.special else ("18.4.2.3", "Mn")
    page.heading(page.words("rule.capacity-shear"), follows=45)
    for side in (0, 1):
        top, bottom = (span.hinge_moments[side, face] / 1e6 for face in FACES)
        page.formula(f"hinge-{ZONES[2 * side]}", f"{name}− = {top:.1f} kNm; {name}+ = {bottom:.1f} kNm", clause)
    clear = (span.end - span.start) / 1e3
    page.formula(
        "sway", f"({name}− + {name}+)/ln = {span.sway * clear / 1e3:.1f} / {clear:g} = {span.sway / 1e3:.1f} kN"
    )
    if (gaps := span.deciding_case) is None:
        page.paragraph(page.words("note.needs-gravity-shear"))
        return
    gap = max(gaps, key=lambda gap: gap.usage)
    at = f"x = {(gap.middle - span.start) / 1e3:.2f} m"
    capped = not span.beam.special and abs(gap.shear - 2 * span.demands.shear.max()) < 1
    working = "2 Vu" if capped else f"{span.sway / 1e3:.1f} + Vg"
    page.formula("hinge-shear", f"{at}: Ve = {working} = {gap.shear / 1e3:.1f} kN", clause)
    web.shear(page, gap.web, "Ve", gap.shear, gap.legs, gap.spacing, gap.for_torsion, clause)


def _deflection(page: Page, span: PlacedSpan) -> None:
    beam, length = span.beam, span.beam.spans[span.span].length
    found = deflection.measured(beam, span.survey, span.span)
    section, modulus = found.section, strength.elastic_modulus(beam.fc)
    page.heading(page.words("calc.deflection"), follows=35)
    page.formula(
        "stiffness",
        f"Ec = {modulus:.0f} MPa; "
        f"Ig = {section.gross / 1e6:.0f} × 10⁶ mm⁴; Icr = {section.cracked / 1e6:.0f} × 10⁶ mm⁴",
    )
    page.formula("", f"Mcr = fr Ig/yt = {section.cracking_moment / 1e6:.1f} kNm; Ma = {found.moment / 1e6:.1f} kNm")
    page.formula(
        "",
        f"Ie = (Mcr/Ma)³ Ig + (1 − (Mcr/Ma)³) Icr = {section.effective(found.moment) / 1e6:.0f} × 10⁶ mm⁴",
        "24.2.3.5",
    )
    page.formula("span-inertia", f"Ie = {found.inertia / 1e6:.0f} × 10⁶ mm⁴")
    page.formula(
        "immediate",
        f"δ(D) = {found.dead:.2f} mm; δ(L) = {found.live:.2f} mm; "
        f"δ(D + {beam.sustained:g} L) = {found.sustained:.2f} mm",
    )
    page.formula(
        "creep", f"λ = 2/(1 + 50 ρ') = 2/(1 + 50 × {section.compression_ratio:.4f}) = {found.creep:.2f}", "24.2.4.1"
    )
    later = f"λ δ(D + {beam.sustained:g} L) + δ(L)"
    for name, value, divisor in (
        ("δ(L)", found.live, beams.LIVE_DEFLECTION),
        (later, found.later, beam.deflection_limit),
    ):
        page.verdict(
            f"{name} = {value:.2f} mm",
            f"L/{divisor} = {length / divisor:.2f} mm",
            value < length / divisor + 0.05,
            "24.2.2",
            binding=not deflection.excused(beam, span.span),
        )


def write(page: Page, beam: Beam, survey: Survey) -> None:
    if beam.prestress:
        prestress.write(page, beam, survey)
    for span in placed_spans(beam, survey):
        page.heading(page.words("place.span", number=span.span + 1).capitalize(), major=True, follows=60)
        _given(page, span)
        if beam.prestress:
            prestress.write_span(page, beam, survey, span.span)
        _envelopes(page, span)
        for points in filter(None, span.flexure.values()):
            _flexure(page, span, max(points, key=lambda point: point.usage))
        if span.gaps:
            _web(page, span)
        if beam.spans[span.span].loads and beam.prestress:
            prestress.write_deflection(page, beam, survey, span.span)
        elif beam.spans[span.span].loads:
            _deflection(page, span)

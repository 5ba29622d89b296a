"""A column's working, storey by storey."""

from __future__ import annotations

import math

import numpy as np

from betondraw.common.checks import restraint
from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.members.column.checks.forces import hinge_clause, strengths, tied
from betondraw.members.column.checks.frames import confinement_rate
from betondraw.members.column.checks.placed_storey import PlacedStorey
from betondraw.members.column.model import Column
from betondraw.members.column.strength.storey import Loaded, StoreyStrength
from betondraw.sheets.calculation import web
from betondraw.sheets.calculation.figures import Chart, draw_section
from betondraw.sheets.calculation.page import BLACK, BLUE, GREY, LEFT, RED, Page
from betondraw.sni import columns, strength

_MOST_ROWS = 30
_SIDES = ("along-width", "along-depth")


def _given(page: Page, section: StoreyStrength) -> None:
    storey, solver, limits, notation = (
        section.storey,
        section.surface.section,
        section.surface,
        page.words.style.notation,
    )
    ast, share = sum(bar.area for bar in section.steel), strength.squash_share(storey.spiral)
    page.formula(
        "geometry", f"{storey.section} mm; lu = {storey.clear:g} mm; k = {storey.k:g}; f'c = {storey.fc:g} MPa"
    )
    page.formula("bars", f"{notation(storey.bars)}: Ast = {ast:.0f} mm²; ρ = {100 * ast / storey.section.area:.2f} %")
    page.formula("stirrups", " / ".join(dict.fromkeys(map(notation, storey.ties.both))))
    working = f"0.85 × {storey.fc:g} × {solver.area - ast:.0f} + {section.column.fy:g} × {ast:.0f}"
    page.formula("squash", f"Po = 0.85 f'c (Ag − Ast) + fy Ast = {working} = {solver.squash / 1e3:.0f} kN", "22.4.2.1")
    phi = strength.compression_phi(section.edition, storey.spiral)
    page.formula(
        "design-strength", f"φPn,max = {phi:g} × {share:g} × Po = {limits.most_compression / 1e3:.0f} kN", "22.4.2.1"
    )


def _table(page: Page, loads: list[Loaded]) -> None:
    """The heaviest combinations, with their moments as magnified."""
    words, widths = page.words, (34, -20, -20, -20, -20, -22, -20)
    page.take(1.5)
    page.row(
        [words("calc.combination"), "Pu, kN", "Mux, kNm", "Muy, kNm", "Mu, kNm", "φMn, kNm", "Mu/φMn"],
        widths,
        head=True,
    )
    for number, load in sorted(sorted(enumerate(loads, 1), key=lambda row: -row[1].usage)[:_MOST_ROWS]):
        values = (load.combination.axial * 1e3, abs(load.about_x), abs(load.about_y), load.moment, load.strength)
        usage = words.number(load.usage, ".2f") if load.strength else words("calc.error")
        cells = [load.combination.name or str(number), *(words.number(value / 1e6, ".1f") for value in values), usage]
        page.row(cells, widths, colour=RED if load.usage > 1.0001 else BLACK)
    if len(loads) > _MOST_ROWS:
        page.paragraph(words("calc.lighter", count=len(loads) - _MOST_ROWS))


def _diagrams(page: Page, section: StoreyStrength, loads: list[Loaded], worst: Loaded) -> None:
    """The surface cut in the governing direction, and at the governing axial force."""
    limits, words, base = section.surface, page.words, page.take(76) + 9
    forces = np.linspace(-limits.most_tension, limits.most_compression, 60).tolist()
    curve = [(limits.estimate(force, worst.direction) / 1e6, force / 1e3) for force in forces]
    curve.append((0.0, curve[-1][1]))
    # Each load keeps its distance from the surface, though its own direction may differ from the cut's.
    scaled = [
        load.usage * limits.estimate(load.combination.axial, worst.direction) if load.strength else load.moment
        for load in loads
    ]
    points = [(moment / 1e6, load.combination.axial / 1e3) for moment, load in zip(scaled, loads)]
    chart = Chart(page, (LEFT + 11, base, 62, 60), curve + points, ("φMn, Mu (kNm)", "φPn, Pu (kN)"), margin=0.08)
    chart.curve(curve, BLUE)
    for number, (point, load) in enumerate(zip(points, loads), 1):
        page.dot(x_y := chart.at(point), 0.7, RED)
        if len(loads) <= 8 or load is worst:
            page.write(
                (x_y[0] - 1.2, x_y[1] + 0.9),
                load.combination.name or str(number),
                size=0.8,
                align=point[0] > 0.2 * chart.ranges[0][1],
            )
    turns = np.linspace(0, math.pi / 2, 19).tolist()
    reaches = [limits.estimate(worst.combination.axial, turn) / 1e6 for turn in turns]
    contour = [(reach * math.cos(turn), reach * math.sin(turn)) for reach, turn in zip(reaches, turns)]
    point, title = (
        (abs(worst.about_y) / 1e6, abs(worst.about_x) / 1e6),
        f"Mux (kNm); Pu = {worst.combination.axial / 1e3:.0f} kN",
    )
    chart = Chart(page, (LEFT + 86, base, 50, 60), [*contour, point], ("Muy (kNm)", title), margin=0.08)
    chart.curve(contour, BLUE)
    chart.curve([(0.0, 0.0), point], GREY, dashed=True)
    page.dot(chart.at(point), 0.7, RED)
    bars, shape = [(bar.at, math.sqrt(4 * bar.area / math.pi)) for bar in section.steel], section.storey.section
    scale = 28 / max(section.sides)
    draw_section(page, [shape.centred_outline], bars, (LEFT + 156, base + 30), scale)
    page.write((LEFT + 156, base + 26 - scale * shape.depth / 2), str(shape), size=0.85, align=0.5)
    page.write(
        (LEFT + 156, base + 22 - scale * shape.depth / 2), words("calc.x-across"), size=0.8, align=0.5, colour=GREY
    )


def _governing(page: Page, section: StoreyStrength, load: Loaded) -> None:
    page.heading(page.words("calc.governing"), follows=25)
    axial, limits = load.combination.axial, section.surface
    for name, axis, moment in zip(("Mux", "Muy"), load.axes, (load.about_x, load.about_y)):
        slender = axis.slenderness > axis.limit
        page.formula(
            "slenderness",
            f"{name}: k lu/r = {axis.slenderness:.1f} {'>' if slender else '≤'} {axis.limit:.1f}",
            "6.2.5",
        )
        if axis.least:
            page.formula("", f"Pc = π² EI/(k lu)² = {axis.buckling / 1e3:.0f} kN", "6.6.4.4.2")
        if math.isinf(axis.least_factor):
            page.verdict(f"Pu = {axial / 1e3:.0f} kN", "0.75 Pc", False, "6.6.4.5.2")
        elif axis.least:
            working = f"{axis.gradient:.2f}/(1 − {axial / 1e3:.0f}/{0.75 * axis.buckling / 1e3:.0f}) ≥ 1"
            page.formula("", f"δ = Cm/(1 − Pu/(0.75 Pc)) = {working}: δ = {axis.factor:.3f}", "6.6.4.5.2")
            page.formula(
                "",
                f"M2 = {axis.first_order / 1e6:.1f} kNm; M2,min = {axis.least / 1e6:.1f} kNm: "
                f"{name} = {abs(moment) / 1e6:.1f} kNm",
                "6.6.4.5.4",
            )
    if not limits.holds(axial):
        limit = limits.most_compression if axial > 0 else limits.most_tension
        page.verdict(
            f"|Pu| = {abs(axial) / 1e3:.0f} kN",
            f"φPn = {limit / 1e3:.0f} kN",
            False,
            "22.4.2.1" if axial > 0 else "22.4.3.1",
        )
    elif load.strength:
        demand = (
            f"Mu = √({abs(load.about_x) / 1e6:.1f}² + {abs(load.about_y) / 1e6:.1f}²) = {load.moment / 1e6:.1f} kNm"
        )
        page.verdict(demand, f"φMn = {load.strength / 1e6:.1f} kNm", load.usage < 1.0001, "10.5.1.1")


def _shear(page: Page, storey: PlacedStorey, section: StoreyStrength, along: int) -> None:
    words, stretches, side = page.words, tied(storey, along), page.words(f"place.{_SIDES[along]}")
    cases = [
        (load.shears[along], section.shear(along, load.axial), ties)
        for load in storey.given.forces
        for ties in stretches
    ]
    if any(case[0] for case in cases):
        vu, own, ties = max(cases, key=lambda case: case[0] / max(case[1].design(case[2].rate), 1))
        page.heading(f"{words('rule.shear')}, {side}", follows=30)
        web.shear(page, own, "Vu", vu, ties.area, ties.spacing, 0, "10.5.1.1")
    if section.hinges(along) and stretches:
        clause, name, moment = (
            hinge_clause(storey.column),
            "Mpr" if storey.column.special else "Mn",
            section.hinge_moment(along),
        )
        page.heading(f"{words('rule.capacity-shear')}, {side}", follows=35)
        working = (
            f"2 × {moment / 1e6:.1f} / {storey.given.clear / 1e3:g} = {2 * moment / storey.given.clear / 1e3:.1f} kN"
        )
        page.formula("sway", f"2 {name}/lu = {working}", clause)
        if from_beams := storey.given.beam_shear or storey.given.sway_bound:
            page.formula("from-beams", f"{from_beams / 1e3:.1f} kN")
        ties = min(stretches, key=lambda ties: section.hinge_web(along, ties.end_zone).design(ties.rate))
        web.shear(
            page,
            section.hinge_web(along, ties.end_zone),
            "Ve",
            section.hinge_shear(along),
            ties.area,
            ties.spacing,
            0,
            clause,
        )


def _confinement(page: Page, storey: PlacedStorey) -> None:
    """Of the hoops at the foot (Table 18.7.5.4)."""
    survey, given = storey.survey, storey.given
    lo = columns.end_zone_length(given.clear, max(given.section.width, given.section.depth), survey.edition)
    stretch = (storey.floor, storey.floor + min(lo, given.clear))
    if given.section.round or not (sets := survey.sets_between(*stretch)):
        return
    core = [high - low for low, high in restraint.hoop_bounds(survey, sets[0])]
    page.heading(page.words("calc.confinement"), follows=30)
    page.formula("core", f"Ach = {core[0]:.0f} × {core[1]:.0f} = {core[0] * core[1]:.0f} mm²; lo = {lo:.0f} mm")
    high = "; 0.2 kf kn Pu/(fyt Ach)" * storey.high_axial
    page.formula("", f"Ash/(s bc) ≥ 0.3 (Ag/Ach − 1) f'c/fyt; 0.09 f'c/fyt{high}", "18.7.5.4")
    gap = survey.widest_gap(*stretch)[0]
    for direction in (0, 1):
        rate = confinement_rate(storey, given, core, survey.hoop(sets[0]).size, direction)
        area = survey.least_leg_area(*stretch, direction)
        working = f"{page.words(f'place.{_SIDES[direction]}')}: {rate:.3f} × {gap:.0f} = {rate * gap:.0f} mm²"
        page.verdict(working, f"Ash = {area:.0f} mm²", rate * gap <= area * 1.0001, "18.7.5.4")


def write(page: Page, column: Column, survey: Survey) -> None:
    for index, given in enumerate(column.storeys):
        if not given.forces:
            continue
        storey = PlacedStorey(column, survey, Ledger(), index, [])
        each = [(section, section.loaded()) for section in strengths(storey)]
        section, loads = max(each, key=lambda pair: max(load.usage for load in pair[1]))
        worst = max(loads, key=lambda load: (load.usage, load.combination.axial))
        title = page.words("place.storey", number=index + 1).capitalize()
        page.heading(f"{title}: {given.name}" if given.name else title, major=True, follows=50)
        _given(page, section)
        _table(page, loads)
        _diagrams(page, section, loads, worst)
        _governing(page, section, worst)
        for along in (1, 0):
            _shear(page, storey, max((own for own, _ in each), key=lambda own: own.surface.section.pull), along)
        if column.special:
            _confinement(page, storey)

"""A slab's pages: its loads and thickness, every section's moment and strength, and the governing working."""

from __future__ import annotations

from betondraw.common.checks.survey import Survey
from betondraw.members.slab.checks import columns, proportions, sections
from betondraw.members.slab.checks.placed_steel import Steel
from betondraw.members.slab.model import AXES, Slab
from betondraw.members.slab.strength import demands_on, limits
from betondraw.members.slab.strength.demands import Demands, Moment, own_weight
from betondraw.members.slab.strength.flat import clear_span
from betondraw.sheets.calculation.page import BLACK, RED, Page
from betondraw.sni import slabs
from betondraw.sni.materials import beta1

_MOST_ROWS = 80


def _given(page: Page, slab: Slab, demands: Demands) -> None:
    page.heading(page.words("calc.geometry"), major=True)
    for axis, way in enumerate("xy"):
        clear = (slab.clear(axis, span) for span in range(len(slab.spans[axis])))
        spans = (
            f"l = {'; '.join(f'{own:g}' for own in slab.spans[axis])}, ln = {'; '.join(f'{own:.0f}' for own in clear)}"
        )
        page.formula(f"slab-spans-{way}", spans)
    least, index = max((proportions.least_thickness(slab, index), index) for index in slab.panels())
    stiffness = f"; αfm = {proportions.mean_stiffness(slab, index):.2f}" if least.clause == "8.3.1.2" else ""
    page.formula("slab-thickness", f"h = {slab.thickness:g}; h,min = {least.value:.1f}{stiffness}", least.clause)
    if ribs := slab.ribs:
        page.formula("slab-ribs", f"bw = {ribs.width:g}; s = {ribs.spacing:g}; hf = {ribs.topping:g}")
    if drop := slab.drop:
        page.formula("slab-drop", f"{drop.size[0]:.0f} × {drop.size[1]:.0f} × {slab.thickness + drop.depth:g}", "8.2.4")
    if not slab.loads:
        return
    dead, live, factored = (value * 1e3 for value in demands.load)
    page.formula(
        "loads", f"D = {slab.loads.dead * 1e3:.2f} + {own_weight(slab) * 1e3:.2f} = {dead:.2f}; L = {live:.2f} kN/m²"
    )
    page.formula("combinations", f"qu = max(1.4 D; 1.2 D + 1.6 L) = {factored:.2f} kN/m²", "5.3.1")
    for axis in AXES if slab.column and not sections.breaches(slab) else ():
        lengths = sorted({clear_span(slab, axis, span) for span in range(len(slab.spans[axis]))})
        static = "; ".join(f"{slabs.static_moment(demands.load.factored, 1, ln) / 1e3:.2f}" for ln in lengths)
        if not slab.moments[axis]:
            page.formula(f"slab-static-{'xy'[axis]}", f"Mo / l2 = qu ln² / 8 = {static} kNm/m", "8.10.3.2")


def _working(page: Page, slab: Slab, steel: Steel, moment: Moment) -> None:
    edition, cut = page.edition, sections.cut_for(slab, steel, moment)
    found = limits.resistance(slab, moment, cut.working, cut.d, cut.fy, edition)
    page.heading(page.words("calc.slab-governing", where=moment.where))
    page.formula(
        "slab-moment",
        f"Mu = {moment.working + ' = ' if moment.working else ''}{moment.value / 1e3:.2f} kNm/m",
        moment.clause,
    )
    page.formula("tension-bars", f"As = {cut.working * 1e3:.0f} mm²/m; d = {cut.d:.1f}; fy = {cut.fy:g}")
    block = f"c = {found.neutral_axis:.1f}; a = β1 c = {beta1(slab.fc, edition) * found.neutral_axis:.1f}"
    page.formula("block", block, "22.2.2")
    page.formula("nominal", f"Mn = {found.moment / 1e3:.2f} kNm/m")
    page.formula("reduction", f"εt = 0.003 (d - c) / c = {found.strain:.4f}; φ = {found.phi:.3f}", "21.2.2")
    clause = "8.5.1.1" if moment.action == "two-way" else "7.5.1.1"
    page.verdict(
        f"Mu = {moment.value / 1e3:.2f}", f"φMn = {found.design / 1e3:.2f} kNm/m", moment.value <= found.design, clause
    )


def _flexure(page: Page, slab: Slab, steel: Steel, demands: Demands) -> None:
    """Sections that are alike in every figure share a row."""
    words, rows = page.words, dict[tuple[str, ...], tuple[float, Moment, set[object]]]()
    for moment in (own for own in demands.moments if own.value and sections.known(slab, own)):
        cut = sections.cut_for(slab, steel, moment)
        strength = limits.resistance(slab, moment, cut.working, cut.d, cut.fy, page.edition).design
        numbers = (
            moment.working,
            f"{moment.value / 1e3:.2f}",
            f"{cut.working * 1e3:.0f}",
            f"{cut.d:.1f}",
            f"{strength / 1e3:.2f}",
        )
        key = (moment.slot.face, *map(page.figures, numbers))
        rows.setdefault(key, (moment.value / max(strength, 1e-9), moment, set()))[2].add(moment.where)
    if not rows:
        return
    widths, limit = (66, 58, -15, -15, -12, -16), sorted(usage for usage, _, _ in rows.values())[-_MOST_ROWS:][0]
    page.heading(words("rule.flexure"), major=True)
    page.row(
        [words("calc.place"), words("calc.slab-working"), "Mu, kNm/m", "As, mm²/m", "d, mm", "φMn, kNm/m"],
        widths,
        head=True,
    )
    for (_, *cells), (usage, moment, places) in rows.items():
        if usage >= limit:
            place = words.say(moment.where) + f" (+{len(places) - 1})" * (len(places) > 1)
            page.row([place, *cells], widths, colour=RED if usage > 1.0001 else BLACK)
    if lighter := sum(usage < limit for usage, _, _ in rows.values()):
        page.paragraph(words("calc.slab-lighter", count=lighter))
    for face in ("bottom", "top"):
        if own := [row for key, row in rows.items() if key[0] == face]:
            _working(page, slab, steel, max(own, key=lambda row: row[0])[1])


def _shear(page: Page, slab: Slab, steel: Steel, demands: Demands) -> None:
    figures = [(sections.shear_figures(slab, steel, own, demands, page.edition), own) for own in demands.shears]
    (d, required, provided), shear = max(figures, key=lambda own: own[0][1] / max(own[0][2], 1e-9))
    page.heading(page.words("rule.shear"), major=True)
    page.paragraph(page.words.say(shear.where))
    page.formula(
        "slab-shear",
        f"Vu = {shear.value:.2f} - {demands.load.factored * 1e3:.2f} × {d / 1e3:.4f} = {required:.2f} kN/m",
    )
    factors = (
        f"0.75 × {page.edition.shear_factors[0]:.3g}"
        + f" × 1.1 × {limits.web_share(slab, shear.slot.axis):.3f}" * bool(slab.ribs)
    )
    page.formula("concrete-share", f"φVc = {factors} × √f'c × d = {provided:.2f} kN/m", "22.5.5.1")
    page.verdict(f"Vu = {required:.2f}", f"φVc = {provided:.2f} kN/m", required <= provided, "22.5.5.1")


def _punching(page: Page, slab: Slab, steel: Steel, demands: Demands) -> None:
    widths, seen = (44, -16, -20, -20, -16, -14, -22, -16, -16), set()
    page.heading(page.words("rule.punching"), major=True)
    page.formula("slab-stress", "vu = Vu / (bo d) + γv Mx c / Jc + γv My c / Jc", "8.4.4.2")
    head = ("Vu, kN", "Mx, kNm", "My, kNm", "bo, mm", "d, mm", "γv, x; y", "vu, MPa", "φvc, MPa")
    page.row([page.words("calc.place"), *head], widths, head=True)
    for found in (
        own for joint in demands.connections for own in columns.punchings(slab, steel, joint, demands, page.edition)
    ):
        section, moments = found.section, (f"{abs(moment) / 1e6:.1f}" for moment in found.moments)
        shares = f"{section.shear_share(0):.2f}; {section.shear_share(1):.2f}"
        cells = (
            f"{found.shear / 1e3:.1f}",
            *moments,
            f"{section.perimeter:.0f}",
            f"{section.d:.0f}",
            shares,
            f"{found.stress:.2f}",
            f"{found.strength:.2f}",
        )
        if cells not in seen:
            seen.add(cells)
            colour = RED if found.stress > found.strength else BLACK
            page.row([page.words.say(found.where), *map(page.figures, cells)], widths, colour=colour)


def write(page: Page, slab: Slab, survey: Survey) -> None:
    steel, demands = Steel(slab, survey.cage, survey.edition), demands_on(slab, survey.edition)
    _given(page, slab, demands)
    _flexure(page, slab, steel, demands)
    if slab.loads and demands.shears:
        _shear(page, slab, steel, demands)
    if slab.loads and slab.column and not sections.breaches(slab):
        _punching(page, slab, steel, demands)

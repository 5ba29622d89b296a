"""A stair's working, flight by flight, on a metre's width."""

from __future__ import annotations

import math

from betondraw.common.checks.survey import Survey
from betondraw.core.member import Face
from betondraw.members.stair.checks.placed_steel import FlightSteel
from betondraw.members.stair.model import Part, Stair
from betondraw.members.stair.strength import Span, load_share, own_weight
from betondraw.sheets.calculation.figures import Chart
from betondraw.sheets.calculation.page import BLUE, LEFT, RED, WIDTH, Page
from betondraw.sni import one_way, strength
from betondraw.sni.beams import LATER_DEFLECTION, SUSTAINED_SHARE
from betondraw.sni.materials import beta1


def _given(page: Page, stair: Stair) -> None:
    words, notation = page.words, page.words.style.notation
    slope = math.degrees(stair.slope)
    page.formula(
        "geometry",
        f"R = {stair.riser:.1f} mm; T = {stair.tread:g} mm; α = {slope:.2f}°; b = {stair.width:g} mm",
    )
    page.formula("bottom-bars", notation(stair.main))
    page.formula("top-bars", notation(stair.bars("top")))
    page.formula("stair-distribution", notation(stair.distribution))
    page.paragraph(words("calc.stair-forces" if stair.forces else "calc.stair-model"))
    if not (loads := stair.loads):
        return
    page.heading(words("calc.stair-loads"))
    for part in stair.flights[0].parts:
        own, h, weight = own_weight(stair, part), part.thickness / 1000, strength.CONCRETE_WEIGHT
        depth = f"({h:g} / cos α + {stair.riser / 1000:.3f} / 2)" if part.name == "flight" else f"{h:g}"
        page.formula(
            f"stair-{part.name}",
            f"D = {weight:g} × {depth} + {loads.dead:g} = {own + loads.dead:.2f} kN/m²; L = {loads.live:g} kN/m²",
        )
        factored = strength.factored_load(own + loads.dead, loads.live, page.edition)
        page.formula("", f"qu = max(1.4 D; 1.2 D + 1.6 L) = {factored:.2f} kN/m²", "5.3.1")
        if (share := load_share(stair, part)) > 1:
            page.formula("stair-well", f"qu × (1 + {stair.well:g} / 2b) = {factored * share:.2f} kN/m²")


def _diagram(page: Page, steel: FlightSteel, span: Span) -> None:
    """Moments are drawn on the side that they stretch."""
    xs = (span.at / 1e3).tolist()
    demand = list(zip(xs, (-span.moments / 1e6).tolist()))
    provided = [
        (span.at[span.within(part)][end] / 1e3, -steel.slab(part, "bottom").bending.design / 1e6)
        for part in steel.flight.parts
        for end in (0, -1)
    ]
    titles = (page.words("calc.stair-distance"), page.words("calc.stair-moments"))
    chart = Chart(page, (LEFT + 11, page.take(46) + 9, WIDTH - 12, 30), demand + provided, titles, signed=False)
    chart.area(demand)
    chart.curve(provided, BLUE)
    chart.legend(("Mu", RED, False), ("φMn", BLUE, False))


def _flexure(page: Page, steel: FlightSteel, span: Span, part: Part, face: Face) -> None:
    if (moment := span.moment(part, face)) is None:
        return
    slab = steel.slab(part, face)
    found, least = slab.bending, one_way.least_steel(slab.h, slab.fy, page.edition)
    a = beta1(slab.fc, page.edition) * found.neutral_axis
    page.formula(
        f"{face}-bars", f"As = {slab.area:.0f} mm²/m; As,min = {least:.0f} mm²/m; d = {slab.d:.1f} mm", "7.6.1.1"
    )
    page.formula(
        "block", f"a = As fs / (0.85 f'c b) = {a:.1f} mm; εt = {found.strain:.4f}; φ = {found.phi:.2f}", "21.2.2"
    )
    page.formula("design-strength", f"φMn = φ As fs (d − a/2) = {found.design / 1e6:.2f} kNm/m", "22.2.2")
    page.verdict(f"Mu = {moment / 1e6:.2f}", f"φMn = {found.design / 1e6:.2f} kNm/m", moment <= found.design, "7.5.1.1")


def _shear(page: Page, steel: FlightSteel, span: Span, part: Part) -> None:
    if (shear := span.shear(part)) is None:
        return
    slab = min(steel.slab(part, "top"), steel.slab(part, "bottom"), key=lambda own: own.d)
    working = f"φVc = {strength.SHEAR_PHI} × {page.edition.shear_factors[0]:.3g} √f'c b d = {slab.shear / 1e3:.1f} kN/m"
    page.formula("stair-shear", working, "22.5.5.1")
    page.verdict(f"Vu = {shear / 1e3:.1f}", f"φVc = {slab.shear / 1e3:.1f} kN/m", shear <= slab.shear, "7.5.1.1")


def _deflection(page: Page, steel: FlightSteel, span: Span) -> None:
    flight = steel.flight
    found = span.deflection({part: steel.slab(part, "bottom") for part in flight.parts})
    section, (live, later) = found.section, span.deflection_limits()
    page.heading(page.words("calc.deflection"), follows=30)
    least = one_way.least_thickness(flight.span, 0, False, steel.stair.fy)
    page.formula("stair-thickness", f"h = {least:.0f} mm", "7.3.1.1")
    inertias = (
        f"Ig = {section.gross / 1e6:.0f}; Icr = {section.cracked / 1e6:.0f}; Ie = {found.inertia / 1e6:.0f} × 10⁶ mm⁴/m"
    )
    page.formula("stiffness", f"Mcr = {section.cracking_moment / 1e6:.2f}; Ma = {found.moment / 1e6:.2f} kNm/m")
    page.formula("", inertias, "24.2.3.5")
    page.formula(
        "immediate", f"δD = {found.dead:.1f}; δL = {found.live:.1f}; δD+{SUSTAINED_SHARE}L = {found.sustained:.1f} mm"
    )
    page.verdict(f"δL = {found.live:.1f}", f"l/360 = {live:.1f} mm", found.live <= live, "24.2.2")
    total = f"{found.creep:g} × {found.sustained:.1f} + {found.live:.1f} = {found.later:.1f}"
    page.verdict(total, f"l/{LATER_DEFLECTION} = {later:.1f} mm", found.later <= later, "24.2.2")


def write(page: Page, stair: Stair, survey: Survey) -> None:
    _given(page, stair)
    for flight in stair.flights:
        steel, span = FlightSteel(stair, survey.cage, flight, page.edition), Span(stair, flight, page.edition)
        page.heading(page.words("calc.stair-run", number=flight.number), major=True, follows=50)
        page.formula("stair-span", f"l = {flight.span:g} mm; ln = {flight.clear:g} mm")
        if not stair.forces:
            _diagram(page, steel, span)
        for part in flight.parts:
            page.heading(f"{page.words(f'calc.stair-{part.name}')}, h = {part.thickness:g} mm", follows=22)
            _flexure(page, steel, span, part, "bottom")
            _flexure(page, steel, span, part, "top")
            _shear(page, steel, span, part)
        if stair.loads:
            _deflection(page, steel, span)

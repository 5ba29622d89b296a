"""The working for shear and torsion."""

from __future__ import annotations

from betondraw.common.strength.web import PrestressedShear, Shear, Torsion
from betondraw.sheets.calculation.page import Page
from betondraw.sni import strength
from betondraw.sni.materials import root_fc


def shear(
    page: Page, web: Shear, name: str, force: float, legs: float, spacing: float, for_torsion: float, clause: str
) -> None:
    """`legs` is the area of one set's legs, and `for_torsion` the At/s that torsion takes."""
    factor, stress, fyt = web.edition.shear_factors[0], web.axial_stress, strength.shear_fyt(web.fyt, web.edition)
    plain = f"{factor:.3g} × {root_fc(web.fc):.2f} × {web.bw:g} × {web.d:.1f} = {web.concrete / 1e3:.1f} kN"
    if not web.concrete_counts:
        page.formula("concrete-share", "Vc = 0", clause)
    elif isinstance(web, PrestressedShear):
        page.formula(
            "concrete-share", "Vc = (0.05 √f'c + 4.8 Vu dp/Mu) bw d; 0.17 √f'c ≤ Vc/(bw d) ≤ 0.42 √f'c", "22.5.8.2"
        )
        working = f"{web.concrete / web.bw / web.d:.3f} × {web.bw:g} × {web.d:.1f} = {web.concrete / 1e3:.1f} kN"
        page.formula("", f"Vu dp/Mu = {min(web.span_ratio, 1):.3f}: Vc = {working}")
    elif stress:
        divisor = 14 if stress > 0 else 1 / web.edition.tension_shear
        page.formula("concrete-share", f"Vc = (1 + Nu/({divisor:.3g} Ag)) {factor:.3g} √f'c bw d", "22.5.6.1")
        page.formula("", f"= {max(1 + stress / divisor, 0):.3f} × {plain}")
    else:
        page.formula("concrete-share", f"Vc = {factor:.3g} √f'c bw d = {plain}", "22.5.5.1")
    rate = legs / spacing - 2 * for_torsion
    less = f" − 2 × {for_torsion:.3f}" if for_torsion else ""
    page.formula("stirrups", f"Av/s = {legs:.0f} / {spacing:.0f}{less} = {rate:.3f} mm²/mm", "9.5.4.3" if less else "")
    vs = strength.steel_shear(max(rate, 0), web.fyt, web.d, web.edition)
    page.formula(
        "steel-share",
        f"Vs = (Av/s) fyt d = {max(rate, 0):.3f} × {fyt:g} × {web.d:.1f} = {vs / 1e3:.1f} kN",
        "22.5.10.5.3",
    )
    page.formula(
        "web-limit", f"Vs ≤ {web.edition.shear_factors[2]:.3g} √f'c bw d = {web.most_steel / 1e3:.1f} kN", "22.5.1.2"
    )
    design = web.design(rate)
    sums = f"0.75 × ({web.concrete / 1e3:.1f} + {web.steel(rate) / 1e3:.1f})"
    page.formula("design-strength", f"φVn = φ (Vc + Vs) = {sums} = {design / 1e3:.1f} kN")
    page.verdict(f"{name} = {force / 1e3:.1f} kN", f"φVn = {design / 1e3:.1f} kN", force <= design * 1.0001, clause)


def torsion(page: Page, tube: Torsion, web: Shear, tu: float, vu: float, leg_rate: float) -> None:
    acp, pcp, edition = tube.bw * tube.h, 2 * (tube.bw + tube.h), tube.edition
    factor, fyt = edition.threshold_torsion, strength.shear_fyt(tube.fyt, edition)
    working = f"0.75 × {factor:.3g} × {root_fc(tube.fc):.2f} × {acp:.0f}² / {pcp:.0f} = {tube.threshold / 1e6:.2f} kNm"
    axial = (" √(1 + Nu/(0.33 Ag √f'c))", f"{tube.axial_factor:.3f} × ") if tube.axial_stress else ("", "")
    page.formula("threshold", f"φTth = φ {factor:.3g} √f'c Acp²/pcp{axial[0]}", "22.7.4.1")
    page.formula("", f"= {axial[1]}{working}")
    if not tube.counts(tu):
        page.verdict(f"Tu = {tu / 1e6:.2f} kNm", "φTth", True, "22.7.4.1")
        return
    page.formula("hoop", f"Aoh = {tube.x1:.0f} × {tube.y1:.0f} = {tube.aoh:.0f} mm²; ph = {tube.ph:.0f} mm")
    working = f"{tu / 1e6:.1f} × 10⁶ / (0.75 × 1.7 × {tube.aoh:.0f} × {fyt:g}) = {tube.rate_for(tu):.3f} mm²/mm"
    page.formula("stirrups", "At/s = Tu/(φ 1.7 Aoh fyt)", "22.7.6.1")
    page.formula("", f"= {working}")
    design = tu * leg_rate / tube.rate_for(tu)
    page.verdict(f"Tu = {tu / 1e6:.1f} kNm", f"φTn = {design / 1e6:.1f} kNm", tu <= design * 1.0001, "22.7.6.1")
    al = strength.torsion_bars(tu, tube.aoh, tube.ph, tube.fy, edition)
    page.formula(
        "torsion-bars",
        f"Al = (At/s) ph fyt/fy = {al:.0f} mm²; Al,min = {max(tube.least_bars(tu), 0):.0f} mm²",
        "9.6.4.3",
    )
    stress, most = tube.stress(vu, tu, web)
    page.verdict(
        f"√((Vu/(bw d))² + (Tu ph/(1.7 Aoh²))²) = {stress:.2f} MPa",
        f"{most:.2f} MPa",
        stress <= most * 1.0001,
        "22.7.7.1",
    )

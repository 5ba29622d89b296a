"""The working for a post-tensioned beam: losses, stresses, deflection and anchorages."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from betondraw.common.checks.survey import Survey
from betondraw.common.strength.section import Array
from betondraw.core.member import FACES
from betondraw.members.beam.calculation.limits import deflection_verdict
from betondraw.members.beam.checks import prestress as checks
from betondraw.members.beam.checks.tendons import bursting_hoops
from betondraw.members.beam.model import ZONES, Beam
from betondraw.members.beam.strength import prestress_service as service
from betondraw.members.beam.strength.prestress import Prestressed, Stage, prestressed
from betondraw.members.beam.strength.tendon_anchorage import EndZone
from betondraw.members.beam.strength.tendon_curves import prestress_of
from betondraw.sheets.calculation.figures import Chart
from betondraw.sheets.calculation.page import BLUE, GREY, LEFT, RED, WIDTH, Page
from betondraw.sni import beams
from betondraw.sni import prestress as rules
from betondraw.sni.strength import elastic_modulus

_WIDTHS = (2.2, -1, -1, -1)  # of a table's columns; a negative one is aligned right
_Row = tuple[str, Array | float, str]  # a name, its value in each zone or in all, and their format


def _points(x: Array, values: Array) -> list[tuple[float, float]]:
    return list(zip((x / 1e3).tolist(), values.tolist()))


def _table(page: Page, rows: Sequence[_Row]) -> None:
    page.keep(5.0 * (len(rows) + 2))
    page.take(1.5)
    page.row(["", *(page.words(f"place.{zone}") for zone in ZONES)], _WIDTHS, head=True)
    for name, values, spec in rows:
        # Adding zero turns a rounded −0 into 0.
        cells = (page.words.number(round(value, 2) + 0.0, spec) for value in np.broadcast_to(values, 3).tolist())
        page.row([name, *cells], _WIDTHS)


def _chart_box(page: Page) -> tuple[float, float, float, float]:
    return (LEFT + 11, page.take(56) + 9, WIDTH - 12, 40)


def _loss_equations(page: Page, state: Prestressed) -> None:
    """The materials, and the equation of each loss."""
    prestress = prestress_of(state.beam)
    page.formula("strand", f"fpu = {prestress.fpu:g} MPa; fpy = {prestress.fpy:g} MPa; Ep = {prestress.modulus:g} MPa")
    moduli = f"Eci = {elastic_modulus(prestress.fci):.0f} MPa; Ec = {elastic_modulus(state.beam.fc):.0f} MPa"
    page.formula("at-stressing", f"f'ci = {prestress.fci:.1f} MPa; {moduli}")
    friction = f"f = fpj exp(−μ α − K x); μ = {prestress.friction:g}; K = {prestress.wobble * 1e3:g}/m"
    page.formula("friction", friction, "20.3.2.6.2")
    page.formula("anchor-set", f"Σ (δf dx)/Ep = {prestress.anchor_set:g} mm", "20.3.2.6.1")
    page.formula("shortening", f"ES = (N − 1)/(2 N) (Ep/Eci) fcir = {state.shortening:.1f} MPa; N = {len(state.areas)}")
    page.formula("creep-loss", f"CR = {rules.CREEP:g} (Ep/Ec) (fcir − fcds)")
    shrinkage = f"SH = 8.2 × {rules.SHRINKAGE:g} Ep (1 − 0.00236 V/S) (100 − RH)/10⁶ = {state.shrinkage:.1f} MPa"
    page.formula("shrinkage", shrinkage)
    volume_to_surface = min(section.volume_to_surface for section in state.sections)
    page.formula("", f"V/S = {volume_to_surface:.0f} mm; RH = {prestress.humidity:g} %")
    kre, j = rules.relaxation_terms(prestress.fpu, prestress.fpy)
    page.formula("relaxation", f"RE = C ({kre:g} − {j:g} (ES + CR + SH))")


def _jacking(page: Page, state: Prestressed) -> None:
    """Each tendon's force, elongation and stress under the jack."""
    prestress = prestress_of(state.beam)
    most = rules.most_jacking_stress(prestress.fpu, prestress.fpy)
    limit = f"min(0.94 fpy; 0.80 fpu) = {most:.0f} MPa"
    for tendon, pull in zip(prestress.tendons, state.pulls):
        area = f"Aps = {tendon.strands} × {tendon.strand_area:g} = {tendon.area:.0f} mm²"
        stretch = f"α = {pull.angle:.3f} rad; δl = {pull.elongation:.0f} mm"
        page.formula("tendon", f"{tendon.name}: {area}; Pj = {tendon.force / 1e3:.0f} kN; {stretch}")
        fpj = tendon.force / tendon.area
        page.verdict(f"fpj = {fpj:.0f} MPa", limit, (fpj, most), "20.3.2.5.1")


def _force_chart(page: Page, state: Prestressed) -> None:
    """P along the beam: under the jack, after transfer and after all losses."""
    words = page.words
    from_plate = state.x - state.x[0]
    jacked_force = state.areas @ np.array([pull.jacked for pull in state.pulls])
    jacked = _points(from_plate, jacked_force / 1e3)
    chart = Chart(page, _chart_box(page), jacked, (words("calc.from-plate"), "P, kN"))
    chart.curve(jacked, GREY)
    chart.curve(_points(from_plate, state.force("transfer", state.x) / 1e3), RED)
    chart.curve(_points(from_plate, state.force("service", state.x) / 1e3), BLUE)
    chart.legend(
        (words("calc.jacked"), GREY, False),
        (words("calc.transfer"), RED, False),
        (words("calc.effective"), BLUE, False),
    )


def _anchorages(page: Page, beam: Beam, survey: Survey) -> None:
    """The bursting force at each end, against the hoops that are placed there."""
    for side, end in enumerate(("left", "right")):
        zone = EndZone.of(beam, survey.cage.ducts, side)
        ppu = zone.force / 1e3
        page.heading(page.words("calc.anchorage", end=page.words(f"place.{end}")), follows=32)
        page.formula("factored-force", f"Ppu = {rules.ANCHORAGE_FACTOR:g} Pj = {ppu:.0f} kN", "5.3.12")
        for way, plate, size, force in zip(("up", "across"), zone.plates, (zone.h, zone.b), zone.bursting):
            working = f"Tburst = 0.25 × {ppu:.0f} × (1 − {plate:.0f}/{size:g}) = {force / 1e3:.1f} kN"
            page.formula(f"bursting-{way}", working, "25.9.4.3.1")
        page.formula("", f"dburst = 0.5 × ({zone.h:g} − 2 × {abs(zone.eccentricity):.0f}) = {zone.depth:.0f} mm")

        hoops = bursting_hoops(survey.cage, zone)
        bar_area = sum(hoop.area for hoop in hoops)
        depths = [hoop.depth for hoop in hoops] or [0.0]
        spread = f"x = {depths[0]:.0f} … {depths[-1]:.0f} mm"
        page.formula("bursting-hoops", f"n = {len(hoops)}; As = {2 * bar_area:.0f} mm²; {spread}")
        needed = max(zone.bursting)
        strength = zone.strength(bar_area)
        provided = f"{rules.ANCHORAGE_PHI:g} × {2 * bar_area:.0f} × {zone.fy:g} = {strength / 1e3:.1f} kN"
        page.verdict(f"Tburst = {needed / 1e3:.1f} kN", provided, (needed, strength), "25.9.4.4.1")


def _losses(page: Page, state: Prestressed, span: int, x: Array) -> None:
    """The table from the jacking stress down to the effective stress, at each `x`."""
    words = page.words
    section = state.sections[span]
    weights = state.areas / state.areas.sum()

    def mean(values: Array) -> Array:
        """Over the tendons, by their areas."""
        return np.asarray(np.interp(x, state.x, weights @ np.broadcast_to(values, state.z.shape)))

    page.heading(words("calc.losses"), follows=70)
    yb = section.centroid - section.soffit
    page.formula("gross", f"A = {section.area:.0f} mm²; yb = {yb:.1f} mm; I = {section.inertia / 1e6:.0f} × 10⁶ mm⁴")
    fpj = sum(tendon.force for tendon in prestress_of(state.beam).tendons) / state.areas.sum()
    jacked = mean(np.array([pull.jacked for pull in state.pulls]))
    seated = mean(np.array([pull.seated for pull in state.pulls]))
    fse = mean(state.stress["service"])
    rows: list[_Row] = [
        (words("calc.eccentricity"), section.centroid - mean(state.z), ".0f"),
        ("fcir − fcds, MPa", mean(state.creep_stress), ".2f"),
        ("fpj, MPa", fpj, ".1f"),
        ("− " + words("calc.friction"), fpj - jacked, ".1f"),
        ("− " + words("calc.anchor-set"), jacked - seated, ".1f"),
        ("− " + words("calc.shortening"), state.shortening, ".1f"),
        ("− " + words("calc.creep-loss"), mean(state.creep), ".1f"),
        ("− " + words("calc.shrinkage"), state.shrinkage, ".1f"),
        ("− " + words("calc.relaxation"), mean(state.relaxation), ".1f"),
        ("fse, MPa", fse, ".1f"),
        (words("calc.all-losses"), 100 * (1 - fse / fpj), ".1f"),
        (words("calc.secondary"), state.secondary("service", span, x) / 1e6, ".1f"),
    ]
    _table(page, rows)


def _stage_rows(
    page: Page, state: Prestressed, span: int, x: Array, stage: Stage, case: service.Stresses
) -> list[_Row]:
    """The force, moments and stresses of one stage at each `x`. In service, live load gives them a range."""
    name = page.words(f"calc.{stage}")
    case_moments = state.load_moments(stage, span, x)
    rows: list[_Row] = [
        (f"{name}: P, kN", state.force(stage, x) / 1e3, ".0f"),
        (f"{name}: M(P), kNm", state.moment(stage, span, x) / 1e6, ".1f"),
        (f"{name}: M(D), kNm", case_moments[0] / 1e6, ".1f"),
    ]
    if stage == "service":
        rows.append((f"{name}: M(L) min, kNm", np.minimum(case_moments[1:], 0).sum(axis=0) / 1e6, ".1f"))
        rows.append((f"{name}: M(L) max, kNm", np.maximum(case_moments[1:], 0).sum(axis=0) / 1e6, ".1f"))
    for face in FACES:
        label = f"{name}: f {page.words(f'place.{face}')}"
        least = np.interp(x, case.x, case.least[face])
        if stage == "service":
            rows.append((f"{label} min, MPa", least, ".2f"))
            rows.append((f"{label} max, MPa", np.interp(x, case.x, case.most[face]), ".2f"))
        else:
            rows.append((f"{label}, MPa", least, ".2f"))
    return rows


def _stress_chart(page: Page, transfer: service.Stresses, total: service.Stresses) -> None:
    """The stress of each face along the span: dashed at transfer, and solid in service."""
    words = page.words
    lines = []
    for case, dashed in ((transfer, True), (total, False)):
        for face, colour in zip(FACES, (RED, BLUE)):
            for stresses in (case.least[face], case.most[face]):
                lines.append((_points(case.x - case.x[0], stresses), colour, dashed))
    every_point = [point for points, _, _ in lines for point in points]
    chart = Chart(page, _chart_box(page), every_point, (words("calc.distance"), "f, MPa"))
    for points, colour, dashed in lines:
        chart.curve(points, colour, dashed=dashed)
    chart.legend(
        (words("place.top"), RED, False), (words("place.bottom"), BLUE, False), (words("calc.transfer"), GREY, True)
    )


def _compression(case: service.Stresses) -> float:
    """The greatest anywhere in the span."""
    return max(float(stresses.max()) for stresses in case.most.values())


def _stresses(page: Page, state: Prestressed, span: int, x: Array) -> None:
    """The stresses at transfer and in service, against the limits of 24.5."""
    beam = state.beam
    transfer = service.stresses(state, span, "transfer")
    sustained = service.stresses(state, span, "sustained")
    total = service.stresses(state, span, "total")
    page.heading(page.words("calc.stresses"), follows=90)
    at_transfer = _stage_rows(page, state, span, x, "transfer", transfer)
    in_service = _stage_rows(page, state, span, x, "service", total)
    _table(page, at_transfer + in_service)
    _stress_chart(page, transfer, total)

    for symbol, stress, share in (
        (f"f(D + {beam.sustained:g} L)", _compression(sustained), rules.SUSTAINED_COMPRESSION),
        ("f(D + L)", _compression(total), rules.TOTAL_COMPRESSION),
    ):
        limit = share * beam.fc
        page.verdict(f"{symbol} = {stress:.2f} MPa", f"{share:.2f} f'c = {limit:.2f} MPa", (stress, limit), "24.5.4.1")

    most_compression, most_tension = rules.transfer_limits(prestress_of(beam).fci, simple_end=False)
    working = f"f max = {_compression(transfer):.2f} MPa; 0.60 f'ci = {most_compression:.2f} MPa"
    page.formula("transfer", working, "24.5.3.1")
    page.formula("", f"ft = {max(transfer.tension, 0):.2f} MPa; 0.25 √f'ci = {most_tension:.2f} MPa", "24.5.3.2")

    root = math.sqrt(beam.fc)
    limits = f"0.62 √f'c = {rules.UNCRACKED * root:.2f} MPa; 1.0 √f'c = {root:.2f} MPa"
    crack_class = service.crack_class(beam, total.tension)
    page.formula("crack-class", f"ft = {max(total.tension, 0):.2f} MPa; {limits}: {crack_class}", "24.5.2.1")


def write_span(page: Page, beam: Beam, survey: Survey, span: int) -> None:
    """A span's losses at its faces and its middle and, if it has service loads, its stresses."""
    state = prestressed(beam, survey.edition)
    start, end = beam.faces(span)
    x = np.array([start, (start + end) / 2, end])
    _losses(page, state, span, x)
    if beam.spans[span].loads:
        _stresses(page, state, span, x)


def write_deflection(page: Page, beam: Beam, survey: Survey, span: int) -> None:
    """A span's camber at transfer, and its deflections in service against Table 24.2.2."""
    state = prestressed(beam, survey.edition)
    camber = checks.deflection(state, survey, span)
    page.heading(page.words("calc.deflection"), follows=30)
    inertia = f"{camber.inertia / 1e6:.0f} × 10⁶ mm⁴"
    if camber.inertia >= state.sections[span].inertia:
        page.formula("span-inertia", f"Ig = {inertia}", "24.2.3.8")
    else:
        page.formula("span-inertia", f"Ie = {inertia}", "24.2.3.9")
    page.formula("transfer", f"δ(P + D) = {camber.transfer:.2f} mm")
    sustained = f"δ(P + D + {beam.sustained:g} L)"
    page.formula("immediate", f"{sustained} = {camber.sustained:.2f} mm; δ(L) = {camber.live:.2f} mm")
    length = beam.spans[span].length
    later = f"max |{service.CREEP:g} {sustained} + (0; δ(L))|"
    deflection_verdict(page, "δ(L)", camber.live, length, beams.LIVE_DEFLECTION)
    deflection_verdict(page, later, camber.later, length, beam.deflection_limit)


def write(page: Page, beam: Beam, survey: Survey) -> None:
    """What holds for the whole beam: its tendons, their force along it, and its anchorages."""
    state = prestressed(beam, survey.edition)
    page.heading(page.words("calc.prestress"), major=True, follows=60)
    _loss_equations(page, state)
    _jacking(page, state)
    _force_chart(page, state)
    _anchorages(page, beam, survey)

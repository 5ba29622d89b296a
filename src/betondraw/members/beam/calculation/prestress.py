"""The working for a post-tensioned beam: losses, stresses, deflection and anchorages."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from betondraw.common.checks.survey import Survey
from betondraw.common.strength.section import Array
from betondraw.core.member import FACES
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

_WIDTHS = (2.2, -1, -1, -1)


def _points(x: Array, values: Array) -> list[tuple[float, float]]:
    return list(zip((x / 1e3).tolist(), values.tolist()))


def _table(page: Page, rows: Sequence[tuple[str, Array | float, str]]) -> None:
    page.keep(5.0 * (len(rows) + 2))
    page.take(1.5)
    page.row(["", *(page.words(f"place.{zone}") for zone in ZONES)], _WIDTHS, head=True)
    for name, values, spec in rows:
        cells = (page.words.number(round(value, 2) + 0.0, spec) for value in np.broadcast_to(values, 3).tolist())
        page.row([name, *cells], _WIDTHS)


def _tendons(page: Page, state: Prestressed) -> None:
    beam, given, words = state.beam, prestress_of(state.beam), page.words
    page.heading(words("calc.prestress"), major=True, follows=60)
    page.formula("strand", f"fpu = {given.fpu:g} MPa; fpy = {given.fpy:g} MPa; Ep = {given.modulus:g} MPa")
    moduli = f"Eci = {elastic_modulus(given.fci):.0f} MPa; Ec = {elastic_modulus(beam.fc):.0f} MPa"
    page.formula("at-stressing", f"f'ci = {given.fci:.1f} MPa; {moduli}")
    friction = f"f = fpj exp(−μ α − K x); μ = {given.friction:g}; K = {given.wobble * 1e3:g}/m"
    page.formula("friction", friction, "20.3.2.6.2")
    page.formula("anchor-set", f"Σ (δf dx)/Ep = {given.anchor_set:g} mm", "20.3.2.6.1")
    page.formula("shortening", f"ES = (N − 1)/(2 N) (Ep/Eci) fcir = {state.shortening:.1f} MPa; N = {len(state.areas)}")
    page.formula("creep-loss", f"CR = {rules.CREEP:g} (Ep/Ec) (fcir − fcds)")
    ratio = min(section.volume_to_surface for section in state.sections)
    page.formula(
        "shrinkage", f"SH = 8.2 × {rules.SHRINKAGE:g} Ep (1 − 0.00236 V/S) (100 − RH)/10⁶ = {state.shrinkage:.1f} MPa"
    )
    page.formula("", f"V/S = {ratio:.0f} mm; RH = {given.humidity:g} %")
    base, eased = rules.relaxation_terms(given.fpu, given.fpy)
    page.formula("relaxation", f"RE = C ({base:g} − {eased:g} (ES + CR + SH))")
    most = rules.most_jacking_stress(given.fpu, given.fpy)
    for tendon, pull in zip(given.tendons, state.pulls):
        stress = tendon.force / tendon.area
        stretch = f"α = {pull.angle:.3f} rad; δl = {pull.elongation:.0f} mm"
        area = f"Aps = {tendon.strands} × {tendon.strand_area:g} = {tendon.area:.0f} mm²"
        page.formula(
            "tendon",
            f"{tendon.name}: {area}; Pj = {tendon.force / 1e3:.0f} kN; {stretch}",
        )
        page.verdict(
            f"fpj = {stress:.0f} MPa",
            f"min(0.94 fpy; 0.80 fpu) = {most:.0f} MPa",
            stress <= most * 1.0001,
            "20.3.2.5.1",
        )
    jacked, x = state.areas @ np.array([pull.jacked for pull in state.pulls]), state.x - state.x[0]
    curves = [
        _points(x, force / 1e3) for force in (jacked, state.force("transfer", state.x), state.force("service", state.x))
    ]
    chart = Chart(page, (LEFT + 11, page.take(56) + 9, WIDTH - 12, 40), curves[0], (words("calc.from-plate"), "P, kN"))
    legend = [
        (words(f"calc.{key}"), colour, False)
        for key, colour in (("jacked", GREY), ("transfer", RED), ("effective", BLUE))
    ]
    for points, (_, colour, _) in zip(curves, legend):
        chart.curve(points, colour)
    chart.legend(*legend)


def _anchorages(page: Page, beam: Beam, survey: Survey) -> None:
    for side, name in enumerate(("left", "right")):
        zone = EndZone.of(beam, survey.cage.ducts, side)
        hoops, force = bursting_hoops(survey.cage, zone), zone.force / 1e3
        page.heading(page.words("calc.anchorage", end=page.words(f"place.{name}")), follows=32)
        page.formula("factored-force", f"Ppu = {rules.ANCHORAGE_FACTOR:g} Pj = {force:.0f} kN", "5.3.12")
        for key, plate, size, found in zip(("up", "across"), zone.plates, (zone.h, zone.b), zone.bursting):
            working = f"Tburst = 0.25 × {force:.0f} × (1 − {plate:.0f}/{size:g}) = {found / 1e3:.1f} kN"
            page.formula(f"bursting-{key}", working, "25.9.4.3.1")
        page.formula("", f"dburst = 0.5 × ({zone.h:g} − 2 × {abs(zone.eccentricity):.0f}) = {zone.depth:.0f} mm")
        area, depths = sum(own for _, own in hoops), [depth for depth, _ in hoops] or [0.0]
        page.formula(
            "bursting-hoops", f"n = {len(hoops)}; As = {2 * area:.0f} mm²; x = {depths[0]:.0f} … {depths[-1]:.0f} mm"
        )
        need, strength = max(zone.bursting), zone.strength(area)
        provided = f"{rules.ANCHORAGE_PHI:g} × {2 * area:.0f} × {zone.fy:g} = {strength / 1e3:.1f} kN"
        page.verdict(f"Tburst = {need / 1e3:.1f} kN", provided, need <= strength * 1.0001, "25.9.4.4.1")


def _losses(page: Page, state: Prestressed, span: int, x: Array) -> None:
    words, section, weights = page.words, state.sections[span], state.areas / state.areas.sum()

    def mean(stresses: Array) -> Array:
        return np.asarray(np.interp(x, state.x, weights @ np.broadcast_to(stresses, state.z.shape)))

    page.heading(words("calc.losses"), follows=70)
    centre = section.centroid - section.soffit
    page.formula(
        "gross", f"A = {section.area:.0f} mm²; yb = {centre:.1f} mm; I = {section.inertia / 1e6:.0f} × 10⁶ mm⁴"
    )
    start = sum(tendon.force for tendon in prestress_of(state.beam).tendons) / state.areas.sum()
    jacked, seated = (mean(np.array([getattr(pull, key) for pull in state.pulls])) for key in ("jacked", "seated"))
    losses = (
        ("friction", start - jacked),
        ("anchor-set", jacked - seated),
        ("shortening", state.shortening),
        ("creep-loss", mean(state.creep)),
        ("shrinkage", state.shrinkage),
        ("relaxation", mean(state.relaxation)),
    )
    effective = mean(state.stress["service"])
    _table(
        page,
        [
            (words("calc.eccentricity"), section.centroid - mean(state.z), ".0f"),
            ("fcir − fcds, MPa", mean(state.creep_stress), ".2f"),
            ("fpj, MPa", start, ".1f"),
            *((f"− {words(f'calc.{key}')}", values, ".1f") for key, values in losses),
            ("fse, MPa", effective, ".1f"),
            (words("calc.all-losses"), 100 * (1 - effective / start), ".1f"),
            (words("calc.secondary"), state.secondary("service", span, x) / 1e6, ".1f"),
        ],
    )


def _stresses(page: Page, state: Prestressed, span: int, x: Array) -> None:
    beam, words, fci = state.beam, page.words, prestress_of(state.beam).fci
    found = {case: service.stresses(state, span, case) for case in ("transfer", "sustained", "total")}
    page.heading(words("calc.stresses"), follows=90)
    rows: list[tuple[str, Array | float, str]] = []
    stages: dict[Stage, service.Stresses] = {"transfer": found["transfer"], "service": found["total"]}
    for stage, case in stages.items():
        name, loads = words(f"calc.{stage}"), state.load_moments(stage, span, x)
        rows += [(f"{name}: P, kN", state.force(stage, x) / 1e3, ".0f")]
        rows += [
            (f"{name}: M(P), kNm", state.moment(stage, span, x) / 1e6, ".1f"),
            (f"{name}: M(D), kNm", loads[0] / 1e6, ".1f"),
        ]
        patterns = (("min", np.minimum), ("max", np.maximum)) if stage == "service" else ()
        rows += [(f"{name}: M(L) {key}, kNm", side(loads[1:], 0).sum(axis=0) / 1e6, ".1f") for key, side in patterns]
        for face in FACES:
            for key, values in (("min", case.least), ("max", case.most)) if patterns else (("", case.least),):
                label = f"{name}: f {words(f'place.{face}')} {key}".rstrip()
                rows.append((f"{label}, MPa", np.interp(x, case.x, values[face]), ".2f"))
    _table(page, rows)
    lines = [
        (_points(case.x - case.x[0], values[face]), colour, case is found["transfer"])
        for case in (found["transfer"], found["total"])
        for face, colour in zip(FACES, (RED, BLUE))
        for values in (case.least, case.most)
    ]
    box = (LEFT + 11, page.take(56) + 9, WIDTH - 12, 40)
    chart = Chart(page, box, [p for points, _, _ in lines for p in points], (words("calc.distance"), "f, MPa"))
    for points, colour, dashed in lines:
        chart.curve(points, colour, dashed=dashed)
    chart.legend(
        (words("place.top"), RED, False), (words("place.bottom"), BLUE, False), (words("calc.transfer"), GREY, True)
    )
    for case_name, share, strength, symbol in (
        ("sustained", rules.SUSTAINED_COMPRESSION, beam.fc, f"f(D + {beam.sustained:g} L)"),
        ("total", rules.TOTAL_COMPRESSION, beam.fc, "f(D + L)"),
    ):
        most = max(float(values.max()) for values in found[case_name].most.values())
        page.verdict(
            f"{symbol} = {most:.2f} MPa",
            f"{share:.2f} f'c = {share * strength:.2f} MPa",
            most <= share * strength * 1.0001,
            "24.5.4.1",
        )
    pressed, pulled = rules.transfer_limits(fci, simple_end=False)
    most = max(float(values.max()) for values in found["transfer"].most.values())
    page.formula("transfer", f"f max = {most:.2f} MPa; 0.60 f'ci = {pressed:.2f} MPa", "24.5.3.1")
    page.formula("", f"ft = {max(found['transfer'].tension, 0):.2f} MPa; 0.25 √f'ci = {pulled:.2f} MPa", "24.5.3.2")
    tension, root = found["total"].tension, math.sqrt(beam.fc)
    limits = f"0.62 √f'c = {rules.UNCRACKED * root:.2f} MPa; 1.0 √f'c = {root:.2f} MPa"
    page.formula(
        "crack-class", f"ft = {max(tension, 0):.2f} MPa; {limits}: {service.crack_class(beam, tension)}", "24.5.2.1"
    )


def write_span(page: Page, beam: Beam, survey: Survey, span: int) -> None:
    state, (start, end) = prestressed(beam, survey.edition), beam.faces(span)
    x = np.array([start, (start + end) / 2, end])
    _losses(page, state, span, x)
    if beam.spans[span].loads:
        _stresses(page, state, span, x)


def write_deflection(page: Page, beam: Beam, survey: Survey, span: int) -> None:
    state, length = prestressed(beam, survey.edition), beam.spans[span].length
    found = checks.deflection(state, survey, span)
    page.heading(page.words("calc.deflection"), follows=30)
    uncracked = found.inertia >= state.sections[span].inertia
    inertia = f"{'Ig' if uncracked else 'Ie'} = {found.inertia / 1e6:.0f} × 10⁶ mm⁴"
    page.formula("span-inertia", inertia, "24.2.3.8" if uncracked else "24.2.3.9")
    page.formula("transfer", f"δ(P + D) = {found.transfer:.2f} mm")
    held = f"δ(P + D + {beam.sustained:g} L)"
    page.formula("immediate", f"{held} = {found.sustained:.2f} mm; δ(L) = {found.live:.2f} mm")
    for name, value, divisor in (
        ("δ(L)", found.live, beams.LIVE_DEFLECTION),
        (f"max |{service.CREEP:g} {held} + (0; δ(L))|", found.later, beam.deflection_limit),
    ):
        page.verdict(
            f"{name} = {value:.2f} mm",
            f"L/{divisor} = {length / divisor:.2f} mm",
            value < length / divisor + 0.05,
            "24.2.2",
        )


def write(page: Page, beam: Beam, survey: Survey) -> None:
    _tendons(page, prestressed(beam, survey.edition))
    _anchorages(page, beam, survey)

"""Times the section solver and the designers, as medians of CPU and wall time: python benchmarks/design.py"""

import statistics
import time

import numpy as np

import betondraw
from betondraw.common.strength.interaction import Surface, diagram
from betondraw.common.strength.section import SAGGING, CrossSection, SectionBar
from betondraw.core.geometry.solid import rectangle
from betondraw.sni.editions import SNI_2019


def section(_: int) -> CrossSection:
    """600 × 600 with 16 D25."""
    grid = np.linspace(-234.5, 234.5, 5)
    steel = [SectionBar((x, y), 490.87, 420) for x in grid for y in grid if max(abs(x), abs(y)) > 234]
    return CrossSection([rectangle(-300, -300, 300, 300)], steel, 30, SNI_2019)


def beam(run: int) -> None:
    """Each run differs, so that no cache answers for it."""
    member = {"name": "B", "fc": 25 + run / 10, "section": "300x600", "spans": [6000], "supports": 600}
    betondraw.check({"beams": [member | {"forces": {"Mu_neg": 250, "Mu_pos": 160, "Vu": 180}}]})


def column(run: int) -> None:
    member = {"name": "K", "fc": 25 + run / 10, "section": "500x500", "height": 3500, "joint": 700, "footing": 700}
    betondraw.check({"columns": [member | {"forces": {"Pu": 2000, "Mux": 250, "Muy": 120, "Vu": 120}}]})


CASES = {
    "100-point interaction diagram": lambda run: diagram(section(run), SAGGING, 100),
    "biaxial strength, surface included": lambda run: Surface(section(run)).moment(2.6e6, 0.7),
    "design, detail and check a beam": beam,
    "design, detail and check a column": column,
}

if __name__ == "__main__":
    for name, case in CASES.items():
        times = []
        for run in range(21):
            cpu, wall = time.process_time(), time.perf_counter()
            case(run)
            times.append((time.process_time() - cpu, time.perf_counter() - wall))
        cpu, wall = (1e3 * statistics.median(own) for own in zip(*times))
        print(f"{name:38}{cpu:8.2f} ms CPU{wall:8.2f} ms wall")

"""Times cutting plans on large seeded lists, and their share of a build. Run: python benchmarks/cutting.py"""

from __future__ import annotations

import random
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import betondraw
from betondraw.cutting.plan import Order, Piece, waste_percent
from betondraw.cutting.planner import plan
from betondraw.schedule.orders import cutting_plans

T = TypeVar("T")
LISTS = {
    "500 to 9000 mm": (500, 9000, {}),
    "400 to 5000 mm, kerf 3": (400, 5000, {"kerf": 3}),
    "2400 to 4400 mm": (2400, 4400, {}),
    "500 to 9000 mm, three stocks": (500, 9000, {"stock": (6000, 9000, 12000)}),
}


def timed(work: Callable[[], T]) -> tuple[T, float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - wall, time.process_time() - cpu


def large_list(name: str, shortest: int, longest: int, yard: dict) -> bool:
    dice = random.Random(1)
    lengths = dice.sample(range(shortest, longest, 5), 200)
    counts = Counter(dice.choices(lengths, [dice.uniform(0.1, 1) for _ in lengths], k=50_000))
    order = Order("D16", 420, tuple(Piece(str(k), *entry) for k, entry in enumerate(counts.items())), **yard)
    found, wall, cpu = timed(lambda: plan(order))
    gap = 100 * (found.bought / found.least_length - 1)
    waste = f"waste {waste_percent([found]):.2f} % (first fit {waste_percent([found], True):.2f} %)"
    print(f"{name}: {gap:.3f} % over the bound, {waste}, {len(found.patterns)} patterns, {wall:.2f} s, CPU {cpu:.2f} s")
    return gap <= 0.6 and wall < 10  # 0.1 for the search, and 0.5 for fewer patterns


def beams(count: int) -> dict:
    dice = random.Random(2)
    shared = {"fc": 25, "section": "300x600", "supports": 500, "stirrups": "D10-100/150", "count": 4}
    return {
        "defaults": shared | {"top": "5D19 / 3D19", "bottom": "3D19 / 4D19"},
        "beams": [
            {"name": f"B{k}", "spans": [dice.randrange(4000, 8000, 50) for _ in range(dice.randint(1, 3))]}
            for k in range(count)
        ],
    }


def share_of_build(name: str, source: Path | dict) -> None:
    result, _, checking = timed(lambda: betondraw.check(source))
    plans, _, planning = timed(lambda: cutting_plans(result._job.rows, result._job.project))
    with tempfile.TemporaryDirectory() as out:
        _, _, writing = timed(lambda: result.write(out))
    gap = 100 * (sum(p.bought for p in plans) / sum(p.least_length for p in plans) - 1)
    whole = checking + planning + writing
    print(f"{name}: plans take {planning:.2f} s of {whole:.1f} s CPU, {gap:.2f} % over the bound")


if __name__ == "__main__":
    met = [large_list(name, *spec) for name, spec in LISTS.items()]
    share_of_build("ruko sample", Path(__file__).parents[1] / "samples/ruko.yaml")
    share_of_build("60 beam lines", beams(60))
    sys.exit(not all(met))

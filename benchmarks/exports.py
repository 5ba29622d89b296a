"""Times the reading of large exports, in CPU and wall time and peak memory: python benchmarks/exports.py [ROWS...]"""

import csv
import random
import resource
import sys
import tempfile
import time
from multiprocessing import get_context
from pathlib import Path

import xlsxwriter

HEADINGS = ["Story", "Beam", "Unique Name", "Output Case", "Case Type", "Step Type", "Station"]
HEADINGS += ["P", "V2", "V3", "T", "M2", "M3", "Element", "Elem Station"]
UNITS = [*[""] * 6, "m", *["kN"] * 3, *["kN-m"] * 3, "", "m"]
ROWS_A_FRAME = 20 * 10


def rows(count: int) -> list[list[object]]:
    """20 combinations at 10 stations of each frame, and 100 frames a story."""
    draw, made = random.Random(1).uniform, []
    for row in range(count):
        frame, at = row // ROWS_A_FRAME, round(0.25 + 5.5 * (row % 10) / 9, 4)
        names = [f"L{frame // 100}", f"B{frame % 100}", frame, f"U{row // 10 % 20}", "Combination", "Max"]
        made.append([*names, at, *(round(draw(-size, size), 4) for size in (9, 99, 1, 1, 1, 99)), frame, at])
    return made


def write(path: Path, count: int) -> None:
    table = [["TABLE:  Element Forces - Beams"], HEADINGS, UNITS, *rows(count)]
    if path.suffix == ".xlsx":
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(table):
                sheet.write_row(number, 0, row)
        return
    with path.open("w", newline="") as file:
        if path.suffix == ".csv":
            csv.writer(file).writerows(table)
            return
        tags = [heading.replace(" ", "") for heading in HEADINGS]
        file.write("<NewDataSet><Program><CurrUnits>KN, m, C</CurrUnits></Program>\n")
        for row in table[3:]:
            file.write(f"<Forces>{''.join(f'<{tag}>{cell}</{tag}>' for tag, cell in zip(tags, row))}</Forces>\n")
        file.write("</NewDataSet>")


def read(path: Path, count: int) -> None:
    """Every row is used: each of 100 beams envelopes its label on all stories."""
    from betondraw.input.located import from_python
    from betondraw.project.reading import read_data

    cpu, wall = time.process_time(), time.perf_counter()
    labels = [f"B{k}" for k in range(min(count // ROWS_A_FRAME, 100))]
    beams = [{"name": label, "forces": {"file": path, "story": "*", "label": label}} for label in labels]
    defaults = {"fc": 25, "section": "300x600", "spans": [6000], "supports": 500}
    read_data(from_python({"defaults": defaults, "beams": beams}))
    cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(f"{path.suffix:6}{count:9,} rows{cpu:7.1f} s CPU{wall:7.1f} s wall{memory:6.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for count in map(int, sys.argv[1:] or (50_000, 200_000)):
            for suffix in (".csv", ".xlsx", ".xml"):
                for step in (write, read):  # each in a new process, so that the memory is its own
                    process = get_context("spawn").Process(target=step, args=(Path(folder, f"a{suffix}"), count))
                    process.start()
                    process.join()

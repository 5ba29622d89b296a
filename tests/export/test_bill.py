"""The bill of quantities of a small frame, against a take-off by plain arithmetic.

One bay of 4 m by 3 m. Pads of 1.5 × 1.5 × 0.5 carry columns of 0.4 × 0.4, which rise 1.5 m to sloof of 0.25 × 0.4 and
3.5 m more to beams of 0.3 × 0.5 and a slab of 0.12. The clear spans add up to 2 × 3.6 + 2 × 2.6 = 12.4 m.
"""

import json
import math
from collections import Counter

import openpyxl
import pytest
from footing_cases import BORED, CAP
from helpers import BEAM, COLUMN
from recomputing import needs_libreoffice, recomputed

import betondraw
from betondraw.schedule.bill import bill_of

FRAME = {
    "language": "en",
    "defaults": {"fc": 25},
    "columns": [{"name": "K", "fc": "K-350", "section": "400x400", "bars": "8D16", "ties": "P10-150"}],
    "beams": [
        {"name": "G", "section": "300x500", "top": "3D16", "bottom": "3D16", "stirrups": "P10-150"},
        {"name": "SL", "use": "sloof", "section": "250x400", "top": "3D13", "bottom": "3D13", "stirrups": "P8-100"},
    ],
    "slabs": [{"name": "S", "thickness": 120, "bottom": "D10-150", "top": "D10-150"}],
    "footings": [{"name": "F", "size": "1500x1500", "thickness": 500, "bottom": "D16-150", "top": "D13-150"}],
    "building": {
        "grid": {"x": {"A": 0, "B": 4000}, "y": {"1": 0, "2": 3000}},
        "levels": {"Base": -1500, "Ground": 0, "First": 3500},
        "columns": [{"type": "K", "at": "all"}],
        "beams": [{"type": "SL", "along": "all", "levels": "Ground"}, {"type": "G", "along": "all", "levels": "First"}],
        "slabs": [{"type": "S", "panels": "all", "levels": "First"}],
        "footings": [{"type": "F", "at": "all"}],
    },
    "prices": {"concrete": {"25": "1.000.000", "K-350": "1,2 jt"}, "formwork": "Rp 200.000", "deformed": 15000},
}
PLAIN_PRICE = 14000  # typed into the workbook
C25 = "Concrete f'c 25 MPa"
K350 = "Concrete K-350 (f'c 28.5 MPa)"
SLOOF = "Tie beams (sloof)"
CHAIRS = "Chairs and site steel, deformed"
PRICES = {C25: 1e6, K350: 1.2e6, "Formwork": 2e5, "Deformed bars": 15000, "Plain bars": PLAIN_PRICE, CHAIRS: 15000}
SLAB_AREA = 3.7 * 2.7 - 4 * 0.05**2  # between the beams, less the columns' corners
TAKE_OFF = {
    ("Base", "Foundations", C25): 4 * 1.5 * 1.5 * 0.5,
    ("Base", "Foundations", "Formwork"): 4 * 4 * 1.5 * 0.5,
    ("Ground", SLOOF, C25): 12.4 * 0.25 * 0.4,
    ("Ground", SLOOF, "Formwork"): 12.4 * (0.25 + 2 * 0.4),
    ("Ground", "Columns", K350): 4 * 0.4 * 0.4 * 1.5,
    ("Ground", "Columns", "Formwork"): 4 * (1.6 * 1.5 - 2 * 0.25 * 0.4),
    ("First", "Columns", K350): 4 * 0.4 * 0.4 * 3.5,
    ("First", "Columns", "Formwork"): 4 * (1.6 * 3.5 - 2 * 0.3 * 0.5),
    ("First", "Beams", C25): 12.4 * 0.3 * 0.5,
    ("First", "Beams", "Formwork"): 12.4 * (0.3 + 0.5 + 0.38),  # the slab covers 0.12 of the inner side
    ("First", "Slabs", C25): SLAB_AREA * 0.12,
    ("First", "Slabs", "Formwork"): SLAB_AREA,
}
ITEMS = {"F": "Foundations", "SL": SLOOF, "K": "Columns", "G": "Beams", "S": "Slabs"}


def kg_per_m(size):
    return 7850 * math.pi * (int(size[1:]) / 2000) ** 2


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bill")
    return folder, betondraw.build(FRAME, folder, only="xlsx,cutting")


def steel_by_hand(folder, result):
    """The kg as placed and as bought of each pay item's line: bars × length × mass, and the stock bars to order."""
    bars = list(result.schedule.itertuples())
    metres = Counter()
    for row in bars:
        metres[row.size] += row.total_bars * row.cut_length_mm / 1000
    stock = {plan["size"]: 12 * plan["bars"] for plan in json.loads((folder / "cutting.json").read_text())["plans"]}
    placed = Counter()
    bought = Counter()
    for row in bars:
        line = "Plain bars" if row.size[0] == "P" else "Deformed bars"
        key = (ITEMS[row.member.split()[0]], CHAIRS if row.role == "chair" else line)
        mass = row.total_bars * row.cut_length_mm / 1000 * kg_per_m(row.size)
        placed[key] += mass
        bought[key] += mass * stock[row.size] / metres[row.size]
    return placed, bought


def priced_lines(sheet):
    """By storey, pay item and description: the quantities, the price and the amounts."""
    lines = {}
    storey = item = None
    for number, text, unit, *figures in sheet.iter_rows(values_only=True):
        if unit in ("m³", "m²", "kg"):
            lines[storey, item, text] = figures
        elif number in ("I", "II", "III"):
            storey = text
        elif str(number).isdigit():
            item = text
    return lines


def rows_named(sheet, name):
    return [row for row in sheet.iter_rows(values_only=True) if name in row[:2]]


def warnings(sheet):
    return [cell.value for cell in sheet["A"] if str(cell.value).startswith("INCOMPLETE")]


@needs_libreoffice
def test_the_recomputed_bill_equals_a_take_off_by_plain_arithmetic(built, tmp_path):
    book = openpyxl.load_workbook(built[0] / "schedule.xlsx")
    (empty,) = (row[3] for row in book["Prices"].iter_rows() if row[1].value == "Plain bars")
    assert empty.value is None
    empty.value = PLAIN_PRICE
    (tax,) = (row[4] for row in book["Bill summary"].iter_rows() if str(row[0].value).startswith("Tax"))
    tax.value = 10
    book = recomputed(book, tmp_path)

    lines = priced_lines(book["Bill"])
    measured = {key: figures[0] for key, figures in lines.items() if key[2] in (C25, K350, "Formwork")}
    assert measured == pytest.approx(TAKE_OFF, rel=0.002)
    assert list(measured) == list(TAKE_OFF)
    assert {key[2]: figures[2] for key, figures in lines.items()} == PRICES

    concrete_and_forms = sum(amount * PRICES[key[2]] for key, amount in TAKE_OFF.items())
    totals = []
    for column, masses in enumerate(steel_by_hand(*built)):
        billed = Counter()
        for (_, item, text), figures in lines.items():
            if text not in (C25, K350, "Formwork"):
                billed[item, text] += figures[column]
        assert dict(billed) == pytest.approx(dict(masses))
        totals.append(concrete_and_forms + sum(mass * PRICES[text] for (_, text), mass in masses.items()))

    summary = book["Bill summary"]
    sums = [*rows_named(book["Bill"], "Total before tax"), *rows_named(summary, "Total before tax")]
    assert [list(row[-2:]) for row in sums] == [pytest.approx(totals, rel=1e-4)] * 4
    assert rows_named(summary, "Total with tax")[0][-1] == pytest.approx(1.1 * totals[1], rel=1e-4)
    assert not warnings(summary) and not warnings(book["Bill"])


def test_a_missing_price_is_told_and_every_amount_is_a_formula(built):
    path = built[0] / "schedule.xlsx"
    stored = openpyxl.load_workbook(path, data_only=True)
    assert [text[-3:] for name in ("Bill", "Bill summary") for text in warnings(stored[name])] == [": 1", ": 1"]
    book = openpyxl.load_workbook(path)
    figures = [cell for name in ("Bill", "Bill summary") for row in book[name].iter_rows(min_col=4) for cell in row]
    assert not [cell.coordinate for cell in figures if isinstance(cell.value, int | float)]


def bill(**project):
    job = betondraw.check(project)._job
    return job.project, bill_of(job.members, job.project)


def test_each_storeys_concrete_has_its_own_grade():
    stack = {key: value for key, value in COLUMN.items() if key != "height"}
    stack["storeys"] = [{"name": "L1", "height": 4000, "fc": 35}, {"name": "L2", "height": 3500}]
    _, found = bill(columns=[stack | {"count": 3}])
    volumes = {
        (storey.name, work.rate.grade): sum(measures.values())
        for storey, items in found.items()
        for works in items.values()
        for work, measures in works.items()
        if work.rate.material == "concrete"
    }
    assert volumes == pytest.approx({("L1", 35): 3 * 0.16 * 4, ("L2", 25): 3 * 0.16 * 3.5})


def test_a_bored_pile_is_billed_apart_from_its_cap():
    (items,) = bill(footings=[CAP | {"piles": BORED}])[1].values()
    pile, cap = ({work.rate.material: measures for work, measures in works.items()} for works in items.values())
    assert [item.name for item in items] == ["pile", "footing"]
    assert pile["concrete"] == pytest.approx({"P1": math.pi * 0.3**2 * 1.5}, rel=0.005)
    assert cap["concrete"] == pytest.approx({"P1": 1.2 * 1.2 * 0.9})
    assert "formwork" not in pile
    assert {str(steel.size) for steel in pile["deformed"]} == {"D19", "D10"}


@pytest.mark.parametrize(
    ("deformed", "prices"),
    [
        (9, [9, 9]),
        ({"D19": 8, "other": 7}, [7, 7, 7, 8]),  # the column's D10 and D16, then the beam's D10 and D19
        ({"D10": 6}, [6, None, 6, None]),
        ({"fy 420": 5, "BjTS 520": 4}, [5, 4]),
        ({"kolom": 3, "beams": 2}, [3, 2]),
    ],
)
def test_steel_is_priced_by_size_grade_or_kind(deformed, prices):
    project, found = bill(columns=[COLUMN], beams=[BEAM | {"fy": 520, "fyt": 520}], prices={"deformed": deformed})
    rates = [work.rate for items in found.values() for works in items.values() for work in works]
    assert [rate.price(project.prices) for rate in rates if rate.material == "deformed"] == prices

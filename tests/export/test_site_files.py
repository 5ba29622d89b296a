import json
import math
import re
from dataclasses import replace

import openpyxl
import pypdf
import pytest
from helpers import BEAM, COLUMN, FRAME
from recomputing import needs_libreoffice, recomputed

import betondraw
from betondraw.core.callouts import BarSize
from betondraw.export import xlsx
from betondraw.export.yard import bvbs, cutting, tags
from betondraw.schedule.bundles import bundles
from betondraw.schedule.marks import Mark
from betondraw.schedule.shapes import Bend, Shape

SPIRAL = {key: value for key, value in COLUMN.items() if key != "ties"} | {"section": "D500", "spiral": "D10-50"}
PROJECT = {
    "language": "en",
    "project": {"name": "=Gedung @ Café & Co"},
    "rounding": 25,
    "prices": {"concrete": 7, "formwork": {"beam": 3}, "deformed": {"D19": 2, "other": 1}},
    "unit_masses": {"D10": 0.62},
    "cutting": {"stock": [12000, 9000], "kerf": 3, "offcuts": [{"size": "D19", "length": 7000}]},
    "beams": [
        BEAM | {"name": "=1+1", "count": 40, "phase": 2},
        BEAM | {"name": "{=A1}", "spans": [7000, 7000], "fy": 520},
        BEAM | {"name": "http://B3", "bottom": "30D32"},
    ],
    "columns": [SPIRAL | {"count": 3, "splice": "coupler"}],
}


def write(folder):
    result = betondraw.build(PROJECT, folder, only="csv,xlsx,cutting,bvbs")
    tags.write(result._job, folder)
    return result


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    return folder, write(folder)


def table(sheet, first):
    rows = list(sheet.iter_rows(values_only=True))
    start = next(k for k, row in enumerate(rows) if row[0] == first)
    end = next((k for k in range(start, len(rows)) if rows[k][0] == "Total"), len(rows))
    return [dict(zip(rows[start], row)) for row in rows[start + 1 : end + 1]]


def stored(folder):
    return openpyxl.load_workbook(folder / "schedule.xlsx", data_only=True)


def text_of(path):
    return " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)


def test_printed_legs_less_the_deduction_give_the_cut_length(built):
    folder, result = built
    sheet = stored(folder)["Schedule"]
    rows = [row for row in table(sheet, "Member") if row["Mark"]]
    assert len(rows) == len(sheet._images) == len(result.schedule)
    for row, cut in zip(rows, result.schedule.cut_length_mm):
        assert row["Cut length, mm"] == cut == 25 * math.ceil((row["Sum of legs, mm"] - row["Deduction, mm"]) / 25)
        bends = re.findall(r"(\d+) × [\d.]+° \((-?[\d.]+)\)", row["Bends: angle (deduction each)"] or "")
        if bends:
            assert sum(row.get(leg) or 0 for leg in "ABCDEFGH") == row["Sum of legs, mm"]
            assert sum(int(n) * float(less) for n, less in bends) == pytest.approx(row["Deduction, mm"], abs=4)


def test_every_total_agrees_with_the_rows_and_with_stock_less_offcuts(built):
    folder, result = built
    book, mass = stored(folder), result.schedule.mass_kg.sum()
    totals = [table(book["Recap"], first)[-1]["Total"] for first in ("Kind", "Storey", "Phase")]
    totals += [table(book[n], first)[-1]["Mass, kg"] for n, first in (("Schedule", "Member"), ("Marks", "Mark"))]
    totals += [table(book["Recap"], "Size")[-1]["Mass, kg"], table(book["Concrete"], "Member")[-1]["Steel, kg"]]
    assert totals == pytest.approx([mass] * 7, abs=0.05)
    plans = json.loads((folder / "cutting.json").read_text())["plans"]
    left = sum(p["scrap"] + sum(o["length"] * o["count"] for o in p["offcuts_left"]) for p in plans)
    pieces = (result.schedule.cut_length_mm * result.schedule.total_bars).sum()
    assert sum(plan["length"] for plan in plans) + 7000 - left == pieces


def test_users_text_is_never_a_formula_or_a_link(built):
    cells = [cell for sheet in openpyxl.load_workbook(built[0] / "schedule.xlsx") for row in sheet for cell in row]
    own = [cell for cell in cells if cell.value in ("=1+1", "{=A1}", "http://B3", "=Gedung @ Café & Co")]
    assert len({cell.value for cell in own}) == 4
    assert all(cell.data_type == "s" and not cell.hyperlink for cell in own)
    assert "\n'=1+1," in (built[0] / "schedule.csv").read_text()


@needs_libreoffice
def test_libreoffice_works_out_the_stored_values(built, tmp_path):
    book = openpyxl.load_workbook(built[0] / "schedule.xlsx")
    ours = stored(built[0])
    theirs = recomputed(book, tmp_path)
    places = [(s.title, cell.coordinate) for s in book for row in s for cell in row if cell.data_type == "f"]
    assert len(places) > 300
    for name, at in places:
        assert theirs[name][at].value == pytest.approx(ours[name][at].value, abs=1e-6), (name, at)


def test_every_file_warns_of_a_failing_member(built):
    folder, stamp = built[0], "NOT FOR CONSTRUCTION"
    texts = [text_of(folder / "tags.pdf"), text_of(folder / "cutting.pdf"), (folder / "schedule.abs").read_text()]
    assert all(stamp in text for text in texts)
    assert all(stamp in sheet["A3"].value for sheet in stored(folder))


def test_tags_cover_every_bar_in_bundles_of_a_tonne(built):
    folder, result = built
    text = text_of(folder / "tags.pdf")
    assert sum(map(int, re.findall(r"mm\s+(\d+) bars", text))) == result.schedule.total_bars.sum()
    assert max(map(float, re.findall(r"([\d.]+) kg", text))) <= 1000 < result.schedule.mass_kg.max()


def lots(tagging, **project):
    job = betondraw.check(FRAME | {"tags": tagging} | project)._job
    found = bundles(job.members, job.project)
    assert sum(bundle.bars for bundle in found) == sum(row.total for row in job.rows)
    return job, [bundle.lot for bundle in found if bundle.number == 1]


def test_a_mark_has_one_lot_in_each_storey_phase_or_member():
    job, by_storey = lots("storey")
    places = [(lot.storey.level, lot.mark.order) for lot in by_storey]
    assert places == sorted(set(places))
    assert {lot.storey.name for lot in by_storey} >= {"First", "Roof"}
    assert len(lots("phase")[1]) == len({row.mark for row in job.rows})
    assert [(lot.members, lot.mark) for lot in lots("member")[1]] == [((row.member,), row.mark) for row in job.rows]


def test_the_bars_of_a_failing_member_are_bundled_apart():
    beams = [BEAM, BEAM | {"name": "B2"}, BEAM | {"name": "B3", "forces": {"Mu_pos": 900}}]
    job = betondraw.check({"beams": beams})._job
    lots = [bundle.lot for bundle in bundles(job.members, job.project)]
    users = {(lot.failing, tuple(member.name for member in lot.members)) for lot in lots}
    assert users == {(False, ("B1", "B2")), (True, ("B3",))}


def test_the_same_input_gives_the_same_bytes(built, tmp_path):
    write(tmp_path)
    assert all(path.read_bytes() == (built[0] / path.name).read_bytes() for path in tmp_path.iterdir())


@pytest.mark.parametrize(
    "line",
    [  # the examples of the BVBS guideline, version 3.1
        "BF2D@HjTestPDF@r417@ia@p1@l1000@n10@e0.888@d12@gB500A@s48@v@Gl400@w90@l600@w0@C72@",
        "BF2D@HjTestPDF@r417@ia@p1@l800@n10@e0.710@d12@gB500A@s48@v@Gl100@w180@l600@w180@l100@w0@C71@",
        "BF2D@HjTestPDF@r417@ia@p1@l1428@n10@e1.268@d12@gB500A@s48@v@Gl400@w0@r400@w90@w0@l400@w0@C79@",
    ],
)
def test_bvbs_checksums(line):
    assert bvbs.checksum(line[:-3]) == int(line[-3:-1])


def test_bvbs_records_follow_the_guidelines_examples():
    def written(legs, *bends, cut_length=0):
        return bvbs.record(
            Mark("1", BarSize(12), 420, Shape("bent", legs, bends, 0), cut_length), 10, "TestPDF", "417", "a"
        )

    # The centre line is 1000 - 2 × (24 + 12) + π/2 × 30 = 975 mm, and 0.975 m × 0.888 kg/m = 0.866 kg.
    start = "BF2D@HjTestPDF@r417@ia@p1@l975@n10@e0.866@d12@gBjTS420@s48@v@Gl400@w90@l600@w0@C"
    assert written((400, 600), Bend(90, 48, 0), cut_length=975).startswith(start)
    cranked = written((100, 300, 424, 300, 100), Bend(90, 48, 0), Bend(45, 48, 0), Bend(45, 48, 180), Bend(90, 48, 0))
    assert "Gl100@w90@l300@w45@l424@w-45@l300@w-90@l100@w0@" in cranked
    assert "Gl100@w90@l400@w0@r400@w90@w0@l400@w0@" in written((100, 812, 812), Bend(90, 48, 0), Bend(90, 800, 0))


def test_every_mark_is_in_the_machine_file_or_named_as_left_out(built):
    folder, result = built
    lines = (folder / "schedule.abs").read_bytes().decode("ascii").split("\r\n")[:-1]
    assert all(line.startswith("BF2D@Hj=Gedung _ Cafe & Co@r") for line in lines)
    carried = dict(re.search(r"@p(\d+)@l\d+@n(\d+)@", line).groups() for line in lines)
    left_out = dict(re.findall(r"Mark (\d+): (\d+) ×", (folder / "schedule-abs.txt").read_text(encoding="utf-8")))
    assert left_out
    assert carried | left_out == result.schedule.groupby("mark").total_bars.sum().astype(str).to_dict()


def test_the_machine_file_has_the_schedules_lengths_and_masses(built):
    folder, result = built
    by_mark = result.schedule.groupby("mark")
    records = re.findall(r"@p(\d+)@l(\d+)@n(\d+)@e([\d.]+)@", (folder / "schedule.abs").read_text())
    assert len(records) > 5
    for mark, length, count, mass in records:
        rows = by_mark.get_group(mark)
        assert set(rows.cut_length_mm) == {int(length)}
        assert float(mass) == pytest.approx(rows.mass_kg.sum() / int(count), abs=0.001)


def test_a_project_with_no_bars_still_gives_its_files(tmp_path):
    job = betondraw.check({"language": "en", "beams": [BEAM]})._job
    (item,) = job.members
    bare = replace(job, members=(replace(item, cage=replace(item.cage, bars=()), marks=()),))
    for writer in (xlsx, cutting, bvbs, tags):
        writer.write(bare, tmp_path)
    assert table(stored(tmp_path)["Schedule"], "Member")[-1]["Mass, kg"] == 0
    assert json.loads((tmp_path / "cutting.json").read_text())["plans"] == []

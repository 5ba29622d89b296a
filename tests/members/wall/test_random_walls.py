"""Seeded property tests over walls, and the sample from end to end."""

import random
from pathlib import Path

import pytest
import random_walls
from helpers import cage, found
from measuring import inside_cover, overlaps, sheet_faults
from pypdf import PdfReader

import betondraw
from betondraw.choosing import choose_bars
from betondraw.export import calculations
from betondraw.sheets.primitives import Text

SAMPLE = Path(__file__).parents[3] / "samples/walls.yaml"


def checked(wall, **project):
    return betondraw.check({"language": "en", "walls": [wall], **project})


def faults(result):
    job = result._job
    return [fault for sheet in job.sheets for fault in sheet_faults(sheet, job.project.style)]


@pytest.mark.parametrize("seed", range(6))
def test_a_wall_with_ample_room_has_no_error_and_legible_sheets(seed):
    style, language = ("default", "a1", "monochrome")[seed % 3], ("id", "en")[seed % 2]
    result = checked(random_walls.wall(random.Random(seed), roomy=True), style=style, language=language)
    assert [check.message for check in result.errors] == []
    assert faults(result) == []


@pytest.mark.parametrize("seed", [6, 7, 8, 9])
def test_steel_is_inside_the_cover_and_clear_or_else_a_check_says_so(seed):
    wall = random_walls.wall(random.Random(seed), roomy=seed % 2 == 0)
    wall.pop("openings", None)
    result = checked(wall | {"heights": [1500], "footing": 400})
    said = {check.rule for check in result.checks if check.status in ("error", "warning")}
    assert "detailing" not in said
    assert inside_cover(cage(result)) or "cover" in said
    assert overlaps(cage(result)) <= said or "clash" in said


@pytest.mark.parametrize("seed", [2, 3, 6, 23])
def test_designed_bars_pass_and_come_out_the_same_when_given(seed):
    project, designed = choose_bars({"language": "en", "walls": [random_walls.loaded_wall(random.Random(seed))]})
    assert [check.message for check in designed.errors] == []
    given = betondraw.check(project)
    assert not found(given, "design")
    assert given.schedule.equals(designed.schedule)


def test_a_wall_too_small_for_its_forces_is_still_drawn():
    keys = {
        "name": "W",
        "fc": 25,
        "system": "SRPMK",
        "length": 1200,
        "thickness": 250,
        "heights": [3500],
        "footing": 900,
    }
    result = checked(keys | {"forces": {"Pu": 500, "Mu": 20000, "Vu": 3000}})
    assert {"design", "shear", "axial-flexure"} <= {check.rule for check in result.errors}
    assert faults(result) == []
    assert any(sheet.stamp for sheet in result._job.sheets)


def test_the_sample_passes_with_every_mark_on_its_sheets_and_like_storeys_drawn_once():
    result = betondraw.check(SAMPLE)
    assert [check.message for check in result.checks if check.status in ("error", "warning")] == []
    assert faults(result) == []
    sheets = [sheet for sheet in result._job.sheets if sheet.series == "walls"]
    views = [port.view for sheet in sheets for port in sheet.ports if port.view.measured]
    texts = [item for view in views for item, _, _ in view.drawing.strokes() if isinstance(item, Text)]
    marks = {row.mark.name for row in result._job.rows if row.member.kind == "wall"}
    assert marks <= {text.mark for text in texts}
    assert "tingkat 11–17" in {text.text for text in texts}


def test_the_calculation_sheet_has_the_figures_of_the_checks(tmp_path):
    result = checked(random_walls.loaded_wall(random.Random(2)))
    calculations.write(result._job, tmp_path)
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "calculations.pdf").pages)
    assert f"Vn = {found(result, 'shear')[0].provided:.0f} kN" in text
    assert f"Mn = {found(result, 'axial-flexure')[0].provided:.0f} kNm" in text

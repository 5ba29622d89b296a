"""What release 0.1.0 wrote still opens whole. The files in `released` are never written again."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import betondraw
from betondraw.cli import commands

RELEASED = Path(__file__).with_name("released")
NAMES = {
    "Beam",
    "Check",
    "Column",
    "Footing",
    "InputError",
    "OutputError",
    "Project",
    "Result",
    "Slab",
    "Stair",
    "Wall",
}
FUNCTIONS = {"build", "check", "choose_bars", "init", "load"}
FIELDS = {"member", "where", "rule", "clause", "status", "required", "provided", "unit", "message", "at"}


def test_the_public_names_stay():
    assert set(betondraw.__all__) >= NAMES | FUNCTIONS
    assert set(betondraw.Check.__dataclass_fields__) >= FIELDS


@pytest.mark.parametrize("name", ["starter/project.yaml", "starter/project.xlsx", "designed.yaml"])
def test_a_project_opens_with_all_its_members(name):
    project = betondraw.load(RELEASED / name)
    named = {entry["name"] for key in ("beams", "columns") for entry in project[key]}
    assert named <= set(betondraw.check(RELEASED / name).schedule["member"])


def test_a_style_opens():
    project = betondraw.load(RELEASED / "ruko.yaml") | {"style": str(RELEASED / "style.yaml")}
    assert betondraw.check(project)._job.project.style.size == (841, 594)  # A1


def test_a_register_keeps_every_mark_that_it_gave(tmp_path):
    register = shutil.copy(RELEASED / "marks.json", tmp_path)
    betondraw.build(RELEASED / "ruko.yaml", tmp_path / "out", only="csv", marks=register)
    before = json.loads((RELEASED / "marks.json").read_text())["marks"]
    after = json.loads(Path(register).read_text())["marks"]
    kept = [{"mark": entry["mark"], "bar": entry["bar"]} for entry in after]  # a bar that has changed is retired
    assert [entry for entry in before if entry not in kept] == []


def test_a_schedule_keeps_its_columns_and_can_be_compared(tmp_path):
    betondraw.build(RELEASED / "ruko.yaml", tmp_path / "out", only="csv")
    headings = []
    for folder in (RELEASED, tmp_path / "out"):
        with (folder / "schedule.csv").open(encoding="utf-8-sig") as file:
            headings.append(next(csv.reader(file)))
    assert headings[1][: len(headings[0])] == headings[0]
    compared = CliRunner().invoke(
        commands, ["diff", str(RELEASED / "schedule.csv"), str(tmp_path / "out/schedule.csv")]
    )
    assert compared.exit_code == 0

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from betondraw import export
from betondraw.cli import commands


def run(*arguments):
    return CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def project(tmp_path):
    assert run("init", tmp_path).exit_code == 0
    return tmp_path / "project.yaml"


def rewrite(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_the_starter_builds_and_is_summed_up(project, tmp_path):
    done = run("build", project, "-o", tmp_path / "out", "--only", "dxf,csv")
    assert done.exit_code == 0
    assert all(
        words in done.output for words in ("1 beam, 1 column", "D16", "kg", "0 errors, 0 warnings", "Not checked")
    )
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"dxf", "schedule.csv", ".betondraw.json"}


def test_a_build_says_what_it_removed_and_renamed(project, tmp_path):
    out = tmp_path / "out"
    assert "Removed" not in run("build", project, "-o", out, "--only", "csv json").output
    (out / "schedule.csv").write_text("edited")
    said = run("build", project, "-o", out, "--only", "csv").output
    assert "(2): checks.json, model.json" in said
    assert "schedule.csv to schedule (yours).csv" in said


def test_all_is_the_usual_formats_and_ifc():
    pytest.importorskip("ifcopenshell")
    assert set(export.chosen_formats("ALL")) == {*export.chosen_formats(None), "ifc"}


def test_redirected_output_is_utf8_whatever_the_code_page(project):
    rewrite(project, "D10-100/150", "D10-400")
    rewrite(project, "B1", "BØφ")
    command = [sys.executable, "-m", "betondraw", "check", project]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp437"}, capture_output=True)
    assert "BØφ".encode() in done.stdout


def test_init_overwrites_nothing(project):
    project.write_text("mine")
    assert run("init", project.parent).exit_code == 2
    assert project.read_text() == "mine"


def test_a_broken_rule_exits_1_with_everything_written(project, tmp_path):
    rewrite(project, "D10-100/150", "D10-400")
    assert run("build", project, "-o", tmp_path / "out", "--only", "pdf,json").exit_code == 1
    assert (tmp_path / "out/drawings.pdf").exists()


def test_check_prints_failures_and_writes_nothing(project, tmp_path):
    rewrite(project, "D10-100/150", "D10-400")
    before = set(tmp_path.iterdir())
    assert "[9.7.6.2.2]" in run("check", project).output
    assert "error" in {check["status"] for check in json.loads(run("check", project, "--json").stdout)["checks"]}
    assert set(tmp_path.iterdir()) == before


@pytest.mark.parametrize("extra", [(), ("--only", "dwg")])
def test_bad_input_exits_2_and_touches_nothing(project, tmp_path, extra):
    if not extra:
        rewrite(project, "12D16", "12D17")
    assert run("build", project, "-o", tmp_path / "out", *extra).exit_code == 2
    assert not (tmp_path / "out").exists()


def test_a_wheel_carries_its_styles_and_its_starter(tmp_path):
    hatchling = pytest.importorskip("hatchling.builders.wheel")
    wheel = next(
        hatchling.WheelBuilder(str(Path(__file__).parents[2])).build(directory=str(tmp_path), versions=["standard"])
    )
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = (
        "import betondraw as b; assert 'site' in b.__file__; b.init('p'); assert b.build('p/project.yaml', 'out').ok"
    )
    subprocess.run(
        [sys.executable, "-c", f"import sys; sys.path.insert(0, 'site'); {script}"], cwd=tmp_path, check=True
    )
    assert (tmp_path / "out/drawings.pdf").exists()

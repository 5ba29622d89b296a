"""What design chooses passes the product's own checks, when it is given back as callouts."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from helpers import BEAM, beam, column, detailed, found
from pypdf import PdfReader
from random_demands import loaded_beam, loaded_column

import betondraw
from betondraw.choosing import choose_bars
from betondraw.cli import commands

SAMPLE = Path(__file__).parents[2] / "samples/design.yaml"
NO_BARS = {"top": None, "bottom": None, "stirrups": None}


@pytest.mark.parametrize(
    ("kind", "seed"), [*(("beams", seed) for seed in range(8)), *(("columns", seed) for seed in range(4))]
)
def test_a_design_passes_its_own_check(kind, seed):
    member = (loaded_beam if kind == "beams" else loaded_column)(seed)
    project, designed = choose_bars({"code": ("2019", "2013", "2002")[seed % 3], kind: [member]})
    verified = betondraw.check(project)
    assert designed.ok
    assert verified.ok
    assert not found(verified, "design")
    assert verified.schedule.equals(designed.schedule)


def test_the_least_bars_of_the_preferred_size():
    # With d = 538, 200 kNm needs 1074 mm² (Struktur Beton Gedung, 3.5): four D19, and three will not do.
    keys = {"fc": 30, "fy": 400, "section": "400x600", "supports": "bearing 400", "bar": "D19"}
    span = detailed(beam(**NO_BARS, **keys, forces={"Mu_pos": 200, "Vu": 130})).member.spans[0]
    assert str(span.bottom.middle) == "4D19"
    assert all(tie.spacing % 25 == 0 for tie in span.stirrups.both)


def test_given_bars_are_kept_while_the_rest_is_chosen():
    result = beam(top="2D16", bottom=None, stirrups=None, forces={"Mu_neg": 200, "Mu_pos": 100, "Vu": 100})
    assert str(detailed(result).member.spans[0].top.left) == "2D16"
    assert found(result, "flexure", "error")


def test_a_preferred_size_that_cannot_be_anchored_gives_way():
    result = beam(**NO_BARS, supports=400, bar="D32", forces={"Mu_neg": 120, "Mu_pos": 100, "Vu": 100})
    assert result.ok
    assert found(result, "preferred-size", "note")


@pytest.mark.parametrize(
    ("make", "keys"),
    [
        (beam, NO_BARS | {"section": "200x300", "forces": {"Mu_pos": 300, "Vu": 80}}),
        (beam, NO_BARS | {"section": "250x400", "forces": {"Mu_pos": 50, "Vu": 500}}),
        (column, {"bars": None, "ties": None, "section": "300x300", "forces": {"Pu": 3000, "Mux": 150}}),
        # Only bars too thick to hook into this joint would be strong enough.
        (column, {"bars": None, "ties": None, "section": "500x500", "joint": 400, "forces": {"Pu": 4400, "Mux": 150}}),
    ],
)
def test_the_section_that_the_error_names_works(make, keys):
    result = make(**keys)
    assert len(result.schedule)
    section = re.search(r"section of (\d+x\d+) works", found(result, "design", "error")[0].message)[1]
    assert make(**keys | {"section": section}).ok


def test_like_members_keep_their_own_names():
    member = BEAM | NO_BARS | {"forces": {"Mu_pos": 100}}
    result = betondraw.check({"beams": [member, member | {"name": "B2", "count": 3}]})
    assert [(item.member.name, item.member.count) for item in result._job.members] == [("B1", 1), ("B2", 3)]


def test_the_command_writes_a_project_and_overwrites_nothing(tmp_path):
    arguments = ["design", str(SAMPLE), "-o", str(path := tmp_path / "bars.yaml")]
    assert CliRunner().invoke(commands, arguments).exit_code == 0
    result, written = betondraw.check(path), path.read_bytes()
    assert result.ok
    assert not found(result, "design")
    assert CliRunner().invoke(commands, arguments).exit_code == 2
    assert path.read_bytes() == written


@pytest.mark.parametrize(("language", "point", "words"), [("en", ".", "NOT OK"), ("id", ",", "TIDAK OK")])
def test_calculation_sheets_show_the_figures_of_the_checks(tmp_path, language, point, words):
    from betondraw.export import calculations

    weak = BEAM | {"name": "<b>B&1", "forces": {"Mu_pos": 400, "Vu": 150, "Tu": 20}, "loads": {"dead": 10}}
    result = betondraw.check({"language": language, "beams": [weak], "columns": [loaded_column(1)]})
    calculations.write(result._job, tmp_path)
    first = (tmp_path / "calculations.pdf").read_bytes()
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "calculations.pdf").pages)
    strength = next(c.provided for c in found(result, "flexure", "error") if c.required == 400)
    assert all(part in text for part in (f"Mn = {strength:.1f} kNm".replace(".", point), words, "<b>B&1", "22.7.6.1"))
    calculations.write(result._job, tmp_path)
    assert (tmp_path / "calculations.pdf").read_bytes() == first


def test_no_forces_no_calculations(tmp_path):
    assert "calculations.pdf" not in [path.name for path in beam().write(tmp_path / "out", only="pdf")]


def test_stirrups_stay_thin_where_the_code_and_not_the_shear_keeps_them_close():
    # d is under 300, so d/4 is under 75 whatever their size (18.4.2.4).
    result = beam(**NO_BARS, section="250x350", spans=[4000], system="SRPMM", forces={"Mu_neg": 40, "Vu": 40})
    assert str(detailed(result).member.spans[0].stirrups.ends) == "D10-70"

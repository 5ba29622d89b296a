"""The terminal speaks the language that `--language` names, or else the project's, or else the computer's."""

import json
from pathlib import Path

import pytest
import xlsxwriter
import yaml
from click.testing import CliRunner
from helpers import BEAM

import betondraw
from betondraw.cli import commands
from betondraw.core import speaking
from betondraw.core.words import catalogue


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, any_language):
    monkeypatch.chdir(tmp_path)


def run(*words):
    return CliRunner().invoke(commands, words, catch_exceptions=False).output


def project(name="p.yaml", language=None, **keys):
    Path(name).write_text(yaml.safe_dump({"format": 1, "language": language, "beams": [BEAM | keys]}))
    return name


@pytest.mark.parametrize(
    ("stated", "locale", "flag", "ending"),
    [
        (None, "en_US.UTF-8", (), "Ada 1 kesalahan pada masukan"),
        ("en", "id_ID.UTF-8", (), "1 mistake in the input"),
        ("id", "id_ID.UTF-8", ("--language", "en"), "1 mistake in the input"),
        ("en", "C", ("--language", "id"), "Ada 1 kesalahan pada masukan"),
    ],
)
def test_mistakes_follow_the_flag_and_then_the_project(stated, locale, flag, ending, monkeypatch):
    monkeypatch.setenv("LANGUAGE", locale)
    said = run("check", project(language=stated, top="3D17"), *flag)
    assert ending in said
    assert ("D17 is not a size" if "mistake" in ending else "D17 bukan ukuran") in said


def test_what_is_met_before_the_language_is_said_in_it():
    Path("p.yaml").write_text("format: 1\nformat: 1\nlanguage: id\n")
    with pytest.raises(betondraw.InputError, match="ditulis dua kali"):
        betondraw.check("p.yaml")


@pytest.mark.parametrize(("language", "place"), [("id", "lembar Balok, sel E2"), ("en", "sheet Balok, cell E2")])
def test_a_workbook_states_its_language_on_its_project_sheet(language, place):
    with xlsxwriter.Workbook("p.xlsx") as book:
        beams = book.add_worksheet("Balok")
        beams.write_row(0, 0, ["name", "section", "spans", "supports", "top", "bottom", "stirrups", "fc"])
        beams.write_row(1, 0, ["B1", "300x600", 6000, 500, "3D17", "3D19", "D10-150", 25])
        book.add_worksheet("Proyek").write_row(0, 0, ["language", language])
    with pytest.raises(betondraw.InputError, match=place):
        betondraw.check("p.xlsx")


@pytest.mark.parametrize(
    ("locale", "missing", "broken"),
    [("id_ID.UTF-8", "berkas ini tidak ada", "kurang tanda `,` atau `]`"), ("C", "no such file", "a `,` or a `]`")],
)
def test_with_no_readable_project_the_locale_decides(locale, missing, broken, monkeypatch):
    monkeypatch.setenv("LANGUAGE", locale)
    Path("p.yaml").write_text("format: 1\nbeams: [a, b\nlanguage: id\n")
    assert missing in run("check", "absent.yaml")
    assert broken in run("check", "p.yaml")


@pytest.mark.parametrize(("identifier", "language"), [(0x0421, "id"), (0x0409, "en"), (0x043E, "en")])
def test_windows_has_no_variables_but_a_language_of_its_menus(identifier, language, monkeypatch):
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(speaking, "_windows_language", lambda: identifier)  # id-ID, en-US and ms-MY
    assert speaking.spoken() == language


def test_the_summary_and_the_unchecked_rules_are_indonesian():
    said = run("build", project(), "-o", "out", "--only", "csv")
    assert "1 balok" in said and "ditulis ke out" in said
    (unchecked,) = (line for line in said.splitlines() if line.startswith("Tidak diperiksa: "))
    assert catalogue("id")["rule.flexure"] in unchecked and "flexure" not in unchecked


def test_the_flag_rewords_the_terminal_but_no_output():
    source = project(top="9D25")
    assert "error: B1, span 1" in run("check", source, "--all", "--language", "en")
    assert "gagal: B1, bentang 1" in run("check", source, "--all")
    assert run("check", source, "--json", "--language", "en") == run("check", source, "--json")


def test_output_errors_are_in_the_projects_language():
    Path("taken").write_text("")
    assert "bukan format" in run("build", project(), "--only", "dwg")
    with pytest.raises(betondraw.OutputError, match="tidak dapat ditulis"):
        betondraw.build("p.yaml", "taken/out", only="csv")


def test_diff_is_worded_but_its_json_is_not():
    betondraw.build(project(), "old", only="csv")
    betondraw.build(project(bottom="5D19"), "new", only="csv")
    assert "diubah: +" in run("diff", "old", "new", "--language", "id")
    assert "changed: +" in run("diff", "old", "new")
    changes = json.loads(run("diff", "old", "new", "--json", "--language", "id"))["changes"]
    assert {change["change"] for change in changes} == {"added", "changed"}


def test_cut_still_draws_in_indonesian_unless_it_is_asked():
    Path("list.csv").write_text("mark,size,length,count\n1,D16,4000,3\n")
    assert "Waste" in run("cut", "list.csv", "-o", "plain")
    assert "Waste" not in run("cut", "list.csv", "-o", "asked", "--language", "id")
    assert Path("plain/cutting.pdf").read_bytes() == Path("asked/cutting.pdf").read_bytes()


def test_every_command_takes_the_flag():
    for name in commands.commands:
        assert "--language" in run(name, "--help"), name

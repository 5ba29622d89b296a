"""A cure that an error offers gives what was meant, and what looks like a count is never lost in silence."""

import pytest

import betondraw
from betondraw import InputError
from betondraw.cli import report
from betondraw.core.speaking import insisting
from betondraw.input.keys.units import AREA_LOAD, FORCE, LENGTH, STRESS, bounded, concrete_strength
from betondraw.input.notices import as_problem
from betondraw.project.reading import read_input

BEAM = "beams: [{name: B1, section: 250x500, supports: 400, top: 3D16, bottom: 3D16, stirrups: D10-150, %s}]"
SLAB = "slabs: [{name: P1, thickness: 120, x: [4000], y: [3000], beams: 250x400, loads: {%s}}]"
FOOTING = "footings: [{name: F1, column: 400x400, thickness: 400, loads: {dead: 300}, %s}]"
COLUMNS = "Tipe Kolom;Dimensi;Tinggi;Tinggi Balok;Tebal Pile Cap;Tulangan;Sengkang;fc;%s\n"
COLUMNS += "K1;400x400;3500;500;600;8D19;D10-100;25;12"


def read(folder, members):
    (path := folder / "project.yaml").write_text(f"format: 1\nlanguage: en\ndefaults: {{fc: 25}}\n{members}", "utf-8")
    return read_input(path)[1].members[0]


def mistakes(folder, members):
    with pytest.raises(InputError) as caught:
        read(folder, members)
    return [problem.message for problem in caught.value.problems]


@pytest.mark.parametrize(
    ("members", "cure"),
    [
        (BEAM % "spans: [4,5 m]", '"4,5 m" with the quotes'),
        (BEAM % "spans: [4,5]", '"4,5 m" with the quotes'),
        (BEAM % "spans: 4,5 m", '"4,5 m" with the quotes'),
        (SLAB % "live: 2,5", '"2,5" with the quotes'),
        (SLAB % "live: 250", "write '250 kg/m2'"),
    ],
)
def test_one_slip_is_one_mistake_with_its_cure(tmp_path, members, cure):
    (said,) = mistakes(tmp_path, members)
    assert cure in said


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ("size: 1500x1500, soil: {allowable: 1.5}", "write '1.5 kg/cm2'"),
        ("size: 1,5x1,5 m, soil: {allowable: 150}", '"1,5x1,5 m" with the quotes'),
    ],
)
def test_a_footing_gets_its_cures(tmp_path, keys, cure):
    assert cure in " ".join(mistakes(tmp_path, FOOTING % keys))


@pytest.mark.parametrize(
    ("spans", "lengths"),
    [('["4,5 m"]', [4500]), ("[4 m, 5 m]", [4000, 5000]), ("[4000,5000]", [4000, 5000]), ("[4000,5 m]", [4000, 5000])],
)
def test_commas_that_are_clear_are_read(tmp_path, spans, lengths):
    assert [span.length for span in read(tmp_path, BEAM % f"spans: {spans}").spans] == lengths


@pytest.mark.parametrize(
    ("text", "dimension", "least", "most", "offered"),
    [
        ("3.500", LENGTH, 500, 20_000, {"3500": 3500, "'3.5 m'": 3500}),
        ("1.250 cm", LENGTH, 500, 20_000, {"1250 cm": 12_500}),
        ("2.125", AREA_LOAD, 0, 200, {"2.1250": 2.125}),
        ("1,500", FORCE, 0, 1e6, {"1500": 1500, "1.5": 1.5}),
    ],
)
def test_only_spellings_that_pass_are_offered(text, dimension, least, most, offered):
    with insisting("en"), pytest.raises(ValueError, match="may mean") as caught:
        bounded(text, dimension, least, most)
    assert str(caught.value).endswith("; write " + " or ".join(offered))
    for spelling, amount in offered.items():
        assert bounded(spelling.strip("'"), dimension, least, most) == amount


@pytest.mark.parametrize(("dead", "warned"), [(150, True), ("150 kg/m2", False), (49, False)])
def test_a_load_that_is_likelier_in_kg_is_taken_with_a_warning(dead, warned):
    slab = {"name": "S", "fc": 25, "thickness": 150, "x": [2000], "y": [2000], "beams": "250x400"}
    keys = {"bottom": "D10-150", "top": "D10-150", "loads": {"dead": dead}}
    result = betondraw.check({"language": "en", "slabs": [slab | keys]})
    assert any(check.status == "warning" and "'150 kg/m2'" in check.message for check in result.checks) == warned


def test_kg_per_cm2_is_offered_for_steel_but_a_cube_grade_for_concrete():
    with pytest.raises(ValueError, match="'4000 kg/cm2'"):
        bounded("4000", STRESS, 200, 700)
    with pytest.raises(ValueError, match="K-300") as caught:
        concrete_strength("300")
    assert "kg/cm2" not in str(caught.value)


def table(folder, text):
    (path := folder / "kolom.csv").write_text(text, "utf-8")
    return path


@pytest.mark.parametrize("heading", ["Jumlah (titik)", "Jumlah titik", "Qty [lokasi]", "Jml (kolom)", "Jumlah (ttk.)"])
def test_a_count_may_have_any_word_in_brackets(tmp_path, heading):
    assert read_input(table(tmp_path, COLUMNS % heading))[1].members[0].count == 12


@pytest.mark.parametrize("heading", ["Jumlah di denah", "Titik", "Jumlah (tiang)"])
def test_an_unused_count_says_what_it_costs(tmp_path, heading):
    project = read_input(table(tmp_path, COLUMNS % heading))[1]
    assert project.members[0].count == 1
    with insisting("en"):
        assert "the steel to order are too small" in " ".join(str(as_problem(w)) for w in project.warnings)


@pytest.mark.parametrize(("total", "warnings"), [(12, []), (13, ["input.total-differs"])])
def test_a_count_that_spans_a_stacks_storeys_is_in_its_total_once(tmp_path, total, warnings):
    headings, row = (COLUMNS % "Jumlah (titik)").split("\n")
    text = f"{headings};Lantai\n{row};Lt. 1\n{row};Lt. 2\nTotal;;;;;;;;{total}"
    project = read_input(table(tmp_path, text))[1]
    assert [member.count for member in project.members] == [12]
    assert [warning.remark.key for warning in project.warnings] == warnings


def test_warnings_are_not_counted_as_mistakes(tmp_path, capsys):
    path = table(tmp_path, (COLUMNS % "Warna").replace("8D19", "8D18"))
    with insisting("en"):
        with pytest.raises(InputError) as caught:
            read_input(path)
        report.problems(caught.value.problems)
    said = capsys.readouterr().err
    assert "warning: the heading “Warna”" in said
    assert "1 mistake in the input" in said

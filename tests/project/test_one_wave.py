"""Every mistake is told at once, in the project's language, and nothing that only follows from another."""

import copy
import re
from pathlib import Path

import pytest
import yaml
from helpers import BEAM, COLUMN, FRAME

import betondraw
from betondraw.input.located import from_python
from betondraw.project.reading import read_data, read_input

SAMPLES = Path(__file__).parents[2] / "samples"

TEN_MISTAKES = """\
format: 1
language: LANGUAGE
code: SNI 2847:1971
style: mine.yaml
defaults: {fc: 25}
beams:
  - table.csv
  - name: G
    section: 300x500
    top: 3D16
    bottom: 3D16
    stirups: D10-150
columns:
  - {name: K, section: 500x500, bars: 12D17, ties: D10-150, footing: 700}
stairs:
  - name: T1
    width: wide
    risers: [10, 9]
    riser: 170
    tread: 300
    waist: 150
    main: D13-200
footings:
  - {name: F1, size: 1500x1500, thickness: 400, bottom: D16-150, under: K9}
building:
  grid: {x: {A: 0, B: 5000}, y: {1: 0, 2: 4000}}
  levels: {L1: 0, L2: 3500}
  columns: [{type: K, at: all}]
  beams:
    - {type: G, along: all, levels: L7}
"""
TABLE = """\
name,section,spans (mm),supports,top,bottom,stirrups
B1,300x600,#REF!,500,3D19,3D19,D10-150
B2,300x600,6000,500,3D19,3D19,D10-0
"""
# The place, and a part of the message in English and in Indonesian.
TOLD = [
    ("mine.yaml:1", "'A9' is not known", "'A9' tidak dikenal"),
    ("project.yaml:3", "'SNI 2847:1971' is not known", "'SNI 2847:1971' tidak dikenal"),
    ("project.yaml:12", "did you mean `stirrups`?", "apakah maksudnya `stirrups`?"),
    ("project.yaml:14", "D17 is not a size of SNI 2052", "D17 bukan ukuran menurut SNI 2052"),
    ("project.yaml:16", "a straight stair has one flight", "tangga lurus hanya punya satu lengan"),
    ("project.yaml:17", "'wide' is not a number", "'wide' bukan angka"),
    ("project.yaml:24", "is named 'K9'", "bernama 'K9'"),
    ("project.yaml:30", "'L7' is not a level", "'L7' bukan nama lantai"),
    ("table.csv:2", "#REF!", "#REF!"),
    ("table.csv:3", "a spacing of 0 mm", "berjarak 0 mm"),
]


def told(project):
    with pytest.raises(betondraw.InputError) as refused:
        read_input(project) if isinstance(project, Path) else read_data(from_python(project))
    return [str(problem) for problem in refused.value.problems]


def the_one(project):
    (mistake,) = told(project)
    return mistake


@pytest.mark.parametrize("language", ["en", "id"])
def test_ten_unrelated_mistakes_come_at_once(language, tmp_path, monkeypatch, any_language):
    monkeypatch.chdir(tmp_path)
    Path("project.yaml").write_text(TEN_MISTAKES.replace("LANGUAGE", language))
    Path("mine.yaml").write_text("paper: A9\n")
    Path("table.csv").write_text(TABLE)
    mistakes = told(Path("project.yaml"))
    assert len(mistakes) == len(TOLD), mistakes
    for mistake, (place, english, indonesian) in zip(mistakes, TOLD):
        assert re.match(rf"{place}\b", mistake)
        assert (english if language == "en" else indonesian) in mistake
    assert ("column C" if language == "en" else "kolom C") in mistakes[-2]


def _keys(data, route=()):
    """The route to every key, in the first entry of each list and in every member."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield (*route, key)
            yield from _keys(value, (*route, key))
    elif isinstance(data, list):
        for index, item in enumerate(data if len(route) == 1 else data[:1]):
            yield from _keys(item, (*route, index))


def _spoiled(project):
    """Copies with one mistake each: a value that means nothing, or a key whose last letter is doubled."""
    seen = set()
    for *path, key in _keys(project):
        sort = (*(step for step in path if isinstance(step, str)), key)
        if sort in seen or sort[:2] in (("building", "levels"), ("building", "grid")):  # those are names, not keys
            continue
        seen.add(sort)
        for misspelt in (False, True) if len(key) > 2 else (False,):
            table = spoiled = copy.deepcopy(project)
            for step in path:
                table = table[step]
            if misspelt:
                table[key + key[-1]] = table.pop(key)
            else:
                table[key] = "?!"
            yield sort, spoiled


@pytest.mark.parametrize("sample", ["ruko", "slabs", "stairs", "walls", "footings", "frame"])
def test_one_mistake_is_told_once(sample):
    project = FRAME
    if sample != "frame":
        project = yaml.load((SAMPLES / f"{sample}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    refused = 0
    for sort, spoiled in _spoiled(project):
        try:
            read_data(from_python(spoiled))
        except betondraw.InputError as error:
            refused += 1
            assert len(error.problems) == 1 and not error.problems[0].follows, (sort, str(error))
    assert refused > 20


WALL = {"name": "W", "length": 4000, "thickness": 300, "heights": [3500], "footing": 800}
MESHES = {"vertical": "D16-200", "horizontal": "D13-200"}
SLAB = {"name": "S", "thickness": 120, "x": [4000], "y": [4000], "beams": "300x500", "bottom": "D10-200"}
FOOTING = {"name": "F", "size": "1500x1500", "thickness": 400, "column": "400x400", "bottom": "D16-150"}


@pytest.mark.parametrize(
    ("kind", "member", "parts"),
    [
        ("beams", BEAM | {"top": "3D17", "supports": [500, 500, 500]}, ["D17", "the list has 3"]),
        ("columns", COLUMN | {"bars": "12D17", "spiral": "D10-50", "section": "D500"}, ["D17", "give either"]),
        (
            "walls",
            WALL | MESHES | {"vertical": "D17-200", "openings": [{"x": 0, "width": 900, "height": 2100}]},
            ["D17", "cuts into an end"],
        ),
        ("walls", WALL | MESHES | {"count": 0, "thickness": 100, "cover": 40}, ["whole number", "covers leave only"]),
        (
            "slabs",
            SLAB
            | {"bottom": "D17-200", "openings": [{"at": [0, 0], "size": "800x600"}], "grid": {"x": "A", "y": [1, 2]}},
            ["D17", "cuts a support", "name each line"],
        ),
        ("footings", FOOTING | {"bottom": "D17-150", "offset": [700, 0]}, ["D17", "overhangs it"]),
    ],
)
def test_rules_between_sound_keys_are_judged_beside_a_faulty_key(kind, member, parts):
    mistakes = told({"defaults": {"fc": 25}, kind: [member]})
    assert len(mistakes) == len(parts), mistakes
    assert all(any(part in mistake for mistake in mistakes) for part in parts), mistakes


def test_a_bad_setting_hides_no_rule_of_another():
    mistakes = told({"code": "ACI", "rounding": 7, "cutting": {"stock": 9000}, "beams": [BEAM | {"stock": 11996}]})
    assert sorted(mistake.split(":")[0] for mistake in mistakes) == ["code", "cutting.stock", "rounding"]


def test_a_faulty_column_is_not_also_missed_by_its_footing():
    footing = {key: value for key, value in FOOTING.items() if key != "column"} | {"under": "K1", "fc": 25}
    assert "D17" in the_one({"columns": [COLUMN | {"bars": "12D17"}], "footings": [footing]})


def test_a_faulty_grid_hides_neither_the_types_nor_their_names():
    project = copy.deepcopy(FRAME)
    project["building"]["grid"]["x"]["B"] = "far"
    project["building"]["columns"][0]["type"] = "K2"
    project["beams"][0]["top"] = "3D17"
    mistakes = " ".join(found := told(project))
    assert len(found) == 3 and "'far'" in mistakes and "no such type" in mistakes and "D17" in mistakes


def test_a_missing_table_hides_no_other_mistake_and_loses_no_type(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mistakes = told(FRAME | {"beams": "absent.csv", "rounding": 0})
    assert sorted(mistake.split(":")[0] for mistake in mistakes) == ["absent.csv", "rounding"]


def test_a_faulty_member_hides_no_missing_export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    beam = BEAM | {"top": "3D17", "forces": {"file": "absent.csv", "label": "B7"}}
    mistakes = told({"beams": [beam]})
    assert len(mistakes) == 2 and "D17" in mistakes[0] and "absent.csv" in mistakes[1]


def test_a_member_that_lacks_a_nested_size_is_not_taken_for_a_type():
    wall = WALL | MESHES | {"openings": [{"width": 900, "height": 2100}]}
    assert "`x` is missing" in the_one(FRAME | {"walls": [wall]})


def test_a_damaged_register_is_told_with_the_projects_mistakes(tmp_path):
    (tmp_path / "marks.json").write_text("[")
    with pytest.raises(betondraw.InputError) as refused:
        betondraw.check({"beams": [BEAM | {"top": "3D17"}]}, marks=tmp_path / "marks.json")
    first, second = refused.value.problems
    assert "D17" in first.message and "not a register" in second.message


def test_the_sign_for_an_unreadable_value_in_a_users_file_is_still_refused():
    assert "top" in the_one({"beams": [BEAM, BEAM | {"name": "B2", "top": "\ufffc"}]})

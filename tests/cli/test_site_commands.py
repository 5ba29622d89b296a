import json

import openpyxl
import pytest
from click.testing import CliRunner
from helpers import BEAM

import betondraw
from betondraw.cli import commands

HEAD = "mark,size,length,count\n"


def run(*words):
    return CliRunner().invoke(commands, [str(word) for word in words], catch_exceptions=False)


def cut(folder, text, *options):
    if text is not None:
        (folder / "list.csv").write_text(text, encoding="utf-8")
    return run("cut", folder / "list.csv", "-o", folder / "out", *options)


def plans(folder):
    return json.loads((folder / "out/cutting.json").read_text())["plans"]


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "a,D16,3700,2\nb,D16,2200,1\n",
        HEAD + "a,D16,3700,1\na,d 16,370 cm,1\nb,S16,2.2 m,1\nc,D16,500,0\n",
        "Daftar potong\n\nNo.;Ukuran;Panjang (m);Jumlah;Ket\na;D16;3,7;2;x\nLantai 2\nb;D16;2,2;1\nTotal;;;3\n",
    ],
)
def test_a_list_is_read_as_people_write_it(tmp_path, text):
    assert cut(tmp_path, text, "--stock", "6 m").exit_code == 0
    (plan,) = plans(tmp_path)
    assert (plan["size"], plan["bars"], plan["lower_bound"], plan["waste_percent"]) == ("D16", 2, 2, 20)


def test_a_workbook_with_offcuts_and_several_stocks(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("List")
    sheet.append(["mark", "size", "length (m)", "count"])
    sheet.append([1, "pipe 2in", 4.125, 3])
    book.save(tmp_path / "list.csv")
    (tmp_path / "rack.csv").write_text("size,length,count\npipe 2in,4200,1\n")
    cut(tmp_path, None, "--stock", 12000, "--stock", 9000, "--offcuts", tmp_path / "rack.csv")
    assert plans(tmp_path)[0]["order"] == [{"length": 9000, "count": 1}]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (HEAD + "a,D16,12001,1", (), "list.csv:2, column C: length: 12001 mm is longer than the stock"),
        (HEAD + "a,D16,1.200,1", (), "may mean 1200 or 1.2"),
        (HEAD + "a,D16,3.7,1", (), "if it is in metres"),
        (HEAD + "a,D16,3,7,1", (), "more cells"),
        (HEAD + "a,D16,-5,1", (), "out of range"),
        (HEAD + "a,D16,500,1.5", (), "whole number"),
        (HEAD + "a,D16,,4", (), "empty"),
        (HEAD + "a,D16,,", (), "no piece"),
        (HEAD, (), "no piece"),
        ("", (), "mark,size,length,count"),
        ("mark,size,length,length,count\na,D16,500,600,1", (), "both mean `length`"),
        (HEAD + "a,D16,500,1", ("--kerf", "-1"), "--kerf"),
        (HEAD + "a,D16,500,1", ("--stock", "0"), "--stock"),
    ],
)
def test_a_bad_list_is_refused_with_its_place(tmp_path, text, options, said):
    done = cut(tmp_path, text, *options)
    assert (done.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert said in done.output


def test_cut_takes_a_schedule_but_never_replaces_its_build(tmp_path):
    betondraw.build({"beams": [BEAM]}, tmp_path / "built", only="csv,cutting")
    assert run("cut", tmp_path / "built/schedule.csv", "-o", tmp_path / "built").exit_code == 2
    assert run("cut", tmp_path / "built/schedule.csv", "-o", tmp_path / "out").exit_code == 0
    assert plans(tmp_path)[::-1] == json.loads((tmp_path / "built/cutting.json").read_text())["plans"]


def test_diff_tells_added_removed_and_changed_bars(tmp_path):
    old = [BEAM | {"name": "=B1"}, BEAM | {"name": "B2"}, BEAM | {"name": "B3", "side": "2D13"}]
    new = [BEAM | {"name": "=B1", "count": 2}, BEAM | {"name": "B2", "side": "2D10"}, BEAM | {"name": "B3"}]
    before, after = (
        betondraw.build({"beams": beams}, tmp_path / name, only="csv", marks=tmp_path / "marks.json").schedule
        for name, beams in (("old", old), ("new", new))
    )
    found = json.loads(run("diff", tmp_path / "old", tmp_path / "new", "--json").output)
    assert {(c["member"], c["change"]) for c in found["changes"]} == {
        ("=B1", "changed"),
        ("B2", "added"),
        ("B3", "removed"),
    }
    assert found["difference_kg"] == pytest.approx(after.mass_kg.sum() - before.mass_kg.sum(), abs=0.002)
    assert run("diff", tmp_path / "old", tmp_path / "old").output.startswith("0 added, 0 removed, 0 changed: +0.0 kg")
    assert run("diff", tmp_path / "old", tmp_path).exit_code == 2


def test_diff_warns_when_a_mark_means_another_bar(tmp_path):
    for name, span in (("old", 6000), ("new", 6500)):
        betondraw.build({"beams": [BEAM | {"spans": [span]}]}, tmp_path / name, only="csv")
    said = run("diff", tmp_path / "old", tmp_path / "new").output
    assert "0 added, 0 removed" in said
    assert "--marks" in said

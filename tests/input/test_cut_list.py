"""Bar lists as sites and offices write them. Unless it says otherwise, each is 40 pieces of D16, 5.9 m long."""

from collections import Counter

import openpyxl
import pytest
from helpers import BEAM

import betondraw
from betondraw import InputError
from betondraw.core.speaking import insisting
from betondraw.input.cut_list import read_cut_list

HEAD = "No;Diameter;Panjang (m);Jumlah"
FORTY = {("D16", 5900): 40}
# 40 x 5.9 m = 236 m, and at 1.578 kg/m that is 372.4 kg. They take 20 bars of 12 m.
LISTS = {
    "no mark": "Diameter;Panjang (meter);Jumlah\nD16;5,9;40",
    "full-width digits": f"{HEAD}\n1;D16;５．９;４０",
    "members shown by the mass": f"{HEAD};Jml Lantai;Berat (kg)\n1;D16;5,9;10;4;372,4",
    "a count that is a mass": "Dia;Panjang;Jumlah;Jumlah\n;(M);(bh);(kg)\nD16;5,9;40;372,4",
    "a row of units": "No;Diameter;Panjang;Jumlah\n;(mm);(m');(btg)\n1;D16;5,9;40",
    "members": f"{HEAD};Jumlah Elemen;Total\n1;D16;5,9;4;10;40",
    "members with no total": f"{HEAD};Jumlah Kolom\n1;D16;5,9;4;10",
    "members under a strange heading": f"{HEAD};Faktor;Total\n1;D16;5,9;4;10;40",
    **{f"members as {word}": f"{HEAD};{word}\n1;D16;5,9;4;10" for word in ("Titik", "Unit", "Set", "Kali", "×")},
    "members with their word": f"{HEAD};Titik\n1;D16;5,9;4;10 titik",
    "a unit that is no number": f"{HEAD};Unit\n1;D16;5,9;40;bh",
    "two counts told apart below": "Dia;Panjang;Jumlah;Jumlah;Total Panjang\n;(m);Batang;Unit;(m)\nD16;5,9;4;10;236",
    "two counts told apart in brackets": "Dia;Panjang (m);Jumlah (unit);Jumlah (bh)\nD16;5,9;10;4",
    "a count of units alone": "Dia;Panjang (m);Jumlah (unit)\nD16;5,9;40",
    "strange numbers that a total rules out": f"{HEAD};Zona;Total Panjang (m)\n1;D16;5,9;40;3;236",
    "numbers that are no counts": f"{HEAD};Shape;a;Jarak;Kait (cm);Catatan\n1;D16;5,9;40;21;20;150;12;3",
    "lengths by size beside a count": f"{HEAD};Panjang per dia (m);\n;;;;D10;D16\n1;D16;5,9;40;;236",
    "members on a group's first row": f"{HEAD};Jumlah Elemen;Total\n1;D16;5,9;3;10;30\n2;D16;5,9;1;;10",
    "members that are counted already": f"{HEAD};Jumlah Elemen;Total Panjang (m)\n1;D16;5,9;40;10;236",
    "bars of stock": f"{HEAD};Total Panjang (m);Jumlah Batang\n1;D16;5,9;40;236;20",
    "bars of stock with no total": f"{HEAD};Jumlah Batang\n1;D16;5,9;40;19,67",
    "bars in each member": f"{HEAD};Jumlah Batang;Berat (kg)\n1;D16;5,9;10;4;372,4",
    "bars as the only count": "No;Diameter;Panjang (m);Jumlah Batang\n1;D16;5,9;40",
    "a type": "Bar Mark;Type;Quantity;Rebar Length(mm);Total Length (m)\n11;DB16;40;5900;236",
    "BS 8666": "Member;Bar mark;Type and size;No. of mbrs;No. of bars in each;Total no.;Length of each bar (mm)\n"
    "B1;01;D16;10;4;40;5900",
    "metres shown by the total": "No;Diameter;Panjang;Jumlah;Total Panjang (m)\n1;D16;5,9;40;236",
    "centimetres shown by the mass": "No;Diameter;Panjang;Jumlah;Berat\n1;D16;590;40;372",
    "a total of legs": "No;Dia;Panjang (m);;;Jumlah;Berat (kg)\n;;a;b;Total\n1;D16;5,5;0,4;5,9;40;372,4",
    "a size on a group's first row": f"{HEAD}\n1;D16;5,9;30\n2;;5,9;10",
    "a size as a group's title": f"{HEAD}\nBesi D16\n1;;5,9;30\n2;;5,9;10",
    "a letter and a diameter": "No;Jenis;Diameter (mm);Panjang (mm);Jumlah\n1;Ulir;16;5.900;40 bh",
    "totals": f"{HEAD}\n1;D16;5,9;30\nSub total;;;30\n2;D16;5,9;10\nSub total;;;10\nTotal;;;40",
    "a total with no label": f"{HEAD}\n1;D16;5,9;30\n2;D16;5,9;10\n;;11,8;40",
    "a list under a list": f"BALOK\n{HEAD}\n1;D16;5,9;30\n\nKOLOM\nJumlah;Dia;Panjang (cm)\n10;D16;590",
    "a list beside a list": f"{HEAD};;{HEAD}\n1;D16;5,9;30;;1;D16;5,9;10",
    "a recap beside": f"{HEAD};;Diameter;Berat (kg)\n1;D16;5,9;40;;D16;372",
    "a recap below": f"{HEAD}\n1;D16;5,9;40\n\nNo;Diameter;Berat;Harga\n1;D16;372;15000",
}


def saved(folder, text):
    (path := folder / "list.csv").write_text(text, encoding="utf-8")
    return path


def pieces(path):
    counts = Counter()
    for entry, count in read_cut_list(path, 12000).pieces.items():
        counts[entry.size, entry.length] += count
    return dict(counts)


def notes(path):
    return " ".join(map(str, read_cut_list(path, 12000).notes))


@pytest.mark.parametrize("layout", LISTS)
def test_every_layout_gives_the_same_pieces(tmp_path, layout):
    assert pieces(saved(tmp_path, LISTS[layout])) == FORTY


BY_SIZE = {
    "one heading": "Kode;Panjang (cm);Jumlah per diameter;\n;;Ø8;D16\na;590;;40\nb;150;30;6\nJumlah;;30;46",
    "in one row": "Panjang (m);P8;D10;D13;D16;D19\n5,9;-;-;-;40;-\n1,5;30;;;6;",
    "each with its word": "Kode;Panjang (m);Jumlah P8;Jumlah D16\na;5,9;;40\nb;1,5;30;6",
    "with units": "Kode;Panjang;P8;D16\n;(m);(bh);(bh)\nBALOK\na;5,9;;40\nb;1,5;30;6",
    "as bare diameters": "Kode;Panjang (m);Jumlah;\n;;Polos;Ulir\n;;8;16\na;5,9;;40\nb;1,5;30;6",
    "with members": "Kode;Panjang (m);P8;D16;Titik\na;5,9;;4;10\nb;1,5;10;2;3",
    "with masses beside": "Kode;Panjang (m);Jumlah;;Berat (kg);\n;;P8;D16;P8;D16\na;5,9;;40;;372\nb;1,5;30;6;18;14",
    "with masses below": "Kode;Panjang (m);P8;D16\na;5,9;;40\nb;1,5;30;6\nTotal;;30;46\nBerat;;17,8;386,6",
}


@pytest.mark.parametrize("layout", BY_SIZE)
def test_each_size_may_have_its_own_column_of_counts(tmp_path, layout):
    assert pieces(saved(tmp_path, BY_SIZE[layout])) == FORTY | {("P8", 1500): 30, ("D16", 1500): 6}


def test_plain_and_deformed_bars_of_one_diameter_stay_apart(tmp_path):
    text = "Jenis;Dia;Panjang (m);Jumlah\nUlir;10;2;5\nPolos;10;2;7"
    assert pieces(saved(tmp_path, text)) == {("D10", 2000): 5, ("P10", 2000): 7}


@pytest.mark.parametrize(("length", "count", "meant"), [("5.9", "1.200", 1200), ("5,9", "1.000", 1000)])
def test_a_count_may_have_a_thousands_separator(tmp_path, length, count, meant):
    assert pieces(saved(tmp_path, f"{HEAD}\n1;D16;{length};{count}")) == {("D16", 5900): meant}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("No;Diameter;Panjang;Jumlah\n1;D16;6;40", ":2, column C: Panjang: is '6' in mm, cm or m?"),
        ("Satuan dalam cm\nNo;Diameter;Panjang;Jumlah\n1;D16;590;40", ":3, column C: Panjang: is '590' in mm"),
        (f"{HEAD}\n1;D16;6;1.000", "column D: Jumlah: is '1.000' 1 or 1000?"),
        (f"{HEAD};Jumlah Elemen;Total\n1;D16;5,9;4;10;44", "column F: Total: this is 44, but"),
        (f"{HEAD};Jumlah Total\n1;D16;5,9;4;40", "column E: Jumlah Total: this is 40, but"),
        (f"{HEAD};Total Panjang (m)\n1;D16;5,9;4;236", "column E: Total Panjang (m): this is 236, but"),
        (f"{HEAD};Berat (kg)\n1;D16;5,9;4;372", "column E: Berat (kg): this is 372, but"),
        (f"{HEAD};Jml Lantai\n1;D16;5,9;10;4", ":1, column E: Jml Lantai: does this multiply the count?"),
        (f"{HEAD};Zona\n1;D16;5,9;10;4", ":1, column E: Zona: does this multiply the count? If so head it `members`"),
        (f"{HEAD};n\n1;D16;5,9;10;4", ":1, column E: n: does this multiply"),
        (f"{HEAD};\n1;D16;5,9;10;4", ":1, column E: does this multiply"),
        (f"{HEAD};Blok\n1;D16;5,9;10;4x\n2;D16;2;10;-", "column E: Blok: does this multiply"),
        (f"{HEAD};Titik\n1;D16;5,9;10;1\n2;D16;2;10;2", "column E: Titik: does this multiply"),
        (f"{HEAD};Titik;Lantai\n1;D16;5,9;10;4;3", "column F: Lantai: does this multiply the count, as 'Titik' does"),
        (f"{HEAD};Total Panjang (m);Titik\n1;D16;4;8;32;4", "column E: Total Panjang (m): this is 32, but"),
        ("Kode;Panjang (m);D10;D16\na;2;5;\nb;3;;2,5", ":3, column D: '2,5' does not fit"),
        ("Kode;Panjang (m);D10;D16\na;2;5;\nb;3;;", ":3, column C: it is empty"),
        ("Kode;Panjang (m);D10;D16\na;2;5;\nb;3;;7\nJumlah;;5;9", ":4, column D: this total is 9, but"),
        ("Kode;Panjang (m);D10;D16;Zona\na;2;5;;3", ":1, column E: Zona: does this multiply"),
        ("Kode;Panjang (m);Berat (kg);\n;;D10;D16\na;2;5;7", "these headings lack `size`"),
        ("Kode;Panjang (m);Jumlah;D10;D16\na;2;5;10;", "these headings lack `size`"),
        (f"{HEAD};kg/m\n1;D16;5,9;40;0,617", "column E: kg/m: this is 0,617, but"),
        (f"{HEAD};Jumlah Batang\n1;D16;5,9;10;40", "column E: Jumlah Batang: is this the number of pieces"),
        (f"{HEAD};Jumlah Elemen\n1;D16;5,9;3;10\n2;D16;2;1;", ":3, column E: Jumlah Elemen: is this empty cell 1"),
        ("Dia;Panjang Total (m);Jumlah\nD16;8;4", "column B: Panjang Total (m): is this the length of one piece"),
        (f"{HEAD}\n1;D16;5,9;30\n2;D16;2;5\nTotal;;;40", ":4, column D: this total is 40, but the rows above add"),
        (f"{HEAD}\n1;D16;5,9;30\nKOLOM\n2;;2;5", ":4, column B: Diameter: it is empty"),
        ("No;Diameter;Bentang;Jumlah\n1;D16;5900;40", ":1: these headings lack `length` (or `panjang`)"),
    ],
)
def test_what_is_open_or_contradicted_is_a_question_at_its_cell(tmp_path, text, said):
    with pytest.raises(InputError) as caught:
        pieces(saved(tmp_path, text))
    assert said in str(caught.value)


def test_a_question_may_be_asked_in_indonesian(tmp_path):
    with insisting("id"), pytest.raises(InputError, match="kolom C: Panjang: apakah '6' dalam mm, cm, atau m"):
        pieces(saved(tmp_path, "No;Diameter;Panjang;Jumlah\n1;D16;6;40"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{HEAD};Lokasi\n1;D16;5,9;40;as A", "not used: “Lokasi”"),
        (f"{HEAD};Berat (kg)\n1;D16;5,9;40;410", "a little off this mass"),
        (LISTS["a total with no label"], "taken as a total"),
        (LISTS["members that are counted already"], "not multiplied by “Jumlah Elemen”"),
        (LISTS["a recap below"], "are in no table that is understood"),
        ("No;Diameter;Panjang;Jumlah\n1;D16;590;40", "taken as mm"),
    ],
)
def test_what_is_not_used_is_named(tmp_path, text, said):
    assert said in notes(saved(tmp_path, text))


def book(folder, **sheets):
    workbook = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in [HEAD.split(";"), *rows] if rows else [["Harga", 15000]]:
            sheet.append(row)
    workbook.save(path := folder / "book.xlsx")
    return path


BEAMS = [[1, "D16", 5.9, 40]]
COLUMNS = [[1, "D19", 3.9, 30]]


def test_every_sheet_is_read_but_a_recap_is_not_ordered_again(tmp_path):
    path = book(tmp_path, Balok=BEAMS, Kolom=COLUMNS, Rekap=BEAMS + COLUMNS, Harga=None)
    assert pieces(path) == FORTY | {("D19", 3900): 30}
    assert {entry.mark for entry in read_cut_list(path, 12000).pieces} == {"Balok 1", "Kolom 1"}
    assert "sheet Rekap, row 1: this sheet is the sum of the others" in notes(path)
    assert "not used: “Harga”" in notes(path)
    assert pieces(path.with_name("book.xlsx#Balok")) == FORTY


def test_a_recap_that_is_not_the_sum_is_a_question(tmp_path):
    with pytest.raises(InputError, match="sheet Rekap, row 1: is this sheet a recap"):
        pieces(book(tmp_path, Balok=BEAMS, Kolom=COLUMNS, Rekap=BEAMS))


def test_a_copy_of_a_sheet_is_a_question(tmp_path):
    with pytest.raises(InputError, match="sheet Salinan, row 1: is this sheet a copy of “Balok”"):
        pieces(book(tmp_path, Balok=BEAMS, Salinan=BEAMS))


@pytest.mark.parametrize("language", ["en", "id"])
def test_a_builds_workbook_gives_its_bars_once(tmp_path, language):
    betondraw.build({"language": language, "beams": [BEAM | {"count": 3}]}, tmp_path / "out", only="csv,xlsx")
    assert pieces(tmp_path / "out/schedule.xlsx") == pieces(tmp_path / "out/schedule.csv")


def test_floors_that_are_alike_are_all_counted(tmp_path):
    path = book(tmp_path, Lt2=BEAMS, Lt3=BEAMS)
    assert pieces(path) == {("D16", 5900): 80}
    assert "the same pieces as “Lt2”" in notes(path)

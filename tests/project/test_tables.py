"""A table, however it is laid out and saved, gives the members that the same project file does."""

import csv
import io
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import betondraw
from betondraw import InputError
from betondraw.input.located import from_python
from betondraw.input.notices import as_problem
from betondraw.project.reading import read_data, read_input

B1 = {"name": "B1", "section": "300x600", "spans": [6500], "supports": 500, "fc": 25}
BARS = {"top": "4D19 / 2D19", "bottom": "2D19 / 3D19", "stirrups": "D10-100/150"}
B2 = B1 | {"name": "B2", "section": "250x400", "spans": [4250], "top": "3D16/2D16", "bottom": "2D16/3D16"}
BEAMS = {"beams": [B1 | BARS, B2 | {"stirrups": "P8-100/150"}]}
CLEAN = """name|section|spans|supports|fc|top|bottom|stirrups
B1|300x600|6500|500|25|4D19 / 2D19|2D19 / 3D19|D10-100/150
B2|250x400|4250|500|25|3D16 / 2D16|2D16 / 3D16|P8-100/150"""
LAYOUTS = {
    "clean": CLEAN,
    "any order and case": """ STIRRUPS |Bottom|TOP|F'C (MPa)|Support Width [cm]|Span, m|Section|Mark
D10@100/150|2 D19/3 D19|4-D19 / 2-D19|25|50|6,5|30/60|B1
%%c8 - 10/15|2d16/3d16|3S16/2S16|25|50|4,25|250 X 400 mm|B2""",
    "titles, units, notes and totals": """PT CONTOH
DAFTAR BALOK

No|Tipe Balok|b|h|L|Lebar Kolom|Mutu Beton|Tul. Atas|Tul. Bawah|Begel
||(cm)|(cm)|(m)|(mm)|MPa|||
(1)|(2)|(3)|(4)|(5)|(6)|(7)|(8)|(9)|(10)
|LANTAI 2
1|B1|30|60|6,5|500|25|4D19/2D19|2D19/3D19|D10-100/150

2|B2|25|40|4,25|500|25|3D16/2D16|2D16/3D16|Ø8-100/150
|Jumlah|||10,75
Catatan: lihat gambar denah""",
    "bars over zones": """Tipe|Dimensi|Bentang|Lebar tumpuan|fc|Tulangan Atas||Tulangan Bawah||Sengkang|
|||||Tumpuan|Lapangan|Tumpuan|Lapangan|Tumpuan|Lapangan
B1|30/60|6500|500|25|4D19|2D19|2D19|3D19|D10-100|D10-150
B2|25/40|4250|500|25|3D16|2D16|2D16|3D16|φ8-100|φ8-150""",
    "zones over bars": """Kode|Ukuran|Bentang|Lebar tumpuan|fc|TUMPUAN|||LAPANGAN||
|||||Atas|Bawah|Sengkang|Atas|Bawah|Sengkang
B1|30/60|6500|500|25|4D19|2D19|D10-100|2D19|3D19|D10-150
B2|25/40|4250|500|25|3D16|2D16|P8-100|2D16|3D16|P8-150""",
    "a row for each zone": """Tipe|Dimensi|Bentang|Lebar tumpuan|fc|Posisi|Atas|Bawah|Sengkang
B1|30/60|6500|500|25|Tumpuan|4D19|2D19|D10-100
|||||Lapangan|2D19|3D19|D10-150
B2|25/40|4250|500|25|Tumpuan|3D16|2D16|P8-100
|||||Lapangan|2D16|3D16|P8-150""",
    "callouts in pieces": """Nama|b|h|L|Supports|fc|Dia. tulangan|Atas tump.|Atas lap.|Bawah tump.|Bawah lap.|\
Dia. sengkang|Jarak sengkang tumpuan|Jarak sengkang lapangan
B1|300|600|6500|500|25|D19|4|2|2|3|D10|100|150
B2|250|400|4250|500|25|D16|3|2|2|3|P8|100|150""",
    "a cell for each sign": """Balok|Dimensi|||L|Supports|fc|Atas tump.|||Atas lap.|||Bawah tump.|Bawah lap.|Begel||||||
B1|300|x|600|6500|500|25|4|D|19|2|D|19|2D19|3D19|D|10|-|100|/|150
B2|250|x|400|4250|500|25|3|D|16|2|D|16|2D16|3D16|Ø|8|-|100|/|150
||x||||||D|||D||||D||-||/|""",
    "site spellings and signatures": """Tipe|Dimensi|L|Supports|Mutu|Atas|Bawah|Begel tumpuan|Begel lapangan
B1|30/60|6500|500|25|4 bh D19 / 2D.19|2D19/3D19|D10 c/c 100|D10/150
B2|25/40|4250|500|25|3D16/2D16|2 btg D16/3D16|Ø8 jarak 10 cm|P8/15
|Dibuat oleh|||||Disetujui oleh
|Ir. Budi|||||NIP 19800101
Revisi 2""",
    "transposed": """TIPE|B1|B2
Dimensi|30/60|25/40
Bentang (m)|6,5|4,25
Lebar tumpuan|500|500
fc|25|25
Tul. atas|4D19/2D19|3D16/2D16
Tul. bawah|2D19/3D19|2D16/3D16
Sengkang|D10-100/150|P8-100/150""",
    "as on a drawing": """TABEL PENULANGAN BALOK
TIPE BALOK|B1||B2|
POSISI|TUMPUAN|LAPANGAN|TUMPUAN|LAPANGAN
POTONGAN||||
DIMENSI|300 x 600||250 x 400|
BENTANG|6500||4250|
LEBAR TUMPUAN|500||500|
MUTU BETON|25||25|
TUL. ATAS|4 D19|2 D19|3 D16|2 D16
TUL. BAWAH|2 D19|3 D19|2 D16|3 D16
SENGKANG|D10-100|D10-150|Ø8-100|Ø8-150""",
    "headings repeated on a new page": "\n".join(CLEAN.splitlines()[k] for k in (0, 1, 0, 2)),
}


def rows_of(text):
    return [line.split("|") for line in text.split("\n")]


def text_file(folder, text, delimiter=";", encoding="utf-8", name="table.csv"):
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows_of(text))
    (path := folder / name).write_bytes(out.getvalue().encode(encoding))
    return path


def workbook(folder, merges=(), cells=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows_of(text):
            sheet.append([float(c.replace(",", ".")) if c.replace(",", "", 1).isdigit() else c or None for c in row])
    for merge in merges:
        sheet.merge_cells(merge)
    for name, value in (cells or {}).items():
        sheet[name] = value
    book.save(path := folder / "book.xlsx")
    return path


def members(source):
    project = read_input(source)[1] if isinstance(source, Path) else read_data(from_python(source))
    return project.members


def as_built(source):
    """Without what only records how a member was written."""
    return [
        (m.name, m.fc, m.supports, [(s.length, s.section, s.top, s.bottom, _ties(s)) for s in m.spans])
        for m in members(source)
    ]


def _ties(span):
    return [(tie.size, tie.spacing, tie.legs) for tie in span.stirrups.both]


def warnings(path):
    return [(as_problem(w).place, w.remark.key, dict(w.remark.values)) for w in read_input(path)[1].warnings]


def refusal(path):
    with pytest.raises(InputError) as caught:
        read_input(path)
    return str(caught.value)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("saved", [(";", "utf-8-sig"), ("\t", "utf-16"), (",", "utf-8"), None])
def test_every_layout_gives_the_same_beams(tmp_path, layout, saved):
    path = text_file(tmp_path, LAYOUTS[layout], *saved) if saved else workbook(tmp_path, Sheet1=LAYOUTS[layout])
    assert as_built(path) == as_built(BEAMS)
    assert warnings(path) == []


@pytest.mark.parametrize(
    ("layout", "merges"),
    [
        ("bars over zones", "A1:A2 B1:B2 C1:C2 D1:D2 E1:E2 F1:G1 H1:I1 J1:K1"),
        ("a row for each zone", "A2:A3 B2:B3 C2:C3 A4:A5 B4:B5 C4:C5"),
        ("as on a drawing", "A1:E1 B2:C2 D2:E2 B5:C5 D5:E5 B6:C6 D6:E6 B7:C7 D7:E7 B8:C8 D8:E8"),
    ],
)
def test_merged_cells_stand_for_all_that_they_cover(tmp_path, layout, merges):
    assert as_built(workbook(tmp_path, merges.split(), Balok=LAYOUTS[layout])) == as_built(BEAMS)


def test_a_row_for_each_span_makes_a_line(tmp_path):
    text = """name|span no|length|supports|section|fc|Mu-|Mu+ (tm)|Vu
B|1|6000|500|30/60|25|90|5|80
|2|4000||30/50||70|4|60"""
    forces = [{"Mu_neg": 90, "Mu_pos": 49.03325, "Vu": 80}, {"Mu_neg": 70, "Mu_pos": 39.2266, "Vu": 60}]
    line = {"name": "B", "spans": [6000, 4000], "section": ["300x600", "300x500"], "forces": forces}
    assert members(text_file(tmp_path, text)) == members({"beams": [B1 | line]})


def test_storeys_listed_from_the_roof_down_stack_from_the_ground_up(tmp_path):
    text = """Tipe Kolom|Lantai|Dimensi|Tinggi (m)|Tinggi balok|Tebal pondasi|fc|Tul. Utama|Sengkang
K1|Atap|40/40|3|400|600|25|8D16|D10-150
K1|Lt. 2|45/45|3,5|500|||12D16|D10-150
K1|Lt. 1|50/50|4|600|||12D19|D10-100"""
    (column,) = members(text_file(tmp_path, text))
    assert [(s.name, s.height, str(s.section), str(s.bars)) for s in column.storeys] == [
        ("Lt. 1", 4000, "500x500", "12D19"),
        ("Lt. 2", 3500, "450x450", "12D16"),
        ("Atap", 3000, "400x400", "8D16"),
    ]


def test_a_columns_rows_are_its_combinations(tmp_path):
    text = (
        "column|section|height|joint|footing|fc|combo|Pu (ton)|Mux\nK1|40/40|3500|500|600|25|U1|100|20\n||||||U2|-10|80"
    )
    (column,) = members(text_file(tmp_path, text))
    loads = [(load.name, load.axial, load.about_x[0]) for load in column.storeys[0].forces]
    assert loads == [("U1", pytest.approx(980_665), 20e6), ("U2", pytest.approx(-98_066.5), 80e6)]


FOOTING = {"name": "F", "fc": 25, "thickness": 600, "column": "400x400"}
WALL = {"name": "W", "fc": 25, "length": 3000, "thickness": 300, "footing": 800, "horizontal": "D13-200"}
WALL |= {"boundary": {"length": 600}}
OTHER_KINDS = {
    "a slab": (
        """Tipe|fc|Tebal (cm)|Lx (m)|Ly (m)|Balok|Tumpuan||Lapangan||Beban mati|Beban hidup (kg/m2)
||||||Arah X|Arah Y|Arah X|Arah Y||
S|25|12|2 x 4|3,5|30/50|D10-150|D10-175|D10-200|D10-225|1,5|250""",
        "slabs",
        {"name": "S", "fc": 25, "thickness": 120, "x": [4000, 4000], "y": [3500], "beams": "300x500"}
        | {"top": {"x": "D10-150", "y": "D10-175"}, "bottom": {"x": "D10-200", "y": "D10-225"}}
        | {"loads": {"dead": 1.5, "live": "250 kg/m2"}},
    ),
    "a stair": (
        """Tangga|fc|Bentuk|Lebar|Jumlah anak tangga|Optrede|Antrede|Tebal pelat|Bordes|Tebal bordes|Utama|Tul. bagi
T|25|U|1200|10|175|280|150|1300|160|D13-150|D10-250""",
        "stairs",
        {"name": "T", "fc": 25, "shape": "dogleg", "width": 1200, "risers": 10, "riser": 175, "tread": 280}
        | {"waist": 150, "landing": 1300, "landing_thickness": 160, "main": "D13-150", "distribution": "D10-250"},
    ),
    "a pad": (
        """Tipe|fc|B (m)|L (m)|Tebal|Dimensi kolom|Tul. bawah arah X|Tul. bawah arah Y|Pu|P layan|Daya dukung (kg/cm2)
F|25|2,4|1,8|600|40/40|D16-150|D13-200|900|650|2""",
        "footings",
        FOOTING
        | {"size": "2400x1800", "bottom": {"x": "D16-150", "y": "D13-200"}, "soil": {"allowable": "2 kg/cm2"}}
        | {"forces": {"Pu": 900}, "service": {"P": 650}},
    ),
    "a pile cap": (
        """Mark|fc|Depth|Column|No. of piles|Pile diameter|Pile spacing|Pile edge|Bottom
F|25|600|400x400|4|400|1200|450|D19-150""",
        "footings",
        FOOTING | {"bottom": "D19-150", "piles": {"count": 4, "diameter": 400, "spacing": 1200, "edge": 450}},
    ),
    "a wall by storeys": (
        """Dinding Geser|Lantai|fc|Panjang|Tebal|Tinggi (m)|Pondasi|Tul. vertikal|Tul. horizontal|Elemen batas||
|||||||||Panjang|Tulangan|Sengkang
W|Lt 1|25|3000|300|4|800|D16-200|D13-200|600|8D19|D10-100
|Lt 2||||3,5||D13-200||600|8D16|D10-150""",
        "walls",
        WALL
        | {
            "storeys": [
                {
                    "name": "Lt 1",
                    "height": 4000,
                    "vertical": "D16-200",
                    "boundary": {"bars": "8D19", "ties": "D10-100"},
                },
                {
                    "name": "Lt 2",
                    "height": 3500,
                    "vertical": "D13-200",
                    "boundary": {"bars": "8D16", "ties": "D10-150"},
                },
            ]
        },
    ),
}


@pytest.mark.parametrize("case", OTHER_KINDS)
def test_other_kinds_are_told_by_their_headings(tmp_path, case):
    text, kind, entry = OTHER_KINDS[case]
    assert members(path := text_file(tmp_path, text)) == members({kind: [entry]})
    assert warnings(path) == []


def test_a_footings_bare_p_is_not_taken_as_factored(tmp_path):
    path = text_file(tmp_path, "Tipe|fc|Ukuran|Tebal|Kolom|Bawah|P (kN)\nF|25|2000x2000|600|40/40|D16-150|650")
    assert members(path)[0].forces == ()
    assert [values["heading"] for _, _, values in warnings(path)] == ["P (kN)"]


def test_the_project_sheet_sets_the_title_block_and_the_defaults(tmp_path):
    sheet = "Nama Proyek|:|Ruko\nPeraturan|:|SNI 2847:2013\nMutu beton|:|K-300\nSelimut (cm)|:|5\nWarna|:|biru"
    path = workbook(tmp_path, Proyek=sheet, Balok=CLEAN.replace("|fc", "").replace("|25|", "|"))
    project = read_input(path)[1]
    assert (project.heading.name, project.code) == ("Ruko", "SNI 2847:2013")
    assert {(member.cube_grade, member.cover) for member in project.members} == {(300, 50)}
    assert warnings(path) == [("book.xlsx, sheet Proyek, cell A5", "input.setting-unknown", {"name": "Warna"})]


def test_a_project_file_may_point_to_tables(tmp_path):
    workbook(tmp_path, Lt2=CLEAN, Lt3=CLEAN.replace("B", "G"))
    (path := tmp_path / "p.yaml").write_text("format: 1\ndefaults: {cover: 45}\nbeams: ['book.xlsx#Lt3']")
    assert [(member.name, member.cover) for member in members(path)] == [("G1", 45), ("G2", 45)]


def test_what_is_not_read_is_named(tmp_path):
    text = "Selimut beton 50 mm\n" + CLEAN.replace("stirrups", "stirrups|Pingang|Harga").replace("/150", "/150|2D13|9")
    assert warnings(workbook(tmp_path, Balok=text, Rekap="Besi|120")) == [
        ("book.xlsx, sheet Balok, cell A1", "input.note-not-read", {"text": "Selimut beton 50 mm"}),
        ("book.xlsx, sheet Balok, cell I2", "input.heading-misspelt", {"heading": "Pingang", "nearest": "side"}),
        ("book.xlsx, sheet Balok, cell J2", "input.heading-unknown", {"heading": "Harga"}),
        ("book.xlsx, sheet Rekap, row 1", "input.sheets-unknown", {"names": "“Rekap”"}),
    ]


@pytest.mark.parametrize(
    ("cell", "value", "said"),
    [
        ("B2", datetime(1940, 12, 1), "date"),
        ("B2", "Dec-40", "date"),
        ("C2", "6.500", "may mean 6500 or 6.5"),
        ("C2", 6.5, "a bare number is in mm"),
        ("C2", "=A1*2", "no stored value"),
        ("F2", "#REF!", "#REF!"),
        ("F2", "tiga besi", "tiga besi"),
        ("A3", "B1", "used already"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_place(tmp_path, cell, value, said):
    message = refusal(workbook(tmp_path, cells={cell: value}, Balok=CLEAN))
    assert f"sheet Balok, cell {cell}: " in message
    assert said in message


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("Mutu baja", "BJTS 420B", "fy", 420),
        ("Mutu sengkang", "U-24", "fyt", 240),
        ("fy (kg/cm2)", "4000", "fy", 392.266),
        ("Jumlah", "4 bh", "count", 4),
        ("Stock", "1.1E+04", "stock", 11000),
        ("Stock", "11.500,00", "stock", 11500),
        ("Selimut (cm)", "45 mm", "cover", 45),
    ],
)
def test_cells_as_offices_and_spreadsheets_write_them(tmp_path, heading, cell, key, value):
    text = CLEAN.replace("stirrups", f"stirrups|{heading}").replace("/150", f"/150|{cell}")
    assert getattr(members(text_file(tmp_path, text))[0], key) == value


@pytest.mark.parametrize(("heading", "fc"), [("Mutu beton (kg/cm2)", 300 * 0.83 * 0.0981), ("f'c (kg/cm2)", 29.42)])
def test_a_grade_in_kilograms_is_a_cube_strength_unless_it_is_called_fc(tmp_path, heading, fc):
    text = CLEAN.replace("fc", heading).replace("|25|", "|300|")
    assert members(text_file(tmp_path, text))[0].fc == pytest.approx(fc, abs=0.05)


def test_legs_may_follow_the_spacing(tmp_path):
    beam = members(text_file(tmp_path, CLEAN.replace("D10-100/150", "D10-100/150 (3 kaki)")))[0]
    assert [tie[1:] for tie in _ties(beam.spans[0])] == [(100, 3), (150, 3)]


def test_a_storey_left_of_the_names_heads_the_members_under_it(tmp_path):
    text = """Lantai|Tipe|Tinggi|Dimensi|fc|Joint|Footing|Pu
1|K1|4000|60/60|30|500|700|2000
|K2|4000|50/50|30|500|700|1200
2|K1|3500|50/50|30|500|700|900
|K2|3500|40/40|30|500|700|500"""
    stacks = [[(s.section.width, s.forces[0].axial) for s in m.storeys] for m in members(text_file(tmp_path, text))]
    assert stacks == [[(600, 2000e3), (500, 900e3)], [(500, 1200e3), (400, 500e3)]]


def test_axial_forces_with_an_analysis_programs_sign_are_warned_of(tmp_path):
    text = "Kolom|Dimensi|Tinggi|fc|Joint|Footing|P (kN)\nK1|50/50|4000|30|500|700|-1500"
    assert [key for _, key, _ in warnings(text_file(tmp_path, text))] == ["input.mostly-tension"]
    assert warnings(text_file(tmp_path, text.replace("-1500", "1500"))) == []


def test_a_footings_column_is_not_taken_for_its_name(tmp_path):
    text = "Tipe Pondasi|Ukuran|Tebal|Kolom|Tulangan|fc\nP1|1500x1500|400|40/40|D16-150|25"
    assert [member.name for member in members(text_file(tmp_path, text))] == ["P1"]


def test_a_stray_windows_byte_does_not_spoil_utf8(tmp_path):
    path = text_file(tmp_path, CLEAN.replace("P8", "Ø8").replace("300x", "300*"))
    path.write_bytes(path.read_bytes().replace(b"*", "×".encode("cp1252")))
    assert as_built(path) == as_built(BEAMS)


def test_a_settings_value_is_found_under_its_heading_on_either_side(tmp_path):
    path = workbook(tmp_path, Proyek="Nilai|Pengaturan\nSRPMK|Sistem", Balok=CLEAN)
    assert {member.system for member in members(path)} == {"SRPMK"}


def test_an_unquoted_decimal_comma_cannot_shift_a_row(tmp_path):
    (path := tmp_path / "a.csv").write_text(CLEAN.replace("|", ",").replace("6500", "6,5 m"))
    assert "a.csv:2, column I: this row has more cells than the headings" in refusal(path)


def test_two_columns_with_one_meaning_must_agree(tmp_path):
    text = CLEAN.replace("stirrups", "stirrups|Sengkang").replace("/150", "/150|D10-200")
    assert "'stirrups' and 'Sengkang' both mean" in refusal(text_file(tmp_path, text))


def test_the_sample_table_passes():
    result = betondraw.check(Path(__file__).parents[2] / "samples/balok.csv")
    assert [check for check in result.checks if check.status in ("error", "warning")] == []
    assert set(result.schedule["member"]) == {"G1", "G2", "B1", "B2"}


def test_a_heading_may_be_merged_over_a_callouts_cells(tmp_path):
    merges = ["B1:D1", "H1:J1", "K1:M1", "P1:U1"]
    path = workbook(tmp_path, merges, Balok=LAYOUTS["a cell for each sign"])
    assert (as_built(path), warnings(path)) == (as_built(BEAMS), [])


BEAM_HEAD = "Tipe|Dimensi|Bentang|Lebar tumpuan|fc|Sengkang|"
BEAM_ROW = "\nB1|30/60|6500|500|25|D10-100/150|"
MORE_LAYOUTS = {
    "both ends as one zone": LAYOUTS["as on a drawing"].replace("|TUMPUAN|", "|TUMPUAN KANAN / KIRI|"),
    "both ends as one heading": LAYOUTS["bars over zones"].replace("|Tumpuan", "|Tumpuan kiri dan kanan"),
    "side by side": "\n".join(f"{CLEAN.splitlines()[a]}||{CLEAN.splitlines()[b]}" for a, b in ((0, 0), (1, 2))),
}


@pytest.mark.parametrize("layout", MORE_LAYOUTS)
def test_more_layouts_give_the_same_beams(tmp_path, layout):
    path = text_file(tmp_path, MORE_LAYOUTS[layout])
    assert (as_built(path), warnings(path)) == (as_built(BEAMS), [])


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Atas menerus|Atas ekstra|Bawah menerus|Bawah ekstra", "2D19|2D19|2D19|1D19"),
        ("Atas menerus|Bawah menerus|Tul. ekstra tumpuan|Tul. ekstra lapangan", "2D19|2D19|2D19|1D19"),
        ("Atas|Atas tambahan|Bawah|Bawah tambahan", "2D19|2D19|2D19|1D19"),
        ("Tumpuan||Lapangan|\n||||||Tarik|Tekan|Tarik|Tekan", "4D19|2D19|3D19|2D19"),
        ("Atas tumpuan||Atas lapangan||Bawah\n||||||Lapis 1|Lapis 2|Lapis 1|Lapis 2", "2D19|2D19|2D19|-|2D19/3D19"),
        ("Dia. tulangan|Atas lapis 1|Atas lapis 2 tumpuan|Bawah", "D19|2|2|2D19/3D19"),
    ],
)
def test_a_face_may_be_given_by_shares_or_by_stress(tmp_path, headings, cells):
    path = text_file(tmp_path, BEAM_HEAD + headings + BEAM_ROW + cells)
    assert (as_built(path), warnings(path)) == (as_built({"beams": [B1 | BARS]}), [])


@pytest.mark.parametrize(
    ("headings", "cells", "said"),
    [
        ("Tul. tarik|Tul. tekan", "4D19|2D19", "column G: B1: do these bars lie on top or below?"),
        ("Atas|Atas menerus|Bawah", "4D19|2D19|2D19", "column G: B1: top: is this the total"),
        ("Atas jepit|Atas bebas|Bawah", "4D19|2D19|2D19", "column H: B1: is this end a cantilever's tip"),
    ],
)
def test_bars_that_could_lie_two_ways_are_a_question(tmp_path, headings, cells, said):
    assert said in refusal(text_file(tmp_path, BEAM_HEAD + headings + BEAM_ROW + cells))


@pytest.mark.parametrize("zones", ["TUMPUAN JEPIT|TUMPUAN BEBAS", "Pangkal|Ujung", "Root|Tip"])
def test_a_cantilevers_zones_are_its_root_and_tip(tmp_path, zones):
    text = f"""TYPE|BK|
LOKASI|{zones}
DIMENSI|300X500 mm|
TUL. ATAS|4D16|3D16
TUL. BAWAH|2D16|2D16
SENGKANG|D10-100|D10-150
BENTANG|2400|
LEBAR TUMPUAN|600; kantilever|
MUTU BETON|25|"""
    beam = {"name": "BK", "section": "300x500", "spans": [2400], "supports": [600, "free"], "fc": 25}
    beam |= {"top": "4D16 / 3D16", "bottom": "2D16", "stirrups": "D10-100/150"}
    path = text_file(tmp_path, text)
    assert (as_built(path), warnings(path)) == (as_built({"beams": [beam]}), [])


STACKS = {
    "a block of rows for each storey": """LANTAI|TYPE|K1|K2
Lantai 2|DIMENSI|400x400|300x300
|TULANGAN|8D16|4D16
Lantai 1|DIMENSI|450x450|300x300
|TULANGAN|12D16|8D16
|SENGKANG|D10-150|D10-150""",
    "each block with its names": """Lantai 2|TYPE|K1 - 400 x 400 mm|K2 - 300 x 300 mm
|TULANGAN|8D16|4D16
Lantai 1|TYPE|K1 - 450 x 450 mm|K2 - 300 x 300 mm
|TULANGAN|12D16|8D16""",
    "blocks under titles": """TYPE|K1|K2
LANTAI II
DIMENSI|400x400|300x300
TULANGAN|8D16|4D16
LANTAI I
DIMENSI|450x450|300x300
TULANGAN|12D16|8D16""",
    "a table for each storey": """KOLOM LANTAI 2
TYPE|K1|K2
DIMENSI|400x400|300x300
TULANGAN|8D16|4D16
KOLOM LANTAI 1
TYPE|K1|K2
DIMENSI|450x450|300x300
TULANGAN|12D16|8D16""",
    "rows under titles": """Kolom|Tulangan
Lantai 1
K1 (45/45)|12D16
K2 (30/30)|8D16
Lantai 2
K1 (40/40)|8D16
K2 (30/30)|4D16""",
    "columns for each storey": """Kolom|Lt. 1||Lt. 2|
|Dimensi|Tulangan|Dimensi|Tulangan
K1|45/45|12D16|40/40|8D16
K2|30/30|8D16|30/30|4D16""",
}


@pytest.mark.parametrize("layout", STACKS)
def test_storeys_may_stand_in_headings_or_titles(tmp_path, layout):
    workbook(tmp_path, Kolom=STACKS[layout])
    defaults = "{fc: 25, height: 3500, joint: 500, footing: 600, ties: D10-150}"
    (path := tmp_path / "p.yaml").write_text(f"format: 1\ndefaults: {defaults}\ncolumns: book.xlsx")
    assert {m.name: [f"{s.section} {s.bars}" for s in m.storeys] for m in members(path)} == {
        "K1": ["450x450 12D16", "400x400 8D16"],
        "K2": ["300x300 8D16", "300x300 4D16"],
    }
    assert warnings(path) == []


def test_a_total_verifies_that_every_row_was_read(tmp_path):
    assert warnings(text_file(tmp_path, CLEAN + "\nTotal||10750")) == []
    differs = ("table.csv:4, column C", "input.total-differs", {"stated": "15000", "found": "10750"})
    assert warnings(text_file(tmp_path, CLEAN + "\nTotal||15000")) == [differs]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (CLEAN.replace("stirrups", "stirrups||Besi|Berat").replace("/150", "/150||D19|120"), "table.csv:1, column J"),
        (CLEAN + "\n\nBesi|Satuan|Berat|Harga\nD19|kg|120|15000", "table.csv:6, column A"),
        ("Besi|Berat\nD19|120\n\n" + CLEAN, "table.csv:2, column A"),
    ],
    ids=["beside", "below", "above"],
)
def test_a_recap_is_named_and_spoils_nothing(tmp_path, text, place):
    path = text_file(tmp_path, text)
    assert as_built(path) == as_built(BEAMS)
    assert [(at, key) for at, key, _ in warnings(path)] == [(place, "input.cells-outside")]


def test_sheets_that_a_project_file_does_not_take_are_named(tmp_path):
    columns = "Kolom|Dimensi|Tinggi|fc|Joint|Footing|Tul. utama|Sengkang\nK1|40/40|3500|25|500|600|8D16|D10-150"
    workbook(tmp_path, Proyek="Selimut|50", Balok=CLEAN, Kolom=columns)
    (path := tmp_path / "p.yaml").write_text("format: 1\nbeams: book.xlsx")
    assert [values["names"] for _, _, values in warnings(path)] == ["“Proyek”", "“Kolom (columns)”"]
    path.write_text("format: 1\nbeams: book.xlsx\ncolumns: book.xlsx")
    assert [values["names"] for _, _, values in warnings(path)] == ["“Proyek”"]


def test_a_warning_names_its_cell_in_the_projects_language(tmp_path):
    path = workbook(tmp_path, Balok=CLEAN.replace("stirrups", "stirrups|Harga").replace("/150", "/150|9"))
    (warning,) = (check for check in betondraw.check(path).checks if check.rule == "input")
    assert warning.where == "book.xlsx, lembar Balok, sel I1"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("model.e2k", '$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "21.0.0"'),
        ("model.txt", '$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "21.0.0"'),
        ("model.edb", "\x00\x01"),
        ("model.s2k", 'TABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000'),
        ("model.xml", '<?xml version="1.0"?><NewDataSet/>'),
    ],
)
def test_a_model_given_as_a_project_points_to_import(tmp_path, name, text):
    (path := tmp_path / name).write_text(text)
    assert "`betondraw import" in refusal(path)

"""Whatever an export holds is used or named, and whatever a design lacks is said. The figures are made up."""

import json

import openpyxl
import pytest
from helpers import BEAM, COLUMN

import betondraw
from betondraw import InputError

FLEXURE = """TABLE:  Concrete Beam Flexure Envelope - ACI 318-19
Story,Label,UniqueName,Section,Location,-ve Moment Combo,-ve Moment,As Top,+ve Moment Combo,+ve Moment,As Bot
,,,,,,kN-m,mm²,,kN-m,mm²
L2,B1,7,G,End-I,U1,-100,600,U2,40,400
L2,B1,7,G,Middle,U1,-10,200,U1,90,500
L2,B1,7,G,End-J,U1,-110,650,U2,30,350"""
SHEAR = """TABLE:  Concrete Beam Shear Envelope - ACI 318-19
Story,Label,UniqueName,Section,Location,Shear Design Combo,Shear Force,Torsion for Av/s,VRebar (Av/s),TTrnCombo,\
Torsion for TTrnRebar,TTrnRebar (At/s),TLngCombo,Torsion for TLngRebar,TLngRebar (Al)
,,,,,,kN,kN-m,mm²/m,,kN-m,mm²/m,,kN-m,mm²
L2,B1,7,G,End-I,U1,130,1,600,U1,2,50,U1,2,300
L2,B1,7,G,Middle,U1,50,1,250,U1,2,50,U1,2,300
L2,B1,7,G,End-J,U1,140,1,700,U1,2,50,U1,2,300"""
FORCES = """Story,Beam,Output Case,Case Type,Station,P,V2,V3,T,M2,M3
,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
L2,B1,U1,Combination,0.25,0,-90,0,0,0,-70
L2,B1,U1,Combination,3,0,0,0,0,0,60
L2,B1,U1,Combination,5.75,0,90,0,0,0,-70"""


def book(folder, **sheets):
    workbook = openpyxl.Workbook()
    for name, text in sheets.items():
        sheet = workbook.create_sheet(name)
        for line in text.split("\n"):
            sheet.append([float(c) if c.lstrip("-").replace(".", "", 1).isdigit() else c for c in line.split(",")])
    workbook.save(path := folder / "book.xlsx")
    return str(path)


def project(file, key="forces", **source):
    return {"language": "en", "beams": [BEAM | {key: {"file": file, "label": "B1"} | source}]}


def checks(file, key="forces", **source):
    return betondraw.check(project(file, key, **source)).checks


def warnings(found):
    return [check.message for check in found if check.status == "warning" and check.rule in ("input", "analysis")]


def demand(found, rule):
    return max(check.required for check in found if check.rule == rule and check.required is not None)


def test_the_shear_envelope_of_etabs_21_is_read(tmp_path):
    file = book(tmp_path, Flexure=FLEXURE, Shear=SHEAR)
    found = checks(file)
    assert (demand(found, "shear"), warnings(found)) == (140, [])
    assert demand(checks(file, "steel"), "required-hoops") == 0.05


def test_a_failure_in_any_cell_of_the_shear_envelope_is_an_error(tmp_path):
    found = checks(book(tmp_path, Flexure=FLEXURE, Shear=SHEAR.replace("End-J,U1", "End-J,O/S")))
    assert "analysis-failed" in {check.rule for check in found if check.status == "error"}


def test_a_table_that_is_not_understood_reaches_the_outputs(tmp_path):
    strange = SHEAR.replace("Shear Force", "Vsd").replace("VRebar (Av/s)", "Asw")
    betondraw.build(project(book(tmp_path, Flexure=FLEXURE, Geser=strange)), tmp_path / "out", only="json,html")
    written = json.loads((tmp_path / "out/checks.json").read_text(encoding="utf-8"))["checks"]
    said = " ".join(check["message"] for check in written if check["status"] == "warning")
    assert "“Geser”" in said
    assert "does not give Vu for all of L2 B1" in said
    assert {check["status"] for check in written if check["rule"] == "shear"} == {"unchecked"}
    assert "Geser" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("sheets", "key", "said"),
    [
        ({"A": FLEXURE}, "steel", "does not give Av/s"),
        ({"A": SHEAR}, "forces", "does not give Mu−"),
        ({"A": FLEXURE, "B": SHEAR.replace("U1,140", "U1,")}, "forces", "does not give Vu"),
        ({"A": FORCES.replace(",T,", ",Torsi,")}, "forces", "does not give Tu"),
        ({"A": FORCES.replace(",T,", ",Torsi,")}, "forces", "not used: “Torsi”"),
        ({"A": FORCES + "\nTABLE:  Pier Forces\nStory,Pier,P\nL2,P1,40"}, "forces", "not used: “Pier Forces”"),
        ({"A": FORCES, "B": FLEXURE, "C": SHEAR}, "steel", "No member takes anything from these tables"),
    ],
)
def test_what_is_missing_or_unused_is_a_warning(tmp_path, sheets, key, said):
    assert said in " ".join(warnings(checks(book(tmp_path, **sheets), key)))


def test_a_column_without_its_shears_is_not_clean(tmp_path):
    pmm = "Story,Label,Location,P,M Major,M Minor,PMM Ratio\n,,,kN,kN-m,kN-m\nL2,C1,Top,700,30,5,0.5"
    column = COLUMN | {"forces": {"file": book(tmp_path, A=pmm), "label": "C1"}}
    found = betondraw.check({"language": "en", "columns": [column]}).checks
    assert "does not give Vu (V2)" in " ".join(warnings(found))


def unchecked(found, rule):
    return " ".join(check.message for check in found if check.rule == rule and check.status == "unchecked")


@pytest.mark.parametrize(
    ("sheets", "rule", "symbol"),
    [
        ({"A": FORCES.replace(",T,", ",Torsi,")}, "torsion", "Tu"),
        ({"A": FLEXURE, "B": SHEAR.replace("U1,140", "U1,")}, "shear", "Vu"),
        ({"A": FLEXURE.replace("U1,-110", "U1,"), "B": SHEAR}, "flexure", "Mu−"),
    ],
)
def test_a_force_that_a_beam_lacks_leaves_its_rule_unchecked(tmp_path, sheets, rule, symbol):
    assert f"Not checked for {symbol}," in unchecked(checks(book(tmp_path, **sheets)), rule)
    assert "Not checked for" not in unchecked(checks(book(tmp_path, A=FORCES)), rule)


def test_a_moment_that_a_column_lacks_leaves_its_strength_unchecked(tmp_path):
    pmm = "Story,Label,Location,P,M Major,M Minor,PMM Ratio\n,,,kN,kN-m,kN-m\nL2,C1,Top,700,30,,0.5"
    column = COLUMN | {"forces": {"file": book(tmp_path, A=pmm), "label": "C1"}}
    said = unchecked(betondraw.check({"language": "en", "columns": [column]}).checks, "axial-flexure")
    assert "Not checked for Muy," in said
    assert "Mux" not in said


def beside(text, *cells):
    return "\n".join(line + extra for line, extra in zip(text.split("\n"), [*cells, *[""] * 9]))


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        ({"A": FORCES, "Hitungan": "f'c,25,MPa\nfy,420,MPa"}, "“Hitungan”"),
        ({"A": FORCES, "Rekap": "Beam,Section,Mu\nB1,30x60,70"}, "“Rekap”"),
        ({"A": beside(FORCES, ",,Rekap", ",,Beam,Output Case,M3", ",,,,kN-m", ",,B1,U1,999")}, "“Rekap”"),
        ({"A": beside(FORCES, ",Mmax", ",999", ",999")}, "“Mmax”"),
        ({"A": FORCES + "\n\nBalok,,,,Bentang,,Geser,,,,Momen\nB1,,,,6,,999,,,,999"}, "“B1 6 999”"),
    ],
)
def test_the_engineers_own_sums_are_passed_over(tmp_path, sheets, said):
    found = checks(book(tmp_path, **sheets))
    assert demand(found, "flexure") == 70
    assert said in " ".join(warnings(found))


def test_one_sheet_may_be_named(tmp_path):
    file = book(tmp_path, Lama=FORCES.replace("-70", "-99"), Baru=FORCES)
    assert demand(checks(f"{file}#baru"), "flexure") == 70
    with pytest.raises(InputError, match="no sheet 'Revisi'"):
        checks(f"{file}#Revisi")


def test_two_columns_of_one_force_are_a_question(tmp_path):
    with pytest.raises(InputError, match=r"cell L1: .* both mean `M3`"):
        checks(book(tmp_path, A=beside(FORCES, ",M3", ",kN-m", ",-80", ",70", ",-80")))


def test_headings_repeated_on_a_new_page_carry_a_frame_on(tmp_path):
    lines = FORCES.split("\n")
    assert demand(checks(book(tmp_path, A="\n".join([*lines[:4], lines[0], lines[4]]))), "flexure") == 70


@pytest.mark.parametrize("name", ["1.5(DL+LL)", "1.2D+1.6L", "1.2 SW + 1.6 LL", "C2: 0.9(DL)-EQX", "ULS3"])
def test_an_older_table_tells_combinations_by_their_factors(tmp_path, name):
    older = FORCES.replace(",Case Type", "").replace(",Combination", "").replace(",,,,m", ",,,m")
    assert demand(checks(book(tmp_path, A=older.replace("U1", name))), "flexure") == 70
    with pytest.raises(InputError, match="only the load cases LIVE1"):
        checks(book(tmp_path, A=older.replace("U1", "LIVE1.5")))


def test_the_beam_summary_of_etabs_9_is_read(tmp_path):
    rows = [f"L2\tB1\tG\t{x}\tNo Message\t{top}\t0.0005\t0.0004" for x, top in ((0.25, 0.0008), (3, 0), (5.75, 0.0008))]
    (path := tmp_path / "a.txt").write_text(
        "\n".join(["Story\tBayID\tSecID\tStnLoc\tStatus\tAsTop\tAsBot\tVRebar", *rows])
    )
    assert demand(checks(str(path), "steel", units="kN m"), "required-steel") == 800

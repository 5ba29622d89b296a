"""Forces and required steel from tables in the layouts of ETABS and SAP2000. The figures are made up."""

from dataclasses import astuple

import openpyxl
import pytest
from helpers import BEAM, COLUMN, found

import betondraw
from betondraw import InputError
from betondraw.input.located import from_python
from betondraw.project.reading import read_data

BARE_BEAM = {key: BEAM[key] for key in ("name", "fc", "section", "spans", "supports")}
HEADINGS = "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3"
UNITS = ",,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m"
STATIONS = (0.25, 1.5, 3, 4.5, 5.75)


def fixed_ended(w, x):
    """Shear and moment of a 6 m span, with the programs' signs."""
    return w * (x - 3), w * (3 * x - x * x / 2 - 3)


def beam_rows(story="L2", label="B1", unique=7, cases=(("U1", "Combination", 40), ("Modal", "LinModEigen", 900))):
    return [
        "{},{},{},{},{},,{},0,{:.4f},0,0,0,{:.4f}".format(story, label, unique, case, kind, x, *fixed_ended(w, x))
        for case, kind, w in cases
        for x in STATIONS
    ]


def saved(folder, *lines, name="forces.csv"):
    (path := folder / name).write_text("\n".join(lines), encoding="utf-8")
    return str(path)


def read(kind, entry):
    return read_data(from_python({kind: [entry]})).members[0]


def diagram(file, **keys):
    """kNm and kN at each station."""
    span = read("beams", BEAM | {"forces": {"file": file} | (keys or {"label": "B1"})}).spans[0]
    return {
        s.at: tuple(round(v, 2) for v in (s.hogging / 1e6, s.sagging / 1e6, s.shear / 1e3))
        for s in span.forces.stations
    }


# w = 40 kN/m: M = 40 (3x - x²/2 - 3) and V = 40 (3 - x).
EXPECTED = {250: (91.25, 0, 110), 1500: (0, 15, 60), 3000: (0, 60, 0), 4500: (0, 15, 60), 5750: (91.25, 0, 110)}


def as_workbook(folder, lines):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append([float(c) if c.lstrip("-")[:1].isdigit() else c or None for c in line.split(",")])
    book.save(path := folder / "forces.xlsx")
    return str(path)


def sap_xml(folder):
    tag = "Element_x0020_Forces_x0020_-_x0020_Frames"
    rows = [
        f"<{tag}><Frame>B1</Frame><Station>{x * 1000}</Station><OutputCase>U1</OutputCase>"
        f"<CaseType>Combination</CaseType><V2>{shear * 1e3}</V2><M3>{moment * 1e6:E}</M3></{tag}>"
        for x in STATIONS
        for shear, moment in [fixed_ended(40, x)]
    ]
    control = "<Program_x0020_Control><CurrUnits>N, mm, C</CurrUnits></Program_x0020_Control>"
    return saved(folder, '<?xml version="1.0"?>', "<NewDataSet>", control, *rows, "</NewDataSet>", name="a.xml")


def sap_s2k(folder):
    rows = [
        "   Frame=B1   Station={}   OutputCase=U1   CaseType=Combination _\n  V2={}   M3={}".format(
            x, *fixed_ended(40, x)
        )
        for x in STATIONS
    ]
    control = ['TABLE:  "PROGRAM CONTROL"', '   ProgramName=SAP2000   CurrUnits="KN, m, C"', ""]
    return saved(folder, *control, 'TABLE:  "ELEMENT FORCES - FRAMES"', *rows, name="a.s2k")


def in_tonnes(folder):
    rows = [f"L2,B1,U1 Max,{x * 100},{v / 9.80665},{m / 9.80665}" for x in STATIONS for v, m in [fixed_ended(40, x)]]
    return saved(folder, "Story,Beam,Load Case/Combo,Loc,V2,M3", ",,,cm,tonf,tonf-m", *rows)


TABLE = ["TABLE:  Element Forces - Beams", HEADINGS, UNITS, *beam_rows()]
FORMS = {
    "csv": lambda folder: saved(folder, *TABLE),
    "xlsx": lambda folder: as_workbook(folder, TABLE),
    "pasted": lambda folder: saved(folder, *(line.replace(",", "\t") for line in TABLE[1:])),
    "decimal commas": lambda folder: saved(folder, *(line.replace(",", ";").replace(".", ",") for line in TABLE)),
    "older, in tonnes": in_tonnes,
    "xml": sap_xml,
    "s2k": sap_s2k,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_combinations_diagram(tmp_path, form):
    assert diagram(FORMS[form](tmp_path)) == EXPECTED


def test_frames_are_enveloped_and_combinations_filtered(tmp_path):
    heavier = beam_rows("L3", unique=8, cases=[("U1", "Combination", 60), ("SERVICE", "Combination", 80)])
    file = saved(tmp_path, *TABLE, *heavier)
    assert diagram(file, unique_name=7) == diagram(file, story="l2", label="b1") == EXPECTED
    assert diagram(file, story=["L2", "L3"], label="B1")[3000][1] == 120
    assert diagram(file, story="*", label="B1", combinations="U*")[3000][1] == 90


def test_a_reversed_frame_is_turned(tmp_path):
    rows = [f"L2,B1,7,U1,Combination,,{x},0,10,0,0,0,{10 * x}" for x in (0, 6)]
    assert diagram(saved(tmp_path, HEADINGS, UNITS, *rows), label="B1", reversed=True)[250][1] == 57.5


@pytest.mark.parametrize(
    ("lines", "keys", "said"),
    [
        (TABLE, {"label": "B2"}, "has no beam 'B2'; it has B1"),
        (TABLE, {"label": "B1", "story": "L9"}, "no story 'L9'; its stories are L2"),
        ([*TABLE, *beam_rows("L3", unique=8)], {"label": "B1"}, "several stories"),
        (TABLE, {"label": "B1", "combinations": "Modal"}, "no load combination like Modal"),
        ([HEADINGS, UNITS, *beam_rows(cases=[("Dead", "LinStatic", 9)])], {}, "only the load cases Dead"),
        ([HEADINGS, *beam_rows()], {}, "gives no unit"),
        ([HEADINGS, UNITS.replace("kN-m", "kN"), *beam_rows()], {}, "not a unit that fits"),
        (TABLE[:6], {}, "run from 250 to 3000 mm"),
        ([*TABLE[:3], TABLE[3].replace("-91.2500", "nan"), *TABLE[4:]], {}, r"forces.csv:4, column M"),
        (['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'], {}, "entities"),
    ],
)
def test_what_cannot_be_trusted_is_refused(tmp_path, lines, keys, said):
    with pytest.raises(InputError, match=said):
        diagram(saved(tmp_path, *lines), **keys)


def test_units_may_be_stated_for_a_table_that_lost_them(tmp_path):
    assert diagram(saved(tmp_path, HEADINGS, *beam_rows()), label="B1", units="kN m") == EXPECTED


def column_loads(file):
    storey = read("columns", COLUMN | {"forces": {"file": file, "label": "C1"}}).storeys[0]
    return {(c.name, c.axial / 1e3, c.about_x[0] / 1e6, c.about_x[1] / 1e6) for c in storey.forces}


def test_a_column_keeps_its_forces_together_with_compression_positive(tmp_path):
    cases = [("U1", 0, -900, 20), ("U1", 2.9, -900, -10), ("U2", 0, 50, 120), ("U2", 2.9, 50, -80)]
    rows = [f"L2,C1,3,{case},Combination,,{x},{p},5,0,0,0,{m}" for case, x, p, m in cases]
    file = saved(tmp_path, HEADINGS.replace("Beam", "Column"), UNITS, *rows)
    assert column_loads(file) == {("U1", 900, 20, -10), ("U2", -50, 120, -80)}


PMM = [
    "Story,Label,UniqueName,Section,Location,P,M Major,M Minor,PMM Combo,PMM Ratio or Rebar %",
    ",,,,,kN,kN-m,kN-m,,",
]


def test_a_pmm_envelope_has_compression_positive_already(tmp_path):
    assert column_loads(saved(tmp_path, *PMM, "L2,C1,3,K40,Top,700,30,5,U1,1 %")) == {("U1", 700, 30, 30)}


@pytest.mark.parametrize(
    ("ratio", "rules"), [("1.2 %", set()), ("2 %", {"required-steel"}), ("O/S", {"analysis-failed"})]
)
def test_a_columns_bars_are_held_to_the_programs_verdict(tmp_path, ratio, rules):
    """12D16 is 1.51 % of 400 x 400."""
    steel = {"file": saved(tmp_path, *PMM, f"L2,C1,3,K40,Top,700,30,5,U1,{ratio}"), "label": "C1"}
    assert {check.rule for check in betondraw.check({"columns": [COLUMN | {"steel": steel}]}).errors} == rules


def test_a_ratio_that_is_no_number_is_refused(tmp_path):
    with pytest.raises(InputError, match="column J: '#DIV/0!' is not a ratio"):
        column_loads(saved(tmp_path, *PMM, "L2,C1,3,K40,Top,700,30,5,U1,#DIV/0!"))


def summary(folder, status="No Message,No Message"):
    areas = zip(STATIONS, (1100, 300, 0, 300, 1100), (500, 600, 900, 600, 500), (900, 400, 0, 400, 900))
    rows = [f"L2,B1,7,B30,{x},{top},{bottom},{shear},{status}" for x, top, bottom, shear in areas]
    lines = [
        "Story,Label,UniqueName,DesignSect,Station,AsTop,AsBot,VRebar,Status,ErrMsg",
        ",,,,m,mm²,mm²,mm²/m,,",
        *rows,
    ]
    return {"file": saved(folder, *lines), "label": "B1"}


def test_bars_are_designed_to_the_required_areas(tmp_path):
    result = betondraw.check({"beams": [BARE_BEAM | {"steel": summary(tmp_path)}]})
    assert result.ok
    assert max(check.required for check in found(result, "required-steel", "ok")) == 1100
    assert max(check.required for check in found(result, "required-stirrups", "ok")) == 0.9
    assert found(result, "flexure", "ok") == []


def test_given_bars_short_of_the_required_area_fail(tmp_path):
    errors = found(betondraw.check({"beams": [BEAM | {"steel": summary(tmp_path)}]}), "required-steel", "error")
    assert (errors[0].required, round(errors[0].provided)) == (1100, 851)  # 3D19


def test_a_frame_that_the_program_failed_is_an_error_whatever_its_areas(tmp_path):
    steel = summary(tmp_path, "See ErrMsg,Shear stress exceeds the maximum")
    (error,) = betondraw.check({"beams": [BARE_BEAM | {"steel": steel}]}).errors
    assert error.rule == "analysis-failed"
    assert "Shear stress exceeds the maximum" in error.message


def test_a_table_may_name_the_frames(tmp_path):
    saved(tmp_path, *TABLE)
    rows = ["name,section,spans,supports,fc,forces file,story,label", "G,30/60,6000,500,25,forces.csv,L2,B1"]
    result = betondraw.check(saved(tmp_path, *rows, name="beams.csv"))
    assert max(check.required for check in found(result, "flexure", "ok")) == pytest.approx(91.25, abs=0.1)


FLEXURE_ENVELOPE = [
    "TABLE:  Concrete Beam Flexure Envelope - ACI 318-19",
    "Story,Label,UniqueName,Section,Location,(-) Moment,(-) Combo,As Top,(+) Moment,(+) Combo,As Bot",
    ",,,,,kN-m,,mm²,kN-m,,mm²",
    "L2,B1,7,G,End-I,-150,U1,800,40,U2,400",
    "L2,B1,7,G,Middle,-10,U1,200,90,U1,500",
    "L2,B1,7,G,End-J,-120,U1,650,30,U2,350",
]
SHEAR_ENVELOPE = [
    "TABLE:  Concrete Beam Shear Envelope - ACI 318-19",
    "Story,Label,UniqueName,Section,Location,V,V Combo,At,T for At,T for At Combo,At Torsion,T for As,As Torsion",
    ",,,,,kN,,mm²/m,kN-m,,mm²/m,kN-m,mm²",
    "L2,B1,7,G,End-I,130,U1,600,0,U1,0,0,0",
    "L2,B1,7,G,Middle,50,U1,250,0,U1,0,0,0",
    "L2,B1,7,G,End-J,110,U1,500,0,U1,0,0,0",
]


def test_a_beams_envelopes_give_its_forces_by_zone(tmp_path):
    stations = diagram(saved(tmp_path, *FLEXURE_ENVELOPE, *SHEAR_ENVELOPE))
    assert (stations[250], stations[5750]) == ((150, 40, 130), (120, 30, 110))
    # The end thirds stop at 250 + 5500 / 3 mm. Stations are rounded, so those beside a step catch a little of it.
    middle = [values for at, values in stations.items() if 2084 < at < 3916]
    assert middle and middle == [pytest.approx((10, 90, 50), abs=1.5)] * len(middle)


def test_a_beams_envelopes_give_its_steel_by_zone(tmp_path):
    steel = {"file": saved(tmp_path, *FLEXURE_ENVELOPE, *SHEAR_ENVELOPE), "label": "B1"}
    first, *_, last = read("beams", BEAM | {"steel": steel}).spans[0].steel.stations
    assert [astuple(station)[1:4] for station in (first, last)] == [(800, 400, 0.6), (650, 350, 0.5)]


def test_sap2000s_column_summary_gives_its_steel(tmp_path):
    lines = [
        "TABLE:  Concrete Design 1 - Column Summary Data - ACI 318-14",
        "Frame,DesignSect,DesignOpt,Status,Location,PMMCombo,PMMArea,PMMRatio,VMajRebar,VMinRebar,ErrMsg,WarnMsg",
        "Text,Text,Text,Text,mm,Text,mm2,Unitless,mm2/mm,mm2/mm,Text,Text",
        "12,K,Design,No Messages,0,U1,3100,,0.8,0.4,No Messages,No Messages",
        "12,K,Design,No Messages,3000,U1,2500,,0.7,0.5,No Messages,No Messages",
    ]
    steel = read("columns", COLUMN | {"steel": {"file": saved(tmp_path, *lines), "label": 12}}).storeys[0].steel
    assert astuple(steel)[:2] == (3100, (0.5, 0.8))


def test_a_combination_with_no_name_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"forces\.csv:4.*names no combination"):
        diagram(saved(tmp_path, *(line.replace("U1", "") for line in TABLE)))

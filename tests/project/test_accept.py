"""Departures that an engineer accepts."""

import pytest
from helpers import BEAM, FRAME, found
from pypdf import PdfReader

import betondraw

THIN = BEAM | {"cover": 30}  # Table 20.6.1.3.1 asks for 40
PLASTER = {"rule": "cover", "members": ["B1"], "reason": "Plastered", "by": "Ir. Sari"}


def checked(*entries, beams=(THIN,), **keys):
    return betondraw.check({"language": "en", "beams": list(beams), "accept": list(entries), **keys})


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def test_an_accepted_breach_keeps_its_figures_and_fails_nothing():
    result = checked(PLASTER)
    (cover,) = found(result, "cover")
    assert (cover.status, cover.required, cover.provided) == ("accepted", 40, 30)
    assert cover.message == "Cover: 30 mm, where at least 40 mm is required. Accepted by Ir. Sari: Plastered"
    assert result.ok and not result.errors and not found(result, "input")


@pytest.mark.parametrize(
    ("rule", "members", "accepted"),
    [
        ("cover", ["B1"], {"B1"}),
        ("20.6.1.3.1", ["B1*"], {"B1", "B10"}),
        ("20.6.*", "*", {"B1", "B10", "B[1]"}),
        ("*", ["B[1]"], {"B[1]"}),
        ("COVER", ["B10", "B1"], {"B1", "B10"}),
        ("20.6", "*", set()),
        ("cover", ["B?"], set()),
    ],
)
def test_only_what_an_entry_names_is_accepted(rule, members, accepted):
    beams = [THIN | {"name": name} for name in ("B1", "B10", "B[1]")]
    result = checked(PLASTER | {"rule": rule, "members": members}, beams=beams)
    assert {check.member for check in found(result, "cover", "accepted")} == accepted
    assert {check.member for check in result.errors} == {"B1", "B10", "B[1]"} - accepted


def test_a_clause_is_that_of_the_projects_edition():
    assert checked(PLASTER | {"rule": "7.7.1"}, code="2013").ok
    assert not checked(PLASTER | {"rule": "20.6.1.3.1"}, code="2013").ok


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"rule": "covr"}, "did you mean cover?"),
        ({"rule": "lap-length"}, "there is no error under lap-length in B1"),
        ({"members": ["B7"]}, "names B7, and no member"),
        ({"members": ["B1", "B7"]}, "names B7, and no member"),
    ],
)
def test_an_entry_that_matches_nothing_is_a_warning(change, said):
    (warning,) = found(checked(PLASTER | change), "input", "warning")
    assert said in warning.message and warning.member == ""


@pytest.mark.parametrize("key", ["rule", "members", "reason", "by"])
def test_an_entry_needs_every_key(key):
    for entry in (PLASTER | {key: " "}, {name: value for name, value in PLASTER.items() if name != key}):
        with pytest.raises(betondraw.InputError, match=key):
            checked(entry)


def test_steel_that_does_not_fit_cannot_be_accepted():
    crowded = BEAM | {"section": "150x250", "top": "12D25", "bottom": "12D25"}
    for keys in ({}, {"mode": "as-drawn"}):
        result = checked(PLASTER | {"rule": "*"}, beams=[crowded], **keys)
        assert result.errors and not result.ok
        assert all("cannot be accepted" in check.message for check in result.errors)


def test_a_fault_of_the_program_cannot_be_accepted(monkeypatch):
    monkeypatch.setattr("betondraw.project.job._placed", lambda member, edition: 1 / 0)
    result = checked(PLASTER | {"rule": "*"})
    assert [check.rule for check in result.errors] == ["program-fault"] and not result.ok
    assert "cannot be accepted" in found(result, "input", "warning")[0].message


def test_a_type_stands_for_its_own_storeys_alone():
    column = FRAME["columns"][0] | {"ties": "D8-150"}  # ties must be of 10 mm (25.7.2.2)
    stack = [
        {"type": "K", "at": "A1", "from": "Ground", "to": "First"},
        {"type": "KU", "at": "A1", "from": "First", "to": "Roof"},
    ]
    building = FRAME["building"] | {"columns": [{"type": "K", "at": ["A2", "B1", "B2"]}, *stack]}
    entry = PLASTER | {"rule": "tie-size", "members": ["KU"]}
    result = betondraw.check(
        FRAME
        | {"language": "en", "columns": [column, column | {"name": "KU"}], "building": building, "accept": [entry]}
    )
    accepted = found(result, "tie-size", "accepted")
    assert accepted and all(check.where.startswith("storey 2") and "A/1" in check.member for check in accepted)
    assert any(check.where.startswith("storey 1") for check in result.errors if check.member == accepted[0].member)


def test_the_first_sheet_and_the_calculations_list_it_and_nothing_is_stamped(tmp_path):
    result = checked(PLASTER, beams=[THIN | {"loads": {"dead": 10, "live": 5}}])
    result.write(tmp_path, only="pdf")
    assert not any(sheet.stamp for sheet in result._job.sheets) and not (tmp_path / "queries.pdf").exists()
    for name in ("drawings.pdf", "calculations.pdf"):
        text = text_of(tmp_path / name)
        assert "30 mm, where at least 40 mm is required. Accepted by Ir. Sari: Plastered" in text
    assert "Not met; accepted" in text and "OK where checked" not in text
    assert "NOT FOR" not in text_of(tmp_path / "tags.pdf")


def test_a_workbooks_project_sheet_takes_the_keys(tmp_path):
    import xlsxwriter

    settings = {"fc": 25, "mode": "as-drawn", "panjang lewatan": "40d"} | {
        f"accept {key}": value for key, value in (PLASTER | {"members": "B1; B2"}).items()
    }
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet("Project")
        for row, pair in enumerate(settings.items()):
            sheet.write_row(row, 0, pair)
        sheet = book.add_worksheet("Beams")
        sheet.write_row(0, 0, list(THIN))
        for row, name in enumerate(("B1", "B2"), 1):
            sheet.write_row(row, 0, list((THIN | {"name": name, "spans": 6000}).values()))
    result = betondraw.check(tmp_path / "book.xlsx")
    assert ["Ir. Sari" in check.message for check in found(result, "cover", "accepted")] == [True, True]
    assert result._job.members[0].member.details.lap == 40

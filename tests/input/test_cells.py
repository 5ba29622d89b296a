import zipfile
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter

from betondraw import InputError
from betondraw.input.files import cells
from betondraw.input.files.cells import cell_text, read_grids


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text", ['a,b\r\n\r\nØ8,"1,5"\r\n', "a;b\n;\nØ8;1,5", "a\tb\r\rØ8\t1,5\t\r", "a|b\n\nØ8 | 1,5\n\n"]
)
def test_a_text_file_reads_the_same_however_it_was_saved(tmp_path, encoding, text):
    (path := tmp_path / "list.csv").write_bytes(text.encode(encoding))
    assert read_grids(path)[0].rows == [["a", "b"], [], ["Ø8", "1,5"]]


def test_a_stated_separator_keeps_the_row_numbers(tmp_path):
    (path := tmp_path / "list.csv").write_text("sep=;\na,b;c\n")
    (grid,) = read_grids(path)
    assert (grid.rows, grid.place(1, 27)) == ([[], ["a,b", "c"]], f"{path}:2, column AB")


def test_a_workbook_keeps_numbers_and_dates_apart_from_text(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Balok"
    for name, value in {"B2": 1.125, "C2": "1.125", "D2": datetime(2026, 4, 25), "E2": 40}.items():
        book.active[name] = value
    book.save(path := tmp_path / "named-wrongly.csv")
    (grid,) = read_grids(path)
    assert [cell_text(grid.cell(1, k)) for k in (0, 1, 2, 4, 9)] == ["", "1.1250", "1.125", "40", ""]
    assert grid.place(1, 3).endswith("sheet Balok, cell D2")
    with pytest.raises(ValueError, match="date"):
        cell_text(grid.cell(1, 3))


@pytest.mark.parametrize(
    ("content", "said"),
    [(b"0" * 2_000_000, "unpacks"), ('<!DOCTYPE a [<!ENTITY b "c">]>'.encode("utf-16"), "entities"), (b"", "cannot")],
    ids=["too large", "entities", "no workbook"],
)
def test_a_bad_archive_is_refused(tmp_path, monkeypatch, content, said):
    monkeypatch.setattr(cells, "UNPACKED_BYTES", 1_000_000)
    with zipfile.ZipFile(path := tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", content)
    with pytest.raises(InputError, match=said):
        read_grids(path)


@pytest.mark.parametrize(
    ("raw", "said"),
    [
        (b"\xd0\xcf\x11\xe0 and so on", "old .xls"),
        (b'a,b\n1,"2\n', "quote"),
        (b"1,2\n" * 11, "rows"),
        (b"PK\x03\x04", "cannot"),
    ],
)
def test_what_is_no_table_is_refused(tmp_path, monkeypatch, raw, said):
    monkeypatch.setattr(cells, "ROWS", 10)
    (path := tmp_path / "a.csv").write_bytes(raw)
    with pytest.raises(InputError, match=said):
        read_grids(path)


def test_plain_and_unusual_rows_keep_their_order_and_columns(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet, percent = book.add_worksheet(), book.add_format({"num_format": "0.00%"})
        for row in range(0, 3000, 3):
            sheet.write_row(row, 1, ["a & b", None, row])
            sheet.write_formula(row + 1, 0, "=1+1", None, 2)
            sheet.write(row + 2, 2, 0.0354, percent)
    expected = [cells for row in range(0, 3000, 3) for cells in (["", "a & b", "", row], [2], ["", "", "3.54 %"])]
    assert read_grids(path)[0].rows == expected

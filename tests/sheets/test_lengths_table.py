"""The first sheet's table of lengths says what the details draw."""

import re

import ezdxf
import pytest
from helpers import COLUMN, beam, cage, column

import betondraw
from betondraw.sheets.lengths_table import as_range, lengths_in_use
from betondraw.sni.editions import SNI_2019

# The bars are so far apart that the general formula's confinement term is at its cap of 2.5.
TWO_STOREYS = {"section": "500x500", "bars": "8D22", "footing": 700, "storeys": [{}, {}]}


def are_about(laps, least):
    """A lap takes up what makes its bars' lengths round, so it may be a little longer than it need be."""
    return bool(laps) and all(least <= lap <= least + 50 for lap in laps)


@pytest.mark.parametrize(
    ("method", "ld", "lap"),
    [
        ("simplified", 1090, 1420),  # 420 × 22/(1.7 × 5), and 1.3 times that
        ("general", 1520, 880),  # ld at the least gap, where cb = (22 + 26.7)/2; the lap 1.3 × 420 × 22/(5.5 × 2.5)
        ("shortest", 1090, 880),
    ],
)
def test_each_method_lists_its_ld_and_the_lap_that_is_placed(method, ld, lap):
    tables = lengths_in_use([cage(column(**TWO_STOREYS, development=method))], SNI_2019)
    (row,) = tables[method].values()
    assert (row.ld, row.top_laps) == (ld, set())
    assert are_about(row.laps, lap)


def test_top_laps_are_listed_apart_and_none_is_a_dash():
    tables = lengths_in_use([cage(beam(spans=[6000] * 3))], SNI_2019)
    (row,) = tables["simplified"].values()
    assert are_about(row.laps, 990)  # 1.3 × 760
    assert are_about(row.top_laps, 1290)  # 1.3 times that
    assert (as_range(set()), as_range({990, 700, 760})) == ("-", "700 – 990")


def test_the_sheets_print_one_lap_and_each_grade(tmp_path):
    member = COLUMN | TWO_STOREYS | {"development": "shortest", "ties": "D10-100 / P10-150"}
    betondraw.build({"language": "en", "columns": [member]}, tmp_path, only=["dxf"])
    sheets = []
    for path in sorted(tmp_path.rglob("*.dxf")):
        entities = [entity for block in ezdxf.readfile(path).blocks for entity in block]
        sheets.append(" | ".join(entity.plain_text() for entity in entities if entity.dxftype() in ("TEXT", "MTEXT")))
    first = next(sheet for sheet in sheets if "LAP LENGTHS" in sheet)
    detail = next(sheet for sheet in sheets if "COLUMN K1" in sheet and sheet is not first)
    listed, drawn = ({int(n) for n in re.findall(r"\b\d+\b", text) if 880 <= int(n) <= 930} for text in (first, detail))
    assert listed & drawn
    assert "420 / 280" in first

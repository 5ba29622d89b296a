"""Any way of writing a callout or a quantity means the same, and no text does worse than raise ValueError."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betondraw.input.files.cells import cell_text
from betondraw.input.keys import callouts, units
from betondraw.input.tables import measures

seeded = settings(derandomize=True, max_examples=100, deadline=None, database=None)
gap = st.sampled_from(["", " ", "  ", "\u00a0"])
deformed = st.tuples(st.sampled_from("DdSs"), st.sampled_from([10, 13, 16, 19, 22, 25]), st.just("D"))
plain = st.tuples(st.sampled_from([*"PpØøφΦ∅⌀Ǿ", "%%c", "%%C"]), st.sampled_from([8, 10, 12]), st.just("P"))


@seeded
@given(st.integers(1, 40), deformed | plain, gap, st.sampled_from(["", "-", "–"]), st.sampled_from(["", " mm"]))
def test_bars(count, size, space, dash, unit):
    sign, diameter, letter = size
    assert str(callouts.bars(f"{count}{space}{dash}{sign}{space}{diameter}{unit}")) == f"{count}{letter}{diameter}"


@seeded
@given(
    st.none() | st.integers(2, 8),
    deformed | plain,
    st.tuples(st.integers(5, 39), st.integers(5, 39)),
    gap,
    st.sampled_from("-–@"),
    st.sampled_from([("0", ""), ("0", "mm"), ("", " cm"), ("", "")]),
)
def test_ties(legs, size, centimetres, space, dash, written):
    (sign, diameter, letter), (zero, unit) = size, written
    spacings = f"{space}/{space}".join(f"{cm}{zero}" for cm in centimetres)
    ties = callouts.ties(f"{legs or ''}{space}{sign}{diameter}{space}{dash}{space}{spacings}{unit}")
    expected = [(f"{letter}{diameter}", 10 * cm, legs) for cm in centimetres]
    assert [(str(tie.size), tie.spacing, tie.legs) for tie in ties.both] == expected


@seeded
@given(st.integers(10, 149), st.integers(10, 300), gap, st.sampled_from(["{}/{}", "{}0x{}0", "{}0X{}0 mm", "{}×{} cm"]))
def test_sections(width, depth, space, form):
    assert str(callouts.section(form.format(f"{space}{width}", depth))) == f"{width}0x{depth}0"


@seeded
@given(
    st.integers(1, 40_000), st.sampled_from([("m", 1000, 4), ("cm", 10, 1), ("MM", 1, 0)]), gap, st.sampled_from(".,")
)
def test_lengths(mm, written, space, mark):
    unit, factor, places = written
    assert units.quantity(f"{mm / factor:.{places}f}{space}{unit}".replace(".", mark), units.LENGTH) == mm


@seeded
@given(st.integers(1, 999), st.integers(0, 999), st.sampled_from(".,"))
def test_what_may_be_thousands_is_refused_as_text_but_not_as_a_number(whole, part, mark):
    with pytest.raises(ValueError, match="may mean"):
        units.quantity(f"{whole}{mark}{part:03}", units.FORCE)
    assert units.quantity(cell_text(whole + part / 1000), units.FORCE) == pytest.approx(whole + part / 1000)


@seeded
@given(
    st.sampled_from([("N", 1), ("KN", 1e3), ("kgf", 9.80665), ("Tonf", 9806.65), ("Kip", 4448.2216)]),
    st.sampled_from([("mm", 1), ("cm", 10), ("m", 1000), ("in", 25.4), ("ft", 304.8)]),
)
def test_an_exports_units(force, length):
    assert measures.unit(f"{force[0]}-{length[0]}") == (pytest.approx(force[1] * length[1]), (1, 1))
    assert measures.unit(f"{force[0]}/{length[0]}²") == (pytest.approx(force[1] / length[1] ** 2), (1, -2))
    assert measures.unit(f"{length[0]}2/m") == (pytest.approx(length[1] ** 2 / 1000), (0, 1))


@settings(seeded, max_examples=300)
@given(st.text("0123456789DdPØx/+-@., cmkK%", max_size=16) | st.text("1D9-٣²½\x00é\n", max_size=8))
def test_any_text_is_read_or_refused(text):
    for parse in (callouts.face_bars, callouts.ties, callouts.section, units.concrete_strength):
        with suppress(ValueError):
            assert parse(text) == parse(f" {text} ")

"""Columns that are detailed and checked without a project round them, and ways to spoil their cages."""

from dataclasses import replace
from functools import cache

from helpers import COLUMN
from spoiling import rechecked, shortened

from betondraw.core.geometry.vectors import Z
from betondraw.input.located import from_python
from betondraw.members.column.detail import detail_column
from betondraw.members.column.keys import read_column
from betondraw.sni.editions import SNI_2019

# COLUMN is 400 square in 25 MPa, with 12D16 and lu = 2900. SPECIAL has lu = 3300.
SPECIAL = {
    "system": "SRPMK",
    "fc": 30,
    "section": "600x600",
    "bars": "12D22",
    "ties": "D13-100",
    "height": 4000,
    "joint": 700,
    "footing": 800,
}
SPIRAL = {"fc": 28, "section": "D400", "bars": "6D19", "ties": None, "spiral": "D10-50"}
_placed = cache(detail_column)


def with_storeys(column, **fields):
    return replace(column, storeys=tuple(replace(storey, **fields) for storey in column.storeys))


def read(follows_drift=False, floor=None, steel=None, **keys):
    """COLUMN with other keys, and with what a building or an export would tell it."""
    problems = []
    given = {key: value for key, value in (COLUMN | keys).items() if value is not None}
    column = read_column(from_python(given), "K1", problems)
    assert not problems
    return with_storeys(replace(column, follows_drift=follows_drift), floor=floor, steel=steel)


def placed(edition=SNI_2019, **keys):
    return _placed(read(**keys), edition)


def findings(spoil=None, edition=SNI_2019, **keys):
    cage = placed(edition, **keys)
    return rechecked(spoil(cage) if spoil else cage, edition)


def lines(said, rule, status=None, clause=None):
    return [
        line for line in said if line.rule == rule and status in (None, line.status) and clause in (None, line.clause)
    ]


def sets_of(cage, *roles):
    return [index for index, bars in enumerate(cage.bars) if bars.role in roles]


def shorter_starters(by):
    def spoil(cage):
        for index in sets_of(cage, "dowel"):
            cage = shortened(cage, index, 1, by)
        return cage

    return spoil


def without_ties(low, high, roles=("hoop", "crosstie")):
    def spoil(cage):
        kept = []
        for bars in cage.bars:
            offsets = bars.offsets
            if bars.role in roles:
                offsets = tuple(offset for offset in offsets if not low < bars.path.start[Z] + offset[Z] < high)
            if offsets:
                kept.append(replace(bars, offsets=offsets))
        return replace(cage, bars=tuple(kept))

    return spoil

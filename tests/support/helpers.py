"""Short ways to build a member and ask about it."""

import betondraw
from betondraw.members import kind_of

BEAM = {
    "name": "B1",
    "fc": 25,
    "section": "300x600",
    "spans": [6000],
    "supports": 500,
    "top": "3D19",
    "bottom": "4D19",
    "stirrups": "D10-100/150",
}
COLUMN = {
    "name": "K1",
    "fc": 25,
    "section": "400x400",
    "bars": "12D16",
    "ties": "D10-100/150",
    "height": 3500,
    "joint": 600,
    "footing": 600,
}
# One bay each way and two storeys: four columns and eight beams.
FRAME = {
    "defaults": {"fc": 30},
    "columns": [{"name": "K", "section": "600x600", "bars": "12D22", "ties": "D10-150", "footing": 700}],
    "beams": [{"name": "G", "section": "300x500", "top": "3D16", "bottom": "3D16", "stirrups": "D10-150"}],
    "building": {
        "grid": {"x": {"A": 1000, "B": 5000}, "y": {"1": 2000, "2": 5000}},
        "levels": {"Ground": 500, "First": 3500, "Roof": 6500},
        "columns": [{"type": "K", "at": "all", "from": "Ground", "to": "Roof"}],
        "beams": [{"type": "G", "along": ["1", "2", "A", "B"], "levels": ["First", "Roof"]}],
    },
}


def beam(code="SNI 2847:2019", **keys):
    return betondraw.check({"language": "en", "code": code, "beams": [BEAM | keys]})


def column(code="SNI 2847:2019", **keys):
    return betondraw.check({"language": "en", "code": code, "columns": [COLUMN | keys]})


def detailed(result, index=0):
    return result._job.members[index]


def cage(result, index=0):
    return detailed(result, index).cage


def found(result, rule, status=None, clause=None):
    return [c for c in result.checks if c.rule == rule and status in (None, c.status) and clause in (None, c.clause)]


def failed(result):
    """The rules and clauses of the errors."""
    return {(check.rule, check.clause) for check in result.errors}


def checked_again(cage, edition):
    return kind_of(cage.member).findings(cage, edition)

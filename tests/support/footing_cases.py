"""Short ways to build a footing and ask about it."""

import betondraw

PAD = {"name": "F1", "fc": 25, "size": "2000x2000", "thickness": 500, "column": "400x400", "bottom": "D16-150"}
CAP = {"name": "P1", "fc": 25, "thickness": 900, "column": "500x500", "bottom": "D19-125"}
PILES = {"diameter": 400, "count": 4, "spacing": 1200, "edge": 450}


def footing(keys, **project):
    return betondraw.check({"language": "en", "footings": [keys], **project})


def pad(**keys):
    return footing(PAD | keys)


def cap(piles=None, **keys):
    return footing(CAP | {"piles": PILES | (piles or {})} | keys)


def one(result, rule, where="", clause=None):
    """The only check of a rule at a place."""
    (check,) = (c for c in result.checks if c.rule == rule and where in c.where and clause in (None, c.clause))
    return check

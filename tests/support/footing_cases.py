"""Short ways to build a footing and ask about it."""

import betondraw

PAD = {"name": "F1", "fc": 25, "size": "2000x2000", "thickness": 500, "column": "400x400", "bottom": "D16-150"}
CAP = {"name": "P1", "fc": 25, "thickness": 900, "column": "500x500", "bottom": "D19-125"}
PILES = {"diameter": 400, "count": 4, "spacing": 1200, "edge": 450}
STRIP = {"name": "F1", "fc": 25, "size": "3000x1200", "thickness": 300, "wall": 200, "bottom": "D13-150"}
BORED = {"diameter": 600, "count": 1, "edge": 600, "length": 1500, "bars": "8D19", "spiral": "D10-200"}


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


def findings_of(keys, **project):
    """Those of the first footing in `keys`, which is one entry or a list. A key that is None is left out."""
    return item_of(keys, **project).findings


def item_of(keys, **project):
    entries = [{key: value for key, value in entry.items() if value is not None} for entry in _listed(keys)]
    result = betondraw.check({"language": "en", "footings": entries, **project})
    return next(item for item in result._job.members if item.member.kind == "footing")


def _listed(keys):
    return keys if isinstance(keys, list) else [keys]

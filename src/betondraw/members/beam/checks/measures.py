"""Small measurements that several of a beam's checks share."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from betondraw.common.checks.ledger import Place
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import TieSet
from betondraw.core.callouts import site_spacing
from betondraw.core.findings import Status
from betondraw.core.rules import Rule

KN = 1e3  # in N
KNM = 1e6  # in Nmm
_CRANK_REACH = 300  # past the end of a lap


def check_spacing(
    place: Place, rule: Rule, clause: str, limit: float, spacing: float, severity: Status = "error"
) -> None:
    """Judges a spacing of stirrups. The cure offers a round spacing within the limit."""
    place.most(rule, clause, limit, spacing, severity=severity, cure="spacing", spacing=site_spacing(limit))


def widest_step(positions: Iterable[float], default: float = 0.0) -> float:
    """The greatest distance between neighbours along a line, or `default` if there are fewer than two."""
    return max((after - before for before, after in pairwise(sorted(positions))), default=default)


def clear_of_laps(survey: Survey, sets: Iterable[TieSet]) -> list[TieSet]:
    """The stirrups at which every bar is in its seat. Beside a lap, a cranked bar leaves it."""
    laps = survey.lap_stretches()
    clear = []
    for ties in sets:
        if not any(start - _CRANK_REACH < ties.station < end + _CRANK_REACH for start, end in laps):
            clear.append(ties)
    return clear

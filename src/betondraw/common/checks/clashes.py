"""Steel that runs into steel."""

from __future__ import annotations

import numpy as np

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.cage import TIES, BarSet
from betondraw.core.findings import phrase
from betondraw.core.geometry.distance import Capsules, penetrations
from betondraw.core.places import WHOLE

SLACK = 1.0  # mm; bars that only touch, and the error of chords


def hook_chords(bars: BarSet) -> np.ndarray:
    """Which of a set's chords belong to the end hooks of a tie."""
    segments = bars.path.chord_segments
    hook = (bars.role in TIES) & ((segments < 2) | (segments >= len(bars.path.segments) - 2))
    return np.tile(hook, len(bars.offsets))


def check(survey: Survey, ledger: Ledger) -> None:
    sets = survey.cage.bars
    rods = Capsules.joined([bars.capsules() for bars in sets])
    counts = np.repeat([len(bars.rod) for bars in sets], [len(bars.offsets) for bars in sets])
    owners = np.repeat(np.arange(len(sets)), [len(bars.rod) * len(bars.offsets) for bars in sets])
    found = set()
    hooks = spirals = None
    for i, j, depths in penetrations(rods, counts, survey.cage.axis, SLACK):
        if hooks is None or spirals is None:
            hooks = np.concatenate([hook_chords(bars) for bars in sets])
            spirals = np.array([bars.role == "spiral" for bars in sets])[owners]
        # The turns of a spiral's laps are wound against each other.
        order = np.flatnonzero(~(spirals[i] & spirals[j]))
        order = order[np.argsort(-depths[order], kind="stable")]
        points, touching = rods.chords[i].mean(axis=1), hooks[i] | hooks[j]
        kinds = np.stack([(points[:, survey.cage.axis] // 250), touching], axis=1)[order]
        for k in order[np.unique(kinds, axis=0, return_index=True)[1]].tolist() if len(order) else ():
            at, rule = tuple(points[k].tolist()), "hook-contact" if touching[k] else "clash"
            first, second = (phrase(f"bar.{sets[n].role}", size=sets[n].size) for n in (owners[i[k]], owners[j[k]]))
            place = ledger.at(survey.place(at), at)
            place.most(
                rule, "", 0, depths[k], severity="warning" if touching[k] else "error", first=first, second=second
            )
            found.add(rule)
    for rule in sorted({"clash", "hook-contact"} - found):
        ledger.at(WHOLE).most(rule, "", 0, 0)

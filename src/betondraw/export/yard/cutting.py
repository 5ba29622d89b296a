"""cutting.json, and its diagrams in cutting.pdf."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

from betondraw.core.words import Words
from betondraw.cutting.plan import Pattern, Plan, bought, waste_percent
from betondraw.export.remarks import Remarks
from betondraw.export.site_words import project_line, stamp
from betondraw.export.yard.cutting_diagrams import write_diagrams
from betondraw.project.job import Job
from betondraw.schedule.orders import cutting_plans

FILES = ("cutting.json", "cutting.pdf")


def _pattern(pattern: Pattern) -> dict[str, object]:
    return {
        "phase": pattern.phase,
        "source": pattern.source,
        "stock": pattern.stock,
        "repeat": pattern.repeat,
        "pieces": [{"mark": piece.mark, "length": piece.length, "count": piece.pieces} for piece in pattern.pieces],
        "offcut": pattern.offcut,
        "keep": pattern.kept,
    }


def _plan(plan: Plan) -> dict[str, object]:
    return {
        "size": plan.order.size,
        "fy": plan.order.fy,
        "bars": sum(pattern.repeat for pattern in plan.patterns),
        "lower_bound": plan.least_bars,
        "order": [{"length": length, "count": count} for length, count in plan.to_buy.items()],
        "length": plan.bought,
        "length_lower_bound": plan.least_length,
        "optimal": plan.optimal,
        "waste_percent": round(waste_percent([plan]), 2),
        "scrap": plan.scrap,
        "first_fit": {
            "bars": sum(pattern.repeat for pattern in plan.first_fit),
            "length": bought(plan.first_fit),
            "waste_percent": round(waste_percent([plan], first_fit=True), 2),
        },
        "offcuts_left": [{"length": length, "count": count} for length, count in plan.left],
        "patterns": [_pattern(pattern) for pattern in plan.patterns],
    }


def write_plans(plans: Sequence[Plan], kerf: int, folder: Path, words: Words, title: str, warning: str = "") -> Remarks:
    """Both files. `kerf` is in mm; `title` and `warning` head every page of the diagrams."""
    data = {"format": 1, "kerf": kerf, "plans": [_plan(plan) for plan in plans]}
    (folder / FILES[0]).write_bytes((json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode())
    return write_diagrams(plans, folder / FILES[1], words, title, warning)


def write(job: Job, folder: Path) -> Remarks:
    """The plans for all of the job's bars."""
    plans = cutting_plans(job.rows, job.project)
    return write_plans(plans, job.project.cutting.kerf, folder, job.words, project_line(job), stamp(job))

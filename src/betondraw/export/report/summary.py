"""What the report opens on."""

from __future__ import annotations

from betondraw.core.findings import Finding, Status
from betondraw.core.style import DASHES
from betondraw.cutting.plan import waste_percent
from betondraw.export.report.words import WORST_FIRST, Data, Teller
from betondraw.export.svg import colour_of, font_family
from betondraw.project.job import Job
from betondraw.schedule.orders import cutting_plans
from betondraw.schedule.table import totals_by_size


def _open_rules(job: Job, teller: Teller) -> list[Data]:
    """Each rule that fails, warns or was not checked, with the members that it concerns."""
    by_rule: dict[tuple[Status, str, str], dict[int, Finding]] = {}
    for number, item in enumerate(job.members):
        for finding in item.findings:
            if finding.status not in ("ok", "note"):
                by_rule.setdefault((finding.status, finding.rule, finding.clause), {}).setdefault(number, finding)
    rules: list[Data] = []
    for key in sorted(by_rule, key=lambda key: WORST_FIRST.index(key[0])):
        first, *others = by_rule[key].values()
        shared = first.remark if all(other.remark == first.remark for other in others) else None
        rules.append(teller.rule(first) | {"remark": teller.said(shared), "members": list(by_rule[key])})
    return rules


def _input_warnings(job: Job, teller: Teller) -> list[Data]:
    """They belong to no member, but a column that was not read may concern them all."""
    return [teller.check(warning) | {"members": []} for warning in job.project.warnings]


def summary(job: Job, teller: Teller) -> Data:
    """The project's facts, the pens, the rules that are still open, and the steel by size with its waste."""
    project = job.project
    heading = job.project.heading
    plans = cutting_plans(job.rows, job.project)
    return {
        "facts": [text for text in (heading.owner, heading.location, heading.date) if text],
        "code": project.code,
        "font": font_family(project.style),
        "pens": {layer: [colour_of(pen), pen.weight, DASHES[pen.line]] for layer, pen in project.style.layers.items()},
        "rules": _open_rules(job, teller),
        "inputWarnings": _input_warnings(job, teller),
        "steel": [
            {
                "size": project.style.notation(size),
                "bars": total.bars,
                "metres": round(total.metres, 3),
                "mass": round(total.mass, 3),
                "waste": round(waste_percent(plan for plan in plans if plan.order.size == str(size)), 3),
            }
            for size, total in totals_by_size(job.rows).items()
        ],
        "waste": round(waste_percent(plans), 3),
    }

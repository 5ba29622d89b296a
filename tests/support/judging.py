"""Holds a kind's checks to its rows of the register."""

from typing import NamedTuple

from betondraw.building.rules import IN_A_BUILDING
from betondraw.common.checks.register import NOT_REACHED
from betondraw.core.rules import Rule
from betondraw.members import kind_of
from betondraw.project.rules import OF_THE_INPUT


def declared(provisions):
    return {(provision.rule, clause) for provision in provisions for clause in provision.cited}


def register_faults(result):
    """Rules that applied and had no line, and lines that have no row."""
    faults = set()
    for item in result._job.members:
        rows = declared((*kind_of(item.member).provisions, *IN_A_BUILDING, *OF_THE_INPUT))
        for finding in item.findings:
            if finding.remark and finding.remark.key == NOT_REACHED:
                faults.add(f"{item.member.kind}: silent: {finding.rule} ({finding.clause})")
            elif (finding.rule, finding.clause) not in rows:
                faults.add(f"{item.member.kind}: no row: {finding.rule} ({finding.clause})")
    return sorted(faults)


class Edge(NamedTuple):
    """Two inputs on either side of a rule's limit, and that limit as worked out by hand.

    `failing` and `passing` are whatever the test's own `build` takes: keys to change, or a way to spoil the cage.
    `required` is the limit in the failing case, or None for a rule without figures.
    """

    rule: Rule
    clause: str
    failing: object
    passing: object
    required: float | None = None

    def __str__(self):
        return f"{self.rule} {self.clause}".strip()


def lines(findings, rule, clause):
    return [finding for finding in findings if finding.rule == rule and finding.clause == clause]


def assert_edge(edge, build, near=0.15):
    """`build` turns either side into findings. The passing side must be `near` its limit, as a share of that."""
    failed = [
        line for line in lines(build(edge.failing), edge.rule, edge.clause) if line.status in ("error", "warning")
    ]
    assert failed, "it does not fail"
    if edge.required is not None:
        limits = [line.required for line in failed if line.required is not None]
        assert any(abs(limit - edge.required) <= 0.01 * abs(edge.required) for limit in limits), limits
    passed = lines(build(edge.passing), edge.rule, edge.clause)
    assert not [line for line in passed if line.status in ("error", "warning")], "it does not pass"
    measured = [line for line in passed if line.status == "ok"]
    assert measured, "it has no line that passes"
    margins = [abs(line.provided / line.required - 1) for line in measured if line.required]
    assert not margins or min(margins) <= near, f"it passes by {min(margins):.0%}"


def without_an_edge(provisions, edges):
    """The rows that the product measures and that none of the `edges` tries."""
    tried = {(edge.rule, edge.clause) for edge in edges}
    measured = [row for row in provisions if row.when and not row.unchecked]
    return [f"{row.rule} {row.clauses}" for row in measured if not tried & declared([row])]

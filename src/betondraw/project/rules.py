"""The register's rows for what is said of the input."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.core.rules import Rule

OF_THE_INPUT: tuple[Provision[object], ...] = (
    Provision(
        Rule.INPUT,
        "",
        None,
        "A warning of a sheet, a column or an `accept` that was not used, or was read by a guess",
    ),
    Provision(Rule.ANALYSIS, "", None, "Which of an analysis program's results were used, and which were not"),
    Provision(Rule.ANALYSIS_FAILED, "", None, "An error for a frame whose design failed in the analysis program"),
)

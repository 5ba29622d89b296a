"""calculations.pdf: the working behind the strength checks of every member that has forces or loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from betondraw.common.checks.survey import Survey
from betondraw.members import kind_of
from betondraw.project.job import Job
from betondraw.schedule.marks import Detailed
from betondraw.schedule.variants import Variant, variants
from betondraw.sheets.calculation import summary
from betondraw.sheets.calculation.page import Page


def _governing(variant: Variant, members: Sequence[Detailed]) -> Detailed:
    """Of members that are drawn as one, that which is used most, with the findings of them all."""
    worst = max(members, key=lambda item: summary.usage(item.findings))
    findings = tuple(dict.fromkeys(finding for item in (worst, *members) for finding in item.findings))
    named = replace(worst.member, name=variant.item.member.name)
    return replace(worst, cage=worst.cage.renamed(named), findings=findings)


def write(job: Job, folder: Path) -> None:
    """A chapter for each group of members that are drawn as one. There is no file if no member has forces."""
    loaded = {item.member.name: item for item in job.members if item.member.loaded}
    if not loaded:
        return
    chapters = []
    for variant in variants(job.members, job.project.building):
        names = [name for name in variant.members if name in loaded]
        if names:
            chapters.append((_governing(variant, [loaded[name] for name in names]), names))
    page = Page(folder / "calculations.pdf", job.project.heading, job.words, job.edition)
    summary.cover(page, [item for item, _ in chapters], len(job.members) - len(loaded))
    for item, names in chapters:
        summary.opening(page, item, names)
        if item.cage.bars:
            kind_of(item.member).calculation(page, item.member, Survey(item.cage, job.edition))
        summary.checks(page, item)
    page.save()

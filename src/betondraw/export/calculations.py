"""calculations.pdf: the working behind the strength checks of every member that has forces or loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from betondraw.common.checks.survey import Survey
from betondraw.core.errors import Fault
from betondraw.core.finding_groups import with_like_types_joined
from betondraw.export.remarks import Remarks
from betondraw.members import kind_of
from betondraw.project.job import Job
from betondraw.schedule.marks import Detailed
from betondraw.schedule.variants import Variant, variants
from betondraw.sheets.calculation import summary
from betondraw.sheets.calculation.page import RED, Page


def _governing(variant: Variant, members: Sequence[Detailed]) -> Detailed:
    """Of members that are drawn as one, that which is used most, with the findings of them all."""
    worst = max(members, key=lambda item: summary.usage(item.findings) or 0.0)
    findings = tuple(dict.fromkeys(finding for item in (worst, *members) for finding in item.findings))
    named = replace(worst.member, name=variant.item.member.name)
    return replace(worst, cage=worst.cage.renamed(named), findings=findings)


def _working(page: Page, item: Detailed) -> list[Fault]:
    """Writes the member's working. A fault of ours in it must not cost the other members theirs."""
    try:
        kind_of(item.member).calculation(page, item.member, Survey(item.cage, page.edition))
    except Exception as error:
        fault = Fault.of(error, "calculation", item.member.name)
        page.paragraph(page.words("calc.program-fault", error=fault.error), RED)
        return [fault]
    return []


def write(job: Job, folder: Path) -> Remarks:
    """A chapter for each group of members that are drawn as one. There is no file if no member has forces."""
    loaded = {item.member.name: item for item in job.members if item.member.loaded}
    if not loaded:
        return Remarks()
    chapters = []
    for variant in variants(job.members, job.project.building):
        names = [name for name in variant.members if name in loaded]
        if names:
            chapters.append((_governing(variant, [loaded[name] for name in names]), names))
    page = Page(folder / "calculations.pdf", job.project.heading, job.words, job.edition)
    departures = with_like_types_joined([group for group in job.groups if group.worst.status == "accepted"])
    summary.cover(page, [item for item, _ in chapters], len(job.members) - len(loaded), departures)
    faults = []
    for item, names in chapters:
        summary.opening(page, item, names)
        if item.cage.bars:
            faults += _working(page, item)
        summary.checks(page, item)
    page.save()
    return Remarks(page.canvas.lacking, tuple(faults))

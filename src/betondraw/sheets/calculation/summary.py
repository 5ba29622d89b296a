"""What every member's pages share: the cover, its materials, and the table of its checks."""

from __future__ import annotations

from collections.abc import Sequence

from betondraw.core.findings import Finding
from betondraw.core.words import figure
from betondraw.schedule.marks import Detailed
from betondraw.sheets.calculation.page import BLACK, RED, Page

_STRENGTHS = ("flexure", "shear", "torsion", "axial-flexure", "punching")
_ORDER = ("error", "warning", "unchecked", "ok")


def _usage(finding: Finding) -> float:
    if finding.required is None or finding.provided is None:
        return 0.0
    over, under = (finding.required, finding.provided)[:: 1 if finding.limit == "least" else -1]
    return over / max(under, 1e-9)


def usage(findings: Sequence[Finding]) -> float:
    """The greatest ratio of demand to strength."""
    return max((_usage(found) for found in findings if found.rule in _STRENGTHS), default=0.0)


def _name(page: Page, item: Detailed) -> str:
    return f"{page.words(f'calc.{item.member.kind}')} {item.member.name}"


def cover(page: Page, items: Sequence[Detailed], left_out: int) -> None:
    words, heading = page.words, page.project
    page.chapter(words("calc.title"))
    for key in ("name", "location", "owner", "consultant", "date"):
        if value := getattr(heading, key):
            page.row([words(f"calc.project-{key}"), value], (1, 4))
    page.row([words("calc.code"), page.edition.name], (1, 4))
    page.heading(words("calc.basis"), major=True)
    page.paragraph(words("calc.method"))
    page.heading(words("calc.summary"), major=True)
    widths = (56, -30, -26, -26, -35)
    page.row(
        [words(f"calc.{key}") for key in ("member", "usage", "warning", "unchecked", "verdict")], widths, head=True
    )
    for item in items:
        used = usage(item.findings)
        counts = [str(sum(found.status == status for found in item.findings)) for status in ("warning", "unchecked")]
        cells = [_name(page, item), words.number(used, ".2f") if used < 100 else "> 100", *counts]
        verdict = "calc.error" if item.errors else "calc.ok" if counts[1] == "0" else "calc.partly"
        page.row([*cells, words(verdict)], widths, colour=RED if item.errors else BLACK)
    if left_out:
        page.paragraph(words("calc.left-out", count=left_out))
    page.keep(36)
    page.take(8)
    signatures = [(s.role, s.name) for s in heading.signatures or ()] or [
        (words(f"calc.{key}"), "") for key in ("prepared", "reviewed")
    ]
    page.row([role for role, _ in signatures], [1] * len(signatures), head=True)
    page.take(18)
    page.row([name for _, name in signatures], [1] * len(signatures))


def opening(page: Page, item: Detailed, names: Sequence[str]) -> None:
    """`names` are those of the members that it stands for."""
    member, words = item.member, page.words
    page.chapter(_name(page, item))
    if list(names) != [member.name]:
        page.paragraph(words("calc.stands-for" if names[1:] else "calc.stands-at", names="; ".join(names)))
    if item.errors:
        page.paragraph(words("calc.fails"), RED)
    page.row(["f'c, MPa", "fy, MPa", "fyt, MPa", words("calc.cover"), words("calc.system")], [1] * 5, head=True)
    numbers = [words.number(figure(value)) for value in (member.fc, member.fy, member.fyt, member.cover)]
    page.row([*numbers, member.system.replace("none", "-")], [1] * 5)
    for found in item.findings:
        if found.status == "note" and found.remark and found.rule in ("design", "envelope", "slenderness"):
            page.paragraph(words.say(found.remark))


def checks(page: Page, item: Detailed) -> None:
    """All that did not pass, and of each rule that did, the place where it came nearest to failing."""
    words, widths = page.words, (62, 50, -18, -16, -18, -23)
    passed = sorted((found for found in item.findings if found.status == "ok"), key=_usage)
    nearest = {(found.rule, found.unit): found for found in passed}
    listed = [found for found in item.findings if found.status in _ORDER[:3]] + list(nearest.values())
    page.heading(words("calc.checks"), major=True)
    page.row(
        [words(f"calc.{key}") for key in ("rule", "place", "limit", "provided", "clause", "verdict")], widths, head=True
    )
    for found in sorted(listed, key=lambda f: (_ORDER.index(f.status), f.rule not in _STRENGTHS, f.rule)):
        required, provided = (
            "" if v is None else words.number(figure(v) + 0.0) for v in (found.required, found.provided)
        )
        limit = f"{'≥' if found.limit == 'least' else '≤'} {required}" if required else ""
        rule = ", ".join(filter(None, (words(f"rule.{found.rule}"), found.unit)))
        cells = [
            rule,
            words.say(found.where),
            limit,
            provided,
            page.edition.clause(found.clause),
            words(f"calc.{found.status}"),
        ]
        colour, remark = RED if found.status == "error" else BLACK, found.remark if found.status != "ok" else None
        page.row(cells, widths, colour=colour, ruled=not remark)
        if remark:
            page.row(["", words.say(remark)], (4, 183), colour=colour)

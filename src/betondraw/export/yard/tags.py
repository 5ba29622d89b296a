"""tags.pdf: a tag for each bundle, ten to an A4 page."""

from __future__ import annotations

from pathlib import Path

from reportlab.lib.units import mm

from betondraw.export.pdf import paint
from betondraw.export.remarks import Remarks
from betondraw.export.site_words import mark_sketch, project_line, some, storey_name
from betondraw.export.yard.pages import A4, box, document, put, rule
from betondraw.project.job import Job
from betondraw.schedule.bundles import Bundle, Lot, bundles
from betondraw.schedule.marks import Mark
from betondraw.sheets.pdf_canvas import Pdf

_WIDTH = 95.0  # of a tag, in mm
_HEIGHT = 55.0
_ACROSS = 2  # tags on a page
_DOWN = 5
_MOST_NAMES = 4  # of members, on one tag
_SKETCH_ROOM = (44.0, 23.0)


def _sketch_form(page: Pdf, job: Job, mark: Mark) -> None:
    """Drawn once about the origin, however many tags show it."""
    drawing = mark_sketch(job, mark)
    scale = min(1.4, _SKETCH_ROOM[0] / drawing.box.width, _SKETCH_ROOM[1] / max(drawing.box.height, 1))
    page.beginForm(f"mark{mark.name}", -100, -100, 100, 100)
    page.scale(scale, scale)
    page.translate(-drawing.box.centre[0] * mm, -drawing.box.centre[1] * mm)
    paint(page, drawing.strokes(), job.project.style)
    page.endForm()


def _destination(job: Job, lot: Lot) -> str:
    """A tag's headline: the member, the storey or the phase."""
    if job.project.tags == "member":
        return lot.members[0].name
    if lot.storey and lot.storey.level is not None:
        return storey_name(lot.storey, job.words)
    return job.words("site.phase-number", number=lot.phase)


def _uses(job: Job, lot: Lot) -> str:
    if job.project.tags == "member":
        count = lot.members[0].count
        return job.words("tag.each", members=count, each=lot.bars // count)
    return job.words("tag.for", names=some((member.name for member in lot.members), _MOST_NAMES))


def _tag(page: Pdf, job: Job, bundle: Bundle) -> None:
    words = job.words
    lot = bundle.lot
    mark = lot.mark
    left = 12.0
    right = _WIDTH - 3
    page.setLineWidth(0.4)
    box(page, 0, 0, _WIDTH, _HEIGHT)
    page.ring((6 * mm, _HEIGHT / 2 * mm), 2 * mm)  # for the tie wire
    put(page, project_line(job), (left, 50.2), 2.0, room=right - left)
    put(page, _destination(job, lot), (left, 42), 5.0, bold=True, room=46)
    put(page, f"{words('site.mark')} {mark.name}", (right, 42), 5.0, "right", bold=True, room=32)
    rule(page, (left, 39.5), (right, 39.5))
    put(page, words.style.notation(mark.size), (left, 31.5), 5.0, bold=True)
    put(page, words("tag.length", length=mark.cut_length), (left, 25), 3.2, bold=True, room=34)
    put(page, words("tag.count", count=bundle.bars), (left, 19), 3.2, bold=True, room=34)
    put(page, _uses(job, lot), (left, 12.2), 2.0, room=right - left)
    rule(page, (left, 10.8), (right, 10.8))
    facts = [words("tag.facts", fy=float(mark.fy), code=mark.shape.code, mass=bundle.bars * mark.mass)]
    mandrels = sorted({bend.mandrel for bend in mark.shape.bends})
    if mandrels:
        facts.append(words("tag.mandrel", mandrels="/".join(map(str, mandrels))))
    put(page, " · ".join(facts), (left, 7), 2.2, room=right - left)
    phase = words("site.phase-number", number=lot.phase)
    which = words("tag.bundle", number=bundle.number, bundles=bundle.of)
    put(page, f"{phase} · {which}", (left, 3), 2.2, room=34)
    if lot.failing:
        put(page, words("title.stamp"), (right, 3), 2.4, "right", bold=True, room=45)
    page.translate((right - _SKETCH_ROOM[0] / 2) * mm, 27.2 * mm)
    page.doForm(f"mark{mark.name}")


def write(job: Job, folder: Path) -> Remarks:
    """In the order of the bundles. A job with no bars gets one empty page."""
    page = document(folder / "tags.pdf", A4, job.words("tag.title"))
    for mark in dict.fromkeys(row.mark for row in job.rows):
        _sketch_form(page, job, mark)
    tags = bundles(job.members, job.project)
    left = (A4[0] - _ACROSS * _WIDTH) / 2
    top = (A4[1] + _DOWN * _HEIGHT) / 2
    for first in range(0, max(len(tags), 1), _ACROSS * _DOWN):
        for place, bundle in enumerate(tags[first : first + _ACROSS * _DOWN]):
            down, across = divmod(place, _ACROSS)
            page.saveState()
            page.translate((left + across * _WIDTH) * mm, (top - (down + 1) * _HEIGHT) * mm)
            _tag(page, job, bundle)
            page.restoreState()
        page.showPage()
    page.save()
    return Remarks(page.lacking)

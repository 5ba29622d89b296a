"""The workbook's sheet of strand and duct."""

from __future__ import annotations

from betondraw.export.xlsx.workbook import (
    CENTRED,
    HUNDREDTHS,
    TENTHS,
    TEXT,
    THOUSANDTHS,
    WHOLE,
    Book,
    Field,
    Formula,
    Worksheet,
)
from betondraw.project.job import Job
from betondraw.schedule.tendons import tendon_rows

_COLUMNS = (
    ("member", 110, TEXT),
    ("name", 60, CENTRED),
    ("members", 64, WHOLE),
    ("strands", 60, WHOLE),
    ("strand", 64, "General"),
    ("cut", 74, WHOLE),
    ("metres", 84, HUNDREDTHS),
    ("unit-mass", 60, THOUSANDTHS),
    ("mass", 90, HUNDREDTHS),
    ("duct", 64, WHOLE),
    ("duct-length", 74, WHOLE),
    ("duct-metres", 74, HUNDREDTHS),
    ("plate", 60, WHOLE),
    ("live-ends", 64, WHOLE),
    ("dead-ends", 64, WHOLE),
    ("grout", 70, TENTHS),
)


def write(job: Job, book: Book) -> None:
    """Adds the sheet to the book, if any member has tendons."""
    rows = tendon_rows(item.cage for item in job.members)
    if not rows:
        return
    words = job.words
    page = Worksheet(book, job.words("tendon.sheet"))
    page.begin(words("tendon.quantities"), (pixels for _, pixels, _ in _COLUMNS), [words("tendon.lengths")])
    page.table([Field(key, words(f"tendon.{key}"), pixels, look) for key, pixels, look in _COLUMNS])
    at = page.at
    for row in rows:
        duct = row.duct
        tendon = row.duct.tendon
        page.line(
            {
                "member": row.member.name,
                "name": tendon.name,
                "members": row.member.count,
                "strands": tendon.strands,
                "strand": tendon.strand,
                "cut": duct.strand_length,
                "metres": Formula(f"={at('members')}*{at('strands')}*{at('cut')}/1000", row.strand_metres),
                "unit-mass": duct.strand_kg_per_m,
                "mass": Formula(f"={at('metres')}*{at('unit-mass')}", row.mass),
                "duct": tendon.duct,
                "duct-length": duct.length,
                "duct-metres": Formula(f"={at('members')}*{at('duct-length')}/1000", row.duct_metres),
                "plate": tendon.plate,
                "live-ends": row.live_ends,
                "dead-ends": row.dead_ends,
                "grout": row.grout,
            }
        )
    summed = ("mass", "duct-metres", "live-ends", "dead-ends", "grout")
    sums = {key: sum(getattr(row, key.replace("-", "_")) for row in rows) for key in summed}
    page.total(words("site.total"), sums, span=page.fields["mass"][0])

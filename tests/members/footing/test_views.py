"""What a footing's sections show."""

from footing_cases import pad
from pytest import approx

from betondraw.core.geometry.vectors import X
from betondraw.members.footing.views.section import section
from betondraw.sheets.context import Context
from betondraw.sheets.primitives import Poly


def test_side_rings_are_drawn_where_their_bars_lie():
    job = pad(size="2400x2000", thickness=600, cover=75, side="2D13")._job
    (item,) = job.members
    drawing = section(item, item.member, X, 20, Context(job.project.style, job.words, job.edition))
    marks = {row.mark.name for row in item.rows if row.role == "side"}
    bars = [poly for poly, _, _ in drawing.strokes() if isinstance(poly, Poly) and poly.mark in marks]
    # A U's centre line is the cover and half a bar inside the face: 1200 − 75 − 6.5.
    assert max(20 * x for bar in bars for x, _ in bar.points) == approx(1118.5)
    # The straight bars of the long sides lap on top of the Us, one diameter higher.
    lower, upper = sorted({round(20 * z, 3) for bar in bars for _, z in bar.points})
    assert upper - lower == approx(13)

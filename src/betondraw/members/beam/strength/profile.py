"""The concrete of a span that works in bending."""

from __future__ import annotations

from betondraw.common.strength.profile import Profile
from betondraw.members.beam.model import Beam
from betondraw.sni import beams
from betondraw.sni.editions import Edition


def profile_of(beam: Beam, span: int, edition: Edition) -> Profile:
    """The web, and the effective width of the flange (6.3.2.1)."""
    bw = beam.width_of(span)
    h = beam.spans[span].section.depth
    if not beam.flange:
        return Profile(bw, h, bw, 0.0, beam.fc, edition)
    hf = beam.flange.thickness
    one_sided = beam.flange.side != "both"
    overhang = beams.flange_overhang(bw, hf, beam.spans[span].length, beam.clear(span), one_sided, edition)
    sides = 1 if one_sided else 2
    bf = min(beam.flange.width, bw + overhang * sides)
    return Profile(bw, h, bf, hf, beam.fc, edition)

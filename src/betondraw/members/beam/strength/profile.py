"""The concrete of a span that works in bending."""

from __future__ import annotations

from betondraw.common.strength.profile import Profile
from betondraw.members.beam.model import Beam
from betondraw.sni import beams
from betondraw.sni.editions import Edition


def profile_of(beam: Beam, span: int, edition: Edition) -> Profile:
    """The web, and the effective width of the flange (6.3.2.1)."""
    bw, bf, hf, own = beam.width, beam.width, 0.0, beam.spans[span]
    if beam.flange:
        hf, one_sided = beam.flange.thickness, beam.flange.side != "both"
        overhang = beams.flange_overhang(bw, hf, own.length, beam.clear(span), one_sided, edition)
        bf = min(beam.flange.width, bw + overhang * (1 if one_sided else 2))
    return Profile(bw, own.section.depth, bf, hf, beam.fc, edition)

"""Beam lines: callouts become chains, chains get their places and splices, then bars, then stirrups."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from betondraw.common.detail.grouping import gathered
from betondraw.core.cage import Cage
from betondraw.core.errors import UnbuildableError
from betondraw.core.findings import Finding
from betondraw.core.member import FACES
from betondraw.members.beam.detail import layers
from betondraw.members.beam.detail.bars import BarMaker
from betondraw.members.beam.detail.chains import Chain, End, face_chains, side_chains
from betondraw.members.beam.detail.concrete import Web, concrete
from betondraw.members.beam.detail.cutoffs import CutOffs
from betondraw.members.beam.detail.short_laps import shorten_laps
from betondraw.members.beam.detail.splices import Splicer
from betondraw.members.beam.detail.stirrups import Stirrups
from betondraw.members.beam.detail.tendon_bursting import with_tendons
from betondraw.members.beam.model import Beam
from betondraw.sni.editions import Edition

_SIDE_EMBEDMENT = 30.0


class _Attempt(NamedTuple):
    cage: Cage
    misfits: Sequence[float]
    clear_of_hooks: bool
    layered: bool
    lapped: bool


def _arranged(cuts: CutOffs, notes: list[Finding]) -> list[list[Chain]]:
    """The stretches of both faces, each chain in its layer and lane."""
    beam, web = cuts.beam, cuts.web
    stretches = [stretch for face in FACES for stretch in face_chains(cuts, face, notes)]
    arrangements = [layers.arrange(web, stretch) for stretch in stretches]
    if beam.special or any((tie.legs or 2) > 2 for span in beam.spans for tie in span.stirrups.both):
        most = max(len(arrangement.ys) for arrangement in arrangements)
        arrangements = [layers.arrange(web, stretch, like=most) for stretch in stretches]
    for arrangement in arrangements:
        arrangement.apply()
    return stretches


def _set_out(beam: Beam, edition: Edition) -> tuple[CutOffs, list[list[Chain]], list[Finding]]:
    """A column's cranked bars sweep across the joint, and a face with one layer need clear them only at its level."""
    web = Web(beam)
    single = set(FACES if web.obstacles.cranked else ())
    while True:
        cuts, notes = CutOffs(Web(beam, single) if single else web, edition), list[Finding]()
        stretches = _arranged(cuts, notes)
        if not (layered := single & {chain.face for stretch in stretches for chain in stretch if chain.layer}):
            return cuts, stretches, notes
        single -= layered


def lanes(beam: Beam, edition: Edition) -> list[tuple[float, float]]:
    """The bands across the beam in which its main bars will lie at its supports."""
    try:
        chains = [chain for stretch in _set_out(beam, edition)[1] for chain in stretch]
    except UnbuildableError:
        return []  # it will have no bars, and gets its error when it is detailed
    chains = [c for c in chains if any(c.overlaps(*beam.edges(k)) for k in range(len(beam.supports)))]
    return sorted({(round(c.y - c.diameter / 2, 1), round(c.y + c.diameter / 2, 1)) for c in chains})


def _side_stretches(cuts: CutOffs) -> list[list[Chain]]:
    """In a frame, those that carry no torsion stop in the cover of each support, and leave the joint to the rest."""
    beam, stretches = cuts.beam, side_chains(cuts)
    if not beam.setting:
        return stretches
    found = [stretch for stretch in stretches if stretch[0].twisted]
    for stretch in (stretch for stretch in stretches if not stretch[0].twisted):
        for span in sorted({zone.span for zone in stretch[0].zones}):
            beyond = [
                -beam.cover - 100 if beam.supports[span + side].kind == "free" else _SIDE_EMBEDMENT for side in (0, 1)
            ]
            start, end = End(beam.faces(span)[0] - beyond[0]), End(beam.faces(span)[1] + beyond[1])
            zones = [zone for zone in stretch[0].zones if zone.span == span]
            found.append(
                [
                    replace(chain, zones=zones, sizes=chain.sizes[: len(zones)], start=start, end=end)
                    for chain in stretch
                ]
            )
    return found


def _attempt(beam: Beam, edition: Edition, clear_of_hooks: bool, crowded: Sequence[float]) -> _Attempt:
    cuts, stretches, notes = _set_out(beam, edition)
    web, prisms = cuts.web, concrete(beam)
    main = [chain for stretch in stretches for chain in stretch]
    layers.clear_crossings(web, main)
    splicer = Splicer(cuts, notes)
    for stretch in stretches:
        splicer.splice_all(stretch)
        shorten_laps(cuts, stretch)
        layers.set_depths(web, stretch, clear_of_hooks)
    chains = list(main)
    for stretch in _side_stretches(cuts):
        layers.place_side_bars(web, stretch, main)
        splicer.splice_all(stretch)
        chains += stretch
    steel = BarMaker(cuts, prisms, chains, crowded).make()
    stirrups = Stirrups(cuts, chains, steel, notes)
    stirrups.place()
    bars = (*gathered(steel.bars), *stirrups.placer.bars())
    said = tuple(dict.fromkeys(notes))
    cage = Cage(beam, prisms, bars, tuple(stirrups.zones), couplers=tuple(steel.couplers), notes=said)
    cage = with_tendons(cage, web) if web.ducts else cage
    layered, lapped = any(chain.layer for chain in main), any(chain.corner and chain.splices for chain in main)
    return _Attempt(cage, stirrups.placer.misfits, clear_of_hooks, layered, lapped)


def detail_beam(beam: Beam, edition: Edition) -> Cage:
    """Each remedy for hooks that touch has its price, in depth or in simplicity, so it is kept only if it helps."""
    best = _attempt(beam, edition, False, ())
    if best.misfits and best.layered:
        best = min(best, _attempt(beam, edition, True, ()), key=lambda attempt: len(attempt.misfits))
    if best.misfits and best.lapped:
        leaning = _attempt(beam, edition, best.clear_of_hooks, best.misfits)
        best = min(best, leaning, key=lambda attempt: len(attempt.misfits))
    return best.cage

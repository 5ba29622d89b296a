"""A footing's layers as placed: what each gives at a section, and the rules of amount and spacing."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from betondraw.common.checks.ledger import Ledger, Place
from betondraw.common.checks.survey import Survey
from betondraw.core.geometry.vectors import Vec, X, round_down, round_up
from betondraw.core.member import Face
from betondraw.members.footing.model import Footing, layer_place
from betondraw.members.footing.strength.placed_mats import Run, runs_of
from betondraw.members.footing.strength.sections import Cut, cut_at, half_support
from betondraw.sni import beams, footings, lengths, materials, one_way, spacing, strength


@dataclass(frozen=True)
class Flexure:
    """`area` is the steel that counts: as far as it is developed, and no more than would still yield well."""

    bars: int
    area: float
    d: float
    block: float
    strain: float
    phi: float
    nominal: float

    @property
    def design(self) -> float:
        return self.phi * self.nominal


class PlacedLayer:
    def __init__(self, footing: Footing, survey: Survey, face: Face, axis: int) -> None:
        self.footing, self.edition, self.face, self.axis = footing, survey.edition, face, axis
        self.runs, self.where = runs_of(survey.cage, face, axis), layer_place(face, axis)
        self.gaps = [b.across - a.across for a, b in pairwise(self.runs)]
        self.level = self.runs[0].level if self.runs else footing.level(face, axis)
        self.d = -self.level if face == "bottom" else footing.thickness + self.level

    def point(self, along: float, across: float) -> Vec:
        return (along, across, self.level) if self.axis == X else (across, along, self.level)

    def place(self, ledger: Ledger, along: float = 0.0, across: float = 0.0) -> Place:
        return ledger.at(self.where, self.point(along, across))

    @cached_property
    def bond(self) -> lengths.Bond:
        footing, db = self.footing, self.runs[0].size.diameter
        top = self.level - db / 2 + footing.thickness > lengths.TOP_BAR_DEPTH
        lapped = any(len(run.pieces) > 1 for run in self.runs)
        return lengths.Bond(db, footing.fy, footing.fc, footing.cover, min(self.gaps, default=1e3) - db * lapped, top)

    def needs(self, hooked: bool) -> float:
        """The length that develops a bar."""
        if not hooked:
            return lengths.development_length(self.bond, "general", self.edition)
        bond, covered = self.bond, self.footing.cover >= lengths.HOOK_SIDE_COVER
        return lengths.hook_development_length(bond.db, bond.fy, bond.fc, self.edition, covered=covered)

    def developed(self, run: Run, at: float) -> float:
        return max(0.0, min(1.0, *(way * (run.end(way) - at) / self.needs(run.hooked(way)) for way in (-1, 1))))

    def area(self, at: float) -> float:
        return sum(run.size.area for run in self.runs if run.crosses(at))

    def most_area(self, width: float) -> float:
        footing, strain = self.footing, beams.least_tension_strain(self.footing.fy, self.edition)
        block = materials.beta1(footing.fc, self.edition) * self.d / (1 + strain / materials.CRUSHING_STRAIN)
        return 0.85 * footing.fc * width * block / footing.fy

    def flexure(self, cut: Cut) -> Flexure:
        footing, crossing = self.footing, [run for run in self.runs if run.crosses(cut.at)]
        area = min(sum(run.size.area * self.developed(run, cut.at) for run in crossing), self.most_area(cut.width))
        block = area * footing.fy / (0.85 * footing.fc * cut.width)
        strain = materials.CRUSHING_STRAIN * (materials.beta1(footing.fc, self.edition) * self.d / max(block, 1e-3) - 1)
        phi = strength.flexure_phi(strain, footing.fy, self.edition)
        return Flexure(len(crossing), area, self.d, block, strain, phi, area * footing.fy * (self.d - block / 2))

    def spacing_for(self, area: float, width: float) -> float:
        """At which its bars would give `area`."""
        inside = width - 2 * self.footing.cover - self.bond.db
        return max(round_down(inside / max(math.ceil(area / self.runs[0].size.area) - 1, 1), 5), 0.0)


def area_for(moment: float, width: float, d: float, footing: Footing, phi: float) -> float:
    """The steel that a moment needs; beyond what the concrete can balance, that of a block as deep as d."""
    pressed = 0.85 * footing.fc * width
    return pressed * (d - math.sqrt(max(d**2 - 2 * moment / (phi * pressed), 0.0))) / footing.fy


def least_area(footing: Footing, width: float, survey: Survey) -> float:
    return one_way.shrinkage_ratio(footing.fy, survey.edition) * width * footing.thickness


def _spacing(layer: PlacedLayer, survey: Survey, ledger: Ledger) -> None:
    footing, db = layer.footing, layer.bond.db
    widest, closest = (pick(range(len(layer.gaps)), key=layer.gaps.__getitem__) for pick in (max, min))
    most, clause = footings.two_way_spacing(footing.thickness), "8.7.2.2"
    if footing.strip:
        main = (one_way.main_spacing(footing.thickness, survey.edition), "7.7.2.3")
        most, clause = (one_way.shrinkage_spacing(footing.thickness), "24.4.3.3") if layer.axis == X else main
    place = layer.place(ledger, 0.0, layer.runs[widest].across)
    mat = footing.mat(layer.face)
    given = max(mat[layer.axis].spacing, mat[layer.axis].outer) if mat else 0.0
    # The callout is printed, so it may not pass because the bars happen to lie closer.
    place.most(
        "mat-spacing", clause, most, max(layer.gaps[widest], given), cure="spacing", spacing=round_down(most, 25)
    )
    if 0 < given < layer.gaps[widest] - 0.5:
        place.say("note", "mat-spacing", "", "note.mat-opened", gap=layer.gaps[widest], spacing=given)
    need = spacing.gap_in_layer(db, footing.aggregate)
    layer.place(ledger, 0.0, layer.runs[closest].across).least(
        "clear-spacing", "25.2.1", need, layer.bond.spacing - db, cure="mat-crowded"
    )


def _amount(layer: PlacedLayer, survey: Survey, ledger: Ledger, works: bool) -> None:
    footing, bends = layer.footing, layer.axis in layer.footing.bending_axes
    for way in (-1, 1):
        distance = half_support(footing, layer.axis) * bends
        room = way * footing.extent(layer.axis)[way > 0] - distance > footing.cover + 100
        if not (cut := cut_at(footing, layer.axis, way, distance * room)):
            continue
        place, area, least = layer.place(ledger, cut.at), layer.area(cut.at), least_area(footing, cut.width, survey)
        clause = "8.6.1.1" if not footing.strip else "7.6.1.1" if bends else "24.4.3.2"
        if layer.face == "bottom" or works:
            place.least(
                "least-steel", clause, least, area, "mm²", cure="mat-steel", spacing=layer.spacing_for(least, cut.width)
            )
        place.most("most-steel", "7.3.3.1", layer.most_area(cut.width), area, "mm²")


def _laps(layer: PlacedLayer, survey: Survey, ledger: Ledger) -> None:
    for run in layer.runs:
        for first, second in pairwise(run.pieces):
            place = layer.place(ledger, second.ends[0], run.across)
            place.most("lapped-size", "25.5.1.1", lengths.LARGEST_LAPPED, run.size.diameter, cure="footing-lapped")
            required = lengths.lap_length(layer.bond, "general", survey.edition)
            place.least("lap-length", "25.5.2.1", required, first.ends[1] - second.ends[0], size=run.size)


def check(layer: PlacedLayer, survey: Survey, ledger: Ledger, *, works: bool) -> None:
    """`works`: forces call for these bars, so that even at the top they must be the least steel (18.13.2.4)."""
    footing = layer.footing
    if len(layer.runs) < 2:
        layer.place(ledger).least("bar-count", "", 2, len(layer.runs), "", cure="mat-room")
        return
    _spacing(layer, survey, ledger)
    _amount(layer, survey, ledger, works)
    _laps(layer, survey, ledger)
    if layer.face == "bottom" and layer.axis in footing.bending_axes:
        least, clause = footings.least_depth(bool(footing.piles)), "13.4.2.1" if footing.piles else "13.3.1.2"
        thickness = round_up(footing.thickness + least - layer.d, 10)
        layer.place(ledger).least("footing-depth", clause, least, layer.d, cure="thicken", thickness=thickness)

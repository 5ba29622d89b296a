"""A footing under its factored forces: flexure, development, the central band, shear, punching and bearing."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import shapely

from betondraw.common.checks.ledger import Ledger
from betondraw.common.checks.survey import Survey
from betondraw.core.findings import Phrase, joined, phrase
from betondraw.core.geometry.vectors import round_up
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE
from betondraw.core.rules import Rule
from betondraw.members.footing.checks.mats import PlacedLayer
from betondraw.members.footing.model import AXES, Footing, layer_place, pile_place
from betondraw.members.footing.strength import punching as footing_punching
from betondraw.members.footing.strength import reactions as footing_reactions
from betondraw.members.footing.strength import sections
from betondraw.members.footing.strength.punching import Punched
from betondraw.members.footing.strength.reactions import Reaction
from betondraw.members.footing.strength.sections import Bent, Sheared
from betondraw.sni import footings

# Of the search for a thickness that would do.
_STEP = 50.0
_MOST_STEPS = 64


class PlacedFooting:
    """A footing's layers as placed, and its factored reactions. The `standing` ones do not overturn it."""

    def __init__(self, footing: Footing, survey: Survey) -> None:
        self.footing = footing
        self.survey = survey
        self.edition = survey.edition
        self.layers: Mapping[tuple[Face, int], PlacedLayer] = {
            (face, axis): PlacedLayer(footing, survey, face, axis)
            for face in reversed(FACES)
            for axis in AXES
            if footing.mat(face)
        }
        self.reactions = footing_reactions.factored(footing)
        self.standing = [reaction for reaction in self.reactions if reaction.stands]

    def bending(self, face: Face, axis: int) -> list[Bent]:
        """The moments that stretch a face. A top mat is not asked to carry what the concrete would carry without it."""
        if not self.standing:
            return []
        moments = sections.bending(self.footing, self.standing, axis, sagging=face == "bottom")
        if face == "top" and self.footing.top:
            return [bent for bent in moments if calls_for_top_bars(self.footing, bent, self.standing)]
        return moments

    def _d(self, axis: int) -> float:
        """Under uplift the top bars pull, and they may lie less deep."""
        d = self.layers["bottom", axis].d
        if self.footing.top and any(load.axial < 0 for load in self.footing.forces):
            return min(self.layers["top", axis].d, d)
        return d

    def shear(self, axis: int, thicker: float = 0.0) -> list[Sheared]:
        """The sections of one-way shear, as they would be if the footing were `thicker` by so many mm."""
        return sections.one_way_shear(self.footing, self.standing, axis, self._d(axis) + thicker, self.edition)

    def punching(self, of_piles: bool, thicker: float = 0.0) -> Punched | None:
        """The worst case round the piles or round the support, at the mean depth of the two layers (22.6.2.1)."""
        d = sum(self._d(axis) for axis in AXES) / 2 + thicker
        if of_piles:
            return footing_punching.round_piles(self.footing, self.standing, d, self.edition)
        return footing_punching.round_support(self.footing, self.standing, d, self.edition)

    @cached_property
    def bearing_areas(self) -> tuple[float, float]:
        """A1, and A2: the largest like figure round it, in the footing's top and within a spread of 2 to 1."""
        footing = self.footing
        support = footing.support
        if footing.strip:
            half_width = min(*map(abs, footing.extent(1)), support.depth / 2 + 2 * footing.thickness)
            return support.area, 2 * half_width * support.width
        scale = 1 + 4 * footing.thickness / max(support.width, support.depth)
        for x, y in support.centred_outline:  # no corner of the figure may leave the footing
            ray = footing.polygon.intersection(shapely.LineString([(0, 0), (scale * x, scale * y)]))
            scale = min(scale, ray.length / (x * x + y * y) ** 0.5)
        return support.area, support.area * max(scale, 1.0) ** 2

    @property
    def bearing(self) -> float:
        """φBn of the footing's concrete under the support (22.8.3.2)."""
        return footings.BEARING_PHI * footings.bearing_strength(*self.bearing_areas, self.footing.fc)


def plain_strength(footing: Footing, bent: Bent) -> float:
    """φMn of a section as plain concrete (14.5.2.1), less the depth that is cast on soil (14.5.1.7)."""
    depth = footing.thickness - footings.CAST_ON_SOIL
    return footings.PLAIN_PHI * footings.plain_moment(bent.cut.width, depth, footing.fc)


def pulled(bent: Bent, reactions: Sequence[Reaction]) -> bool:
    """Whether the support or a pile pulls on the footing under the load that bends it."""
    if bent.load.axial < 0:
        return True
    return any(force < -1 for reaction in reactions if reaction.load == bent.load for force in reaction.piles)


def calls_for_top_bars(footing: Footing, bent: Bent, reactions: Sequence[Reaction]) -> bool:
    """Plain concrete may carry the footing's own weight, but no uplift (18.13.2.4)."""
    return pulled(bent, reactions) or bent.moment > plain_strength(footing, bent)


def _flexure(placed: PlacedFooting, layer: PlacedLayer, moments: Sequence[Bent], ledger: Ledger) -> None:
    footing = placed.footing
    band = footing.band(layer.axis)
    for bent in moments:
        cut = bent.cut
        place = layer.place(ledger, cut.at, sum(cut.span) / 2)
        needed = layer.area_for(bent.moment, cut.width)
        place.least(
            Rule.FLEXURE,
            "13.2.7.1",
            bent.moment / 1e6,
            layer.flexure(cut).design / 1e6,
            "kNm",
            cure="footing-flexure" if needed <= layer.most_area(cut.width) else "footing-too-thin",
            area=needed,
            spacing=layer.spacing_for(needed, cut.width),
            size=layer.runs[0].size,
        )
        if band and layer.face == "bottom":
            low, high = band
            share = footings.band_share(footing.side_length(1 - layer.axis), footing.side_length(layer.axis))
            in_band = sum(run.size.area for run in layer.runs if low <= run.across <= high)
            place.least(Rule.CENTRAL_BAND, "13.3.3.3", share * needed, in_band, "mm²", width=high - low)


def _development(placed: PlacedFooting, layer: PlacedLayer, moments: Sequence[Bent], ledger: Ledger) -> None:
    """Of the longest bars, from the support's face. Spare steel shortens the length, but not in a special frame."""
    footing = placed.footing
    for cut in sections.faces(footing, layer.axis):
        moment = next((bent.moment for bent in moments if bent.cut == cut), 0.0)
        if (footing.forces or layer.face == "top") and not moment:
            continue
        run = max(layer.runs, key=lambda run: cut.way * run.end(cut.way))
        hooked = run.hooked(cut.way)
        provided = cut.way * (run.end(cut.way) - cut.at)
        required = layer.development_length(hooked)
        clause = "25.4.3.1" if hooked else "25.4.2.3"
        if moment and provided < required and not footing.special:
            share_needed = layer.area_for(moment, cut.width) / (layer.area(cut.at) or 1)
            shortest = max(8 * run.size.diameter, 150) if hooked else 300  # 25.4.3.1, 25.4.2.1
            required = max(required * min(share_needed, 1.0), shortest)
            clause = "25.4.10.1"
        layer.place(ledger, run.end(cut.way), run.across).least(
            Rule.ANCHORAGE,
            clause,
            required,
            provided,
            severity="error" if moment else "warning",
            cure="mat-hooked" if hooked else "mat-straight",
            more=round_up(required - provided, 10),
            size=run.size,
        )


def _bare_top(placed: PlacedFooting, axis: int, ledger: Ledger) -> None:
    """With no top mat, plain concrete must carry any hogging moment. It may carry none that comes of uplift."""
    footing = placed.footing
    for bent in placed.bending("top", axis):
        place = ledger.at(layer_place("top", axis), (*bent.cut.point(sum(bent.cut.span) / 2), -footing.cover))
        moment = bent.moment / 1e6
        if pulled(bent, placed.standing):
            place.least(Rule.FLEXURE, "18.13.2.4", moment, 0.0, "kNm", cure="top-mat")
        else:
            place.least(Rule.FLEXURE, "14.5.2.1", moment, plain_strength(footing, bent) / 1e6, "kNm", cure="top-mat")


def _thickness_for(footing: Footing, usage: Callable[[float], float]) -> float:
    """The least that would do, given the `usage` at each added thickness. By halving, as strength grows with depth."""
    too_few = 0
    enough = _MOST_STEPS
    while enough - too_few > 1:
        steps = (too_few + enough) // 2
        if usage(steps * _STEP) <= 1:
            enough = steps
        else:
            too_few = steps
    return footing.thickness + enough * _STEP


def _shear(placed: PlacedFooting, axis: int, ledger: Ledger) -> None:
    def usage(thicker: float) -> float:
        return max((section.usage for section in placed.shear(axis, thicker)), default=0.0)

    thickness = _thickness_for(placed.footing, usage) if usage(0) > 1 else 0.0
    where = phrase("place.footing-overhang", axis="xy"[axis])
    for section in placed.shear(axis):
        place = ledger.at(where, (*section.cut.point(sum(section.cut.span) / 2), -section.d / 2))
        clause = "9.9.2.1" if section.deep else "22.5.5.1"
        required = section.shear / 1e3
        place.least(Rule.SHEAR, clause, required, section.strength / 1e3, "kN", cure="thicken", thickness=thickness)


def punching_place(footing: Footing, punched: Punched) -> Phrase:
    """The name in findings of what a section goes round."""
    if punched.piles:
        return joined(*map(pile_place, punched.piles))
    return phrase("place.round-wall" if footing.wall else "place.round-column")


def _punching(placed: PlacedFooting, of_piles: bool, ledger: Ledger) -> None:
    def usage(thicker: float) -> float:
        case = placed.punching(of_piles, thicker)
        return case.usage if case else 0.0

    punched = placed.punching(of_piles)
    if not punched:
        return
    thickness = _thickness_for(placed.footing, usage) if punched.usage > 1 else 0.0
    on_section = shapely.LineString(punched.lines[0]).interpolate(0.3, normalized=True)
    place = ledger.at(punching_place(placed.footing, punched), (on_section.x, on_section.y, -punched.d / 2))
    required = punched.demand / 1e3
    place.least(Rule.PUNCHING, "22.6.5.2", required, punched.strength / 1e3, "kN", cure="thicken", thickness=thickness)


def _bearing(placed: PlacedFooting, ledger: Ledger) -> None:
    """What the concrete cannot bear, the starters must carry (16.3.1.2)."""
    footing = placed.footing
    axial = max(load.axial for load in footing.forces)
    starters = footing.starters.bars if footing.starters else ()
    rising = [bars for bars in starters if bars.role in ("main", "dowel")]
    yield_force = sum(bars.size.area * bars.fy * len(bars.offsets) for bars in rising)
    strength = placed.bearing + footings.BEARING_PHI * yield_force
    ledger.at(WHOLE, (0.0, 0.0, 0.0)).least(
        Rule.FOOTING_BEARING,
        "22.8.3.2",
        max(axial, 0.0) / 1e3,
        strength / 1e3,
        "kN",
        severity="error" if starters else "warning",
        area=(axial - placed.bearing) / footings.BEARING_PHI / footing.fy,
    )


def _say_unchecked(footing: Footing, ledger: Ledger) -> None:
    rules = {Rule.FLEXURE: "13.2.7.1", Rule.SHEAR: "22.5.5.1", Rule.FOOTING_BEARING: "22.8.3.2"}
    if not footing.strip:
        rules[Rule.PUNCHING] = "22.6.5.2"
    if any(footing.band(axis) for axis in AXES):
        rules[Rule.CENTRAL_BAND] = "13.3.3.3"
    for rule, clause in rules.items():
        ledger.at(WHOLE).say("unchecked", rule, clause, "note.no-forces")


def check(placed: PlacedFooting, ledger: Ledger) -> None:
    """With no forces, only the development of the bottom bars is checked, and the rest is said to be unchecked."""
    footing = placed.footing
    for (face, axis), layer in placed.layers.items():
        if axis in footing.bending_axes and layer.runs:
            moments = placed.bending(face, axis)
            _flexure(placed, layer, moments, ledger)
            _development(placed, layer, moments, ledger)
    if not footing.forces:
        _say_unchecked(footing, ledger)
        return
    _bearing(placed, ledger)
    if not placed.standing:
        return
    for axis in footing.bending_axes:
        _shear(placed, axis, ledger)
        if not footing.top:
            _bare_top(placed, axis, ledger)
    for of_piles in (False, True):
        _punching(placed, of_piles, ledger)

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
from betondraw.members.footing.checks.mats import PlacedLayer, area_for
from betondraw.members.footing.model import AXES, Footing, layer_place, pile_place
from betondraw.members.footing.strength import punching as footing_punching
from betondraw.members.footing.strength import reactions as footing_reactions
from betondraw.members.footing.strength import sections
from betondraw.members.footing.strength.punching import Punched
from betondraw.members.footing.strength.reactions import Reaction
from betondraw.members.footing.strength.sections import Bent, Sheared
from betondraw.sni import footings

_STEP, _MOST_STEPS = 50.0, 64  # of thickness, in the search for one that would do


class PlacedFooting:
    def __init__(self, footing: Footing, survey: Survey) -> None:
        self.footing, self.survey, self.edition = footing, survey, survey.edition
        self.layers: Mapping[tuple[Face, int], PlacedLayer] = {
            (face, axis): PlacedLayer(footing, survey, face, axis)
            for face in FACES[::-1]
            for axis in AXES
            if footing.mat(face)
        }
        self.reactions = footing_reactions.factored(footing)
        self.standing = [own for own in self.reactions if own.stands]

    def bending(self, face: Face, axis: int) -> list[Bent]:
        """A top mat is not asked to carry what the concrete would carry without it."""
        footing, loads = self.footing, self.standing
        found = sections.bending(footing, loads, axis, face == "bottom") if loads else []
        return [b for b in found if face == "bottom" or not footing.top or calls_for_top_bars(footing, b, loads)]

    def _d(self, axis: int) -> float:
        """Under uplift the top bars pull, and they may lie less deep."""
        lifted = self.footing.top and any(load.axial < 0 for load in self.footing.forces)
        return min(self.layers[face, axis].d for face in (FACES if lifted else FACES[1:]))

    def shear(self, axis: int, thicker: float = 0.0) -> list[Sheared]:
        return sections.one_way_shear(self.footing, self.standing, axis, self._d(axis) + thicker, self.edition)

    def punching(self, of_piles: bool, thicker: float = 0.0) -> Punched | None:
        """At the mean depth of the two layers (22.6.2.1)."""
        worst = footing_punching.round_piles if of_piles else footing_punching.round_support
        return worst(self.footing, self.standing, sum(map(self._d, AXES)) / 2 + thicker, self.edition)

    @cached_property
    def bearing_areas(self) -> tuple[float, float]:
        """A1, and A2: the largest like figure round it, in the footing's top and within a spread of 2 to 1."""
        footing = self.footing
        if footing.strip:
            spread = min(*map(abs, footing.extent(1)), footing.support.depth / 2 + 2 * footing.thickness)
            return footing.support.area, 2 * spread * footing.support.width
        times = 1 + 4 * footing.thickness / max(footing.support.width, footing.support.depth)
        for x, y in footing.support.centred_outline:
            ray = footing.polygon.intersection(shapely.LineString([(0, 0), (times * x, times * y)]))
            times = min(times, ray.length / (x * x + y * y) ** 0.5)
        return footing.support.area, footing.support.area * max(times, 1.0) ** 2

    @property
    def bearing(self) -> float:
        return footings.BEARING_PHI * footings.bearing_strength(*self.bearing_areas, self.footing.fc)


def plain_strength(footing: Footing, bent: Bent) -> float:
    depth = footing.thickness - footings.CAST_ON_SOIL
    return footings.PLAIN_PHI * footings.plain_moment(bent.cut.width, depth, footing.fc)


def pulled(bent: Bent, reactions: Sequence[Reaction]) -> bool:
    """Whether the support or a pile pulls on the footing under the load that bends it."""
    return bent.load.axial < 0 or any(min(own.piles, default=0) < -1 for own in reactions if own.load == bent.load)


def calls_for_top_bars(footing: Footing, bent: Bent, reactions: Sequence[Reaction]) -> bool:
    """Plain concrete may carry the footing's own weight, but no uplift (18.13.2.4)."""
    return pulled(bent, reactions) or bent.moment > plain_strength(footing, bent)


def _flexure(placed: PlacedFooting, layer: PlacedLayer, moments: Sequence[Bent], ledger: Ledger) -> None:
    footing = placed.footing
    for bent in moments:
        cut, section = bent.cut, layer.flexure(bent.cut)
        place = layer.place(ledger, cut.at, sum(cut.span) / 2)
        area = area_for(bent.moment, cut.width, layer.d, footing, placed.edition.tension_phi)
        cure = "footing-flexure" if area <= layer.most_area(cut.width) else "footing-too-thin"
        spacing, size = layer.spacing_for(area, cut.width), layer.runs[0].size
        moment, strength = bent.moment / 1e6, section.design / 1e6
        place.least("flexure", "13.2.7.1", moment, strength, "kNm", cure=cure, area=area, spacing=spacing, size=size)
        if (band := footing.band(layer.axis)) and layer.face == "bottom":
            share = footings.band_share(footing.side_length(1 - layer.axis), footing.side_length(layer.axis))
            within = sum(run.size.area for run in layer.runs if band[0] <= run.across <= band[1])
            place.least("central-band", "13.3.3.3", share * area, within, "mm²", width=band[1] - band[0])


def _development(placed: PlacedFooting, layer: PlacedLayer, moments: Sequence[Bent], ledger: Ledger) -> None:
    """Of the longest bars, from the support's face. Spare steel shortens the length, but not in a special frame."""
    footing = placed.footing
    for cut in sections.faces(footing, layer.axis):
        moment = next((bent.moment for bent in moments if bent.cut == cut), 0.0)
        if (footing.forces or layer.face == "top") and not moment:
            continue
        run = max(layer.runs, key=lambda run: cut.way * run.end(cut.way))
        provided, hooked = cut.way * (run.end(cut.way) - cut.at), run.hooked(cut.way)
        required, clause = layer.needs(hooked), "25.4.3.1" if hooked else "25.4.2.3"
        if moment and provided < required and not footing.special:
            used = area_for(moment, cut.width, layer.d, footing, placed.edition.tension_phi) / (layer.area(cut.at) or 1)
            shortest = max(8 * run.size.diameter, 150) if hooked else 300
            required, clause = max(required * min(used, 1.0), shortest), "25.4.10.1"
        layer.place(ledger, run.end(cut.way), run.across).least(
            "anchorage",
            clause,
            required,
            provided,
            severity="error" if moment else "warning",
            cure="mat-hooked" if hooked else "mat-straight",
            more=round_up(required - provided, 10),
            size=run.size,
        )


def _bare_top(placed: PlacedFooting, axis: int, ledger: Ledger) -> None:
    footing = placed.footing
    for bent in placed.bending("top", axis):
        place = ledger.at(layer_place("top", axis), (*bent.cut.point(sum(bent.cut.span) / 2), -footing.cover))
        plain = (plain_strength(footing, bent), "14.5.2.1")
        strength, clause = (0.0, "18.13.2.4") if pulled(bent, placed.standing) else plain
        place.least("flexure", clause, bent.moment / 1e6, strength / 1e6, "kNm", cure="top-mat")


def _thickness_for(footing: Footing, usage: Callable[[float], float]) -> float:
    """By halving, since strength grows with depth."""
    low, high = 0, _MOST_STEPS
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if usage(middle * _STEP) <= 1 else (middle, high)
    return footing.thickness + high * _STEP


def _shear(placed: PlacedFooting, axis: int, ledger: Ledger) -> None:
    def usage(thicker: float) -> float:
        return max((own.usage for own in placed.shear(axis, thicker)), default=0.0)

    thickness = _thickness_for(placed.footing, usage) if usage(0) > 1 else 0.0
    for own in placed.shear(axis):
        where = phrase("place.footing-overhang", axis="xy"[axis])
        place = ledger.at(where, (*own.cut.point(sum(own.cut.span) / 2), -own.d / 2))
        clause = "9.9.2.1" if own.deep else "22.5.5.1"
        place.least("shear", clause, own.shear / 1e3, own.strength / 1e3, "kN", cure="thicken", thickness=thickness)


def punching_place(footing: Footing, punched: Punched) -> Phrase:
    if punched.piles:
        return joined(*map(pile_place, punched.piles))
    return phrase("place.round-wall" if footing.wall else "place.round-column")


def _punching(placed: PlacedFooting, of_piles: bool, ledger: Ledger) -> None:
    def usage(thicker: float) -> float:
        return own.usage if (own := placed.punching(of_piles, thicker)) else 0.0

    if punched := placed.punching(of_piles):
        thickness = _thickness_for(placed.footing, usage) if punched.usage > 1 else 0.0
        line = shapely.LineString(punched.lines[0]).interpolate(0.3, normalized=True)
        ledger.at(punching_place(placed.footing, punched), (line.x, line.y, -punched.d / 2)).least(
            "punching",
            "22.6.5.2",
            punched.demand / 1e3,
            punched.strength / 1e3,
            "kN",
            cure="thicken",
            thickness=thickness,
        )


def _bearing(placed: PlacedFooting, ledger: Ledger) -> None:
    """What the concrete cannot bear, the starters must carry (16.3.1.2)."""
    footing, axial = placed.footing, max(load.axial for load in placed.footing.forces)
    starters = footing.starters.bars if footing.starters else ()
    steel = sum(b.size.area * b.fy * len(b.offsets) for b in starters if b.role in ("main", "dowel"))
    strength = placed.bearing + footings.BEARING_PHI * steel
    area = (axial - placed.bearing) / footings.BEARING_PHI / footing.fy
    ledger.at(WHOLE, (0.0, 0.0, 0.0)).least(
        "footing-bearing",
        "22.8.3.2",
        max(axial, 0.0) / 1e3,
        strength / 1e3,
        "kN",
        severity="error" if starters else "warning",
        area=area,
    )


def check(placed: PlacedFooting, ledger: Ledger) -> None:
    footing, whole = placed.footing, ledger.at(WHOLE)
    for (face, axis), layer in placed.layers.items():
        if axis in footing.bending_axes and layer.runs:
            moments = placed.bending(face, axis)
            _flexure(placed, layer, moments, ledger)
            _development(placed, layer, moments, ledger)
    if not footing.forces:
        rules = {"flexure": "13.2.7.1", "shear": "22.5.5.1", "footing-bearing": "22.8.3.2"}
        rules |= {} if footing.strip else {"punching": "22.6.5.2"}
        rules |= {"central-band": "13.3.3.3"} if any(map(footing.band, AXES)) else {}
        for rule, clause in rules.items():
            whole.say("unchecked", rule, clause, "note.no-forces")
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

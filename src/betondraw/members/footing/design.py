"""A footing's mats from its forces. Its size and thickness are the engineer's."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from betondraw.common.design.callouts import Entry
from betondraw.common.design.trial import Placing, Trial, best_of, main_sizes, strays, verdict
from betondraw.core.callouts import BarSize
from betondraw.core.findings import note, phrase
from betondraw.core.geometry.vectors import X, round_down
from betondraw.core.member import FACES, Face
from betondraw.core.places import WHOLE
from betondraw.members.footing.checks.forces import calls_for_top_bars
from betondraw.members.footing.checks.mats import area_for
from betondraw.members.footing.detail.mats import inset
from betondraw.members.footing.model import AXES, Footing, Layer, Mat, layer_place
from betondraw.members.footing.strength import reactions as footing_reactions
from betondraw.members.footing.strength import sections
from betondraw.sni import footings, one_way
from betondraw.sni.editions import Edition

_STEP = 25.0
_CLOSEST, _COMFORTABLE, _WIDEST = 75.0, 125.0, 250.0
_WIDEST_BESIDE_BAND = 300.0
_NOMINAL = BarSize(13)  # of side bars
_THINNEST = BarSize(10)
_SIDE_SPACING, _SIDE_FROM = 300.0, 600.0  # a cap this thick has side bars
_TOP_SHARE = 0.5  # of the least steel, in a cap's top mat that no force calls for
_ROUNDS = 4
_MENDED_BY_BARS = ("flexure", "least-steel", "central-band", "anchorage", "mat-spacing")


class _Designer:
    def __init__(self, footing: Footing, edition: Edition) -> None:
        self.footing, self.edition = footing, edition
        reactions = [own for own in footing_reactions.factored(footing) if own.stands]
        self.moments = {
            (face, axis): sections.bending(footing, reactions, axis, face == "bottom")
            for face in FACES
            for axis in footing.bending_axes * bool(reactions)
        }
        self.sizes = main_sizes(footing.preferred.bars)
        hogging = [bent for axis in AXES for bent in self.moments.get(("top", axis), ())]
        self.hogs = any(calls_for_top_bars(footing, bent, reactions) for bent in hogging)

    def _steel(self, footing: Footing, face: Face, axis: int) -> float:
        """In mm² for each mm of width."""
        least = one_way.shrinkage_ratio(footing.fy, self.edition) * footing.thickness
        level = footing.level(face, axis)
        d, phi = (-level if face == "bottom" else footing.thickness + level), self.edition.tension_phi
        needs = (
            area_for(b.moment, b.cut.width, d, footing, phi) / b.cut.width for b in self.moments.get((face, axis), ())
        )
        return max([least * (_TOP_SHARE if face == "top" and not self.hogs else 1), *needs])

    def _layer(self, footing: Footing, face: Face, axis: int, size: BarSize, closer: int) -> Layer:
        width, widest = footing.side_length(1 - axis), min(_WIDEST, footings.two_way_spacing(footing.thickness))
        count = math.ceil(self._steel(footing, face, axis) * width / size.area)
        inside = width - 2 * inset(footing, face) - size.diameter

        def spacing(wanted: float) -> float:
            return max(round_down(min(wanted, widest), _STEP) - closer * _STEP, _CLOSEST)

        even = Layer(size, spacing(inside / max(count - 1, 1)))
        if face == "top" and not self.hogs:
            return Layer(size, spacing(size.area / self._steel(footing, face, axis)))
        if face == "top" or not (band := footing.band(axis)):
            return even
        # The band takes its share of all the bars, even where the widest spacing sets their number.
        share, length = footings.band_share(width, band[1] - band[0]), band[1] - band[0]
        beside = inside - 8 * size.diameter - length  # less the bends of the long bars
        if beside < 2 * _COMFORTABLE:
            return even
        options = []
        for wanted in (_WIDEST_BESIDE_BAND, _WIDEST, 200.0, 150.0, _COMFORTABLE, 100.0):
            outer = min(wanted, round_down(footings.two_way_spacing(footing.thickness), _STEP))
            others = 2 * math.ceil(beside / 2 / outer)
            inner = spacing(length / max(math.ceil(max(count, others / (1 - share)) * share) - 1, 1))
            bars = math.ceil(length / inner) + 1
            if inner < outer and others >= math.floor(count * (1 - share)) and bars + others >= count:
                options.append((bars + others, Layer(size, inner, outer)))
        return min(options, key=lambda option: option[0])[1] if options else even

    def _mat(self, footing: Footing, face: Face, size: BarSize, closer: dict[tuple[Face, int], int]) -> Mat:
        """A strip's long bars only distribute, and take the thinnest size that will do."""
        thinnest = (own for own in sorted(self.sizes) if self._layer(footing, face, X, own, 0).spacing >= _COMFORTABLE)
        along = min(size, next(thinnest, size)) if footing.strip else size
        x, y = (self._layer(footing, face, k, own, closer.get((face, k), 0)) for k, own in enumerate((along, size)))
        return (x, y)

    def _with(self, size: BarSize, closer: dict[tuple[Face, int], int]) -> Footing:
        footing = replace(self.footing, bottom=(Layer(size, _WIDEST),) * 2)
        if "side" in footing.designed and footing.piles and footing.thickness >= _SIDE_FROM:
            side = min(self.sizes) if min(self.sizes).plain else _NOMINAL
            footing = replace(footing, side=Layer(side, _SIDE_SPACING))
        if "top" in footing.designed and (self.hogs or footing.piles):
            trials = (replace(footing, top=(Layer(own, _WIDEST),) * 2) for own in sorted(self.sizes))
            mats = [self._mat(own, "top", own.top[0].size, closer) for own in trials if own.top]
            topped = replace(footing, top=next((mat for mat in mats if _roomy(mat)), mats[-1]))
            floor, ceiling = topped.room()
            footing = topped if ceiling - floor >= 100 or (self.hogs and ceiling >= floor) else footing
        return replace(footing, bottom=self._mat(footing, "bottom", size, closer))

    def ranked(self) -> list[BarSize]:
        """Those preferred; then the thinnest that lies at a comfortable spacing, and its neighbours."""
        roomy = [size for size in sorted(self.sizes) if _roomy(self._with(size, {}).bottom)]
        first = roomy[0] if roomy else max(self.sizes)
        others = sorted(self.sizes, key=lambda size: (abs(size.diameter - first.diameter + 1), size))
        short = [_THINNEST] * (first == _NOMINAL)  # for an overhang too short to anchor any other
        return list(dict.fromkeys([*self.footing.preferred.bars, first, *short, *others]))

    def rounds(self, size: BarSize, place: Placing) -> Iterator[Trial]:
        closer: dict[tuple[Face, int], int] = {}
        for _ in range(_ROUNDS):
            yield (trial := place(self._with(size, closer)))
            failing = {error.where for error in trial.errors if error.rule in _MENDED_BY_BARS}
            layers = [(face, axis) for face in FACES for axis in AXES if layer_place(face, axis) in failing]
            if not layers:
                return
            closer |= {layer: closer.get(layer, 0) + 1 for layer in layers}


def _roomy(mat: Mat) -> bool:
    return all(max(layer.spacing, layer.outer) >= _COMFORTABLE and layer.spacing > _CLOSEST for layer in mat)


def _of_the_mats(trial: Trial) -> bool:
    """Whether an error is one that other bars might mend."""
    layers = {layer_place(face, axis) for face in FACES for axis in AXES}
    return any(error.where in layers or error.rule in ("detailing", "clash") for error in trial.errors)


def _too_thin(trial: Trial) -> bool:
    return any(error.rule in ("shear", "punching") for error in trial.errors)


def design_footing(footing: Footing, edition: Edition, place: Placing) -> Trial:
    if not footing.designed:
        return place(footing)
    designer, tried = _Designer(footing, edition), []
    for size in designer.ranked()[:_ROUNDS]:
        tried.append(best_of([designer.rounds(size, place)]))
        if not _of_the_mats(tried[-1]) or _too_thin(tried[-1]):
            break
    trial = min(tried, key=lambda own: (_of_the_mats(own), own.badness))
    chosen = trial.cage.member
    assert isinstance(chosen, Footing)
    used = [chosen.bottom[axis].size for axis in footing.bending_axes]
    # Errors that no mat could mend, of the piles or the soil, stand by themselves.
    failed = _of_the_mats(trial) or _too_thin(trial)
    said = (
        verdict(trial, phrase("cure.footing-design")) if failed else note("design", "", WHOLE, phrase("note.designed"))
    )
    return trial.saying(said, *strays(footing.preferred.bars, used))


def _callouts(footing: Footing) -> dict[str, object]:
    """The keys of a project file for the bars that were chosen."""

    def mat(own: Mat | None) -> object:
        return "none" if not own else str(own[0]) if own[0] == own[1] else {"x": str(own[0]), "y": str(own[1])}

    callouts = {"bottom": mat(footing.bottom), "top": mat(footing.top), "side": str(footing.side or "none")}
    return {key: own for key, own in callouts.items() if key in footing.designed and own != "none"}


def written_back(footing: Footing, entry: Entry) -> Entry:
    """Its entry in the project, with the callouts that were chosen for it."""
    return {**entry, **_callouts(footing)}

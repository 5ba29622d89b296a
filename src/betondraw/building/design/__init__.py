"""A building's members are designed one by one. Its joints then show which of them must be chosen again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from betondraw.common.design.trial import Checked, Trial, verdict
from betondraw.core.findings import Finding, phrase
from betondraw.core.geometry.vectors import Z
from betondraw.core.member import FACES, Member
from betondraw.core.rules import Rule
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_MOST_ROUNDS = 3
_DIAMETERS = (13, 16, 19, 22, 25, 29, 32)
_THICKEST_TIE = 16
_BEAM_STEEL = 50.0  # mm: a stirrup and two crossing layers, under which a column's hooks must stay
_HOOK_GAP = 5  # mm between the two levels of hooks
_VERDICTS = (Rule.DESIGN, Rule.PREFERRED_SIZE)

# The rules whose errors each correction can cure.
_THINNER_BARS_HELP = {"anchorage", "cover", "lap-position"}
_THICKER_TIES_HELP = {"confinement", "spiral-ratio", "joint-ties"}
_ANOTHER_SIZE_HELPS = {Rule.CLASH, Rule.SIDE_COVER, Rule.HOOP_SPACING, Rule.TIE_SPACING}  # its bars lie in other places


class _Attempt(NamedTuple):
    """The whole frame: the members as they were put to design, and as they were placed and checked."""

    members: Mapping[str, Member]
    checked: dict[str, Checked]

    @property
    def error_count(self) -> int:
        return sum(len(Trial(*checked).errors) for checked in self.checked.values())


def _is_designed(member: Member) -> bool:
    if isinstance(member, Column):
        return any(storey.designed for storey in member.storeys)
    return isinstance(member, Beam) and bool(member.designed)


def _limited_by_roof_joint(column: Column, edition: Edition) -> Column:
    """A first guess at the bars that can hook into the roof's joint, on two levels; a preference is tried first."""
    if column.preferred.bars:
        return column
    roof = column.storeys[-1]
    fc = column.joint_fc(len(column.storeys) - 1)

    def fits(db: int) -> bool:
        if column.special:
            ldh = lengths.joint_hook_development_length(db, column.fy, fc)
        else:
            ldh = lengths.hook_development_length(db, column.fy, fc, edition, tied=True)
        return ldh + db + _HOOK_GAP <= roof.joint - column.cover - _BEAM_STEEL

    thickest = max(filter(fits, _DIAMETERS), default=_DIAMETERS[0])
    return replace(column, preferred=replace(column.preferred, thickest=thickest))


def _stronger_than_beams(column: Column, placed: Column, errors: list[Finding]) -> Column:
    """With more steel under and over each joint where the beams were the stronger."""
    storeys = list(column.storeys)
    for error in errors:
        if error.rule is Rule.STRONG_COLUMN and error.at and error.required and error.provided:
            # Axial force gives part of the strength, so steel must grow faster than the shortfall.
            growth = (error.required / error.provided) ** 1.5
            below = column.storey_at(error.at[Z])
            for index in range(below, min(below + 2, len(storeys))):
                area = round(placed.storeys[index].bars.area * growth)
                storeys[index] = replace(storeys[index], least_area=max(storeys[index].least_area, area))
    return replace(column, storeys=tuple(storeys))


def _corrected_column(column: Column, placed: Column, errors: list[Finding]) -> Column:
    """With more steel where the beams were the stronger, and other sizes where these did not fit the joints."""
    rules = {error.rule for error in errors}
    preferred = column.preferred
    used = max(storey.bars.sizes[0] for storey in placed.storeys)
    if rules & _THICKER_TIES_HELP:  # beam bars keep a joint's hoops apart, so closer ones cannot help
        used_tie = max(storey.ties.diameter for storey in placed.storeys)
        thicker = min(used_tie + 1, _THICKEST_TIE)
        preferred = replace(preferred, thinnest_tie=max(thicker, preferred.thinnest_tie))
    if rules & _THINNER_BARS_HELP and used.diameter > _DIAMETERS[0]:
        preferred = replace(preferred, thickest=min(used.diameter - 1, preferred.thickest))
    elif rules & _ANOTHER_SIZE_HELPS:
        preferred = replace(preferred, avoided=preferred.avoided | {used})
    return replace(_stronger_than_beams(column, placed, errors), preferred=preferred)


def _corrected_beam(beam: Beam, placed: Beam, errors: list[Finding]) -> Beam:
    """Avoiding the sizes that did not fit the joints."""
    if not any(error.rule in _ANOTHER_SIZE_HELPS for error in errors):
        return beam
    faces = [face for face in FACES if face in beam.designed]
    used = {span.bars(face).middle.sizes[0] for span in placed.spans for face in faces}
    return replace(beam, preferred=replace(beam.preferred, avoided=beam.preferred.avoided | used))


def _corrected(member: Member, trial: Trial) -> Member:
    placed = trial.cage.member
    if isinstance(member, Column) and isinstance(placed, Column):
        return _corrected_column(member, placed, trial.errors)
    assert isinstance(member, Beam) and isinstance(placed, Beam)
    return _corrected_beam(member, placed, trial.errors)


def _verdicts(trial: Trial) -> list[Finding]:
    return [finding for finding in trial.findings if finding.rule in _VERDICTS]


def _with_verdict(in_frame: Trial, alone: Trial) -> Checked:
    """With the verdict on its design, which the joints may overturn."""
    verdicts = _verdicts(in_frame) or _verdicts(alone)
    checks = Trial(in_frame.cage, tuple(finding for finding in in_frame.findings if finding.rule not in _VERDICTS))
    said_to_fail = any(finding.status == "error" for finding in verdicts)
    if bool(checks.errors) != said_to_fail:
        verdicts = [finding for finding in verdicts if finding.rule is not Rule.DESIGN]
        verdicts.append(verdict(checks, phrase("cure.design-in-frame")))
    return in_frame.cage, (*checks.findings, *verdicts)


def _best_attempt(
    members: Mapping[str, Member],
    to_design: dict[str, Member],
    assemble: Callable[[Mapping[str, Member]], dict[str, Checked]],
) -> _Attempt:
    """Assembles the frame, corrects the members `to_design` for its errors, and assembles it again."""

    def attempt(designed: Mapping[str, Member]) -> _Attempt:
        whole = {**members, **designed}
        return _Attempt(whole, assemble(whole))

    latest = attempt(to_design)
    best = latest
    for _ in range(_MOST_ROUNDS):
        corrected = {name: _corrected(member, Trial(*latest.checked[name])) for name, member in to_design.items()}
        # Rounds that fail are slow, and one that is far worse than an earlier one has gone astray.
        if corrected == to_design or latest.error_count > 2 * best.error_count:
            break
        to_design = corrected
        latest = attempt(to_design)
        if latest.error_count < best.error_count:
            best = latest
    return best


def designed_together(
    members: Mapping[str, Member],
    framed: set[str],
    edition: Edition,
    assemble: Callable[[Mapping[str, Member]], dict[str, Checked]],
    work: Callable[[list[Member]], list[Checked]],
) -> dict[str, Checked]:
    """The `framed` members as `assemble` details them. `work` designs members alone, and remembers its results."""
    to_design = {}
    for name, member in members.items():
        if name in framed and _is_designed(member):
            to_design[name] = _limited_by_roof_joint(member, edition) if isinstance(member, Column) else member
    best = _best_attempt(members, to_design, assemble)
    designed = [best.members[name] for name in best.checked if _is_designed(best.members[name])]
    results = dict(best.checked)
    for member, alone in zip(designed, work(designed)):
        results[member.name] = _with_verdict(Trial(*best.checked[member.name]), Trial(*alone))
    return results

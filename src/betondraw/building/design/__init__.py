"""A building's members are designed one by one. Its joints then show which of them must be chosen again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from betondraw.common.design.trial import Checked, Trial, verdict
from betondraw.core.findings import Finding, phrase
from betondraw.core.member import FACES, Member
from betondraw.members.beam.model import Beam
from betondraw.members.column.model import Column
from betondraw.sni import lengths
from betondraw.sni.editions import Edition

_ROUNDS = 3
_SIZES = (13, 16, 19, 22, 25, 29, 32)
_BEAM_STEEL = 50.0  # a stirrup and two crossing layers, under which a column's hooks must stay
_THINNER_HELPS = {"anchorage", "cover", "lap-position"}
_THICKER_TIES_HELP = {"confinement", "spiral-ratio", "joint-ties"}
_OTHER_LANES_HELP = {"clash", "side-cover", "hoop-spacing", "tie-spacing"}
_THICKEST_TIE = 16
_VERDICTS = ("design", "preferred-size")


def _is_designed(member: Member) -> bool:
    if isinstance(member, Column):
        return any(storey.designed for storey in member.storeys)
    return isinstance(member, Beam) and bool(member.designed)


def _under_beams(column: Column, edition: Edition) -> Column:
    """A first guess at the bars that can hook into the roof's joint, on two levels; a preference is tried first."""
    roof = column.storeys[-1]

    def fits(db: int) -> bool:
        ldh = lengths.hook_development_length(db, column.fy, roof.fc, edition, tied=True)
        needs = lengths.joint_hook_development_length(db, column.fy, roof.fc) if column.special else ldh
        return needs + db + 5 <= roof.joint - column.cover - _BEAM_STEEL

    thickest = max(filter(fits, _SIZES), default=_SIZES[0])
    return column if column.preferred.bars else replace(column, preferred=replace(column.preferred, thickest=thickest))


def _stronger(column: Column, placed: Column, errors: list[Finding]) -> Column:
    storeys = list(column.storeys)
    for error in errors:
        if error.rule == "strong-column" and error.at and error.required and error.provided:
            below = column.storey_at(error.at[2])
            for k in range(below, min(below + 2, len(storeys))):
                # Axial force gives part of the strength, so steel must grow faster than the shortfall.
                area = placed.storeys[k].bars.area * (error.required / error.provided) ** 1.5
                storeys[k] = replace(storeys[k], least_area=max(storeys[k].least_area, round(area)))
    return replace(column, storeys=tuple(storeys))


def _taught_column(column: Column, placed: Column, errors: list[Finding]) -> Column:
    """With more steel where the beams were the stronger, and other sizes where these did not fit the joints."""
    rules, preferred = {error.rule for error in errors}, column.preferred
    used = max(storey.bars.sizes[0] for storey in placed.storeys)
    if rules & _THICKER_TIES_HELP:  # beam bars keep a joint's hoops apart, so closer ones cannot help
        tie = max(storey.ties.diameter for storey in placed.storeys)
        preferred = replace(preferred, thinnest_tie=max(min(tie + 1, _THICKEST_TIE), preferred.thinnest_tie))
    if rules & _THINNER_HELPS and used.diameter > _SIZES[0]:
        preferred = replace(preferred, thickest=min(used.diameter - 1, preferred.thickest))
    elif rules & _OTHER_LANES_HELP:
        preferred = replace(preferred, avoided=preferred.avoided | {used})
    return replace(_stronger(column, placed, errors), preferred=preferred)


def _taught(member: Member, trial: Trial) -> Member:
    placed = trial.cage.member
    if isinstance(member, Column) and isinstance(placed, Column):
        return _taught_column(member, placed, trial.errors)
    assert isinstance(member, Beam) and isinstance(placed, Beam)
    faces = [face for face in FACES if face in member.designed]
    if not any(error.rule in _OTHER_LANES_HELP for error in trial.errors):
        return member
    used = {span.bars(face).middle.sizes[0] for span in placed.spans for face in faces}
    return replace(member, preferred=replace(member.preferred, avoided=member.preferred.avoided | used))


def _errors(checked: Mapping[str, Checked]) -> int:
    return sum(len(Trial(*own).errors) for own in checked.values())


def _judged(framed: Trial, alone: Trial) -> Checked:
    """With the verdict on its design, which the joints may overturn."""
    said = [f for f in framed.findings if f.rule in _VERDICTS] or [f for f in alone.findings if f.rule in _VERDICTS]
    rest = [finding for finding in framed.findings if finding.rule not in _VERDICTS]
    failed = any(finding.status == "error" for finding in rest)
    if failed != any(finding.status == "error" for finding in said):
        said = [finding for finding in said if finding.rule != "design"]
        said.append(verdict(Trial(framed.cage, tuple(rest)), phrase("cure.design-in-frame")))
    return framed.cage, (*rest, *said)


def designed_together(
    members: Mapping[str, Member],
    framed: set[str],
    edition: Edition,
    assemble: Callable[[Mapping[str, Member]], dict[str, Checked]],
    work: Callable[[list[Member]], list[Checked]],
) -> dict[str, Checked]:
    """The `framed` members as `assemble` details them. `work` designs members alone, and remembers its results."""
    chosen = {
        name: _under_beams(member, edition) if isinstance(member, Column) else member
        for name, member in members.items()
        if name in framed and _is_designed(member)
    }
    attempts = [(asked := {**members, **chosen}, assemble(asked))]
    for _ in range(_ROUNDS):
        taught = {name: _taught(member, Trial(*attempts[-1][1][name])) for name, member in chosen.items()}
        errors = [_errors(checked) for _, checked in attempts]
        # Rounds that fail are slow, and one that is far worse than an earlier one has gone astray.
        if taught == chosen or errors[-1] > 2 * min(errors):
            break
        chosen = taught
        attempts.append((asked := {**members, **chosen}, assemble(asked)))
    asked, checked = min(attempts, key=lambda attempt: _errors(attempt[1]))
    designed = [asked[name] for name in checked if _is_designed(asked[name])]
    alone = zip(designed, work(designed))
    return checked | {member.name: _judged(Trial(*checked[member.name]), Trial(*own)) for member, own in alone}

"""A project taken through design, detailing, checking and marking: everything that the writers need."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache, partial
from typing import TYPE_CHECKING

from betondraw.common.design.trial import Trial
from betondraw.core.cage import Cage
from betondraw.core.findings import Finding, Status, phrase
from betondraw.core.member import Member
from betondraw.core.parallel import run_all
from betondraw.core.places import WHOLE
from betondraw.core.project import Project
from betondraw.core.words import Words, figure
from betondraw.members import kind_of
from betondraw.schedule.marks import Detailed, Row, mark_cages
from betondraw.schedule.shapes import shape_of
from betondraw.sni.editions import EDITIONS, Edition

if TYPE_CHECKING:
    from betondraw.sheets.sheet import Sheet

Progress = Callable[[str, int, int], None]


def quietly(stage: str, done: int, total: int) -> None:
    """The progress report of a caller that wants none."""


@lru_cache(maxsize=65536)
def _tenths(value: float) -> float:
    return round(float(value), 1) + 0.0


@dataclass(frozen=True, kw_only=True)
class Check:
    """One entry of checks.json, in the project's language. `at` is a point of model.json, where one can be named."""

    member: str
    where: str
    rule: str
    clause: str
    status: Status
    required: float | None
    provided: float | None
    unit: str
    message: str
    at: tuple[float, float, float] | None


@dataclass(frozen=True)
class Job:
    project: Project
    members: tuple[Detailed, ...]
    progress: Progress = quietly

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"progress": quietly}

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.project.code]

    @cached_property
    def words(self) -> Words:
        return Words(self.project.language, self.project.style)

    @cached_property
    def rows(self) -> list[Row]:
        return [row for member in self.members for row in member.rows]

    def _worded(self, findings: Iterable[tuple[str, Finding]]) -> Iterator[Check]:
        """A building's findings repeat, so each place and reason is worked out once."""
        words = self.words
        say, clause = cache(words.say), cache(self.edition.clause)
        reasons: dict[Hashable, str] = {}
        for member, finding in findings:
            required, provided = (None if v is None else figure(v) for v in (finding.required, finding.provided))
            if finding.status != "ok":
                message = words.message(finding)
            elif not (
                message := reasons.get(key := (finding.rule, finding.limit, finding.unit, required, provided), "")
            ):
                message = reasons[key] = words.message(finding)
            x, y, z = finding.at or (0, 0, 0)
            yield Check(
                member=member,
                where=say(finding.where),
                rule=finding.rule,
                clause=clause(finding.clause),
                status=finding.status,
                required=required,
                provided=provided,
                unit=finding.unit,
                message=message,
                at=(_tenths(x), _tenths(y), _tenths(z)) if finding.at else None,
            )

    @property
    def findings(self) -> Iterator[tuple[str, Finding]]:
        """Each with its member's name."""
        yield from (("", warning) for warning in self.project.warnings)
        yield from ((item.member.name, finding) for item in self.members for finding in item.findings)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._worded(self.findings))

    @property
    def failures(self) -> list[Check]:
        """The errors and warnings, without the cost of putting all the other checks into words."""
        return list(self._worded(own for own in self.findings if own[1].status in ("error", "warning")))

    @property
    def drawn(self) -> bool:
        return "sheets" in vars(self)

    @cached_property
    def sheets(self) -> list[Sheet]:
        from betondraw.project.sheet_set import draw_sheets

        return draw_sheets(self.project, self.members, partial(self.progress, "drawing"))


def _placed(member: Member, edition: Edition) -> Trial:
    kind = kind_of(member)
    try:
        cage = kind.detail(member, edition)
        return Trial(cage, kind.findings(cage, edition))
    except (ArithmeticError, LookupError, ValueError) as error:
        # Sizes so far from buildable that geometry itself breaks down must not stop the other members.
        remark = phrase("cure.detailing", error=f"{type(error).__name__}: {error}")
        return Trial(Cage(member, kind.concrete(member)), (Finding("detailing", "", "error", WHOLE, remark=remark),))


def _completed(member: Member, edition: Edition) -> tuple[Cage, tuple[Finding, ...]]:
    trial = kind_of(member).design(member, edition, lambda own: _placed(own, edition))
    for bars in trial.cage.bars:
        shape_of(bars)  # remembered with the bars, so that a worker's core does this too
    return trial.cage, trial.findings


def _anonymous(member: Member) -> Member:
    """Members that differ only in name, count and phase are detailed once."""
    return replace(member, name="", count=1, phase=1)


def run(project: Project, progress: Progress = quietly) -> Job:
    edition, total = EDITIONS[project.code], len(project.members)
    numbers: dict[Member, int] = {}
    done: dict[int, tuple[Cage, tuple[Finding, ...]]] = {}

    def work(batch: list[Member]) -> list[tuple[Cage, tuple[Finding, ...]]]:
        # A member is slow to hash, so each is looked up once.
        keys = [numbers.setdefault(_anonymous(member), len(numbers)) for member in batch]
        new = dict[int, Member]()
        for key, member in zip(keys, batch):
            if key not in done:
                new.setdefault(key, member)
        tasks = [partial(_completed, member, edition) for member in new.values()]
        seconds = sum(member.effort for member in new.values())
        done.update(
            zip(new, run_all(tasks, seconds, lambda n: progress("detailing", min(len(done) + n, total), total)))
        )
        checked = []
        for member, (cage, findings) in zip(batch, map(done.__getitem__, keys)):
            own = replace(cage.member, name=member.name, count=member.count, phase=member.phase)
            checked.append((cage.renamed(own), findings))
        return checked

    members = {member.name: replace(member, findings=()) if member.findings else member for member in project.members}
    if project.building or any(member.carries_others for member in members.values()):
        from betondraw.building.whole import detailed_together

        checked = detailed_together(members, project.building, edition, work)
    else:
        checked = dict(zip(members, work(list(members.values()))))
    results = ((checked[own.name][0], (*own.findings, *checked[own.name][1])) for own in project.members)
    return Job(project, tuple(mark_cages(results, project)), progress)

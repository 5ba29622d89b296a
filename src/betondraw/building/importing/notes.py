"""What an import had to assume, and what it could not use."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from betondraw.input.exports.library import some


@dataclass(frozen=True)
class Assumed:
    """A value that the exports do not give. The project file marks its line."""

    value: object


def plain(value: object) -> object:
    if isinstance(value, Assumed):
        return plain(value.value)
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, list) else value


def is_assumed(value: object) -> bool:
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return isinstance(value, Assumed) or any(map(is_assumed, parts))


@dataclass
class Notes:
    """Each thing is said once, with the frames that it concerns."""

    assumed: dict[str, list[object]] = field(default_factory=dict)
    unused: dict[str, list[object]] = field(default_factory=dict)

    def assume(self, text: str, *subjects: object) -> None:
        self.assumed.setdefault(text, []).extend(subjects)

    def leave_out(self, text: str, *subjects: object) -> None:
        self.unused.setdefault(text, []).extend(subjects)

    def lines(self, most: int, most_unused: int = 0) -> Iterator[str]:
        """With at most `most` frames named in each, or `most_unused` of those that were left out."""
        for heading, notes, shown in (
            ("Assumed:", self.assumed, most),
            ("Not used:", self.unused, most_unused or most),
        ):
            yield from [heading] * bool(notes)
            for text, subjects in notes.items():
                line = f"- {text}" + (f": {some(subjects, shown)}" if subjects else "")
                yield "".join(c if c.isprintable() else " " for c in line)

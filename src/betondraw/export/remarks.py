"""What writing has to tell the user."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable
from typing import NamedTuple

from betondraw.core.errors import Fault
from betondraw.core.speaking import say
from betondraw.export.folder import Build

_MOST_NAMED = 12


class Remarks(NamedTuple):
    """What a PDF's writer returns: the characters that the font lacks, and the faults that it went on after."""

    lacking: Collection[str] = ()
    faults: tuple[Fault, ...] = ()


def _listing(names: list[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMED])
    if len(names) > _MOST_NAMED:
        return say("output.and-more", listed=listed, count=len(names) - _MOST_NAMED)
    return listed


def _by_folder(names: list[str]) -> str:
    """Several files of one subfolder are counted, as in svg/* (12)."""
    groups: dict[str, list[str]] = {}
    for name in names:
        groups.setdefault(name.partition("/")[0], []).append(name)
    entries = []
    for top, group in groups.items():
        entries += group if len(group) <= 3 else [f"{top}/* ({len(group)})"]
    return ", ".join(entries)


def about_folder(build: Build) -> list[str]:
    """A line for what the build removed, for each file that it renamed, and for what it left out of date."""
    lines = []
    if build.removed:
        lines.append(say("output.removed", count=len(build.removed), names=_by_folder(build.removed)))
    lines += [say("output.renamed", name=name, spare=spare) for name, spare in build.renamed.items()]
    if build.outdated:
        lines.append(say("output.outdated", names=_listing(build.outdated)))
    return lines


def about_font(lacking: Iterable[str]) -> list[str]:
    """The warning that names the characters which a PDF could not show; no line if there are none."""
    names = []
    for letter in sorted(set(lacking)):
        code = f"U+{ord(letter):04X}"
        visible = letter.isprintable() and not unicodedata.combining(letter)
        names.append(f"{letter} ({code})" if visible else code)
    return [say("output.lacking", characters=_listing(names))] if names else []

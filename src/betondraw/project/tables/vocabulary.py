"""What a column's heading means."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from betondraw.input.exports import measures
from betondraw.input.exports.source_keys import SOURCE_KEYS, SourceKeys
from betondraw.members import kind_named
from betondraw.project.slots import Slot, kind_slots, slots

Route = tuple[str, ...]
Words = tuple[str, ...]

NAME: Route = ("name",)
# Columns that tell apart the rows of one member.
ZONE, SPAN, STOREY, REPEAT = (("#zone",), ("#span",), ("#storey",), ("#repeat",))
ZONES = ("support", "midspan", "left", "right")
COUNTED = frozenset({"top", "bottom", "side", "bars"})
SPACED = frozenset({"stirrups", "ties", "spiral", "vertical", "horizontal", "main", "distribution", "x", "y"})

_PARTS = {"count": "count", "kaki": "count", "legs": "count", "diameter": "size", "d": "size", "size": "size"}
_PARTS |= {"spacing": "spacing", "s": "spacing"}
_NO_UNIT = re.compile(r"-|bh|buah|pcs|btg|batang|units?|nos|ea|kaki|text|teks")
_LONGEST = 120


@dataclass(frozen=True)
class Heading:
    """`part` is a piece of a callout. Of two headings for the name, the lower `rank` is the more telling."""

    route: Route
    zone: str = ""
    part: str = ""
    unit: str = ""
    rank: int = 0

    @property
    def target(self) -> tuple[Route, str, str]:
        return self.route, self.zone, self.part


@cache
def listed() -> dict[str, Any]:
    text = Path(__file__).with_name("headings.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


@cache
def _same() -> dict[str, str]:
    return {other: word for word, others in listed()["same"].items() for other in others.split(", ")}


@lru_cache(maxsize=20_000)
def words(text: str) -> Words:
    plain = unicodedata.normalize("NFKC", text[:_LONGEST])
    plain = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", plain).casefold()
    plain = re.sub(r"['’‘`´′]", "", re.sub("%%c|[øφ∅⌀]", " diameter ", plain))
    plain = re.sub(r"\bpile cap", "pilecap", plain)
    plain = re.sub(r"\bb\s*[x×*/]\s*([hl])\b", r"bx\1", plain)
    for sign, word in (("[-–−]", "neg"), (r"\+", "pos")):
        plain = re.sub(rf"\b(mu?|momen|moment)\s*\(?{sign}(?!\s*(neg|pos|x|y|lap|tum|sup|mid))", rf"\1 {word} ", plain)
    fillers = listed()["fillers"].split(", ")
    return tuple(_same().get(word, word) for word in re.findall(r"[^\W_]+", plain) if word not in fillers)


def phrases(text: str) -> list[Words]:
    return [words(phrase) for phrase in text.split(", ") if phrase]


def unit_of(text: str) -> str | None:
    """The unit that this is; empty for pieces and the like, and None if it is no unit."""
    plain = unicodedata.normalize("NFKC", text[:30]).strip("()[] ").replace("^", "").rstrip("'’")
    if _NO_UNIT.fullmatch(plain.lower()):
        return ""
    plain = {"meter": "m", "metre": "m", "m1": "m"}.get(plain.lower(), plain)
    return plain if plain == "K" or measures.unit(plain) else None


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """The heading as words and a unit, in each way that it can be split."""
    for found in re.finditer(r"[(\[]([^()\[\]]*)[)\]]", text):
        if (unit := unit_of(found[1])) is not None:
            yield text[: found.start()] + " " + text[found.end() :], unit
            return
    yield text, ""
    if (last := re.fullmatch(r"(?s)(.+?)(?: in| dalam)?[\s_,]+(\S+)", text)) and (unit := unit_of(last[2])) is not None:
        yield last[1], unit


def _heading(target: str, rank: int = 0) -> Heading:
    route, _, part = target.partition("@")
    return Heading(tuple(route.split(".")), part=part, rank=rank)


def _without(said: Words, unwanted: Iterable[str]) -> Words:
    dropped = set(unwanted)
    return tuple(word for word in said if word not in dropped)


class Vocabulary:
    """The headings of one kind of sheet. `own` are the words for the kind itself, which add nothing to a heading."""

    def __init__(self, own: str, slots: dict[Route, Slot], zoned: bool = False) -> None:
        self.own = {word for phrase in phrases(own) for word in phrase}
        self.slots, self.zoned = slots, zoned
        self._known: dict[Words | str, Heading] = {}
        self._words: set[str] = set()
        self.meaning = lru_cache(maxsize=20_000)(self._meaning)

    def learn(self, target: str, said: Iterable[Words]) -> None:
        """The first meaning of a phrase stands."""
        for rank, phrase in enumerate(said):
            self._words.update(phrase, ["".join(phrase)])
            for form in (tuple(sorted(set(phrase))), "".join(phrase)):
                self._known.setdefault(form, _heading(target, rank))

    def _exact(self, said: Words) -> Heading | None:
        for kept in (said, _without(said, self.own)):
            if found := self._known.get(tuple(sorted(set(kept)))) or self._known.get("".join(kept)):
                return found
        return None

    def _whole(self, said: Words) -> Heading | None:
        if found := self._exact(said):
            return found
        # "Jumlah" is of members, but "jumlah tulangan" is not.
        bare = self._exact(_without(said, ["rebar"])) if "rebar" in said else None
        return bare if bare and (self.is_callout(bare.route) or bare.route[-1] in ("fy", "fyt")) else None

    def is_callout(self, route: Route) -> bool:
        return (route[-1] in COUNTED | SPACED and route not in (("x",), ("y",))) and route != ("flange", "side")

    def _in_parts(self, said: Words) -> Heading | None:
        if found := self._whole(said):
            return found
        for word in said:
            if not (rest := self._whole(_without(said, [word]))) or rest.part:
                continue
            if word in _PARTS and self.is_callout(rest.route):
                return replace(rest, part=_PARTS[word])
            side = self._exact((word,))
            if side and side.route == rest.route and side.part:
                return side
        return None

    def _zoned(self, said: Words) -> Heading | None:
        if found := self._whole(said):
            return found
        if set(said) == {"support", "width"}:
            return None  # a beam's support, and no column's width in its end zone
        zones = [word for word in said if word in ZONES and self.zoned]
        sided = [word for word in zones if word in ("left", "right")]
        if len(set(zones)) == 1 or len(sided) == 1:
            # In "lebar tumpuan kiri", only the last word is a zone.
            for dropped in (sided, zones):
                if dropped and (found := self._in_parts(_without(said, dropped))) and found.route != NAME:
                    return replace(found, zone=(sided or zones)[0])
        if zones == ["support", "midspan"]:  # both in one cell
            return self._in_parts(_without(said, zones))
        return self._in_parts(said)

    def _meaning(self, text: str) -> Heading | None:
        for said, unit in _readings(text) if len(text) <= _LONGEST else ():
            own = words(said)
            if len(own) <= 8 and not self._words.isdisjoint((*own, "".join(own))) and (found := self._zoned(own)):
                # A "mutu beton" of 300 kg/cm² is K-300, a sixth weaker than an f'c of as much.
                cube = found.route[-1] == "fc" and "fc" not in own and unit.lower().startswith("kg")
                return replace(found, unit="K" if cube else unit)
        return None

    def nearest(self, text: str) -> str:
        known = {form: heading for form, heading in self._known.items() if isinstance(form, str)}
        known |= {other: known[word] for other, word in _same().items() if word in known}
        close = difflib.get_close_matches("".join(words(text)), known, n=1, cutoff=0.8)
        return " ".join(known[close[0]].route).lstrip("#") if close else ""


def member_slots(kind: str) -> dict[Route, Slot]:
    """The kind's keys, and the keys inside them."""
    own = kind_slots(kind) | ({"steel": Slot(True, SourceKeys)} if kind_named(kind).takes_exports else {})
    found: dict[Route, Slot] = {(key,): slot for key, slot in own.items()}
    for key, slot in own.items():
        inner = slots(slot.keys) if slot.keys and key != "storeys" else {}
        sourced = slots(SourceKeys) if kind_named(kind).takes_exports and key in SOURCE_KEYS else {}
        found |= {(key, name): part for name, part in (inner | sourced).items()}
    return found


def learn_keys(vocabulary: Vocabulary, special: dict[str, str], prefix: str = "") -> None:
    """Teaches the keys of `vocabulary.slots` that begin with `prefix`."""
    general, within = listed()["keys"], listed()["within"]
    routes = [route[bool(prefix) :] for route in vocabulary.slots if not prefix or route[0] == prefix]
    prefix += "." * bool(prefix)
    names = {route[0]: [words(route[0]), *phrases(general.get(route[0], ""))] for route in routes}
    for key, said in names.items():
        vocabulary.learn(prefix + key, said[:1])
    for target, others in special.items():
        if target.startswith("#") or _heading(target).route[0] in names:
            vocabulary.learn(prefix + target, phrases(others))
    for target, others in general.items():
        if target in names or _heading(target).route[0] in names:
            vocabulary.learn(prefix + target, [words(target)] * (target in names) + phrases(others))
    for outer, inner in (route for route in routes if len(route) == 2):
        said = [words(inner), *phrases(within.get(inner, ""))]
        vocabulary.learn(f"{prefix}{outer}.{inner}", (a + b for a in names[outer] for b in said))
        if outer in ("forces", "loads") and inner not in ("name", "start"):
            # Beside service forces, a bare P does not say that it is factored.
            said = said[:1] if outer == "forces" and "service" in names else said
            vocabulary.learn(f"{prefix}{outer}.{inner}", [*said, *(a + said[0] for a in said)])


@cache
def vocabulary_of(kind: str) -> Vocabulary:
    entry = listed()["kinds"].get(kind, {})
    # Some keys take a table that they do not declare, as a footing's `bottom` does.
    inner = {_heading(target).route: Slot() for target in entry.get("keys", {}) if "." in target}
    found = Vocabulary(entry.get("names", kind), inner | member_slots(kind), "zoned" in entry)
    learn_keys(found, entry.get("keys", {}))
    names = phrases(entry.get("names", kind))
    found.learn("name", [*names, *(("no", *name) for name in names)])
    found.learn("#zone", phrases(listed()["position"]) if found.zoned else ())
    return found


def zone_of(text: str) -> str:
    """The zone that a cell names, if any."""
    said = words(text)
    if said == ("tengah",) or said == ("span",):
        return "midspan"
    return next((zone for zone in reversed(ZONES) if zone in said), "") if set(said) <= set(ZONES) else ""

"""What a column's heading means."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from betondraw.input.exports.source_keys import SOURCE_KEYS, SourceKeys
from betondraw.input.storey_names import storey_in
from betondraw.input.tables.headings import LONGEST, Meaning, plain_words, wordings
from betondraw.members import kind_named
from betondraw.project.slots import Slot, kind_slots, slots

Route = tuple[str, ...]
Words = tuple[str, ...]

NAME: Route = ("name",)
# Columns that tell apart the rows of one member.
ZONE: Route = ("#zone",)
SPAN: Route = ("#span",)
STOREY: Route = ("#storey",)
REPEAT: Route = ("#repeat",)
ZONES = ("support", "midspan", "left", "right", "root", "tip")
WHOLE_SPAN = "all"
COUNTED = frozenset({"top", "bottom", "side", "bars"})
SPACED = frozenset({"stirrups", "ties", "spiral", "vertical", "horizontal", "main", "distribution", "x", "y"})

_PARTS = {"count": "count", "kaki": "count", "legs": "count", "diameter": "size", "d": "size", "size": "size"}
_PARTS |= {"spacing": "spacing", "s": "spacing"}
_FACES = (("top",), ("bottom",))


@dataclass(frozen=True)
class Heading(Meaning):
    """The key at `route`, or as much of it as the other fields say.

    `part` is a piece of a callout. `share` is some of a face's bars: "through", "extra", or a layer such as "layer 2".
    Bars that are headed by their `stress`, "tension" or "compression", get their face from their zone.
    """

    route: Route
    zone: str = ""
    part: str = ""
    share: str = ""
    stress: str = ""
    storey: str = ""


@cache
def listed() -> dict[str, Any]:
    """The contents of headings.yaml."""
    text = Path(__file__).with_name("headings.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


@cache
def _same() -> dict[str, str]:
    return {other: word for word, others in listed()["same"].items() for other in others.split(", ")}


@lru_cache(maxsize=20_000)
def words(text: str) -> Words:
    """A heading as plain words: in lower case, each in its standard spelling, without signs or fillers."""
    plain = unicodedata.normalize("NFKC", text[:LONGEST])
    plain = re.sub(r"(?i)\bpile cap", "pilecap", plain)
    plain = re.sub(r"(?i)\bb\s*[x×*/]\s*([hl])\b", lambda sides: f"bx{sides[1].lower()}", plain)
    for sign, word in (("[-–−]", "neg"), (r"\+", "pos")):
        plain = re.sub(
            rf"(?i)\b(mu?|momen|moment)\s*\(?{sign}(?!\s*(neg|pos|x|y|lap|tum|sup|mid))", rf"\1 {word} ", plain
        )
    fillers = listed()["fillers"].split(", ")
    return tuple(_same().get(word, word) for word in plain_words(plain) if word not in fillers)


def phrases(text: str) -> list[Words]:
    """The words of each phrase in a list with commas, as headings.yaml has them."""
    return [words(phrase) for phrase in text.split(", ") if phrase]


def _heading(target: str, rank: int = 0) -> Heading:
    route, _, part = target.partition("@")
    return Heading(tuple(route.split(".")), part=part, rank=rank)


def _without(said: Words, unwanted: Iterable[str]) -> Words:
    dropped = set(unwanted)
    return tuple(word for word in said if word not in dropped)


def _one_zone(said: Iterable[str]) -> str:
    """The zone that these words name together; empty if they name none, or several."""
    zones = set(said) & set(ZONES)
    if zones >= {"left", "right"}:
        zones = zones - {"left", "right"} | {"support"}
    if len(zones) > 1:
        zones.discard("support" if zones != {"support", "midspan"} else "")  # as in "tumpuan kiri"
    return zones.pop() if len(zones) == 1 else ""


def _share(said: Words) -> tuple[str, Words]:
    """The share of a face's bars that the words name, if any, and the other words."""
    if layer := re.search(r"\blayer ?(?:ke )?([1-4])\b", " ".join(said)):
        return f"layer {layer[1]}", tuple(layer.string.replace(layer[0], "").split())
    if "tambahan" in said:
        return "extra", _without(said, ["tambahan"])
    share = next((word for word in ("through", "extra") if word in said), "")
    return share, _without(said, [share])


class Vocabulary:
    """The headings of one kind of sheet. `kind_names` name the kind itself, and add nothing to a heading."""

    def __init__(self, kind_names: str, slots: dict[Route, Slot], zoned: bool = False) -> None:
        self.kind_words = {word for phrase in phrases(kind_names) for word in phrase}
        self.slots = slots
        self.zoned = zoned
        self.stacked = ("storeys",) in slots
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
        for kept in (said, _without(said, self.kind_words)):
            if heading := self._known.get(tuple(sorted(set(kept)))) or self._known.get("".join(kept)):
                return heading
        return None

    def _whole(self, said: Words) -> Heading | None:
        if heading := self._exact(said):
            return heading
        # "Jumlah" is of members, but "jumlah tulangan" is not.
        bare = self._exact(_without(said, ["rebar"])) if "rebar" in said else None
        return bare if bare and (self.is_callout(bare.route) or bare.route[-1] in ("fy", "fyt")) else None

    def is_callout(self, route: Route) -> bool:
        """Whether the key takes bars or ties, which a table may spread over count, size and spacing."""
        return (route[-1] in COUNTED | SPACED and route not in (("x",), ("y",))) and route != ("flange", "side")

    def _in_parts(self, said: Words) -> Heading | None:
        """A whole key, or one with a word that names a piece of its callout, as in "stirrup spacing"."""
        if heading := self._whole(said):
            return heading
        for word in said:
            if not (rest := self._whole(_without(said, [word]))) or rest.part:
                continue
            if word in _PARTS and self.is_callout(rest.route):
                return replace(rest, part=_PARTS[word])
            side = self._exact((word,))
            if side and side.route == rest.route and side.part:
                return side
        return None

    def _in_one_zone(self, said: Words, zones: list[str]) -> Heading | None:
        zone = _one_zone(zones)
        if not zone:
            return None
        # In "lebar tumpuan kiri", only the last word is a zone.
        sided = [word for word in zones if word not in ("support", "midspan")]
        for dropped in (sided, zones):
            heading = self._in_parts(_without(said, dropped)) if dropped else None
            if heading and heading.route != NAME:
                return replace(heading, zone=zone)
        return None

    def _zoned(self, said: Words) -> Heading | None:
        """As `_in_parts`, but some of the words may name a zone."""
        if heading := self._whole(said):
            return heading
        if set(said) == {"support", "width"}:
            return None  # a beam's support, and no column's width in its end zone
        zones = [word for word in said if word in ZONES and self.zoned]
        if heading := self._in_one_zone(said, zones):
            return heading
        if zones == ["support", "midspan"]:  # both in one cell
            return self._in_parts(_without(said, zones))
        return self._in_parts(said)

    def _of_a_face(self, said: Words) -> Heading | None:
        """Some of a beam's top or bottom bars, as in "atas ekstra", or bars that are named by their stress."""
        share, rest = _share(said)
        stress = next((word for word in ("tension", "compression") if word in rest), "")
        if not self.zoned or not (share or stress):
            return None
        rest = _without(rest, [stress])
        if "top" in rest or "bottom" in rest:
            stress = ""
        elif stress or share == "extra":
            stress = stress or "tension"
            rest = (*_without(rest, ["main"]), "top")
        heading = self._zoned(rest)
        return replace(heading, share=share, stress=stress) if heading and heading.route in _FACES else None

    def _worded(self, wording: str) -> Heading | None:
        said = words(wording)
        if len(said) > 8:
            return None
        if not self._words.isdisjoint((*said, "".join(said))) and (heading := self._zoned(said)):
            return heading
        return self._of_a_face(said)

    def _on_a_storey(self, wording: str) -> Heading | None:
        """A heading that also names a storey, as "Lantai 2 dimensi" does."""
        numbered = re.match(r"\d{1,3}(?= \D)", wording)
        storey = storey_in(wording) or (numbered[0] if numbered else "")
        heading = self._worded(wording.replace(storey, " ", 1)) if storey and self.stacked else None
        return replace(heading, storey=storey) if heading and heading.route not in (NAME, ZONE) else heading

    def _count_of_anything(self, text: str) -> Heading | None:
        """A count with any word in brackets, but for one that names something else: `Jumlah (tulangan)`."""
        bracketed = re.fullmatch(r"(?s)(.+?)[(\[]([^()\[\]]*)[)\]]\W*", text)
        if not bracketed or "count" not in words(bracketed[1]):
            return None
        other_things = {*listed()["same"], *(route[0] for route in self.slots), *_PARTS} - self.kind_words
        return self._worded(bracketed[1]) if other_things.isdisjoint(words(bracketed[2])) else None

    def _meaning(self, text: str) -> Heading | None:
        if len(text) > LONGEST:
            return None
        for wording, unit in wordings(text):
            if heading := self._worded(wording) or self._on_a_storey(wording):
                # A "mutu beton" of 300 kg/cm² is K-300, a sixth weaker than an f'c of as much.
                cube = heading.route[-1] == "fc" and "fc" not in words(wording) and unit.lower().startswith("kg")
                return replace(heading, unit="K" if cube else unit)
        return self._count_of_anything(text)

    def nearest(self, text: str) -> str:
        """The key that a misspelt heading probably means; empty if none is close."""
        known = {form: heading for form, heading in self._known.items() if isinstance(form, str)}
        known |= {other: known[word] for other, word in _same().items() if word in known}
        close = difflib.get_close_matches("".join(words(text)), known, n=1, cutoff=0.8)
        return " ".join(known[close[0]].route).lstrip("#") if close else ""


def member_slots(kind: str) -> dict[Route, Slot]:
    """The kind's keys, and the keys inside them."""
    takes_exports = kind_named(kind).takes_exports
    outer = kind_slots(kind) | ({"steel": Slot(True, SourceKeys)} if takes_exports else {})
    by_route: dict[Route, Slot] = {(key,): slot for key, slot in outer.items()}
    for key, slot in outer.items():
        inner = slots(slot.keys) if slot.keys and key != "storeys" else {}
        sourced = slots(SourceKeys) if takes_exports and key in SOURCE_KEYS else {}
        by_route |= {(key, name): part for name, part in (inner | sourced).items()}
    return by_route


def _learn_inner_keys(vocabulary: Vocabulary, routes: list[Route], names: dict[str, list[Words]], prefix: str) -> None:
    """A key inside another is headed by a name of each. Forces and loads need no outer name."""
    within = listed()["within"]
    for outer, inner in (route for route in routes if len(route) == 2):
        target = f"{prefix}{outer}.{inner}"
        said = [words(inner), *phrases(within.get(inner, ""))]
        vocabulary.learn(target, (outer_name + inner_name for outer_name in names[outer] for inner_name in said))
        if outer in ("forces", "loads") and inner not in ("name", "start"):
            if outer == "forces" and "service" in names:
                said = said[:1]  # beside service forces, a bare P does not say that it is factored
            vocabulary.learn(target, [*said, *(name + said[0] for name in said)])


def learn_keys(vocabulary: Vocabulary, special: dict[str, str], prefix: str = "") -> None:
    """Teaches the keys of `vocabulary.slots` that begin with `prefix`.

    The first meaning of a phrase stands: a key's own name, then the kind's `special` headings, then the general ones.
    """
    general = listed()["keys"]
    routes = list(vocabulary.slots)
    if prefix:
        routes = [route[1:] for route in routes if route[0] == prefix]
        prefix += "."
    names = {route[0]: [words(route[0]), *phrases(general.get(route[0], ""))] for route in routes}
    for key, said in names.items():
        vocabulary.learn(prefix + key, said[:1])
    for target, others in special.items():
        if target.startswith("#") or _heading(target).route[0] in names:
            vocabulary.learn(prefix + target, phrases(others))
    for target, others in general.items():
        if target in names:
            vocabulary.learn(prefix + target, names[target])
        elif _heading(target).route[0] in names:
            vocabulary.learn(prefix + target, phrases(others))
    _learn_inner_keys(vocabulary, routes, names, prefix)


@cache
def vocabulary_of(kind: str) -> Vocabulary:
    """The headings that a table of this kind of member may have."""
    entry = listed()["kinds"].get(kind, {})
    # Some keys take a table that they do not declare, as a footing's `bottom` does.
    inner = {_heading(target).route: Slot() for target in entry.get("keys", {}) if "." in target}
    vocabulary = Vocabulary(entry.get("names", kind), inner | member_slots(kind), "zoned" in entry)
    learn_keys(vocabulary, entry.get("keys", {}))
    names = phrases(entry.get("names", kind))
    vocabulary.learn("name", [*names, *(("no", *name) for name in names)])
    if vocabulary.zoned:
        vocabulary.learn("#zone", phrases(listed()["position"]))
    return vocabulary


def zone_of(text: str) -> str:
    """The zone that a cell names, if any; `WHOLE_SPAN` for "tumpuan dan lapangan"."""
    said = words(text)
    if said == ("tengah",) or said == ("span",):
        return "midspan"
    if set(said) == {"support", "midspan"}:
        return WHOLE_SPAN
    return _one_zone(said) if set(said) <= set(ZONES) else ""

"""A project's lists of members and its building, read to the end whatever mistakes they hold."""

from __future__ import annotations

from dataclasses import dataclass, field

from betondraw.core.errors import InputError, Problem, once_for_all, refusal
from betondraw.core.findings import Finding
from betondraw.core.member import Member
from betondraw.core.placement import Building
from betondraw.core.speaking import say
from betondraw.input import limits
from betondraw.input.exports.library import Library
from betondraw.input.exports.source_keys import SOURCE_KEYS, has_sources
from betondraw.input.keys.schema import unknown_key, with_meant_keys
from betondraw.input.located import UNREADABLE, Items, Table
from betondraw.input.notices import notice_at
from betondraw.members import KINDS, kind_named
from betondraw.members.reading import read_member, with_defaults

_FROM_A_GRID = ("spans", "height", "heights", "x")


def _default_keys() -> frozenset[str]:
    """This imports every kind, so it is asked only when there is a mistake."""
    return frozenset({"steel"}).union(*(kind_named(kind).key_names for kind in KINDS)) - {"name"}


def _defaults(data: Table, problems: list[Problem]) -> Table | None:
    """None if they cannot be read at all."""
    defaults = data.get("defaults", Table())
    if not isinstance(defaults, Table):
        problems.append(Problem(data.places["defaults"], say("error.defaults-shape"), follows=defaults == UNREADABLE))
        return None
    for key in list(defaults):
        if key == "name" or not (key == "steel" or any(key in kind_named(kind).key_names for kind in KINDS)):
            problems.append(Problem(defaults.places[key], f"defaults: {unknown_key(key, _default_keys())}"))
            defaults = with_meant_keys(defaults, _default_keys() | {"name"})
    return defaults.without("name")


def _label(entry: Table) -> str:
    """The entry's name, tidied; empty if it has none that can be read."""
    name = entry.get("name")
    if not isinstance(name, str) or UNREADABLE in name:
        return ""
    return " ".join(name.split())[: limits.NAME_LENGTH]


@dataclass
class Members:
    """Reads the members of one project. Its mistakes are added to `problems`."""

    data: Table
    library: Library
    problems: list[Problem]
    members: list[Member] = field(default_factory=list)  # those that the building places, then the others
    building: Building | None = None
    warnings: list[Finding] = field(default_factory=list)
    _types: dict[str, dict[str, Table]] = field(default_factory=dict)  # by list and by name
    _unread_lists: set[str] = field(default_factory=set)  # that may hold members whose names are not known
    _faulty: set[str] = field(default_factory=set)  # names
    _places: dict[str, str] = field(default_factory=dict)  # of names
    _told: set[tuple[str, str]] = field(default_factory=set)

    def read(self) -> None:
        """Fills `members`, `building` and `warnings`. Raises InputError only if there are too many members."""
        defaults = _defaults(self.data, self.problems)
        entries = [(kind, entry) for kind in KINDS for entry in self._entries(kind)]
        if len(entries) > limits.MEMBERS:
            raise refusal(self.data.place, say("error.too-many-members", most=limits.MEMBERS))
        if not entries:
            message = say("error.no-members", lists=f" {say('error.or')} ".join(KINDS))
            self.problems.append(Problem(self.data.place, message, follows=bool(self._unread_lists)))
        placed: set[tuple[str, str]] = set()
        if "building" in self.data:
            from betondraw.building.reading import placed_types

            placed = placed_types(self.data)
        for kind, entry in entries:
            label = self._claim_name(kind, entry)
            shared = _unknown_defaults(kind) if defaults is None else defaults
            if (kind, label) in placed:
                self._take_type(kind, entry, shared, label)
            else:
                self._take_member(kind, entry, shared, label, has_types=bool(placed))
        if "building" in self.data:
            self._read_building()

    def _entries(self, kind: str) -> list[Table]:
        entries = self.data.get(kind, Items())
        if not isinstance(entries, Items):
            self._unread_lists.add(kind)
            message = say("error.members-shape", kind=kind)
            self.problems.append(Problem(self.data.places[kind], message, follows=entries == UNREADABLE))
            return []
        for entry, place in zip(entries, entries.places):
            if not isinstance(entry, Table):
                self._unread_lists.add(kind)
                self.problems.append(Problem(place, say("error.member-shape", kind=kind), follows=entry == UNREADABLE))
        return [entry for entry in entries if isinstance(entry, Table)]

    def _claim_name(self, kind: str, entry: Table) -> str:
        """The entry's label. A name that is used already is a problem."""
        label = _label(entry)
        if not label:
            self._unread_lists.add(kind)
        elif label in self._places:
            message = say("error.name-twice", name=label, place=self._places[label])
            self.problems.append(Problem(entry.places["name"], message))
        else:
            self._places[label] = entry.places["name"]
        return label

    def _may_be_unread(self, name: str) -> bool:
        from betondraw.building.under import SUPPORTING

        return name in self._faulty or not self._unread_lists.isdisjoint(SUPPORTING)

    def _with_support(self, kind: str, entry: Table, label: str, mistakes: list[Problem]) -> Table:
        """The table of kinds lists what is carried before what carries it, so a footing's column is read by now."""
        if "under" not in entry:
            return entry
        from betondraw.building.under import with_support

        return with_support(kind, entry, self.members, label, mistakes, self._may_be_unread)

    def _take_type(self, kind: str, entry: Table, defaults: Table, label: str) -> None:
        """Keeps the keys of a type that the building places, with the defaults filled in."""
        filled = with_defaults(kind, self._with_support(kind, entry, label, self.problems), defaults)
        if has_sources(filled):
            self.problems.append(Problem(entry.place, say("error.type-with-exports", name=label)))
            filled = filled.without(*SOURCE_KEYS).with_unreadable("forces")
        self._types.setdefault(kind, {})[label] = filled

    def _take_member(self, kind: str, entry: Table, defaults: Table, label: str, has_types: bool) -> None:
        mistakes: list[Problem] = []
        entry = self._with_support(kind, entry, label or kind, mistakes)
        member = None
        try:
            member = read_member(kind, entry, defaults, self.library, label or kind, mistakes)
        except InputError as error:
            mistakes += error.problems
        if member:
            self.members.append(member)
        elif (has_types or self._building_is_unread()) and _lacks_grid_size(mistakes):
            self._pass_over_type(kind, entry, label, mistakes)
            return
        else:
            self._faulty.add(label)
        self.problems += once_for_all(mistakes, label, self._told)

    def _building_is_unread(self) -> bool:
        """Whether `building` is misspelt or has no keys, so that nothing tells which entries are its types."""
        return "building" in self.data and not isinstance(self.data["building"], Table)

    def _pass_over_type(self, kind: str, entry: Table, label: str, mistakes: list[Problem]) -> None:
        """A type that the building does not place is no member. One with no name cannot even be placed."""
        if label:
            self.warnings.append(notice_at(entry.place, "input.type-not-placed", name=label))
        else:
            nameless = [mistake for mistake in mistakes if not mistake.missing or mistake.missing == "name"]
            self.problems += once_for_all(nameless, kind, self._told)

    def _read_building(self) -> None:
        from betondraw.building.reading import Types, read_building

        types = Types(self._types, self._unread_lists)
        self.building, placed = read_building(self.data, types, set(self._places), self.library, self.problems)
        self.members = placed + self.members


def _unknown_defaults(kind: str) -> Table:
    """In place of defaults that cannot be read, which may have given any key that a member needs."""
    fields = kind_named(kind).keys.model_fields
    needed = {name for name, key in fields.items() if key.is_required()} - {"name", "storeys", *_FROM_A_GRID}
    return Table().with_unreadable(*sorted(needed | kind_named(kind).keys_of_parts - set(_FROM_A_GRID)))


def _lacks_grid_size(mistakes: list[Problem]) -> bool:
    return any(mistake.missing in _FROM_A_GRID for mistake in mistakes)

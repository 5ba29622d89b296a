"""How the columns of a bar list are headed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

from betondraw.input.keys.units import LENGTH
from betondraw.input.tables.headings import LONGEST, Field, Lexicon, plain_words, wordings

NEEDED = ("size", "length", "count")
# The columns that may stand in for a needed one.
STAND_INS = {"size": ("size", "type"), "length": ("length", "total_length"), "count": ("count", "bars", "total")}

_SAME = {
    "count": "jumlah jml jlh jum qty quantity banyak banyaknya nos pcs",
    "no": "nomor nr number",
    "length": "panjang pjg pj len",
    "cut": "cutting potong potongan piece pieces",
    "total": "tot keseluruhan seluruh semua overall",
    "each": "per tiap setiap satuan",
    "member": "mbr elemen element unit balok sloof kolom pondasi pelat titik struktur komponen set",
    "members": "mbrs elements units sets",
    "mass": "berat weight wt massa",
    "diameter": "dia diam",
    "size": "ukuran",
    "type": "tipe jenis",
    "mark": "tanda kode code marka notasi",
    "batang": "btg",
    "phase": "tahap fase",
    "stock": "lonjor ljr",
}
_FILLERS = frozenset({"bar", "bars", "rebar", "besi", "tulangan", "tul", "baja", "steel", "beton", "in", "and", "dan"})
# Headings of the number of members, where their cells are numbers: `Unit` may also hold "kg", and `Titik` "A-1".
_REPEATS = (
    "titik ttk unit set kali x times faktor factor ulang ulangan pengulangan repeat repeats repetisi "
    "repetition repetitions tipikal typical"
)
_MEASURES = "mm cm m m1 m2 m3 meter kg ton length mass stock"
# What else whole numbers may be, beside a count.
_NO_COUNTS = (
    "no mark size type diameter fy phase shape bentuk sketsa sketch gambar drawing dimensi dimension dimensions lebar "
    "width tinggi height tebal thickness jarak spasi spacing selimut cover kait hook tekukan bengkokan bend radius "
    "sudut angle lewatan overlap sisa waste mutu grade harga price rp revisi rev revision halaman page "
    "note notes catatan"
)
# Each field's headings, the most telling first. The order of words does not matter.
_HEADINGS = {
    "mark": "mark, pos, no, no urut, item, no item",
    "size": "size, type size, diameter, diameter size, diameter nominal, d, db",
    "type": "type",
    "length": "cut length, each cut length, length, each length, each length batang, length batang, l, length l",
    "count": "count, count cut, each, count each, count each member, each member, count batang each member, "
    "count cut each member, count batang each, batang each member, n",
    "members": "count member, count members, members, total member, total members, pengali, multiplier, "
    "faktor pengali, faktor kali, count pengulangan, count ulangan, count tipikal, count lokasi, count ttk",
    "total": "total count, total no, total cut, total count cut",
    "bars": "count batang, total batang, total count batang",  # pieces, or else bars of stock
    "sum": "total",  # of pieces, of length or of mass
    "total_length": "total length, count length, total count length, total cut length, total l",
    "mass": "total mass, mass, count mass",
    "unit_mass": "each mass, mass type, mass nominal, member mass, mass each meter, mass each m, kg m",
    "fy": "fy",
    "phase": "phase",
}


@cache
def _fields() -> dict[frozenset[str], tuple[str, int]]:
    return {
        frozenset(phrase.split()): (name, rank)
        for name, phrases in _HEADINGS.items()
        for rank, phrase in enumerate(phrases.split(", "))
    }


@cache
def _standard() -> dict[str, str]:
    return {other: word for word, others in _SAME.items() for other in others.split()}


def _words(text: str) -> frozenset[str]:
    counted = re.sub(r"\b(no|number|nr)\.? of\b", " count ", text, flags=re.IGNORECASE)
    said = [_standard().get(word, word) for word in plain_words(counted) if word != "of"]
    if "total" in said and "bars" in said:
        said.append("count")
    # A column that is headed only "besi" or "bar" holds the size.
    return frozenset(said) - _FILLERS or frozenset({"type"} if said else ())


def _by_unit(name: str, unit: str) -> str:
    """What a heading means, given its unit: `Jumlah (kg)` is no count."""
    is_mass = unit in ("kg", "t", "ton")
    if name in ("count", "sum", "total") and (is_mass or unit in LENGTH.factors):
        return "mass" if is_mass else "total_length"
    if name in ("mass", "unit_mass") and unit:
        return "mass" if is_mass else "unit_mass"
    return name


@dataclass(frozen=True)
class _BarField(Field):
    """Its unit may come later, from a row of units, and changes its meaning then."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "unit", self.unit.lower())
        object.__setattr__(self, "name", _by_unit(self.name, self.unit))


def counts_something(heading: str) -> bool:
    """Whether a heading that is not known says that it is a number of something other than stock."""
    said = _words(heading)
    return "count" in said and not is_a_measure(heading)


def is_a_measure(heading: str) -> bool:
    """Whether a heading speaks of a length, a mass or bars of stock, and so not of a number of pieces."""
    return not _words(heading).isdisjoint(_MEASURES.split())


def may_multiply(heading: str) -> bool:
    """Whether a heading that fills no field leaves it open that its numbers multiply the count."""
    said = _words(heading)
    if counts_something(heading) or said == {"no", "off"}:
        return True
    is_a_leg = re.fullmatch(r"[a-hr]|[a-hlp] ?\d", " ".join(plain_words(heading)))
    return not is_a_leg and not is_a_measure(heading) and said.isdisjoint(_NO_COUNTS.split())


def names_repeats(heading: str) -> bool:
    """Whether a heading is `Titik`, `Unit`, `Kali` or the like, alone or after a word for a count."""
    said = {word for word in plain_words(heading.replace("×", "x")) if _standard().get(word, word) != "count"}
    said -= {"bh", "buah"}
    return bool(said) and said.issubset(_REPEATS.split())


@lru_cache(maxsize=20_000)
def _field_of(heading: str) -> Field | None:
    if len(heading) > LONGEST:
        return None
    for wording, unit in wordings(heading):
        if known := _fields().get(_words(wording)):
            name, rank = known
            return _BarField(name, unit=unit, rank=rank)
    return None


def missing(fields: Mapping[int, Field]) -> list[str]:
    """The needed columns that these headings lack."""
    have = {field.name for field in fields.values()}
    if "length" in have and "sum" in have:
        have.add("total")
    return [name for name in NEEDED if have.isdisjoint(STAND_INS[name])]


def _kind_of(fields: Mapping[int, Field]) -> str:
    return "" if missing(fields) else "pieces"


def _is_group(text: str) -> bool:
    return _words(text) <= {"type", "size", "data", "dimensi", "volume", "kebutuhan", "penulangan", "pembesian"}


LEXICON = Lexicon(_field_of, _kind_of, is_group=_is_group)

"""The workbook's recap, concrete and cutting sheets."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from betondraw.core.member import Member
from betondraw.cutting.plan import Plan, waste_percent
from betondraw.export.site_words import cutting_notes, pieces_line, size_name, storey_name
from betondraw.export.xlsx.workbook import (
    CENTRED,
    HUNDREDTHS,
    TENTHS,
    TEXT,
    THOUSANDTHS,
    WHOLE,
    Field,
    Formula,
    Value,
    Worksheet,
    ratio,
)
from betondraw.project.job import Job
from betondraw.schedule.quantities import bars_by_storey, net_quantities
from betondraw.schedule.table import couplers_by_size, totals_by_size

_FIRST_COLUMN = 150  # pixels
_COLUMN = 88
_MOST_UPRIGHT = 10  # columns that are still legible on an upright page


class Recap:
    """Its first table holds the unit masses, which every other sheet refers to; so it is laid out before them."""

    def __init__(self, job: Job, page: Worksheet, plans: Sequence[Plan]) -> None:
        self.job = job
        self.page = page
        self.plans = plans
        self.words = job.words
        words = job.words
        self.sizes = [words.style.notation(size) for size in totals_by_size(job.rows)]
        self.stocks = sorted({length for plan in plans for length in plan.order.stock}, reverse=True)
        columns = [
            ("fy", words("site.fy"), WHOLE),
            ("unit-mass", words("site.unit-mass"), THOUSANDTHS),
            ("metres", words("site.metres"), HUNDREDTHS),
            ("mass", words("site.mass"), HUNDREDTHS),
            *((str(length), words("book.order", length=length / 1000), WHOLE) for length in self.stocks),
        ]
        if any(pattern.source == "special" for plan in plans for pattern in plan.patterns):
            columns.append(("special", words("book.special"), WHOLE))
        columns.append(("ordered", words("book.ordered"), HUNDREDTHS))
        columns.append(("waste", words("book.waste"), TENTHS))
        widths = [_FIRST_COLUMN, *[_COLUMN] * max(len(columns), len(self.sizes) + 1)]
        page.begin(words("book.recap-title"), widths, [words("book.recap-note")])
        page.sheet.repeat_rows(0, page.row - 1)
        if len(widths) <= _MOST_UPRIGHT:
            page.sheet.set_portrait()
        self._table("book.by-size", "site.size", columns)
        self.unit_masses: dict[str, str] = {}
        self.bought_ratios: dict[tuple[str, float | None], Formula] = {}  # bought ÷ placed, by an order's size and fy
        for row, plan in enumerate(plans, page.row):
            self.unit_masses.setdefault(size_name(plan.order.size, words), page.cell("unit-mass", row))
            bought = ratio(page.cell("ordered", row), page.cell("mass", row), plan.bought, plan.used)
            self.bought_ratios[plan.order.size, plan.order.fy] = bought

    def _table(self, title: str, first: str, columns: Sequence[tuple[str, str, str]]) -> None:
        fields = [Field(key, heading, _COLUMN, look) for key, heading, look in columns]
        self.page.table([Field("name", self.words(first), _FIRST_COLUMN, TEXT), *fields], self.words(title))

    def _waste(self, percent: float) -> Formula:
        mass = self.page.at("mass")
        ordered = self.page.at("ordered")
        return Formula(f"=IF({ordered}=0,0,MAX(0,100*(1-{mass}/{ordered})))", percent)

    def _bought(self, plan: Plan, cutting: Worksheet) -> dict[str, Formula]:
        """The bars to order of each stock length, and their mass, as sums over the cutting sheet."""
        at = self.page.at
        column = cutting.column
        same_steel = f"{column('size')},{at('name')},{column('fy')},{at('fy')}"
        counts: Counter[str] = Counter()
        for pattern in plan.patterns:
            key = str(pattern.stock) if pattern.source == "stock" else pattern.source
            counts[key] += pattern.repeat

        def bars_from(source: str) -> str:
            name = self.words(f"cutting.{source}")
            return f'{column("repeat")},{same_steel},{column("source")},"{name}"'

        cells = {}
        for length in self.stocks:
            text = f"=SUMIFS({bars_from('stock')},{column('length')},{length})"
            cells[str(length)] = Formula(text, counts[str(length)])
        if "special" in self.page.fields:
            cells["special"] = Formula(f"=SUMIFS({bars_from('special')})", counts["special"])
        cells["ordered"] = Formula(f"=SUMIFS({column('bought')},{same_steel})*{at('unit-mass')}", plan.kg(plan.bought))
        return cells

    def _by_size(self, schedule: Worksheet, cutting: Worksheet) -> None:
        page = self.page
        at = self.page.at
        sums = defaultdict[str, float](float)
        listed = set()
        for plan in self.plans:
            size = size_name(plan.order.size, self.words)
            kg_per_m = plan.order.kg_per_m
            same = f"{schedule.column('size')},{at('name')},{schedule.column('fy')},{at('fy')}"
            figures = self._bought(plan, cutting) | {
                "metres": Formula(f"=SUMIFS({schedule.column('metres')},{same})", plan.used / 1000),
                "mass": Formula(f"={at('metres')}*{at('unit-mass')}", plan.kg(plan.used)),
            }
            for key, figure in figures.items():
                sums[key] += figure.value
            unit = Formula(f"={self.unit_masses[size]}", kg_per_m) if size in listed else kg_per_m
            listed.add(size)
            waste = self._waste(waste_percent([plan]))
            page.line({"name": size, "fy": plan.order.fy, "unit-mass": unit, "waste": waste, **figures})
        overall = max(100 * (1 - sums["mass"] / sums["ordered"]), 0) if sums["ordered"] else 0.0
        page.total(self.words("site.total"), sums, waste=self._waste(overall))

    def _matrix(self, title: str, first: str, lines: Sequence[tuple[Value, dict[str, Formula]]]) -> None:
        page = self.page
        total = self.words("site.total")
        self._table(title, first, [*((size, size, HUNDREDTHS) for size in self.sizes), ("all", total, HUNDREDTHS)])
        sums = defaultdict[str, float](float)
        for name, cells in lines:
            across = f"=SUM({page.at(self.sizes[0])}:{page.at(self.sizes[-1])})"
            figures = cells | {"all": Formula(across, sum(cell.value for cell in cells.values()))}
            for key, figure in figures.items():
                sums[key] += figure.value
            page.line({"name": name, **figures})
        page.total(total, sums)

    def _by(self, key: str, schedule: Worksheet, group: Callable[[Member], str | int]) -> None:
        """The mass of each size for each value in the schedule's column `key`, which `group` gives for a member."""
        masses = defaultdict[str | int, dict[str, float]](lambda: dict.fromkeys(self.sizes, 0.0))
        for row in self.job.rows:
            masses[group(row.member)][self.words.style.notation(row.mark.size)] += row.mass
        column = schedule.column
        lines: list[tuple[Value, dict[str, Formula]]] = []
        for name, by_size in sorted(masses.items()):
            label = self.words("site.phase-number", number=name) if isinstance(name, int) else name
            cells = {}
            for size, kg in by_size.items():
                cells[size] = Formula(f'=SUMIFS({column("mass")},{column(key)},"{name}",{column("size")},"{size}")', kg)
            lines.append((label, cells))
        self._matrix(f"book.by-{key}", f"site.{key}", lines)

    def _by_storey(self) -> None:
        lines: list[tuple[Value, dict[str, Formula]]] = []
        for storey, marks in bars_by_storey(self.job.members, self.job.project.building).items():
            lengths = Counter[str]()
            masses = dict.fromkeys(self.sizes, 0.0)
            for mark, count in marks.items():
                lengths[self.words.style.notation(mark.size)] += count * mark.cut_length
                masses[self.words.style.notation(mark.size)] += count * mark.mass
            label = storey_name(storey, self.words)
            lines.append((label, {s: Formula(f"={lengths[s]}/1000*{self.unit_masses[s]}", masses[s]) for s in masses}))
        self._matrix("book.by-storey", "site.storey", lines)

    def fill(self, schedule: Worksheet, cutting: Worksheet) -> None:
        """Writes the tables, once the two sheets that they add up are complete."""
        self._by_size(schedule, cutting)
        if not self.sizes:
            return
        self._by("kind", schedule, lambda member: self.words(f"kind.{member.kind}"))
        self._by_storey()
        if len({item.member.phase for item in self.job.members}) > 1:
            self._by("phase", schedule, lambda member: member.phase)
        couplers = couplers_by_size(item.cage for item in self.job.members)
        if couplers:
            self._table("book.couplers", "site.size", [("count", self.words("site.total"), WHOLE)])
            for size, count in couplers.items():
                self.page.line({"name": self.words.style.notation(size), "count": count})


def concrete(job: Job, page: Worksheet, masses: Sequence[str]) -> None:
    """`masses` are the cells that hold each member's steel."""
    words = job.words
    at = page.at
    looks = {"volume-each": THOUSANDTHS, "formwork-each": HUNDREDTHS, "volume": THOUSANDTHS, "formwork": HUNDREDTHS}
    fields = [
        Field("member", words("site.member"), 190, TEXT),
        Field("kind", words("site.kind"), 80, CENTRED),
        Field("members", words("site.members"), 70),
        *(Field(key, words(f"book.{key}"), 100, look) for key, look in looks.items()),
        Field("steel", words("book.steel"), 100, HUNDREDTHS),
        Field("ratio", words("book.ratio"), 100, TENTHS),
    ]
    page.begin(words("book.concrete-title"), (field.pixels for field in fields), [words("book.concrete-note")])
    page.table(fields)
    measured = net_quantities(job.members, job.project.building)
    sums = dict.fromkeys(("volume", "formwork", "steel"), 0.0)
    for item, mass in zip(job.members, masses):
        member = item.member
        each = measured[member.name]
        figures = {
            "volume": Formula(f"={at('members')}*{at('volume-each')}", member.count * each.concrete),
            "formwork": Formula(f"={at('members')}*{at('formwork-each')}", member.count * each.formwork),
            "steel": Formula(f"={mass}", sum(row.mass for row in item.rows)),
        }
        sums = {key: total + figures[key].value for key, total in sums.items()}
        density = ratio(at("steel"), at("volume"), figures["steel"].value, figures["volume"].value)
        of_member: dict[str, Value] = {
            "member": member.name,
            "kind": words(f"kind.{member.kind}"),
            "members": member.count,
        }
        page.line(
            {**of_member, "volume-each": each.concrete, "formwork-each": each.formwork, "ratio": density, **figures}
        )
    page.total(words("site.total"), sums, ratio=ratio(at("steel"), at("volume"), sums["steel"], sums["volume"]))


def cutting(job: Job, page: Worksheet, plans: Sequence[Plan]) -> None:
    """A line for each pattern, and a subtotal for each size and grade."""
    words = job.words
    at = page.at
    columns = [
        ("site.size", 58, CENTRED),
        ("site.fy", 44, WHOLE),
        ("site.phase", 50, WHOLE),
        ("cutting.pattern", 56, WHOLE),
        ("cutting.source", 104, CENTRED),
        ("cutting.length", 66, WHOLE),
        ("cutting.repeat", 60, WHOLE),
        ("cutting.pieces", 380, TEXT),
        ("cutting.used", 72, WHOLE),
        ("cutting.kept-length", 70, WHOLE),
        ("cutting.lost-length", 70, WHOLE),
        ("cutting.bought", 84, HUNDREDTHS),
    ]
    fields = [Field(key.partition(".")[2], words(key), pixels, look) for key, pixels, look in columns]
    page.begin(words("cutting.title"), (field.pixels for field in fields), cutting_notes(plans, words))
    page.table(fields)
    for plan in plans:
        size = size_name(plan.order.size, words)
        first = page.row
        for number, pattern in enumerate(plan.patterns, 1):
            kept = pattern.offcut if pattern.kept else 0
            metres = pattern.stock * pattern.repeat / 1000
            lost = Formula(f"={at('length')}-{at('used')}-{at('kept-length')}", pattern.stock - pattern.used - kept)
            bought = None if pattern.source == "offcut" else Formula(f"={at('length')}*{at('repeat')}/1000", metres)
            cells: dict[str, Value] = {
                "size": size,
                "fy": plan.order.fy,
                "phase": pattern.phase,
                "pattern": number,
                "source": words(f"cutting.{pattern.source}"),
                "length": pattern.stock,
                "repeat": pattern.repeat,
                "pieces": pieces_line(pattern),
                "used": pattern.used,
                "kept-length": kept,
                "lost-length": lost,
                "bought": bought,
            }
            page.line(cells)
        sums = {"repeat": sum(pattern.repeat for pattern in plan.patterns), "bought": plan.bought / 1000}
        page.total(words("site.subtotal", name=f"{size}, fy {plan.order.fy:g}"), sums, first, page.fields["repeat"][0])

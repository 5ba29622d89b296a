"""Sound cages spoiled in the ways that a faulty detailer might, to see that the checks notice by themselves."""

from dataclasses import replace

from betondraw.core.geometry.path import Line, Path
from betondraw.core.geometry.vectors import add
from betondraw.members import kind_of
from betondraw.sni.editions import SNI_2019


def rechecked(cage, edition=SNI_2019):
    """The findings of a cage with nothing but its concrete and steel: none of the detailer's zones or notes."""
    return kind_of(cage.member).findings(replace(cage, zones=(), notes=()), edition)


def failures(cage, edition=SNI_2019):
    return {(line.rule, line.clause, line.where) for line in rechecked(cage, edition) if line.status == "error"}


def with_set(cage, index, *sets):
    """The cage with `sets` in place of its set `index`; with none, that set is taken away."""
    return replace(cage, bars=(*cage.bars[:index], *sets, *cage.bars[index + 1 :]))


def without_bar(cage, index, number):
    bars = cage.bars[index]
    offsets = bars.offsets[:number] + bars.offsets[number + 1 :]
    return with_set(cage, index, replace(bars, offsets=offsets)) if offsets else with_set(cage, index)


def cut_short(path, end, by):
    """`by` mm of centre line off the path's start (0) or end (1). A bend that is reached goes whole."""
    segments = list((path if end else path.reversed()).segments)
    while len(segments) > 1 and (by >= segments[-1].length or not isinstance(segments[-1], Line)):
        by = max(by - segments.pop().length, 0)
    last = segments[-1]
    segments[-1] = Line(last.start, add(last.end, last.exit, -min(by, last.length - 50)))
    shorter = Path(tuple(segments))
    return shorter if end else shorter.reversed()


def shortened(cage, index, end, by):
    bars = cage.bars[index]
    return with_set(cage, index, replace(bars, path=cut_short(bars.path, end, by)))


def with_bar_moved(cage, index, number, by):
    """One bar or tie of a set, moved by a vector."""
    bars = cage.bars[index]
    offsets = list(bars.offsets)
    offsets[number] = add(offsets[number], by)
    return with_set(cage, index, replace(bars, offsets=tuple(offsets)))

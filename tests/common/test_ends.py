"""Bar ends are found from the bars alone."""

from helpers import beam, cage

from betondraw.common.checks.survey import Survey
from betondraw.sni.editions import SNI_2019

THREE_SPANS = {"spans": [6000] * 3, "top": "2D19", "bottom": "2D19"}  # 18 m of bar cannot come from 12 m of stock


def main_ends(**keys):
    return [end for end in Survey(cage(beam(**keys)), SNI_2019).ends if end.bars.role == "main"]


def test_a_short_beam_has_only_hooks():
    ends = main_ends(top="3D19", bottom="4D19")
    assert len(ends) == 2 * 7
    assert all(end.hook and not end.spliced for end in ends)


def test_in_a_long_beam_all_but_the_outer_ends_are_lapped():
    ends = main_ends(**THREE_SPANS)
    assert sum(end.hook is not None for end in ends) == 2 * 4
    assert len(ends) > 2 * 4
    assert all((end.hook is None) == (end.lap is not None) for end in ends)


def test_or_coupled():
    ends = main_ends(**THREE_SPANS, splice="coupler")
    assert len(ends) > 2 * 4
    assert all((end.hook is None) == end.coupled for end in ends)

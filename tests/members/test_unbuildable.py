"""Sizes that leave no cage are the member's error, with a cure, and no fault of the program."""

import pytest
from helpers import BEAM, COLUMN, FRAME, found

import betondraw

NARROW = {"section": "120x200", "cover": 75}
DESIGNED = {key: BEAM[key] for key in ("name", "fc", "spans", "supports")} | {"loads": {"dead": 10, "live": 5}}


@pytest.mark.parametrize(
    ("project", "cure"),
    [
        # 2 × (75 + 10) + 2 × 19 + a gap of 4/3 × 20 = 235 mm, which rounds up to 240.
        ({"beams": [BEAM | NARROW]}, "at least 240 mm"),
        ({"beams": [DESIGNED | NARROW]}, "Give less `cover`"),
        ({"columns": [COLUMN | {"section": "D300", "cover": 150}]}, "Give less `cover`"),
        ({"columns": [COLUMN | {"section": "600x400", "bars": "20D32", "joint": 150, "cover": 75}]}, "deeper `joint`"),
        (FRAME | {"beams": [FRAME["beams"][0] | NARROW]}, "Give less `cover`"),
        (FRAME | {"columns": [FRAME["columns"][0] | {"section": "300x300", "cover": 150}]}, "Give less `cover`"),
    ],
)
def test_it_is_an_error_with_a_cure_and_is_drawn(project, cure):
    result = betondraw.check(project | {"language": "en"})
    assert cure in found(result, "detailing", "error")[0].message
    assert any(sheet.stamp for sheet in result._job.sheets)
    assert result.faults == ()

"""Findings on the terminal, by type and rule."""

import json

from click.testing import CliRunner
from helpers import BEAM, FRAME

from betondraw.cli import commands


def printed(tmp_path, project, *flags):
    (tmp_path / "p.yaml").write_text(json.dumps({"format": 1, "language": "en"} | project))
    return CliRunner().invoke(commands, ["check", str(tmp_path / "p.yaml"), *flags]).stdout


def test_a_type_has_one_entry_for_a_rule_and_the_flag_prints_each_line(tmp_path):
    frame = FRAME | {"beams": [FRAME["beams"][0] | {"cover": 30}]}  # eight beams
    lines = printed(tmp_path, frame).splitlines()
    (index,) = [k for k, line in enumerate(lines) if "Cover:" in line]
    assert lines[index].startswith("error: G, 8 places [20.6.1.3.1]: Cover: 30 mm, where at least 40 mm")
    assert lines[index + 1].count("G ") == 3 and lines[index + 1].endswith("and 5 more")
    assert printed(tmp_path, frame, "--all").count("Cover:") == 8
    checks = json.loads(printed(tmp_path, frame, "--json"))["checks"]
    assert len([check for check in checks if (check["rule"], check["status"]) == ("cover", "error")]) == 8


def test_the_worst_comes_first_and_types_with_the_same_figures_share_an_entry(tmp_path):
    covers = {"B1": 35, "B2": 25, "B3": 35, "B4": 20}
    beams = [BEAM | {"name": name, "cover": cover} for name, cover in covers.items()]
    accept = [{"rule": "cover", "members": "B4", "reason": "Indoors", "by": "Sari"}]
    lines = [line for line in printed(tmp_path, {"beams": beams, "accept": accept}).splitlines() if "Cover:" in line]
    assert [line.split(" [")[0] for line in lines] == [
        "error: B2, whole member",
        "error: B1, B3, 2 places",
        "accepted: B4, whole member",
    ]


def test_many_types_are_joined_under_their_rule(tmp_path):
    beams = [BEAM | {"name": f"B{k:02}", "fc": 10 + k / 4} for k in range(20)]
    (line,) = [line for line in printed(tmp_path, {"beams": beams}).splitlines() if "[19.2.1.1]" in line]
    assert "B07 +12, 20 places" in line and ": 10 MPa" in line

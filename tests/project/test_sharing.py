"""What is left unloaded or remembered to save time must not show in the results."""

import json
import random
import subprocess
import sys

import random_members

import betondraw

BEAM = {"name": "B1", "section": "300x500", "spans": [5000], "supports": 500, "fc": 25}
BARS = {"top": "3D16", "bottom": "3D16", "stirrups": "D10-150"}
BUILD = """
import json, sys, betondraw
betondraw.build(json.load(sys.stdin), sys.argv[1], only=sys.argv[2])
print(*sys.modules)
"""


def _built_afresh(project, out, only):
    """Gives the modules that it took."""
    command = [sys.executable, "-c", BUILD, out, only]
    return subprocess.run(command, input=json.dumps(project), capture_output=True, text=True, check=True).stdout.split()


def test_a_beam_loads_no_other_kind_and_no_other_writer(tmp_path):
    modules = set(_built_afresh({"beams": [BEAM | BARS]}, tmp_path, "dxf,csv"))
    assert "betondraw.members.beam.detail" in modules
    assert not modules & {"pandas", "xlsxwriter", "jinja2", "highspy", "betondraw.building"}
    assert not modules & {f"betondraw.members.{kind}.model" for kind in ("column", "slab", "stair", "wall", "footing")}


def test_members_come_out_the_same_whatever_was_detailed_before(tmp_path, monkeypatch):
    monkeypatch.setenv("BETONDRAW_WORKERS", "1")
    beams = [BEAM | BARS | {"name": f"S{span}", "spans": [span]} for span in (3333.3, 5000, 7105)]
    beams += [random_members.beam(random.Random(seed), False) | {"name": f"R{seed}"} for seed in range(4)]
    betondraw.build({"beams": beams[::-1]}, tmp_path / "before", only="dxf")
    betondraw.build({"beams": beams}, tmp_path / "after", only="dxf,json")
    _built_afresh({"beams": beams}, tmp_path / "afresh", "dxf,json")
    for name in ("checks.json", "model.json", "dxf/beams.dxf"):
        assert (tmp_path / "after" / name).read_bytes() == (tmp_path / "afresh" / name).read_bytes()

"""Small random frames: the steel of all their members is clear in the joints, and their sheets are legible."""

import random

import numpy as np
import pytest
from measuring import cloud_overlaps, sheet_faults, steel_cloud
from random_frames import frame

import betondraw
from betondraw.core.world import in_world


def clouds(job):
    """Samples of every bar of the frame, in the world, with the bars numbered through."""
    found, first = {}, 0
    for item in job.members:
        cloud = steel_cloud(in_world(item.cage, job.project.building.placements[item.member.name]))
        cloud[:, 4] += first
        found[item.member.name], first = cloud, cloud[:, 4].max() + 1
    return found


@pytest.mark.parametrize("seed", range(6))
def test_a_frame_of_ordinary_proportions_can_be_built(seed):
    rng = random.Random(seed)
    project = frame(rng)
    result = betondraw.check(project)
    assert not result.errors
    cloud, building = np.concatenate(list(clouds(result._job).values())), project["building"]
    xs, ys, zs = (list(lines.values()) for lines in (*building["grid"].values(), building["levels"]))
    for joint in ((xs[0], ys[0], zs[-1]), (xs[1], rng.choice(ys), zs[1])):
        near = (np.abs(cloud[:, :3] - joint + (0, 0, 350)) < 500).all(axis=1)
        assert "clash" not in cloud_overlaps(cloud[near], 2)


@pytest.mark.parametrize("seed", [1, 7])
def test_its_sheets_are_legible(seed):
    job = betondraw.check(frame(random.Random(seed)))._job
    assert "plans" in {sheet.series for sheet in job.sheets}
    assert any(port.view.joint for sheet in job.sheets for port in sheet.ports)
    assert [fault for sheet in job.sheets for fault in sheet_faults(sheet, job.project.style)] == []

"""Joints of special moment frames: 18.7.3 and 18.8.4."""

from __future__ import annotations

import math

from betondraw.sni.editions import Edition

PROBABLE = 1.25  # of fy, in the bars that load a joint (18.8.2.1)
STRONG_COLUMN = 1.2  # the least ΣMnc/ΣMnb (18.7.3.2)
CONFINING_SHARE = 0.75  # of a joint's face that a beam must cover to confine it (18.8.4.2)
LIGHT_AXIAL = 0.1  # of Ag·fc, under which the older editions excuse a column that ends at the joint


def effective_width(column_width: float, column_depth: float, beam_width: float, eccentricity: float) -> float:
    """The joint's effective width across the beam, in mm (18.8.4.3).

    `column_width` is measured across the beam and `column_depth` along it. `eccentricity` is the distance between the
    axes of the beam and the column.
    """
    return min(column_width, beam_width + column_depth, column_width - 2 * abs(eccentricity))


def shear_strength(fc: float, area: float, confined: tuple[int, int], edition: Edition) -> float:
    """φVn in N of a joint whose effective `area` is Aj (Table 18.8.4.1).

    `confined` counts the faces that beams confine in each of the two directions.
    """
    faces = sum(confined)
    two_opposite_faces = max(confined) == 2
    if faces == 4:
        gamma = 1.7
    elif faces == 3 or two_opposite_faces:
        gamma = edition.joint_partly_confined
    else:
        gamma = 1.0
    return edition.joint_phi * gamma * math.sqrt(fc) * area

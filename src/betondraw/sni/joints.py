"""Joints: chapter 15, and 18.7.3, 18.8.3 and 18.8.4 for special moment frames."""

from __future__ import annotations

import math

from betondraw.sni.editions import Edition

PROBABLE = 1.25  # of fy, in the bars that load a joint (18.8.2.1)
STRONG_COLUMN = 1.2  # the least ΣMnc/ΣMnb (18.7.3.2)
CONFINING_SHARE = 0.75  # of a joint's face that a beam must cover to confine it (18.8.4.2)
WIDE_BEAM_SPACING = 150.0  # of the hoops in a joint that has such beams on all four faces (18.8.3.2)
WIDE_BEAM_CONFINEMENT = 0.5  # and their share of Table 18.7.5.4
MOST_FC_OVER_FLOOR = 1.4  # a column's f'c over its floor's, beyond which the joint needs more (15.3.1)
LIGHT_AXIAL = 0.1  # of Ag·fc, under which the older editions excuse a column that ends at the joint


def effective_width(column_width: float, column_depth: float, beam_width: float, eccentricity: float) -> float:
    """The joint's effective width across the beam, in mm (18.8.4.3).

    `column_width` is measured across the beam and `column_depth` along it. `eccentricity` is the distance between the
    axes of the beam and the column.
    """
    return min(column_width, beam_width + column_depth, column_width - 2 * abs(eccentricity))


def confines(width_share: float, depth_share: float, edition: Edition) -> bool:
    """Whether a beam that covers these shares of a face's width and depth confines it (18.8.4.2)."""
    covered = width_share * depth_share if edition.joint_face_by_area else width_share
    return covered >= CONFINING_SHARE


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

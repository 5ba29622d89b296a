"""What each stage does with a wall."""

from __future__ import annotations

from betondraw.members.kind import Kind
from betondraw.members.wall import calculation, checks, design, detail, keys, views
from betondraw.members.wall.checks.gaps import check_gap
from betondraw.members.wall.design.callouts import written_back
from betondraw.members.wall.detail.concrete import concrete
from betondraw.members.wall.model import Wall
from betondraw.members.wall.rules import RULES

KIND = Kind(
    model=Wall,
    keys=keys.WallKeys,
    read=keys.read_wall,
    design=design.design_wall,
    written_back=written_back,
    concrete=concrete,
    detail=detail.detail_wall,
    check_gap=check_gap,
    check=checks.check,
    rules=RULES,
    views=views.wall_blocks,
    sheet_order=5,
    calculation=calculation.write,
    ifc_class="Wall",
)

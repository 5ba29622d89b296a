"""What each stage does with a stair."""

from __future__ import annotations

from betondraw.members.kind import Kind
from betondraw.members.stair import calculation, checks, design, detail, keys, views
from betondraw.members.stair.detail.concrete import concrete
from betondraw.members.stair.model import Stair
from betondraw.members.stair.rules import RULES

KIND = Kind(
    model=Stair,
    keys=keys.StairKeys,
    read=keys.read_stair,
    design=design.design_stair,
    written_back=design.written_back,
    concrete=concrete,
    detail=detail.detail_stair,
    check_gap=None,
    check=checks.check,
    rules=RULES,
    views=views.stair_blocks,
    sheet_order=4,
    calculation=calculation.write,
    ifc_class="Stair",
)

"""What each stage does with a footing."""

from __future__ import annotations

from betondraw.members.footing import calculation, checks, design, detail, keys, views
from betondraw.members.footing.checks.gaps import check_gap
from betondraw.members.footing.detail.concrete import concrete
from betondraw.members.footing.model import Footing
from betondraw.members.footing.rules import RULES
from betondraw.members.kind import Kind

KIND = Kind(
    model=Footing,
    keys=keys.FootingKeys,
    read=keys.read_footing,
    design=design.design_footing,
    written_back=design.written_back,
    concrete=concrete,
    detail=detail.detail_footing,
    check_gap=check_gap,
    check=checks.check,
    rules=RULES,
    views=views.footing_blocks,
    sheet_order=6,
    calculation=calculation.write,
    ifc_class="Footing",
)

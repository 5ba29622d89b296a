"""All views of a column."""

from __future__ import annotations

from betondraw.members.column.model import Column
from betondraw.members.column.views import elevation, hook_plans
from betondraw.schedule.marks import Detailed
from betondraw.sheets.blocks import Choice
from betondraw.sheets.context import Context
from betondraw.sheets.long_members import LongViews, long_member_blocks


def column_blocks(item: Detailed, context: Context) -> list[Choice]:
    """Its views, in blocks that each fit a sheet."""
    assert isinstance(item.member, Column)
    views = LongViews(
        member=item.member,
        cuts=elevation.cuts,
        joints=elevation.joints,
        title=elevation.title,
        elevation=elevation.elevation,
        pull_outs=elevation.pull_outs,
        details=hook_plans.hook_plans,
    )
    return long_member_blocks(views, item, context)

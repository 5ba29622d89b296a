"""The register's rows for a column."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.column.model import Column

RULES: tuple[Provision[Column], ...] = ()

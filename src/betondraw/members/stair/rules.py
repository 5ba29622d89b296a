"""The register's rows for a stair."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.stair.model import Stair

RULES: tuple[Provision[Stair], ...] = ()

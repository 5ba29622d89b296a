"""The register's rows for a wall."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.wall.model import Wall

RULES: tuple[Provision[Wall], ...] = ()

"""The register's rows for a slab."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.slab.model import Slab

RULES: tuple[Provision[Slab], ...] = ()

"""The register's rows for a beam."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.beam.model import Beam

RULES: tuple[Provision[Beam], ...] = ()

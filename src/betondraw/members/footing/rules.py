"""The register's rows for a footing."""

from __future__ import annotations

from betondraw.common.checks.register import Provision
from betondraw.members.footing.model import Footing

RULES: tuple[Provision[Footing], ...] = ()

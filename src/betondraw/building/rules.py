"""The register's rows for members that meet."""

from __future__ import annotations

from betondraw.common.checks.register import Provision

IN_A_BUILDING: tuple[Provision[object], ...] = ()

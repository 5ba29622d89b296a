"""The verdict on a deflection, which reinforced and post-tensioned beams print alike."""

from __future__ import annotations

from betondraw.sheets.calculation.page import Page


def deflection_verdict(page: Page, name: str, value: float, length: float, divisor: int) -> None:
    """Compares the deflection `value` with the span's `length` over `divisor` (Table 24.2.2)."""
    limit = length / divisor
    page.verdict(f"{name} = {value:.2f} mm", f"L/{divisor} = {limit:.2f} mm", (value, limit), "24.2.2")

"""Names that are legal in any file system and in DXF, whatever the user wrote."""

from __future__ import annotations

import re

from betondraw.sheets.sheet import Sheet


def sheet_name(sheet: Sheet) -> str:
    """Its number, with a hyphen for each run of characters that might be refused."""
    return re.sub(r"[^A-Za-z0-9_-]+", "-", sheet.number).strip("-")

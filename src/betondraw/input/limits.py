"""How much input is accepted. Each limit is far above real use; docs/project-file.md lists them."""

FILE_BYTES = 8_000_000
NESTING = 16
VALUES = 1_000_000  # with aliases expanded
ALIASES = 20_000
MEMBERS = 20_000
SPANS = 50
STOREYS = 100
BARS_IN_CALLOUT = 200
BARS_IN_MEMBER = 50_000
LEGS = 30
NAME_LENGTH = 60
TEXT_LENGTH = 160
PROBLEMS_SHOWN = 200

"""A building's plans, tables and joints on the sheets."""

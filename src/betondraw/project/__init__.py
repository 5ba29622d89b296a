"""A whole project: read from its file or tables, taken through every stage, and laid out as a set of sheets."""

"""Paths with arcs, prisms and distances. Lengths are mm; nothing here knows of concrete."""

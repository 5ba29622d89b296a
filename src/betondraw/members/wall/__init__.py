"""Walls, with their boundary elements and openings."""

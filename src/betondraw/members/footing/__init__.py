"""Pads, strips and pile caps, with their piles."""

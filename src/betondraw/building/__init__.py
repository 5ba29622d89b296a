"""Members in their places: what carries what, their joints, and the plans."""

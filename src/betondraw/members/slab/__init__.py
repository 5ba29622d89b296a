"""Fields of slab panels: on beams or walls, flat, or ribbed."""

"""What a column's forces do to it, and what its sections can carry."""

"""What a beam's loads do to it, and what its sections can carry."""

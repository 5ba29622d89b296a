"""What a footing's loads do to it."""

"""Where beams meet columns."""

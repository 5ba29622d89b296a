"""Ways of placing steel that several kinds use."""

"""The pages of calculations.pdf."""

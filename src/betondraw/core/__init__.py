"""Geometry, the cage, findings, and the other frozen values that all stages pass on. It knows no kind of member."""

"""Beam lines, with tie beams, coupling beams and post-tensioning."""

"""Straight and dogleg stairs."""

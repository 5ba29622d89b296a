"""Reinforcement detailing to SNI 2847. The names in `__all__` are the whole public API; all else is internal."""

from betondraw.core.parallel import seldom_collecting as _seldom_collecting

with _seldom_collecting():  # importing makes no garbage
    from betondraw.api import Result, build, check, init, load
    from betondraw.choosing import choose_bars
    from betondraw.core.errors import InputError, OutputError
    from betondraw.members.beam.inputs import Beam
    from betondraw.members.column.inputs import Column
    from betondraw.members.footing.inputs import Footing
    from betondraw.members.inputs import Project
    from betondraw.members.slab.inputs import Slab
    from betondraw.members.stair.inputs import Stair
    from betondraw.members.wall.inputs import Wall
    from betondraw.project.job import Check

__all__ = [
    "Beam",
    "Check",
    "Column",
    "Footing",
    "InputError",
    "OutputError",
    "Project",
    "Result",
    "Slab",
    "Stair",
    "Wall",
    "build",
    "check",
    "choose_bars",
    "init",
    "load",
]

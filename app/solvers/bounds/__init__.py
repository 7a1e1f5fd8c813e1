"""Lower bounds that need no model of the whole problem."""

from app.solvers.bounds.cheap import raise_cheap_bounds

__all__ = ["raise_cheap_bounds"]

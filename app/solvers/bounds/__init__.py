"""Lower bounds that need no model of the whole problem."""

from app.solvers.bounds.combinatorial.metrics import raise_cheap_bounds
from app.solvers.bounds.strong import raise_strong_bounds

__all__ = ["raise_cheap_bounds", "raise_strong_bounds"]

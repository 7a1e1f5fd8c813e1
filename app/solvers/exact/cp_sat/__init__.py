"""Constraint programming: an exact model of the whole problem with optional intervals, on OR-Tools CP-SAT."""

from app.solvers.exact.cp_sat.levels import improve
from app.solvers.exact.cp_sat.size import fits, model_size

__all__ = ["fits", "improve", "model_size"]

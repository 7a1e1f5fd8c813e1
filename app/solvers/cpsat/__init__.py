"""The exact interval model of the whole problem, on OR-Tools CP-SAT."""

from app.solvers.cpsat.levels import improve
from app.solvers.cpsat.size import fits, model_size

__all__ = ["fits", "improve", "model_size"]

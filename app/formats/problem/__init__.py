"""The JSON problem: its shape, its checks and its translation into the domain."""

from app.formats.problem.parse import parse_problem
from app.formats.problem.wire import ProblemIn

__all__ = ["ProblemIn", "parse_problem"]

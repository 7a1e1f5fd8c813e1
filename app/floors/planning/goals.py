"""A floor's objective. The search changes freely whatever has no price, so `moves` always has one."""

from fractions import Fraction
from statistics import fmean

from app.domain.objective import Goal, Metric
from app.domain.problem import Operation, Problem

_MOST_GOALS = 20
_MOVE_SHARE = 1 / 3  # of a typical step
DEFAULT_GOAL = "balanced"


def floor_objective(problem: Problem, written: object) -> tuple[Goal, ...]:
    """A list of goals is kept, with `moves` to break its ties. A name gets the price in its first goal."""
    goals = problem.objective
    if isinstance(written, list):
        priced = any(metric is Metric.MOVES for goal in goals for metric, _ in goal.terms)
        return goals if priced or len(goals) == _MOST_GOALS else (*goals, Goal.of(Metric.MOVES))
    typical = fmean([shortest_duration(step) for step in problem.operation_by_key.values()] or [1])
    price = Fraction(f"{min(_MOVE_SHARE * typical / problem.unit_seconds, 10**6):.2g}")
    return Goal((*goals[0].terms, (Metric.MOVES, price))), *goals[1:]


def shortest_duration(step: Operation) -> int:
    return step.duration if isinstance(step.duration, int) else min(step.duration.values())

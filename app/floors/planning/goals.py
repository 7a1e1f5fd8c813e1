"""A floor's objective. The search changes freely whatever has no price, so `moves` always has one."""

from fractions import Fraction
from statistics import fmean

from app.domain.objective import Exact, Goal, Metric
from app.domain.problem import Operation, Problem

_MOST_GOALS = 20
_MOVE_SHARE = 1 / 3  # of a typical step: a tester that would stand idle is worth a move, and little else is


def floor_objective(problem: Problem, own: bool) -> tuple[Goal, ...]:
    """The floor's own goals, with `moves` to break their ties, or one sum that suits most floors."""
    if own:
        goals = problem.objective
        priced = any(metric is Metric.MOVES for goal in goals for metric, _ in goal.terms)
        return goals if priced or len(goals) == _MOST_GOALS else (*goals, Goal.of(Metric.MOVES))
    typical = fmean([shortest_duration(step) for step in problem.operation_by_key.values()] or [1])
    prices: dict[Metric, Exact] = {
        Metric.WEIGHTED_TARDINESS: 1,
        Metric.SETUP_TIME: 1,
        Metric.MAKESPAN: 1,
        Metric.FLOW_TIME: Fraction(1, 50),
        Metric.MOVES: Fraction(f"{min(_MOVE_SHARE * typical / problem.unit_seconds, 10**6):.2g}"),
    }
    return (Goal(tuple(prices.items())),)


def shortest_duration(step: Operation) -> int:
    return step.duration if isinstance(step.duration, int) else min(step.duration.values())

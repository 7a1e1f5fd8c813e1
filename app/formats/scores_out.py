"""Metrics, goals and violations as JSON, in the user's time unit."""

from collections.abc import Sequence
from typing import Any

from app.domain.evaluation import Evaluation
from app.domain.objective import Exact, Goal
from app.domain.problem import Problem

_NAMES = ("job", "operation", "after", "machine", "maintenance")


def number(value: Exact, unit: int = 1) -> int | float:
    """The value in the unit: an integer when it is whole."""
    whole, rest = divmod(value, unit)
    return float(value / unit) if rest else whole


def render_scores(
    problem: Problem, evaluation: Evaluation, bounds: Sequence[Exact | None] | None = None
) -> dict[str, Any]:
    """The `objective`, `metrics` and `violations` of a schedule. `bounds` has one entry for each goal."""
    unit = problem.unit_seconds
    goals = zip(problem.objective, evaluation.goals, bounds or [None] * len(evaluation.goals), strict=True)
    return {
        "objective": [
            {"goal": _goal(goal), "value": number(value), "bound": None if bound is None else number(bound)}
            for goal, value, bound in goals
        ],
        "metrics": {
            metric.value: number(value, unit if metric.is_time else 1)
            for metric, value in evaluation.metrics.items()
        },
        "violations": [
            {
                "kind": miss.kind.value,
                **{key: name for key in _NAMES if (name := getattr(miss, key))},
                "excess": number(miss.excess, unit),
            }
            for miss in evaluation.violations
        ],
    }


def _goal(goal: Goal) -> str | dict[str, int | float]:
    if len(goal.terms) == 1 and goal.terms[0][1] == 1:
        return goal.terms[0][0].value
    return {metric.value: number(weight) for metric, weight in goal.terms}

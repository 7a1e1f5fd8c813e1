"""A floor's objective. The search changes freely whatever has no price, so `moves` always has one."""

from fractions import Fraction
from statistics import fmean

from app.domain.objective import Goal, Metric
from app.domain.problem import Problem
from app.floors.state import Json

_MOST_GOALS = 20
_MOVE_SHARE = 1 / 3  # of a typical step
DEFAULT_GOAL = "balanced"
# Beside a unit of weighted tardiness. Machine time has a price because lots that are not announced yet will
# queue behind it, and flow time because a lot that is through cannot be made late by them.
_DEFAULT_PRICES = (
    (Metric.WEIGHTED_TARDINESS, Fraction(1)),
    (Metric.WEIGHTED_FLOW_TIME, Fraction("0.2")),
    (Metric.WORKLOAD, Fraction("0.25")),
)
# At one price, floors of one-step lots saved far less setup time against a dispatching rule than others did.
_SETUP_PRICE, _ONE_STEP_SETUP_PRICE, _ONE_STEP_SHARE = Fraction("2.1"), Fraction("3.4"), 0.8
# Short queues gain too little flow time to pay for a setup, and a tester would stand idle. On a busy floor
# the makespan speaks of one last lot, and only slows the search.
_FEW_OPERATIONS, _MAKESPAN_PRICE = 30, (Metric.MAKESPAN, Fraction("0.5"))


def has_default_goal(layout: Json) -> bool:
    return layout.get("objective") in (None, DEFAULT_GOAL)


def floor_objective(problem: Problem, written: object) -> tuple[Goal, ...]:
    """A list of goals is kept, with `moves` to break its ties. A name gets the price in its first goal."""
    goals = problem.objective
    if written == DEFAULT_GOAL:
        goals = (_default_goal(problem),)
    if isinstance(written, list):
        priced = any(metric is Metric.MOVES for goal in goals for metric, _ in goal.terms)
        return goals if priced or len(goals) == _MOST_GOALS else (*goals, Goal.of(Metric.MOVES))
    price = Fraction(f"{min(_MOVE_SHARE * typical_duration(problem) / problem.unit_seconds, 10**6):.2g}")
    return Goal((*goals[0].terms, (Metric.MOVES, price))), *goals[1:]


def _default_goal(problem: Problem) -> Goal:
    if len(problem.operation_by_key) <= _FEW_OPERATIONS:
        return Goal((*_DEFAULT_PRICES, (Metric.SETUP_TIME, _SETUP_PRICE), _MAKESPAN_PRICE))
    is_one_stage = fmean(len(job.operations) == 1 for job in problem.jobs) >= _ONE_STEP_SHARE
    price = _ONE_STEP_SETUP_PRICE if is_one_stage else _SETUP_PRICE
    return Goal((*_DEFAULT_PRICES, (Metric.SETUP_TIME, price)))


def typical_duration(problem: Problem) -> float:
    return fmean([step.shortest_duration for step in problem.operation_by_key.values()] or [1])

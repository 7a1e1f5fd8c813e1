"""A floor's objective. The search changes freely whatever has no price, so `moves` always has one."""

import math
from dataclasses import replace
from fractions import Fraction
from statistics import fmean

from app.domain.objective import Goal, Metric, Surcharge
from app.domain.problem import Problem
from app.floors.state import Json

_MOST_GOALS = 20
# Of a typical step. Lots of one step are moved more readily, as no route holds them in place.
_MOVE_SHARE, _ONE_STEP_MOVE_SHARE = 1 / 3, 1 / 2
DEFAULT_GOAL = "balanced"
_FEW_OPERATIONS, _ONE_STEP_SHARE = 30, 0.8
# Beside a unit of weighted tardiness. Machine time has a price because lots that are not announced yet will
# queue behind it, and flow time because a lot that is through cannot be made late by them.
_PRICED = (Metric.WEIGHTED_FLOW_TIME, Metric.WORKLOAD, Metric.SETUP_TIME, Metric.MAKESPAN)
# Short queues gain too little flow time to pay for a setup, and a tester would stand idle. On a busy floor
# the makespan speaks of one last lot, and only slows the search.
_QUIET_PRICES = ("0.2", "0.25", "2.1", "0.5")
# At one setup price, floors of one-step lots saved far less setup time against a rule than others did.
_ONE_STEP_PRICES = ("0.2", "0.25", "3.4", "0")
_ROUTE_PRICES = ("0.1", "0.35", "1.7", "0")  # the surcharge does part of the flow time's job
_SURCHARGE = Fraction("0.7")  # its full price
_SURCHARGE_STEPS = 8  # typical steps, until that is reached


def has_default_goal(layout: Json) -> bool:
    return layout.get("objective") in (None, DEFAULT_GOAL)


def floor_objective(problem: Problem, written: object) -> tuple[Goal, ...]:
    """A list of goals is kept, with `moves` to break its ties. A name gets the price in its first goal."""
    goals, share = problem.objective, _MOVE_SHARE
    if written == DEFAULT_GOAL:
        goals = (_default_goal(problem),)
        share = _ONE_STEP_MOVE_SHARE if _prices(problem) == _ONE_STEP_PRICES else share
    if isinstance(written, list):
        priced = any(metric is Metric.MOVES for goal in goals for metric, _ in goal.terms)
        return goals if priced or len(goals) == _MOST_GOALS else (*goals, Goal.of(Metric.MOVES))
    price = Fraction(f"{min(share * typical_duration(problem) / problem.unit_seconds, 10**6):.2g}")
    return Goal((*goals[0].terms, (Metric.MOVES, price))), *goals[1:]


def _default_goal(problem: Problem) -> Goal:
    priced = zip(_PRICED, map(Fraction, _prices(problem)), strict=True)
    return Goal(((Metric.WEIGHTED_TARDINESS, Fraction(1)), *(term for term in priced if term[1])))


def _prices(problem: Problem) -> tuple[str, ...]:
    if len(problem.operation_by_key) <= _FEW_OPERATIONS:
        return _QUIET_PRICES
    is_one_stage = fmean(len(job.operations) == 1 for job in problem.jobs) >= _ONE_STEP_SHARE
    return _ONE_STEP_PRICES if is_one_stage else _ROUTE_PRICES


def with_surcharge(problem: Problem, now: int) -> Problem:
    """On routes, a step can often wait for a full oven or its own family at no cost to any known lot.

    But an idle hour now is lost, and the later one that the step takes is missed by the lots to come.
    """
    if _prices(problem) != _ROUTE_PRICES:
        return problem
    is_full = now + math.ceil(_SURCHARGE_STEPS * typical_duration(problem))
    return replace(problem, surcharge=Surcharge(now, is_full, _SURCHARGE))


def typical_duration(problem: Problem) -> float:
    return fmean([step.shortest_duration for step in problem.operation_by_key.values()] or [1])

"""One level of the rank, put as a question about single machines."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from app.domain.objective import Goal, Metric
from app.domain.problem import Problem
from app.solvers.exact.scaling import Scale, whole_weights
from app.solvers.exact.set_partitioning.classes import Classes

# These are the worst over machines. Every other metric adds up over them.
WORST_CASE = (Metric.MAKESPAN, Metric.MAX_TARDINESS)


@dataclass(frozen=True)
class Sum(Scale):
    """A goal that adds up over operations."""

    weights: Sequence[Mapping[Metric, int]]  # for each kind of lot, per tick or per count
    most: int  # no total is larger


@dataclass(frozen=True)
class Question:
    """Which schedule makes the last sum least, with every sum and every end within its cap?

    The first sum is the excess over limits, in ticks. All but the last are known to be at their least.
    """

    sums: Sequence[Sum]  # the sums after the excess
    caps: Sequence[int]  # of the excess, then of each sum
    latest_ends: Sequence[int]  # for each kind of lot, in ticks


def worst_case_metric(goal: Goal, problem: Problem) -> tuple[Metric, Fraction] | None:
    """The goal's one metric, with its coefficient, if that is a worst case."""
    terms = list(goal.coefficients(problem.unit_seconds).items())
    return terms[0] if len(terms) == 1 and terms[0][0] in WORST_CASE else None


def adds_up(goal: Goal) -> bool:
    return not any(weight and metric in WORST_CASE for metric, weight in goal.terms)


def as_sum(goal: Goal, classes: Classes) -> Sum:
    lots, unit_seconds = classes.lots, classes.problem.unit_seconds
    coefficients = goal.coefficients(unit_seconds)
    terms = [(kind, metric) for kind in range(len(lots)) for metric in coefficients]
    exact = [
        coefficients[metric]
        * (classes.tick if metric.is_time else 1)
        * (lots[kind][0].weight if metric.is_weighted else 1)
        for kind, metric in terms
    ]
    largest = [len(lots[kind]) * (classes.horizon if metric.is_time else 1) for kind, metric in terms]
    whole, unit = whole_weights(exact, largest)
    weights: list[dict[Metric, int]] = [{} for _ in lots]
    for (kind, metric), weight in zip(terms, whole, strict=True):
        weights[kind][metric] = weight
    most = sum(weight * amount for weight, amount in zip(whole, largest, strict=True))
    return Sum(unit, goal.value(classes.without_work.metrics, unit_seconds), weights, most)

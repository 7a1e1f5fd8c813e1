"""Metrics, and the goals made of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

# Weights may be fractional, and a proof of optimality compares values exactly.
Exact = int | Fraction


class Metric(StrEnum):
    WORKLOAD = "workload"
    SETUP_TIME = "setup_time"
    CHANGEOVERS = "changeovers"
    MAKESPAN = "makespan"
    TARDY_JOBS = "tardy_jobs"
    WEIGHTED_TARDY_JOBS = "weighted_tardy_jobs"
    TOTAL_TARDINESS = "total_tardiness"
    WEIGHTED_TARDINESS = "weighted_tardiness"
    MAX_TARDINESS = "max_tardiness"
    FLOW_TIME = "flow_time"
    WEIGHTED_FLOW_TIME = "weighted_flow_time"
    MOVES = "moves"

    @property
    def is_time(self) -> bool:
        """Whether it is measured in seconds rather than counted."""
        return self not in (Metric.CHANGEOVERS, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS, Metric.MOVES)

    @property
    def is_weighted(self) -> bool:
        """Whether each job counts by its weight."""
        return self in (Metric.WEIGHTED_TARDINESS, Metric.WEIGHTED_TARDY_JOBS, Metric.WEIGHTED_FLOW_TIME)


@dataclass(frozen=True, slots=True)
class Goal:
    """A sum of metrics with non-negative weights, to be made small."""

    terms: tuple[tuple[Metric, Exact], ...]

    @classmethod
    def of(cls, metric: Metric) -> "Goal":
        return cls(((metric, 1),))

    def coefficients(self, unit_seconds: int) -> dict[Metric, Fraction]:
        """What one second, or one count, of each metric adds. Users weigh times in their own unit."""
        return {
            metric: Fraction(weight, unit_seconds if metric.is_time else 1)
            for metric, weight in self.terms
            if weight
        }

    def value(self, metrics: Mapping[Metric, Exact], unit_seconds: int) -> Fraction:
        """The goal's value as the user reads it, from metrics whose times are in seconds."""
        terms = self.coefficients(unit_seconds).items()
        return sum((coefficient * metrics[metric] for metric, coefficient in terms), Fraction(0))


DEFAULT_OBJECTIVE = (Goal.of(Metric.WEIGHTED_TARDINESS), Goal.of(Metric.MAKESPAN), Goal.of(Metric.WORKLOAD))

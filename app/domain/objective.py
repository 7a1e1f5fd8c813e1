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


@dataclass(frozen=True, slots=True)
class Surcharge:
    """A price on machine time, added to the first goal. It rises evenly from nothing to `price`.

    A live floor plans with one, as lots that it does not know yet will want its later hours.
    """

    begins: int
    is_full: int  # a later time
    price: Exact  # beside a goal's weight of 1 for a metric that is a time

    def seconds(self, end: int, work: int) -> Fraction:
        """What a load that ends then comes to, in seconds at the full price."""
        return self._seconds_until(end) - self._seconds_until(end - work)

    def _seconds_until(self, time: int) -> Fraction:
        rising = min(max(time, self.begins), self.is_full) - self.begins
        return Fraction(rising**2, 2 * (self.is_full - self.begins)) + max(0, time - self.is_full)


DEFAULT_OBJECTIVE = (Goal.of(Metric.WEIGHTED_TARDINESS), Goal.of(Metric.MAKESPAN), Goal.of(Metric.WORKLOAD))

"""What annealing makes small: one number that stands in for the ordered goals and the limits."""

from typing import NamedTuple

from app.solvers.search.kernel import NONE, Record, inline


class Prices(NamedTuple):
    """The energy of one unit of each column of a tally, in that order, and then the guides."""

    pin_miss: float
    excess: float
    workload: float
    setup_time: float
    changeovers: float
    moves: float
    tardy_jobs: float
    weighted_tardy_jobs: float
    total_tardiness: float
    weighted_tardiness: float
    flow_time: float
    makespan: float
    max_tardiness: float
    # A peak hides progress on all but the worst machine, so each second past a target is priced instead.
    past_makespan: float
    makespan_target: float
    past_tardiness: float
    tardiness_target: float
    # A count of late jobs hides progress too, so one costs less while it is less than about this late.
    nearly_on_time: float


@inline
def load_energy(prices: Prices, setup: int, length: int, changeover: bool) -> float:
    return prices.workload * (setup + length) + prices.setup_time * setup + prices.changeovers * changeover


@inline
def move_energy(prices: Prices, facts: Record, machine: int) -> float:
    return prices.moves if facts.planned_machine != NONE and facts.planned_machine != machine else 0.0


@inline
def start_energy(prices: Prices, facts: Record, start: int, wait_excess: int) -> float:
    missed = start - facts.pinned_start if facts.pinned_start != NONE else 0
    return prices.pin_miss * missed + prices.excess * wait_excess


@inline
def finish_energy(prices: Prices, facts: Record, end: int) -> tuple[float, float, float]:
    """For a job's last operation: the part that is convex in its end, that part's slope, and the rest."""
    convex, slope, stepped = prices.flow_time * (end - facts.release), prices.flow_time, 0.0
    if end > facts.deadline:
        convex += prices.excess * (end - facts.deadline)
        slope += prices.excess
    late = end - facts.due
    if late > 0:
        rate = prices.total_tardiness + prices.weighted_tardiness * facts.weight
        convex += rate * late
        slope += rate
        if late > prices.tardiness_target:
            convex += prices.past_tardiness * (late - prices.tardiness_target)
            slope += prices.past_tardiness
        stepped = prices.tardy_jobs + prices.weighted_tardy_jobs * facts.weight
        if stepped > 0:
            stepped *= 1 - 0.5 * prices.nearly_on_time / (late + prices.nearly_on_time)
    return convex, slope, stepped


@inline
def overrun_energy(prices: Prices, end: int) -> float:
    return prices.past_makespan * max(0.0, end - prices.makespan_target)

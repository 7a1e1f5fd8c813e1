"""What annealing makes small: one number that stands in for the ordered goals and the limits."""

from typing import NamedTuple

from app.solvers.model.kernel import NONE, Row, inline
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import BEYOND_CALENDARS, IDLE, Shop


@by_address
class CostWeights(NamedTuple):
    """The cost of one unit of each column of the totals, in that order, and then the guides."""

    pin_miss: float
    excess: float
    workload: float
    setup_time: float
    changeovers: float
    moves: float
    tool_overuse: float
    surcharge: float
    tardy_jobs: float
    weighted_tardy_jobs: float
    total_tardiness: float
    weighted_tardiness: float
    flow_time: float
    weighted_flow_time: float
    makespan: float
    max_tardiness: float
    # A peak hides progress on all but the worst machine, so each second past a target has a cost instead.
    past_makespan: float
    makespan_target: float
    past_tardiness: float
    tardiness_target: float
    # A count of late jobs hides progress too, so one costs less while it is less than about this late.
    nearly_on_time: float


@inline
def load_cost(weights: CostWeights, setup: int, length: int, changeover: bool) -> float:
    """The part of a load's cost that does not depend on when it runs."""
    return weights.workload * (setup + length) + weights.setup_time * setup + weights.changeovers * changeover


@inline
def surcharged(shop: Shop, op: Row, end: int, work: int) -> tuple[float, float]:
    """`Surcharge.seconds` for a load, and how that grows with its end. Maintenance pays none."""
    rise = shop.surcharge_is_full - shop.surcharge_begins
    if rise == 0 or op.family == IDLE:
        return 0.0, 0.0
    late = end - shop.surcharge_begins
    first, last = min(max(late - work, 0), rise), min(max(late, 0), rise)
    slope = (last - first) / rise
    return slope * (first + last) / 2 + min(work, max(0, late - rise)), slope


@inline
def move_cost(weights: CostWeights, op: Row, machine: int) -> float:
    return weights.moves if op.planned_machine != NONE and op.planned_machine != machine else 0.0


@inline
def start_cost(weights: CostWeights, op: Row, start: int, wait_excess: int) -> float:
    """The cost of starting after a pinned start, and of waiting too long."""
    missed = start - op.pinned_start if op.pinned_start != NONE else 0
    return weights.pin_miss * missed + weights.excess * wait_excess


@inline
def finish_cost(weights: CostWeights, op: Row, end: int) -> tuple[float, float, float]:
    """The cost of a job that ends then, in three parts.

    They are the part that is convex in its end (tardiness, flow time, a missed deadline), that part's slope,
    and the part that is a step (being a late job at all).
    """
    slope = weights.flow_time * (op.family != IDLE) + weights.weighted_flow_time * op.weight
    convex, stepped = slope * (end - op.release), 0.0
    if end >= BEYOND_CALENDARS:
        convex += weights.pin_miss * BEYOND_CALENDARS
    if end > op.deadline:
        convex += weights.excess * (end - op.deadline)
        slope += weights.excess
    late = end - op.due
    if late > 0:
        rate = weights.total_tardiness + weights.weighted_tardiness * op.weight
        convex += rate * late
        slope += rate
        if late > weights.tardiness_target:
            convex += weights.past_tardiness * (late - weights.tardiness_target)
            slope += weights.past_tardiness
        stepped = weights.tardy_jobs + weights.weighted_tardy_jobs * op.weight
        if stepped > 0:
            stepped *= 1 - 0.5 * weights.nearly_on_time / (late + weights.nearly_on_time)
    return convex, slope, stepped


@inline
def overrun_cost(weights: CostWeights, end: int) -> float:
    """The cost of ending after the target for the makespan."""
    return weights.past_makespan * max(0.0, end - weights.makespan_target)

"""Augmented Lagrangian relaxation of the stages' capacities, in a time-indexed model.

Each stage has a multiplier for each period. In a sweep, one job after another takes its cheapest start times
by dynamic programming, and may overfill a stage. Then the multipliers take a subgradient step.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel import NONE, Ints, entry, inline
from app.solvers.model.shop import Shop
from app.solvers.search.engine.random_state import RandomState, below
from app.solvers.search.flow_shop.line import Line
from app.solvers.search.flow_shop.settings import SETTINGS

ONE_JOB = 256  # the unit of multipliers and overuse, so that both are whole numbers
BLOCK = 32  # periods; rows end with so many spare ones
_HIGHEST_MULTIPLIER = 1 << 19
_PLACE_BITS = 16
_INFINITE = 1 << 60

Periods = NDArray[np.int32]


class Relaxation(NamedTuple):
    lengths: Ints  # by job and stage, like the next two
    earliest: Ints  # where the job would start if it never queued
    delays: Ints  # how much later it starts now; never less than at the stage before
    overuse: Periods  # by stage and period: the jobs there less the machines
    multipliers: Periods
    costs: Ints  # by stage and delay: the least that the job in hand pays up to there
    scratch: Periods
    job_order: Ints  # of a sweep


def new_relaxation(shop: Shop, line: Line, period: int, starts: Ints) -> Relaxation:
    """With no multipliers, and each operation at its start, which is given by job and stage."""

    def in_periods(seconds: Ints) -> Ints:
        return np.ascontiguousarray((seconds + period // 2) // period)

    lengths = np.maximum(1, in_periods(line.durations.T))
    earliest = (lengths + in_periods(line.waits.T)).cumsum(axis=1) - lengths
    earliest += in_periods(np.maximum(0, line.releases))[:, None]
    delays = np.maximum.accumulate(np.maximum(0, in_periods(starts) - earliest), axis=1)
    begins = earliest + delays
    width = int((begins + lengths).max()) + 1
    changes = np.zeros((len(line.sizes), width + BLOCK), np.int32)
    for stage, machines in enumerate(line.machines):
        available = in_periods(shop.machines["available_from"][machines[machines != NONE]])
        np.add.at(changes[stage], np.minimum(available, width), -ONE_JOB)
        np.add.at(changes[stage], begins[:, stage], ONE_JOB)
        np.add.at(changes[stage], begins[:, stage] + lengths[:, stage], -ONE_JOB)
    overuse = changes.cumsum(axis=1, dtype=np.int32)
    return Relaxation(
        lengths,
        earliest,
        delays,
        overuse,
        multipliers=np.zeros_like(overuse),
        costs=np.zeros(overuse.shape, np.int64),
        scratch=np.zeros(width + BLOCK, np.int32),
        job_order=np.arange(len(lengths)),
    )


class Sweep(NamedTuple):
    horizon: int  # the period by which every job must end
    reach: int  # how many periods an operation may usually move
    inertia: int  # a discount for staying in place


@inline
def _occupy(relaxation: Relaxation, job: int, change: int) -> None:
    for stage in range(len(relaxation.overuse)):
        begin = relaxation.earliest[job, stage] + relaxation.delays[job, stage]
        overuse = relaxation.overuse[stage, begin : begin + relaxation.lengths[job, stage]]
        for period in range(len(overuse)):
            overuse[period] += change


@inline
def _price_stage(
    relaxation: Relaxation, job: int, stage: int, window: tuple[int, int], before: tuple[int, int]
) -> None:
    """Fill the costs for a window of delays, from those in the window of the stage before."""
    first, last = window
    begin, length = relaxation.earliest[job, stage] + first, relaxation.lengths[job, stage]
    multipliers, overuse = relaxation.multipliers[stage, begin:], relaxation.overuse[stage, begin:]
    costs, prices, total = relaxation.costs[stage, first:last], relaxation.scratch, 0
    # What one more job pays for a period: the slope of an augmented Lagrangian. Whole blocks are faster.
    for period in range((len(costs) + length + BLOCK - 1) & -BLOCK):
        prices[period] = max(np.int32(0), np.int32(multipliers[period] + overuse[period] + ONE_JOB // 2))
    for period in range(length):
        total += prices[period]
    earlier, cheapest = relaxation.costs[max(0, stage - 1)], _INFINITE if stage else 0
    for cost in earlier[before[0] : min(first, before[1])]:
        cheapest = min(cheapest, cost)
    shared, ahead = earlier[first : before[1]], prices[length:]
    for period in range(len(costs)):
        if period < len(shared):
            cheapest = min(cheapest, shared[period])
        costs[period] = cheapest + total
        total += ahead[period] - prices[period]


@inline
def _solve_subproblem(relaxation: Relaxation, job: int, sweep: Sweep, reach: int) -> None:
    stages, delays = len(relaxation.overuse), relaxation.delays[job]
    soonest_end = relaxation.earliest[job, stages - 1] + relaxation.lengths[job, stages - 1]
    latest = max(0, sweep.horizon - soonest_end)
    before = (0, 0)
    for stage in range(stages):
        delays[stage] = delay = min(delays[stage], latest)
        window = (max(0, delay - reach), min(latest, delay + reach) + 1)
        _price_stage(relaxation, job, stage, window, before)
        relaxation.costs[stage, delay] -= sweep.inertia
        before = window
    for stage in range(stages - 1, -1, -1):
        first = max(0, delays[stage] - reach)
        costs = relaxation.costs[stage, first : min(latest, delays[stage] + reach) + 1]
        cheapest = _INFINITE
        for period in range(len(costs)):  # with its place in the low bits, one pass finds both
            cheapest = min(cheapest, (costs[period] << _PLACE_BITS) + period)
        delays[stage] = latest = first + (cheapest & ((1 << _PLACE_BITS) - 1))


@entry
def run_sweeps(relaxation: Relaxation, rng: RandomState, sweep: Sweep) -> None:
    job_order, step_size = relaxation.job_order, int(SETTINGS.step_size * ONE_JOB)
    for _ in range(SETTINGS.sweeps_a_repair):
        for turn in range(len(job_order)):
            other = turn + below(rng, len(job_order) - turn)
            job = job_order[other]
            job_order[turn], job_order[other] = job, job_order[turn]
            _occupy(relaxation, job, -ONE_JOB)
            factor = 1 if below(rng, SETTINGS.far_every) else SETTINGS.far_reach
            _solve_subproblem(relaxation, job, sweep, factor * sweep.reach)
            _occupy(relaxation, job, ONE_JOB)
        for stage in range(len(relaxation.multipliers)):
            multipliers, overuse = relaxation.multipliers[stage, : sweep.horizon], relaxation.overuse[stage]
            for period in range(len(multipliers)):
                multiplier = np.int32(multipliers[period] + np.int32(overuse[period] * step_size) // ONE_JOB)
                multipliers[period] = min(np.int32(_HIGHEST_MULTIPLIER), max(np.int32(0), multiplier))

"""Sweeps, in which every job takes its cheapest way through the stages, and then the tolls are corrected."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import entry, inline
from app.solvers.search.engine.random_state import RandomState, below
from app.solvers.search.flow_shop.lagrangian.road import BLOCK, ONE_JOB, Cells, Road

_FAR_EVERY = 10  # one choice in so many looks far
_FAR_REACH = 80  # in usual reaches
_HIGHEST_TOLL = 1 << 19
_PLACE_BITS = 16
_DEAREST = 1 << 60


class Sweep(NamedTuple):
    horizon: int  # the cell by which every job must end
    rate: int  # what a toll rises by for each job too many
    reach: int  # how many cells an operation may usually move
    stay_bonus: int  # a discount for staying in place, which calms the traffic


@inline
def _occupy(road: Road, job: int, change: int) -> None:
    for stage in range(len(road.crowds)):
        begin = road.earliest[job, stage] + road.delays[job, stage]
        crowds = road.crowds[stage, begin : begin + road.lengths[job, stage]]
        for cell in range(len(crowds)):
            crowds[cell] += change


@inline
def _price_stage(road: Road, job: int, stage: int, window: tuple[int, int], before: tuple[int, int]) -> None:
    """Fill the fares for a window of delays, from those in the window of the stage before."""
    first, last = window
    begin, length = road.earliest[job, stage] + first, road.lengths[job, stage]
    tolls, crowds = road.tolls[stage, begin:], road.crowds[stage, begin:]
    fares, fees, total = road.fares[stage, first:last], road.changes, 0
    # What one more job pays for a cell: the slope of an augmented Lagrangian. Whole blocks are faster.
    for cell in range((len(fares) + length + BLOCK - 1) & -BLOCK):
        fees[cell] = max(np.int32(0), np.int32(tolls[cell] + crowds[cell] + ONE_JOB // 2))
    for cell in range(length):
        total += fees[cell]
    earlier, cheapest = road.fares[max(0, stage - 1)], _DEAREST if stage else 0
    for fare in earlier[before[0] : min(first, before[1])]:
        cheapest = min(cheapest, fare)
    shared, ahead = earlier[first : before[1]], fees[length:]
    for cell in range(len(fares)):
        if cell < len(shared):
            cheapest = min(cheapest, shared[cell])
        fares[cell] = cheapest + total
        total += ahead[cell] - fees[cell]


@inline
def _reroute(road: Road, job: int, sweep: Sweep, reach: int) -> None:
    stages, delays = len(road.crowds), road.delays[job]
    latest = max(0, sweep.horizon - road.earliest[job, stages - 1] - road.lengths[job, stages - 1])
    before = (0, 0)
    for stage in range(stages):
        delays[stage] = delay = min(delays[stage], latest)
        window = (max(0, delay - reach), min(latest, delay + reach) + 1)
        _price_stage(road, job, stage, window, before)
        road.fares[stage, delay] -= sweep.stay_bonus
        before = window
    for stage in range(stages - 1, -1, -1):
        first = max(0, delays[stage] - reach)
        fares = road.fares[stage, first : min(latest, delays[stage] + reach) + 1]
        cheapest = _DEAREST
        for cell in range(len(fares)):  # with its place in the low bits, one pass finds both
            cheapest = min(cheapest, (fares[cell] << _PLACE_BITS) + cell)
        delays[stage] = latest = first + (cheapest & ((1 << _PLACE_BITS) - 1))


@inline
def _even_out(tolls: Cells, changes: Cells, distance: int, rate: int) -> None:
    """Let tolls seep between cells that far apart: their long waves carry the news, the short ones noise."""
    ahead = tolls[distance:]
    for cell in range(len(ahead)):
        changes[cell] = (ahead[cell] - tolls[cell]) * rate // (5 * ONE_JOB)
    for cell in range(len(ahead)):
        tolls[cell] += changes[cell]
    for cell in range(len(ahead)):
        ahead[cell] -= changes[cell]


@entry
def run_sweeps(road: Road, rng: RandomState, sweep: Sweep, count: int) -> None:
    turns = road.turns
    for _ in range(count):
        for turn in range(len(turns)):
            other = turn + below(rng, len(turns) - turn)
            job = turns[other]
            turns[turn], turns[other] = job, turns[turn]
            _occupy(road, job, -ONE_JOB)
            _reroute(road, job, sweep, sweep.reach * (1 if below(rng, _FAR_EVERY) else _FAR_REACH))
            _occupy(road, job, ONE_JOB)
        for stage in range(len(road.tolls)):
            tolls, crowds = road.tolls[stage, : sweep.horizon], road.crowds[stage]
            for cell in range(len(tolls)):
                toll = np.int32(tolls[cell] + np.int32(crowds[cell] * sweep.rate) // ONE_JOB)
                tolls[cell] = min(np.int32(_HIGHEST_TOLL), max(np.int32(0), toll))
    for stage in range(len(road.tolls)):
        _even_out(road.tolls[stage, : sweep.horizon], road.changes, 1 + below(rng, sweep.reach), sweep.rate)

"""The typical sizes in a problem, which weights and temperatures are measured in. Outliers do not count."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Ints
from app.solvers.model.shop import NEVER, Shop, shortest_durations
from app.solvers.search.objective import totals

_OUTLIER = 30  # times a usual value


class Scales(NamedTuple):
    duration: float
    tick: int  # every time in the problem is a multiple of this
    change: Floats  # for each column of the totals, about what one move changes it by
    waste: float = 1.0  # what a careless choice of neighbour and machine adds to a job, in durations


def measure(shop: Shop) -> Scales:
    shortest = shortest_durations(shop)
    duration = float(np.exp(np.log(shortest).mean()))  # a few long oven runs should not set the scale
    setups = _sample_of_setups(shop)
    # Users write "never" as a huge setup or duration, and may do so for most entries of a table.
    usual = setups[setups <= _OUTLIER * max(duration, setups.min(initial=NEVER))]
    setup = float(usual.mean()) if len(usual) else duration
    durations = shop.durations[:: 1 + shop.size // 2000]
    fastest = shortest[:: 1 + shop.size // 2000]
    possible = (durations > 0) & (durations <= _OUTLIER * fastest[:, None])
    slower = float((durations.mean(axis=1, where=possible) - fastest).mean())
    weight = _usual_weight(shop.operations["weight"][shop.last_operations])

    change = np.full(totals.COLUMNS, duration)
    change[[totals.SETUP_TIME, totals.WORKLOAD]] = setup
    change[[totals.CHANGEOVERS, totals.MOVES, totals.TARDY_JOBS]] = 1
    change[totals.WEIGHTED_TARDY_JOBS] = weight
    change[[totals.WEIGHTED_TARDINESS, totals.WEIGHTED_FLOW_TIME]] = weight * duration
    change[[totals.TOOL_OVERUSE, totals.SURCHARGE]] = 0  # no metrics, so they set no goal's scale
    instants = [shop.operations[field] for field in ("release", "min_wait", "due")]
    times = np.concatenate([shortest, setups, shop.machines["available_from"], *instants])
    tick = int(np.gcd.reduce(times[times != NEVER]))
    return Scales(duration, tick, change, (setup * bool(len(usual)) + slower) / duration)


def _sample_of_setups(shop: Shop) -> Ints:
    tables = shop.sparse_setups.tables
    setups: Ints = np.concatenate(
        [
            shop.setups.reshape(-1)[:: 1 + shop.setups.size // 100_000],
            shop.sparse_setups.times,
            tables["typical"],
            shop.machines["load_time"],
        ]
    )
    return setups[setups > 0]


def _usual_weight(weights: Floats) -> float:
    """The mean, without jobs so heavy that they simply go first."""
    weights = weights[weights > 0]
    return float(weights[weights <= _OUTLIER * np.median(weights)].mean()) if len(weights) else 1.0

"""The typical sizes in a problem, which weights and temperatures start from."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Ints
from app.solvers.model.shop import NEVER, Shop
from app.solvers.search.objective import totals


class Scales(NamedTuple):
    duration: float
    tick: int  # every time in the problem is a multiple of this
    step: Floats  # for each column of a totals, about what one move changes it by
    waste: float = 1.0  # what a careless choice of neighbour and machine adds to a job, in durations


def shortest_durations(shop: Shop) -> Ints:
    longest = np.iinfo(np.int32).max
    return shop.durations.min(axis=1, where=shop.durations > 0, initial=longest).astype(np.int64)  # type: ignore[no-any-return]


def has_setups(shop: Shop) -> bool:
    tables = shop.sparse_setups.tables
    parts = (shop.setups, shop.sparse_setups.times, tables["has_rule"], tables["default_time"])
    return any(part.any() for part in (*parts, shop.machines["load_time"]))


def measure(shop: Shop) -> Scales:
    shortest = shortest_durations(shop)
    duration = float(np.exp(np.log(shortest).mean()))  # a few long oven runs should not set the scale
    tables = shop.sparse_setups.tables
    setups = np.concatenate(
        [
            shop.setups.reshape(-1)[:: 1 + shop.setups.size // 100_000],
            shop.sparse_setups.times,
            *(tables[field] for field in ("card_change", "heat_up", "cool_down", "default_time")),
            shop.machines["load_time"],
        ]
    )
    setup = float(setups[setups > 0].mean()) if setups.any() else duration
    weights = shop.operations["weight"][shop.last_operations]
    weight = float(weights[weights > 0].mean()) if weights.any() else 1.0

    step = np.full(totals.COLUMNS, duration)
    step[[totals.SETUP_TIME, totals.WORKLOAD]] = setup
    step[[totals.CHANGEOVERS, totals.MOVES, totals.TARDY_JOBS]] = 1
    step[totals.WEIGHTED_TARDY_JOBS], step[totals.WEIGHTED_TARDINESS] = weight, weight * duration
    instants = [shop.operations[field] for field in ("release", "min_wait", "due")]
    times = np.concatenate([shortest, setups, shop.machines["available_from"], *instants])
    slower = float((shop.durations.mean(axis=1, where=shop.durations > 0) - shortest).mean())
    waste = (setup * bool(setups.any()) + slower) / duration
    return Scales(duration, int(np.gcd.reduce(times[times != NEVER])), step, waste)

"""Turning ordered goals and limits into prices, and correcting them as the search goes."""

import math
import os

import numpy as np

from app.solvers.search import tally
from app.solvers.search.energy import Prices
from app.solvers.search.kernel import Floats
from app.solvers.search.scales import Scales
from app.solvers.search.shop import NEVER
from app.solvers.search.tally import FIRST_GOAL, Score


def K(name, default):
    return float(os.environ.get(name, default))


_LATER_GOAL_WEIGHT = 0.003


class Pricing:
    """Energy is counted in typical steps of the goal in focus.

    Later goals weigh little. Earlier levels, the limits among them, weigh whatever it takes to bring the
    walk back to their best values: more while it is above them, and less while it is not.
    """

    def __init__(self, score: Score, scales: Scales, focus: int, coupled: bool) -> None:
        self._score, self._scales, self._focus, self._coupled = score, scales, focus, coupled
        steps = score.levels @ scales.step
        self._unit_prices = score.levels / np.where(steps > 0, steps, 1)[:, None]
        self._weights = np.array([_LATER_GOAL_WEIGHT ** max(0, level - focus) for level in range(len(steps))])
        self._weights[:focus] = K("P0", 3)
        self._weights[0] = 100

    def adapt(self, temperature: float, progress: float, advance: float) -> None:
        """`advance` is the part of the round that has passed since the last call."""
        values = self._score.levels @ self._score.tally
        rate = min(0.5, K("PR", 60) * advance)
        # A higher weight would freeze the walk before it has found its way down on that level.
        ceiling = temperature / (K("PC0", 0.01) * (K("PC1", 0.00002) / K("PC0", 0.01)) ** progress)
        for level in range(1, self._focus):
            target = 0 if level < FIRST_GOAL else self._score.best_rank[level]
            above = values[level] > target + 1e-7 + 1e-9 * abs(target)
            weight = self._weights[level] * math.exp(rate * K("PU", 1) if above else -rate)
            self._weights[level] = max(K("PMIN", 0.3), min(weight, ceiling))

    def prices(self, temperature: float) -> Prices:
        columns = np.zeros(tally.COLUMNS)
        past, targets = np.zeros(tally.COLUMNS), np.full(tally.COLUMNS, float(NEVER))
        for level, unit_prices in enumerate(self._unit_prices):
            used = np.flatnonzero(unit_prices)
            if len(used) == 1 and used[0] >= tally.SUMS:
                past[used] += self._weights[level] * unit_prices[used]
                targets[used] = np.minimum(targets[used], self._peak_target(level, used[0], temperature))
            else:
                columns += self._weights[level] * unit_prices
        columns[tally.WORKLOAD] += self._room_price(columns, past)
        return Prices(
            *columns.tolist(),
            past_makespan=float(past[tally.MAKESPAN]),
            makespan_target=float(targets[tally.MAKESPAN]),
            past_tardiness=float(past[tally.MAX_TARDINESS]),
            tardiness_target=max(0.0, float(targets[tally.MAX_TARDINESS])),
            nearly_on_time=self._scales.duration * K("NOT", 1),
        )

    def _peak_target(self, level: int, column: int, temperature: float) -> float:
        best = self._score.best_rank[level] / self._score.levels[level, column]
        if level < self._focus:
            return float(best)
        return float(best - max(self._scales.tick, K("MG", 1) * temperature * self._scales.duration))

    def _room_price(self, columns: Floats, past: Floats) -> float:
        """Work saved anywhere makes room, which a peak or a count of late jobs does not show by itself."""
        focus = self._unit_prices[self._focus] * self._scales.step
        return (
            float(
                K("RM", 0.3) * focus[tally.SUMS :].sum()
                + K("RT", 0.1) * focus[[tally.TARDY_JOBS, tally.WEIGHTED_TARDY_JOBS]].sum()
                + K("RW", 0) * focus[[tally.TOTAL_TARDINESS, tally.WEIGHTED_TARDINESS]].sum()
            )
            / self._scales.duration
        )

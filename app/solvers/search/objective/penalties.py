"""Turning ordered goals and limits into weights, and correcting them as the search goes."""

import math
from typing import NamedTuple

import numpy as np

from app.solvers.model.shop import NEVER
from app.solvers.search.objective import totals
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.scales import Scales
from app.solvers.search.objective.totals import FIRST_GOAL, Score

_LATER_WEIGHT = 0.003
_STRICT_WEIGHT = 300
_FIRST_ELASTIC_WEIGHT = 3.0
_LEAST_ELASTIC_WEIGHT = 0.3
_ELASTICITY = 60.0  # how many factors of e an elastic weight may change by in a whole round
# An elastic level's own temperature stays above these, or the walk would freeze before it got down there.
_FIRST_FLOOR, _LAST_FLOOR = 0.01, 0.00002
_LAST_SHARPNESS = 18.0  # how much dearer a second past a peak's target gets during a round
_TARGET_MARGIN = 1.0  # in temperatures: how far below the best peak its target lies
# Work saved anywhere makes room, which these goals do not show by themselves. The price is for one duration.
_ROOM_PRICES = {
    totals.EXCESS: 0.1,
    totals.TARDY_JOBS: 0.1,
    totals.WEIGHTED_TARDY_JOBS: 0.1,
    totals.TOTAL_TARDINESS: 0.15,
    totals.WEIGHTED_TARDINESS: 0.15,
    totals.MAKESPAN: 0.3,
    totals.MAX_TARDINESS: 0.3,
}
# On sequences, a price that falls with the temperature keeps campaigns together while lots find their places.
_ROOM_A_DEGREE, _LEAST_ROOM = 3.0, 0.3
_DELAYS = [totals.TOTAL_TARDINESS, totals.WEIGHTED_TARDINESS]
# There a makespan falls by saving work if much can be wasted, and else by fitting jobs under the target.
_WASTES = (0.4, 3.3)  # see `Scales.waste`, which is also the factor on the price of work
_FIRST_LANE_SHARPNESSES, _LAST_LANE_SHARPNESSES = (7.0, 1.0), (7.0, 14.0)  # at those wastes
_LONGEST_ABSENCE = 0.08  # of a round


class Focus(NamedTuple):
    level: int  # of a kernel's rank
    strict: tuple[int, ...] = ()  # earlier levels that are not proven, and so would be hard to win back
    room: float = 1.0  # a factor on the price of work, where that only guides


class PenaltyManager:
    """Energy is counted in typical steps of the level in focus, and later levels weigh little.

    An earlier level that is not strict is elastic: it weighs more while the walk is above its best value,
    and less while it is not. The limits are usually such a level.
    """

    def __init__(self, score: Score, scales: Scales, focus: Focus, independent: bool = False) -> None:
        self._score, self._scales, self._focus = score, scales, focus.level
        steps = score.levels @ scales.step
        self._unit_prices = score.levels / np.where(steps > 0, steps, 1)[:, None]
        self._weights = _LATER_WEIGHT ** np.maximum(0, np.arange(len(steps)) - focus.level)
        self._elastic = [level for level in range(1, focus.level) if level not in focus.strict]
        self._weights[self._elastic] = _FIRST_ELASTIC_WEIGHT
        for level in {0, *focus.strict} - {focus.level}:
            self._weights[level] = _STRICT_WEIGHT * 3 ** min(focus.level - level, 8)
        strict_levels = score.levels[list(focus.strict)]
        self._counts_softly = not strict_levels[:, [totals.TARDY_JOBS, totals.WEIGHTED_TARDY_JOBS]].any()
        parts = self._unit_prices[focus.level] * scales.step
        self._room_price = (
            sum(price * parts[column] for column, price in _ROOM_PRICES.items()) / scales.duration
        )
        self._room_price *= focus.room
        self._room_falls = independent and parts[_DELAYS].any()
        self._sharpness, self._sharpnesses = 1.0, (1.0, _LAST_SHARPNESS)
        if independent and parts[totals.MAKESPAN]:
            self._room_price *= float(np.clip(scales.waste, *_WASTES))
            self._sharpnesses = (
                _between(scales.waste, _FIRST_LANE_SHARPNESSES),
                _between(scales.waste, _LAST_LANE_SHARPNESSES),
            )
        self._absence = 0.0

    @property
    def is_lost(self) -> bool:
        """Whether the walk has been above an earlier goal's best value for too long to expect it back."""
        return self._absence > _LONGEST_ABSENCE

    def adapt(self, temperature: float, progress: float, advance: float) -> None:
        """`advance` is the part of the round that has passed since the last call."""
        first, last = self._sharpnesses
        self._sharpness = first * (last / first) ** progress
        values = self._score.levels @ self._score.totals
        factor = math.exp(min(0.5, _ELASTICITY * advance))
        ceiling = temperature / (_FIRST_FLOOR * (_LAST_FLOOR / _FIRST_FLOOR) ** progress)
        absent = False
        for level in self._elastic:
            target = 0 if level < FIRST_GOAL else self._score.best_rank[level]
            above = values[level] > target + 1e-7 + 1e-9 * abs(target)
            weight = self._weights[level] * (factor if above else 1 / factor)
            self._weights[level] = max(_LEAST_ELASTIC_WEIGHT, min(weight, ceiling))
            absent |= above and level >= FIRST_GOAL
        self._absence = self._absence + advance if absent else 0.0

    def weights(self, temperature: float) -> CostWeights:
        columns = np.zeros(totals.COLUMNS)
        columns[totals.WORKLOAD] = self._room_price
        if self._room_falls:
            columns[totals.WORKLOAD] *= max(_LEAST_ROOM, _ROOM_A_DEGREE * temperature)
        past, targets = np.zeros(totals.COLUMNS), np.full(totals.COLUMNS, float(NEVER))
        for level, unit_prices in enumerate(self._unit_prices):
            used = np.flatnonzero(unit_prices)
            if len(used) == 1 and used[0] >= totals.SUMS:  # a peak on its own
                past[used] += self._weights[level] * unit_prices[used] * self._sharpness
                targets[used] = np.minimum(targets[used], self._peak_target(level, used[0], temperature))
            else:
                columns += self._weights[level] * unit_prices
        return CostWeights._make(
            [
                *columns.tolist(),
                float(past[totals.MAKESPAN]),
                float(targets[totals.MAKESPAN]),
                float(past[totals.MAX_TARDINESS]),
                max(0.0, float(targets[totals.MAX_TARDINESS])),
                self._scales.duration if self._counts_softly else 0.0,
            ]
        )

    def _peak_target(self, level: int, column: int, temperature: float) -> float:
        best = float(self._score.best_rank[level] / self._score.levels[level, column])
        if level < self._focus:
            return best
        margin = _TARGET_MARGIN * temperature / self._sharpness * self._scales.duration
        return best - max(self._scales.tick, margin)


def _between(waste: float, ends: tuple[float, float]) -> float:
    return math.exp(np.interp(math.log(max(waste, _WASTES[0])), np.log(_WASTES), np.log(ends)))

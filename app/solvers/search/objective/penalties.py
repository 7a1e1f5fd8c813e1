"""Adaptive penalties: ordered goals and limits become weights, which are corrected as a round goes on."""

import math
from typing import NamedTuple

import numpy as np

from app.solvers.model.shop import NEVER
from app.solvers.search.objective import totals
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.scales import Scales
from app.solvers.search.objective.totals import FIRST_GOAL, LIMITS, PINS, Score
from app.solvers.search.settings import PENALTIES, Pair

_TARDINESS = [totals.TOTAL_TARDINESS, totals.WEIGHTED_TARDINESS]


class Focus(NamedTuple):
    """What one round makes small."""

    level: int  # of a kernel's rank
    strict: tuple[int, ...] = ()  # earlier levels that are not proven, and so would be hard to win back
    work_factor: float = 1.0  # see `Strategy`


def geometric(ends: Pair, progress: float) -> float:
    return float(ends[0] * (ends[1] / ends[0]) ** progress)


class PenaltyManager:
    """Cost is counted in typical changes of the level in focus, and later levels weigh little.

    An earlier level that is not strict is elastic: it weighs more while the search is above its best value,
    and less while it is not. The limits are usually such a level.
    """

    def __init__(self, score: Score, scales: Scales, focus: Focus, independent: bool = False) -> None:
        self._score, self._scales, self._focus = score, scales, focus.level
        # For each level, its weights on the columns, scaled so that one typical change costs 1.
        changes = score.levels @ scales.change
        self._units = score.levels / np.where(changes > 0, changes, 1)[:, None]
        self._units[:, totals.TOOL_OVERUSE] = 0
        self._weights = PENALTIES.later_level ** np.maximum(0, np.arange(len(changes)) - focus.level)
        self._elastic = [level for level in range(LIMITS, focus.level) if level not in focus.strict]
        self._weights[self._elastic] = PENALTIES.first_elastic
        for level in {PINS, *focus.strict} - {focus.level}:
            self._weights[level] = PENALTIES.strict_level * 3 ** min(focus.level - level, 8)
        self._counts_softly = not score.levels[list(focus.strict)][:, totals.LATE_COUNTS].any()

        # Work gets a small weight of its own, as work saved anywhere makes room.
        parts = self._units[focus.level] * scales.change
        work = PENALTIES.work_for_counts * parts[[totals.EXCESS, *totals.LATE_COUNTS]].sum()
        work += PENALTIES.work_for_tardiness[independent] * parts[_TARDINESS].sum()
        work += PENALTIES.work_for_peaks * parts[totals.SUMS :].sum()
        self._work = focus.work_factor * work / scales.duration
        self._work_falls = independent and parts[_TARDINESS].any()
        if independent and parts[totals.MAKESPAN]:  # it falls by saving work, the more so if much is wasted
            self._work *= float(np.clip(scales.waste, *PENALTIES.wastes))
        self._sharpness = 1.0

    def adapt(self, temperature: float, progress: float, advance: float) -> None:
        """`progress` is the part of the round that has passed, and `advance` the part since the last call."""
        self._sharpness = geometric(PENALTIES.sharpness, progress)
        values = self._score.levels @ self._score.totals
        factor = math.exp(min(0.5, PENALTIES.elasticity * advance))
        ceiling = temperature / geometric(PENALTIES.elastic_temperatures, progress)
        for level in self._elastic:
            target = 0 if level < FIRST_GOAL else self._score.best_rank[level]
            above = values[level] > target + 1e-7 + 1e-9 * abs(target)
            weight = self._weights[level] * (factor if above else 1 / factor)
            self._weights[level] = max(PENALTIES.least_elastic, min(weight, ceiling))

    def weights(self, temperature: float) -> CostWeights:
        columns = np.zeros(totals.COLUMNS)
        columns[totals.WORKLOAD] = self._work
        if self._work_falls:
            columns[totals.WORKLOAD] *= max(PENALTIES.least_work, PENALTIES.work_a_degree * temperature)
        # A wait for a tool would delay jobs, and so it weighs as the weightiest goal does.
        goals = self._weights[FIRST_GOAL:].max(initial=1.0)
        columns[totals.TOOL_OVERUSE] = PENALTIES.overuse * goals / temperature**0.5 / self._scales.duration
        past, targets = np.zeros(totals.COLUMNS), np.full(totals.COLUMNS, float(NEVER))
        for level, units in enumerate(self._units):
            used = np.flatnonzero(units)
            if len(used) == 1 and used[0] >= totals.SUMS:  # a peak on its own
                past[used] += self._weights[level] * units[used] * self._sharpness
                targets[used] = np.minimum(targets[used], self._peak_target(level, used[0], temperature))
            else:
                columns += self._weights[level] * units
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
        """The best peak so far. For the level in focus, about one temperature below it."""
        best = float(self._score.best_rank[level] / self._score.levels[level, column])
        if level < self._focus:
            return best
        return best - max(self._scales.tick, temperature / self._sharpness * self._scales.duration)

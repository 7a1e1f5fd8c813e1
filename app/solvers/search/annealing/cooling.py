"""Geometric cooling: the temperatures of one round."""

import numpy as np

from app.solvers.model.kernel import Floats
from app.solvers.search.instance import Instance
from app.solvers.search.objective import totals
from app.solvers.search.objective.penalties import geometric
from app.solvers.search.settings import COOLING


class Cooling:
    """The range suits the kind of goal. It is lowered further while too many moves make the cost worse."""

    def __init__(self, instance: Instance, goal: Floats, heat: float, size: int) -> None:
        """`goal` is a row of `Score.levels`, and `size` how many things there are to put in order."""
        parts = goal * instance.scales.change
        self._hot, self._cold = np.exp(parts @ np.log(_ranges(instance)) / (parts.sum() or 1))
        self._size, self._heat, self._damping = size, heat, 1.0
        self._climbs, self._climbing = instance.settings.climbs, 1.0
        self._most_climbing = COOLING.most_climbing if instance.coupled and goal[totals.DELAYS].any() else 1.0

    def temperature(self, progress: float, moves: float) -> float:
        """`moves` is how many the whole round is expected to try."""
        self._climbing = min(self._most_climbing, max(1.0, moves / self._size / COOLING.moves_to_climb))
        # A short round could not restore the order that a high temperature destroys.
        hot = self._hot * self._heat * min(1.0, moves / self._size / COOLING.moves_to_reorder) ** 0.4
        temperature = geometric((hot, min(self._cold, hot / 5)), progress)
        return temperature * self._damping * min(1.0, 0.1 + 18 * (1 - progress))  # with a last quench

    def observe(self, progress: float, moves: int, climbs: float) -> None:
        most = moves * max(self._climbing, self._heat) * geometric(self._climbs, progress)
        correction = min(1.2, max(0.8, ((most + 2) / (climbs + 2)) ** 0.2))
        self._damping = min(1.0, max(0.01, self._damping * correction))


def _ranges(instance: Instance) -> Floats:
    """For each column of the totals, the temperatures between which a schedule takes shape."""
    settings, scales = instance.settings, instance.scales
    ranges = np.tile(settings.delays, (totals.COLUMNS, 1))
    ranges[[totals.WORKLOAD, totals.SETUP_TIME]] = settings.setups
    ranges[[totals.CHANGEOVERS, totals.MOVES]] = COOLING.changes
    ranges[[totals.TARDY_JOBS, totals.WEIGHTED_TARDY_JOBS]] = COOLING.late_jobs
    ranges[[totals.EXCESS, totals.PIN_MISS]] = COOLING.limits
    ranges[totals.SUMS :] = settings.peaks
    if not instance.coupled:  # there a peak falls by saving setups as much as by sharing out work
        ranges[totals.SUMS :] *= np.clip(np.sqrt(scales.change[totals.SETUP_TIME] / scales.duration), 0.3, 4)
    return ranges

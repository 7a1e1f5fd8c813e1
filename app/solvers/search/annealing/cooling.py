"""The temperatures of a round, in typical steps of the goal in focus."""

import numpy as np

from app.solvers.model.kernel import Floats
from app.solvers.search.instance import Instance
from app.solvers.search.objective import totals

_STEPS_TO_REBUILD = 3000  # for each operation
# The largest share of moves that may be climbs, at the start of a round and at its end.
_GRAPH_CLIMBS, _LANE_CLIMBS = (0.025, 0.001), (0.06, 0.003)
_LANE_DELAYS, _LANE_SETUPS, _LANE_PEAKS = (2.0, 0.08), (0.13, 0.03), (0.45, 0.08)


class Cooling:
    """A geometric fall that suits the kind of goal, lowered further while the walk climbs too often."""

    def __init__(self, instance: Instance, goal: Floats, heat: float, size: int | None = None) -> None:
        """`goal` is a row of `Score.levels`. With a `heat` below 1 the round keeps more of its start."""
        parts = goal * instance.scales.step
        self._hot, self._cold = np.exp(parts @ np.log(_ranges(instance)) / (parts.sum() or 1))
        self._size, self._heat, self._damping = size or instance.decisions, heat, 1.0
        self._climbs = _GRAPH_CLIMBS if instance.coupled else _LANE_CLIMBS

    def temperature(self, progress: float, steps: float) -> float:
        """`steps` is how many the whole round is expected to take."""
        # A short round cannot ruin_and_recreate what a high temperature would melt.
        hot = self._hot * self._heat * min(1.0, steps / self._size / _STEPS_TO_REBUILD) ** 0.4
        temperature: float = hot * (min(self._cold, hot / 5) / hot) ** progress
        return temperature * self._damping * min(1.0, 0.1 + 18 * (1 - progress))  # with a last quench

    def observe(self, progress: float, steps: int, climbs: float) -> None:
        first, last = self._climbs
        most = steps * max(1.0, self._heat) * first * (last / first) ** progress
        correction = min(1.2, max(0.8, ((most + 2) / (climbs + 2)) ** 0.2))
        self._damping = min(1.0, max(0.01, self._damping * correction))


def _ranges(instance: Instance) -> Floats:
    """For each column, the temperatures between which a schedule takes shape."""
    coupled, scales = instance.coupled, instance.scales
    # On sequences a peak falls by saving setups as much as by sharing out work, so both set its scale.
    lane_peaks = np.array(_LANE_PEAKS) * np.clip(
        np.sqrt(scales.step[totals.SETUP_TIME] / scales.duration), 0.3, 4
    )
    ranges = np.tile([2.5, 0.15] if coupled else _LANE_DELAYS, (totals.COLUMNS, 1))  # sums of delays
    ranges[[totals.WORKLOAD, totals.SETUP_TIME]] = (0.7, 0.05) if coupled else _LANE_SETUPS
    ranges[[totals.CHANGEOVERS, totals.MOVES]] = 0.4, 0.06
    ranges[[totals.TARDY_JOBS, totals.WEIGHTED_TARDY_JOBS]] = 0.25, 0.01
    ranges[[totals.MAKESPAN, totals.MAX_TARDINESS]] = (0.25, 0.08) if coupled else lane_peaks
    ranges[[totals.EXCESS, totals.PIN_MISS]] = 0.5, 0.005
    return ranges

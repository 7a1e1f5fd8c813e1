"""A round of tolls: a horizon well below the best makespan at first, and just below it at the end."""

from collections.abc import Iterator

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.flow_shop.lagrangian.packing import new_packing, pack, packed_plan
from app.solvers.search.flow_shop.lagrangian.rerouting import Sweep, run_sweeps
from app.solvers.search.flow_shop.lagrangian.road import BLOCK, ONE_JOB, cell_length, new_road
from app.solvers.search.flow_shop.line import Line
from app.solvers.search.instance import Instance

# A horizon out of reach drives the tolls up until they tell which jobs should go first and last.
_FIRST_SQUEEZE, _LAST_SQUEEZE = 1.2, 0.04  # in operations
_MOST_SQUEEZE = 0.03  # of the makespan
_FIRST_RATE, _LAST_RATE = 0.4, 0.1
_REACH, _LOYALTY = 0.5, 0.1  # in operations
_SWEEPS_A_PACKING = 4
_FEWEST_SWEEPS, _MOST_SWEEPS = 40, 400  # in a round; the most is for each job
_STEPS_AN_OPERATION = 0.6  # what rerouting one counts as, on a clock that counts steps
_MOST_CELLS = 4_000_000


class Tolls:
    def __init__(self, instance: Instance, line: Line, clock: Clock, generator: np.random.Generator) -> None:
        self._shop, self._line, self._clock, self._chance = (
            instance.shop,
            line,
            clock,
            new_random_state(generator),
        )
        self._cell = cell_length(line, instance.scales.tick)
        self._steps_a_sweep = _STEPS_AN_OPERATION * instance.shop.size

    @property
    def longest_round(self) -> float:
        return _MOST_SWEEPS * len(self._line.releases) * self._steps_a_sweep / 1e6

    def suits(self, timetable: Timetable, length: float) -> bool:
        cells = len(self._line.sizes) * int(timetable.placed["end"].max()) // self._cell
        return cells <= _MOST_CELLS and length * 1e6 >= _FEWEST_SWEEPS * self._steps_a_sweep

    def improve(self, timetable: Timetable, length: float) -> Iterator[Timetable | None]:
        shop, line, clock = self._shop, self._line, self._clock
        starts = timetable.placed["start"].reshape(line.durations.T.shape)
        road, packing = new_road(shop, line, self._cell, starts), new_packing(shop, line, starts)
        best, operation = int(timetable.placed["end"].max()), float(road.lengths.mean())
        widest = road.tolls.shape[1] - BLOCK - 1
        horizon, began = widest, clock.now
        first_squeeze = min(_FIRST_SQUEEZE, _MOST_SQUEEZE * horizon / operation)
        while (progress := (clock.now - began) / length) < 1:
            squeeze = operation * first_squeeze ** (1 - progress) * _LAST_SQUEEZE**progress
            wanted = max(1, min(int(best / self._cell - squeeze), widest))
            road.tolls[:, horizon:wanted] = road.tolls[:, horizon - 1 : horizon]
            horizon = wanted
            rate = _FIRST_RATE * (_LAST_RATE / _FIRST_RATE) ** progress
            sweep = Sweep(
                horizon, int(rate * ONE_JOB), 1 + int(_REACH * operation), int(_LOYALTY * operation * ONE_JOB)
            )
            run_sweeps(road, self._chance, sweep, _SWEEPS_A_PACKING)
            clock.count(1 + int(_SWEEPS_A_PACKING * self._steps_a_sweep))
            packing.keys[:] = (road.earliest + road.delays).T
            news = None
            while (makespan := pack(line, packing, best)) < best:
                best, news = makespan, packed_plan(shop, line, packing)
                packing.keys[:] = packing.ends - line.durations
            yield news

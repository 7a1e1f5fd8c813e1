"""A Lagrangian heuristic for the makespan: relax under a horizon just out of reach, and repair."""

from collections.abc import Iterator

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.rules import Rule, Scope
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.flow_shop.justification import as_timetable, justify, new_justification
from app.solvers.search.flow_shop.line import as_line
from app.solvers.search.flow_shop.relaxation import BLOCK, ONE_JOB, Sweep, new_relaxation, run_sweeps
from app.solvers.search.flow_shop.settings import SETTINGS
from app.solvers.search.instance import Instance

SCOPE = Scope(handles=Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY)


class LagrangianHeuristic:
    def __init__(self, instance: Instance, clock: Clock, generator: np.random.Generator) -> None:
        self._shop, self._line = instance.shop, as_line(instance.shop)
        self._clock, self._rng = clock, new_random_state(generator)
        # In seconds. Rounding to periods only blurs the order that comes out: that is timed exactly.
        tick = instance.scales.tick
        self._period = tick * max(
            1, round(self._line.durations.mean() / tick / SETTINGS.periods_an_operation)
        )
        self._steps_a_sweep = SETTINGS.steps_an_operation * instance.shop.size
        self.longest_round = SETTINGS.most_sweeps_a_job * len(self._line.releases) * self._steps_a_sweep / 1e6

    def suits(self, timetable: Timetable, length: float) -> bool:
        periods = len(self._line.sizes) * int(timetable.placed["end"].max()) // self._period
        sweeps = length * 1e6 / self._steps_a_sweep
        return periods <= SETTINGS.most_periods and sweeps >= SETTINGS.fewest_sweeps

    def improve(self, timetable: Timetable, length: float) -> Iterator[Timetable | None]:
        shop, line, clock = self._shop, self._line, self._clock
        starts = timetable.placed["start"].reshape(line.durations.T.shape)
        relaxation = new_relaxation(shop, line, self._period, starts)
        repair, multipliers = new_justification(shop, line, starts), relaxation.multipliers
        best, operation = int(timetable.placed["end"].max()), float(relaxation.lengths.mean())
        horizon = widest = multipliers.shape[1] - BLOCK - 1
        (first_gap, last_gap), began = SETTINGS.horizon_gap, clock.now
        reach, inertia = 1 + int(SETTINGS.reach * operation), int(SETTINGS.inertia * operation * ONE_JOB)
        while (progress := (clock.now - began) / length) < 1:
            gap = operation * first_gap ** (1 - progress) * last_gap**progress
            wanted = max(1, min(int(best / self._period - gap), widest))
            multipliers[:, horizon:wanted] = multipliers[:, horizon - 1 : horizon]
            horizon = wanted
            run_sweeps(relaxation, self._rng, Sweep(horizon, reach, inertia))
            clock.count(1 + int(SETTINGS.sweeps_a_repair * self._steps_a_sweep))
            repair.keys[:] = (relaxation.earliest + relaxation.delays).T
            better = None
            while (makespan := justify(line, repair, best)) < best:
                best, better = makespan, as_timetable(shop, line, repair)
                repair.keys[:] = repair.ends - line.durations
            yield better

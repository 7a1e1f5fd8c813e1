"""A round on tardiness or flow time on sequences. Their campaigns freeze early, and by luck."""

from collections.abc import Callable

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.annealer import LEAST_ROUND, Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.parallel_machines.machine_subsets import draw_subset, has_subsets

# Steps for each job.
_STEPS_BEFORE_PATCHES = 20_000
_START_STEPS = 15_000  # beyond this, another start gains more than a slower cooling
_PATCH_STEPS = 2000
_STEPS_FOR_AN_OPENING = 1000  # an earlier round with fewer does more for the best timetable

_STARTS_SHARE = 0.6  # of a round with patches
_OPENINGS_SHARE = 0.75  # of its starts
_PATCH_WARMTHS, _PATCH_ROOMS = (0.3, 1.0), (0.05, 1.0)


class DelayRounds:
    def __init__(
        self,
        shared: SharedBest,
        clock: Clock,
        generator: np.random.Generator,
        annealer: Annealer,
        anneal: Callable[[Timetable, Round], None],
    ) -> None:
        self._shared, self._clock, self._generator = shared, clock, generator
        self._annealer, self._anneal = annealer, anneal

    def run(self, round_: Round) -> None:
        """Several starts and then patches, where there is time; else one start."""
        instance, began = self._shared.instance, self._clock.now
        steps = self._steps_a_job(round_.length)
        if instance.shares_threads or not has_subsets(instance.shop) or steps < _STEPS_BEFORE_PATCHES:
            is_decisive = round_.length > self._clock.remaining / 2
            self._start(round_, from_opening=is_decisive or steps >= _STEPS_FOR_AN_OPENING)
            return
        starts = max(1, round(_STARTS_SHARE * steps / _START_STEPS))
        for _ in range(starts):
            part = round_._replace(length=_STARTS_SHARE * round_.length / starts)
            if self._goes_on(round_, began):
                self._start(part, from_opening=self._generator.random() < _OPENINGS_SHARE)
        while self._goes_on(round_, began):
            self._patch(round_, began + round_.length - self._clock.now)

    def _steps_a_job(self, length: float) -> float:
        return length * self._annealer.speed / self._shared.instance.shop.size

    def _goes_on(self, round_: Round, began: float) -> bool:
        shared, clock = self._shared, self._clock
        in_time = clock.remaining and clock.now < began + round_.length
        return bool(in_time) and not shared.is_proven(shared.best.rank, round_.focus.level)

    def _start(self, round_: Round, from_opening: bool) -> None:
        shared = self._shared
        if from_opening and shared.guided_starts.are_ready and round_.focus.level == FIRST_GOAL:
            self._anneal(
                shared.guided_starts.draw(self._generator), round_._replace(heat=shared.guided_starts.heat)
            )
        else:
            self._anneal(shared.best.timetable, round_)

    def _patch(self, round_: Round, most: float) -> None:
        """A fresh start loses in some places what it gains in others. A subset keeps only its gains."""
        timetable = self._shared.best.timetable
        subset = draw_subset(self._shared.instance.shop, timetable, self._generator)
        steps = _PATCH_STEPS * int(subset[timetable.placed["machine"]].sum())
        length = max(LEAST_ROUND, min(steps / self._annealer.speed, most))
        heat, room = np.exp(self._generator.uniform(*np.log([_PATCH_WARMTHS, _PATCH_ROOMS]).T)).tolist()
        self._anneal(timetable, Round(round_.focus._replace(room=room), length, heat, subset))

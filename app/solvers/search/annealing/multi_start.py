"""Multi-start annealing and then large neighbourhood search: a round on the delays of independent machines.

Their campaigns settle early in a round, and by luck, so a slower cooling soon stops paying.
"""

from collections.abc import Callable

import numpy as np

from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.objective.penalties import geometric
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.parallel_machines.machine_subsets import draw_subset, has_subsets
from app.solvers.search.settings import COOLING, MULTI_START


class MultiStart:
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
        """Several starts and then subsets of machines, where there is time; else one start."""
        instance, end = self._shared.instance, self._clock.now + round_.length
        moves = round_.length * self._annealer.speed / instance.shop.size
        if instance.shares_threads or not has_subsets(instance.shop) or moves < MULTI_START.least_moves:
            is_decisive = round_.length > self._clock.remaining / 2
            self._start(round_, guided=is_decisive or moves >= MULTI_START.least_guided_moves)
            return
        starts = max(1, round(MULTI_START.starts_share * moves / MULTI_START.start_moves))
        part = round_._replace(length=MULTI_START.starts_share * round_.length / starts)
        for _ in range(starts):
            if self._goes_on(round_, end):
                self._start(part, guided=self._generator.random() < MULTI_START.guided_share)
        while self._goes_on(round_, end):
            self._anneal_subset(round_, end - self._clock.now)

    def _goes_on(self, round_: Round, end: float) -> bool:
        in_time = self._clock.remaining and self._clock.now < end
        return bool(in_time) and not self._shared.is_proven(round_.focus.level)

    def _start(self, round_: Round, guided: bool) -> None:
        starts = self._shared.guided_starts
        share = 0.0
        if guided and starts.are_ready and round_.focus.level == FIRST_GOAL:
            share = MULTI_START.guided_replan_share if self._shared.instance.is_replan else 1.0
            part = round_._replace(length=share * round_.length, heat=starts.heat)
            self._anneal(starts.draw(self._generator), part)
        if share < 1:
            self._anneal(self._shared.best.timetable, round_._replace(length=(1 - share) * round_.length))

    def _anneal_subset(self, round_: Round, most: float) -> None:
        """A fresh start loses in some places what it gains in others. A subset keeps only its gains."""
        timetable = self._shared.best.timetable
        subset = draw_subset(self._shared.instance.shop, timetable, self._generator)
        moves = MULTI_START.subset_moves * int(subset[timetable.placed["machine"]].sum())
        length = max(COOLING.shortest_round, min(moves / self._annealer.speed, most))
        heat = geometric(MULTI_START.subset_heats, self._generator.random())
        work_factor = geometric(MULTI_START.subset_work_factors, self._generator.random())
        self._anneal(timetable, Round(round_.focus._replace(work_factor=work_factor), length, heat, subset))

"""The best timetable that any chain has found, and its way to and from the incumbent."""

import math
import threading
import time

import numpy as np

from app.domain.schedule import Schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.timetable import from_schedule, to_schedule
from app.solvers.search.annealing.guided_start import GuidedStarts
from app.solvers.search.initial_solution import time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.totals import rank_of_finished_jobs
from app.solvers.search.reduction.portfolio import Portfolio

_LEAST_PAUSE = 0.1
_PAUSE_BY_COST = 20  # checking a schedule holds the interpreter, so it gets a small share of the time


class SharedBest:
    def __init__(self, incumbent: Incumbent, instance: Instance, first: Candidate) -> None:
        self.instance, self.best = instance, first
        self.guided_starts = GuidedStarts(instance)
        self._incumbent = incumbent
        self._offered: Candidate | None = None
        self._known: Schedule | None = None
        self._portfolio: Portfolio | None = None
        self._next_offer = 0.0
        self._unseen = rank_of_finished_jobs(instance.problem)
        self._lock = threading.Lock()

    @property
    def portfolio(self) -> Portfolio:
        """Made on first use, as the first schedule should not wait for them."""
        with self._lock:
            self._portfolio = self._portfolio or Portfolio(self.instance)
            return self._portfolio

    def is_proven(self, rank: tuple[float, ...], level: int) -> bool:
        """Whether that level of a kernel's rank is down at its lower bound."""
        bound = 0 if level == 0 else self._incumbent.bounds[level - 1]
        if bound is None:
            return False
        value = rank[level] + self._unseen[level]
        return value <= bound or math.isclose(value, bound, rel_tol=1e-11, abs_tol=1e-6)

    def submit(self, found: Candidate) -> None:
        with self._lock:
            if found.rank < self.best.rank:
                self.best = found
        if time.monotonic() >= self._next_offer or all(
            self.is_proven(found.rank, k) for k in range(len(found.rank))
        ):
            self.publish("search")

    def publish(self, solved_by: str) -> None:
        with self._lock:
            best = self.best
            if best is self._offered or not best.keeps_pins:
                return
            self._offered, self._next_offer = best, math.inf
        began = time.thread_time()
        schedule = to_schedule(self.instance.problem, best.timetable)
        if self._incumbent.offer(schedule, solved_by):
            self._known = schedule
        self._next_offer = time.monotonic() + max(_LEAST_PAUSE, _PAUSE_BY_COST * (time.thread_time() - began))

    def adopt_incumbent(self) -> None:
        """Go on from another solver's schedule, if it is better."""
        solution = self._incumbent.best
        if solution is None or solution.schedule is self._known:
            return
        self._known, instance = solution.schedule, self.instance
        timetable = from_schedule(instance.problem, instance.shop, solution.schedule)
        if timetable is not None:
            self.submit(time_and_rank(instance, instance.new_engine(np.random.default_rng(0)), timetable))

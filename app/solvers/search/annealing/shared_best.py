"""The best timetable of one instance that any chain has found, and its way to and from the incumbent."""

import math
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable

from app.domain.schedule import Schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.timetable import from_schedule, to_schedule
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.guided_start import GuidedStarts
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.initial_solution import time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.totals import LIMITS, PINS, rank_offsets
from app.solvers.search.reduction.portfolio import Portfolio

_LEAST_PAUSE = 0.1  # seconds between two timetables that are passed on
_PAUSE_BY_COST = 20  # passing one on holds the interpreter, so it gets a small share of the time


class SharedBest(ABC):
    """What the chains on one instance share."""

    def __init__(self, instance: Instance, first: Candidate) -> None:
        self.instance, self.best = instance, first
        self.guided_starts, self._threads = GuidedStarts(instance), SharedThreads()
        self.other_starts: list[Candidate] = []  # each is worth a short round
        self._published: Candidate | None = None
        self._portfolio: Portfolio | None = None
        self._next_publication = 0.0
        self._lock = threading.Lock()

    @abstractmethod
    def meets_bound(self, rank: tuple[float, ...], level: int) -> bool:
        """Whether nothing more can be gained on that level of the rank."""

    @abstractmethod
    def _pass_on(self, found: Candidate, solved_by: str) -> None: ...

    def adopt_incumbent(self) -> None:  # noqa: B027
        """Go on from another solver's schedule, if it is better."""

    @property
    def portfolio(self) -> Portfolio:
        """Made on first use, as the first schedule should not wait for it."""
        with self._lock:
            self._portfolio = self._portfolio or Portfolio(self.instance)
            return self._portfolio

    @property
    def open_levels(self) -> list[int]:
        return [level for level in range(len(self.best.rank)) if not self.is_proven(level)]

    def is_proven(self, level: int) -> bool:
        return self.meets_bound(self.best.rank, level)

    def lead_or_lend(self, clock: Clock, run_chain: Callable[[SharedThreads | None], None]) -> None:
        """Run a chain, or on a large instance lend this thread to the chain that runs already."""
        if self.instance.shares_threads and not clock.is_repeatable:
            self._threads.lead_or_lend(lambda: clock.remaining, lambda: run_chain(self._threads))
        else:
            run_chain(None)

    def take_other_starts(self) -> list[Candidate]:
        with self._lock:
            starts, self.other_starts = self.other_starts, []
        return starts

    def submit(self, found: Candidate, solved_by: str = "search") -> None:
        with self._lock:
            if found.rank < self.best.rank:
                self.best = found
        if time.monotonic() >= self._next_publication or not self.open_levels:
            self.publish(solved_by)

    def publish(self, solved_by: str) -> None:
        with self._lock:
            best = self.best
            if best is self._published or not best.keeps_pins:
                return
            self._published, self._next_publication = best, math.inf
        began = time.thread_time()
        self._pass_on(best, solved_by)
        pause = max(_LEAST_PAUSE, _PAUSE_BY_COST * (time.thread_time() - began))
        self._next_publication = time.monotonic() + pause


class RealBest(SharedBest):
    """Of the problem as it was stated."""

    def __init__(self, incumbent: Incumbent, instance: Instance, first: Candidate) -> None:
        super().__init__(instance, first)
        self._incumbent = incumbent
        self._known: Schedule | None = None
        self._offsets = rank_offsets(instance.problem)

    def meets_bound(self, rank: tuple[float, ...], level: int) -> bool:
        bound = 0 if level == PINS else self._incumbent.bounds[level - LIMITS]
        if bound is None:
            return False
        value = rank[level] + self._offsets[level]
        return value <= bound or math.isclose(value, bound, rel_tol=1e-11, abs_tol=1e-6)

    def _pass_on(self, found: Candidate, solved_by: str) -> None:
        schedule = to_schedule(self.instance.problem, found.timetable)
        if self._incumbent.offer(schedule, solved_by):
            self._known = schedule

    def adopt_incumbent(self) -> None:
        solution = self._incumbent.best
        if solution is None or solution.schedule is self._known:
            return
        self._known, instance = solution.schedule, self.instance
        timetable = from_schedule(instance.problem, instance.shop, solution.schedule)
        self.submit(time_and_rank(instance, timetable))

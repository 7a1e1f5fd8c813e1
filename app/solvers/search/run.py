"""The `search` algorithm, and the search as a part of other algorithms."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from itertools import count, islice

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.algorithm import SearchParameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.bounds.lagrangian.guide import OnGuide
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.search.annealing.beginning import begin
from app.solvers.search.annealing.chain import Chain
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.reduced_best import ReducedBest
from app.solvers.search.annealing.shared_best import RealBest
from app.solvers.search.initial_solution import InitialSolutions
from app.solvers.search.instance import Instance
from app.solvers.search.no_schedule import keeping_pins, what_was_missed
from app.solvers.search.settings import CYCLES, REDUCTION, Strategy


def run(incumbent: Incumbent, budget: Budget, parameters: SearchParameters) -> None:
    search = Search(incumbent, budget, is_repeatable=parameters.steps is not None)
    if parameters.steps is None:
        search.improve(budget)
    else:
        search.improve_repeatably(budget, parameters.steps)
    search.require_schedule()


class Search:
    """Making one offers the incumbent a first schedule, unless the pins defeat that, and cheap bounds."""

    def __init__(
        self, incumbent: Incumbent, budget: Budget, is_repeatable: bool = False, is_part: bool = False
    ) -> None:
        problem, earlier = incumbent.problem, incumbent.earlier_plan
        self._incumbent, self._chain_numbers = incumbent, count()
        self._real: RealBest | None = None
        self._beginning: ReducedBest | Strategy | None = None
        if not (problem.operation_by_key or any(machine.maintenance for machine in problem.machines)):
            incumbent.offer(Schedule(()), "constructor")
            raise_cheap_bounds(incumbent)
            return
        instance = Instance.of(problem)
        initial = InitialSolutions(instance, earlier)
        self._real = RealBest(incumbent, instance, keeping_pins(instance, initial.best))
        self._real.publish("constructor")
        raise_cheap_bounds(incumbent)
        if not budget.spent:
            # A repeatable run must not race the clock.
            constructing = budget if is_repeatable else budget.share(CYCLES.construction_share)
            solve_part = None if is_repeatable or is_part else _solve_part
            self._beginning = begin(self._real, initial, budget, constructing, solve_part)

    def improve(self, budget: Budget) -> None:
        """Run a chain on each thread, or one on all. Calls at the same time work together."""
        if self._real is None or budget.spent:
            return
        failed = threading.Event()
        budget = budget.until(failed.is_set)

        def run_thread(number: int) -> None:
            try:
                self._run_chains(Clock(budget), budget.seed, number)
            except BaseException:
                failed.set()
                raise

        with ThreadPoolExecutor(budget.threads) as pool:
            list(pool.map(run_thread, islice(self._chain_numbers, budget.threads)))

    def improve_repeatably(self, budget: Budget, steps: int) -> None:
        """One thread that looks at the time only to stop, so that the seed decides the result."""
        self._run_chains(Clock(budget, steps), budget.seed, 0)

    def _run_chains(self, clock: Clock, seed: int, number: int) -> None:
        """On a simpler problem while that is a good model of the real one, and then on the real one."""
        if (real := self._real) is None:
            return
        first = self._beginning
        last = self._search_reduced(first, clock, seed, number) if isinstance(first, ReducedBest) else first
        real.lead_or_lend(clock, lambda threads: Chain(real, clock, seed, number, threads).run(last))
        real.publish("search")

    @staticmethod
    def _search_reduced(reduced: ReducedBest, clock: Clock, seed: int, number: int) -> Strategy | None:
        """How to go on from its result; None if that is no better a start than any."""
        trial_end = clock.now + REDUCTION.trial_share * clock.remaining
        share = min(reduced.share, reduced.longest / max(clock.remaining, 1e-9))
        part = clock.share(share, lambda: clock.now > trial_end and reduced.is_loose)
        reduced.lead_or_lend(part, lambda threads: Chain(reduced, part, seed, number, threads).run())
        reduced.publish("search")
        had_its_share = share == reduced.share and not part.is_cut_short
        return reduced.afterwards if had_its_share and reduced.open_levels else None

    def expecting_guide(self) -> AbstractContextManager[OnGuide | None]:
        """Meanwhile the chains put off their long cycles, which a guide gives a better start."""
        shared = self._beginning if isinstance(self._beginning, ReducedBest) else self._real
        return shared.guided_starts.expected() if shared else nullcontext()

    def require_schedule(self) -> None:
        """With no schedule, raise `NoScheduleError` naming what the best attempt could not place."""
        if self._incumbent.best is None and self._real is not None:
            raise NoScheduleError(what_was_missed(self._incumbent.problem, self._real.best.timetable))


def _solve_part(problem: Problem, budget: Budget) -> Schedule | None:
    incumbent = Incumbent(problem)
    Search(incumbent, budget, is_part=True).improve(budget)
    return incumbent.best.schedule if incumbent.best else None

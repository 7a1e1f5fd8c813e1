"""The `search` algorithm, and the search as a part of other algorithms."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext

from app.domain.schedule import Schedule
from app.solvers.algorithm import SearchParameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.bounds.lagrangian.guide import OnGuide
from app.solvers.budget import Budget
from app.solvers.construct.list_scheduling.rules import following
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.search.annealing.chain import Chain
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.annealing.threads import SharedThreads
from app.solvers.search.initial_solution import initial_solution
from app.solvers.search.instance import Instance

_PINS_NAMED = 10


def run(incumbent: Incumbent, budget: Budget, parameters: SearchParameters) -> None:
    search = Search(incumbent)
    raise_cheap_bounds(incumbent)
    if parameters.steps is None:
        search.improve(budget)
    else:
        search.improve_repeatably(budget, parameters.steps)
    search.require_schedule()


class Search:
    """Making one offers the incumbent a first schedule, unless the pins defeat the constructor."""

    def __init__(self, incumbent: Incumbent) -> None:
        problem, earlier = incumbent.problem, incumbent.earlier_plan
        self._incumbent, self._chains = incumbent, 0
        self._shared: SharedBest | None = None
        self._threads = SharedThreads()
        if not problem.operation_by_key:
            incumbent.offer(Schedule(()), "constructor")
            return
        instance = Instance.of(problem)
        guide = None
        if earlier is not None and earlier.placements:
            guide = following(problem, instance.shop, instance.scales, earlier)
        self._shared = SharedBest(incumbent, instance, initial_solution(instance, guide))
        self._shared.publish("constructor")

    def improve(self, budget: Budget) -> None:
        """Run a chain on each thread, or one on all. Calls at the same time work together."""
        shared = self._shared
        if shared is None or budget.spent:
            return
        failed = threading.Event()
        budget = budget.until(failed.is_set)

        def run_chain(number: int, threads: SharedThreads | None = None) -> None:
            Chain(shared, Clock(budget), budget.seed, number, threads).run(shared.adopt_incumbent)

        def run_thread(number: int) -> None:
            try:
                if shared.instance.shares_threads:
                    self._threads.lead_or_lend(budget, lambda: run_chain(number, self._threads))
                else:
                    run_chain(number)
            except BaseException:
                failed.set()
                raise

        numbers = range(self._chains, self._chains + budget.threads)
        self._chains = numbers.stop
        with ThreadPoolExecutor(budget.threads) as pool:
            list(pool.map(run_thread, numbers))
        shared.publish("search")

    def improve_repeatably(self, budget: Budget, steps: int) -> None:
        """One chain that looks at the time only to stop, so that the seed decides the result."""
        if shared := self._shared:
            shared.adopt_incumbent()
            Chain(shared, Clock(budget, steps), budget.seed, 0).run(lambda: None)
            shared.publish("search")

    def expecting_guide(self) -> AbstractContextManager[OnGuide | None]:
        """Meanwhile the chains put off their long cycles, which a guide gives a better start."""
        return self._shared.guided_starts.expected() if self._shared else nullcontext()

    def require_schedule(self) -> None:
        """With no schedule, raise `NoScheduleError` naming the pins that the best attempt misses."""
        if self._incumbent.best is not None or self._shared is None:
            return
        starts = self._shared.best.timetable.placed["start"].tolist()
        missed = [
            f"operation {operation_id!r} of job {job!r} on {operation.pin.machine!r}"
            for ((job, operation_id), operation), start in zip(
                self._incumbent.problem.operation_by_key.items(), starts, strict=True
            )
            if operation.pin and operation.pin.start not in (None, start)
        ]
        more = f", and {len(missed) - _PINS_NAMED} more" if len(missed) > _PINS_NAMED else ""
        raise NoScheduleError(
            "No schedule was found that keeps every pin. The nearest is late for"
            f" {', '.join(missed[:_PINS_NAMED])}{more}."
            " Pin these later, drop their starts, or allow more time."
        )

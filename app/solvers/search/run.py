"""The `search` algorithm, and the search as a part of other algorithms."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext

from app.domain.schedule import Schedule
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.bounds.paths.rewards import OnGuide
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.search.chain import Chain
from app.solvers.search.clock import Clock
from app.solvers.search.construct import first_plan
from app.solvers.search.crew import Crew
from app.solvers.search.dispatch.rules import following
from app.solvers.search.instance import Instance
from app.solvers.search.record import Record
from app.solvers.search_parameters import SearchParameters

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
        self._record: Record | None = None
        self._crew = Crew()
        if not problem.operation_by_key:
            incumbent.offer(Schedule(()), "constructor")
            return
        instance = Instance.of(problem)
        guide = None
        if earlier is not None and earlier.placements:
            guide = following(problem, instance.shop, instance.scales, earlier)
        self._record = Record(incumbent, instance, first_plan(instance, guide))
        self._record.publish("constructor")

    def improve(self, budget: Budget) -> None:
        """Run a chain on each thread, or one on all. Calls at the same time work together."""
        record = self._record
        if record is None or budget.spent:
            return
        failed = threading.Event()
        budget = budget.until(failed.is_set)

        def run_chain(number: int, crew: Crew | None = None) -> None:
            Chain(record, Clock(budget), budget.seed, number, crew).run(record.adopt_incumbent)

        def run_thread(number: int) -> None:
            try:
                if record.instance.suits_a_crew:
                    self._crew.lead_or_lend(budget, lambda: run_chain(number, self._crew))
                else:
                    run_chain(number)
            except BaseException:
                failed.set()
                raise

        numbers = range(self._chains, self._chains + budget.threads)
        self._chains = numbers.stop
        with ThreadPoolExecutor(budget.threads) as pool:
            list(pool.map(run_thread, numbers))
        record.publish("search")

    def improve_repeatably(self, budget: Budget, steps: int) -> None:
        """One chain that looks at the time only to stop, so that the seed decides the result."""
        if record := self._record:
            record.adopt_incumbent()
            Chain(record, Clock(budget, steps), budget.seed, 0).run(lambda: None)
            record.publish("search")

    def expecting_guide(self) -> AbstractContextManager[OnGuide | None]:
        """Meanwhile the chains put off their long cycles, which a guide gives a better start."""
        return self._record.openings.expected() if self._record else nullcontext()

    def require_schedule(self) -> None:
        """With no schedule, raise `NoScheduleError` naming the pins that the best attempt misses."""
        if self._incumbent.best is not None or self._record is None:
            return
        starts = self._record.best.plan.placed["start"].tolist()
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

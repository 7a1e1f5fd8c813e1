"""The `search` algorithm, and the search as a part of other algorithms."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from itertools import count, islice

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.algorithm import SearchParameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.bounds.lagrangian.guide import OnGuide
from app.solvers.budget import Budget
from app.solvers.construct.list_scheduling.rules import following
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.model.encode import maintenance_of
from app.solvers.model.shop import BEYOND_CALENDARS
from app.solvers.model.timetable import from_schedule
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.chain import Chain
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.reduced_best import AssignedBest, BottleneckBest, ClusteredBest, ReducedBest
from app.solvers.search.annealing.shared_best import RealBest
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.reduction.assignment import with_machines_chosen
from app.solvers.search.reduction.bottleneck import find_bottleneck
from app.solvers.search.reduction.busy_tools import around, lots_of_busy_tools
from app.solvers.search.reduction.lot_aggregation import merge_similar_lots
from app.solvers.search.settings import CYCLES, REDUCTION, Strategy

_PINS_NAMED = 10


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
        self._is_part, self._is_repeatable = is_part, is_repeatable
        self._real: RealBest | None = None
        self._last: Strategy | None = None  # set if the first timetable is a good one already
        self._reduced: ReducedBest | None = None
        if not (problem.operation_by_key or any(machine.maintenance for machine in problem.machines)):
            incumbent.offer(Schedule(()), "constructor")
            raise_cheap_bounds(incumbent)
            return
        instance = Instance.of(problem)
        rule = None
        if earlier is not None and earlier.placements:
            rule = following(problem, instance.shop, instance.scales.duration, earlier)
        initial = InitialSolutions(instance, rule, earlier)
        self._real = RealBest(incumbent, instance, _keeping_pins(instance, initial.best))
        self._real.publish("constructor")
        raise_cheap_bounds(incumbent)
        if not budget.spent:
            self._prepare(self._real, initial, budget, rule is not None)

    def _prepare(self, real: RealBest, initial: InitialSolutions, budget: Budget, is_replan: bool) -> None:
        """Choose how to begin: on a part of the problem, on a simpler one, or from the best constructor."""
        instance, bottleneck = real.instance, find_bottleneck(real.instance)
        # A replan does better to go on from the earlier plan, and equal lots are merged round by round.
        if instance.coupled and not (bottleneck or is_replan or real.portfolio.all):
            busy = None if self._is_repeatable or self._is_part else lots_of_busy_tools(instance)
            if busy and _split(real, busy, budget.share(REDUCTION.split_share)):
                self._last = Strategy(REDUCTION.split_heat)
                return
            if merged := merge_similar_lots(instance):
                self._reduced = ClusteredBest(merged, real)
                return
        # A repeatable run must not race the clock.
        constructing = budget if self._is_repeatable else budget.share(CYCLES.construction_share)
        while not constructing.spent and initial.try_another():
            real.submit(initial.best, "constructor")
        real.publish("constructor")
        real.other_starts = initial.runners_up if instance.coupled else []
        makespan = int(real.best.timetable.placed["end"].max())
        if not budget.spent and (assigned := with_machines_chosen(instance, makespan, constructing)):
            self._reduced = AssignedBest(assigned, real)
        elif bottleneck and not budget.spent:
            self._reduced = BottleneckBest(bottleneck, real)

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
        last = self._search_reduced(self._reduced, clock, seed, number) if self._reduced else self._last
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
        shared = self._reduced or self._real
        return shared.guided_starts.expected() if shared else nullcontext()

    def require_schedule(self) -> None:
        """With no schedule, raise `NoScheduleError` naming what the best attempt could not place."""
        if self._incumbent.best is not None or self._real is None:
            return
        problem, placed = self._incumbent.problem, self._real.best.timetable.placed
        if placed["end"].max() >= BEYOND_CALENDARS:
            raise NoScheduleError(_fits_no_shift(problem, int(np.argmax(placed["end"] >= BEYOND_CALENDARS))))
        starts = placed["start"].tolist()
        missed = [
            f"operation {operation_id!r} of job {job!r} on {operation.pin.machine!r}"
            for ((job, operation_id), operation), start in zip(
                problem.operation_by_key.items(), starts, strict=False
            )
            if operation.pin and operation.pin.start not in (None, start)
        ]
        more = f", and {len(missed) - _PINS_NAMED} more" if len(missed) > _PINS_NAMED else ""
        raise NoScheduleError(
            "No schedule was found that keeps every pin. The nearest is late for"
            f" {', '.join(missed[:_PINS_NAMED])}{more}."
            " Pin these later, drop their starts, or allow more time."
        )


def _split(real: RealBest, busy: Problem, budget: Budget) -> bool:
    """Solve those lots, and then the others around them. Says whether that gave the best timetable."""
    problem, shop, is_best = real.instance.problem, real.instance.shop, False
    is_long = budget.remaining > 4 * REDUCTION.early_split
    for longest in (REDUCTION.early_split, math.inf)[not is_long :]:
        turn = budget.at_most(longest)
        first = _solve_part(busy, turn.share(REDUCTION.busy_share))
        if not (first and (others := _solve_part(around(problem, first), turn))):
            break
        both = Schedule(first.placements + others.placements, others.maintenance)
        found = time_and_rank(real.instance, from_schedule(problem, shop, both))
        # Where the parts meet, small misses of limits arise that the search soon mends.
        if found.keeps_pins and found.rank[FIRST_GOAL:] < real.best.rank[FIRST_GOAL:]:
            is_best = True
            real.other_starts = [found] if real.best.rank < found.rank else []
            real.submit(found)
            real.publish("search")
        if budget.spent:
            break
    return is_best


def _solve_part(problem: Problem, budget: Budget) -> Schedule | None:
    incumbent = Incumbent(problem)
    Search(incumbent, budget, is_part=True).improve(budget)
    return incumbent.best.schedule if incumbent.best else None


def _keeping_pins(instance: Instance, first: Candidate) -> Candidate:
    """Where every constructor is late for a pin, a few moves often mend that. A run with no time needs it."""
    if first.keeps_pins:
        return first
    clock = Clock(Budget(math.inf), CYCLES.moves_to_keep_pins)
    annealer = Annealer(instance, clock, np.random.default_rng(0))
    return annealer.anneal(first.timetable, Round(Focus(0), clock.remaining), lambda found: found.keeps_pins)


def _fits_no_shift(problem: Problem, row: int) -> str:
    names = [f"operation {operation!r} of job {job!r}" for job, operation in problem.operation_by_key]
    names += [f"maintenance {task.id!r} of {machine.id!r}" for machine, task in maintenance_of(problem)]
    return (
        f"No schedule was found that fits the shifts. The nearest has no time for {names[row]}, or for work"
        " that it waits for. Check that calendars are open, and crews on duty, for long enough."
    )

"""Initial solutions: the constructive heuristics' timetables, each timed and ranked by an engine."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter

import numpy as np

from app.domain.checker import check
from app.domain.schedule import Schedule
from app.solvers.construct.carry_over import carry_over
from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.construct.list_scheduling.loop import list_schedule
from app.solvers.construct.list_scheduling.rules import following, standard_priorities
from app.solvers.construct.settings import SETTINGS
from app.solvers.construct.tardiness_cost import dispatch_by_index
from app.solvers.model.timetable import Timetable, from_schedule, gates_for_waits, to_schedule
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Engine, Epoch
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL, LIMITS, SETUP_TIME

_by_rank = attrgetter("rank")


def time_and_rank(
    instance: Instance, timetable: Timetable, engine: Engine | None = None, hold_back: bool = False
) -> Candidate:
    """Load a timetable into an engine, which times it from its order alone, and rank it."""
    engine = engine or instance.new_engine(np.random.default_rng(0))
    engine.load(timetable)
    weights = PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0)
    selector = MoveSelector(engine.move_probabilities, instance.settings)
    engine.anneal(Epoch(0, 1.0, selector.next(), selector.statistics, hold_back), weights)
    return Candidate.best_of(engine)


class InitialSolutions:
    """A small problem has them all tried at once. A large one keeps some for `try_another`."""

    def __init__(self, instance: Instance, earlier: Schedule | None = None) -> None:
        earlier = earlier if earlier and earlier.placements else None
        self._instance, self._engine = instance, instance.new_engine(np.random.default_rng(0))
        self._is_large = instance.shop.size > SETTINGS.large_problem
        self._timetables = self._construct(earlier)
        self._best_of: dict[object, Candidate] = {}  # by constructor
        if earlier is not None and instance.coupled and not self._is_large:
            self._carry_over(earlier)
        placed = instance.shop.size
        while self.try_another():
            placed += instance.shop.size
            if placed > SETTINGS.operations_at_once and self.best.keeps_pins:
                break

    @property
    def best(self) -> Candidate:
        return min(self._best_of.values(), key=_by_rank)

    @property
    def runners_up(self) -> list[Candidate]:
        """The other constructors' best, if not far behind. One may be much easier to improve."""
        best = self.best
        most = SETTINGS.runner_up_factor * best.first_goal
        others = (found for found in self._best_of.values() if found is not best and found.keeps_pins)
        return [found for found in others if found.first_goal < most]

    def try_another(self) -> bool:
        """Whether there was one left."""
        for constructor, timetable in self._timetables:
            found = self._rank(timetable)
            self._best_of[constructor] = min(self._best_of.get(constructor, found), found, key=_by_rank)
            return True
        return False

    def _carry_over(self, earlier: Schedule) -> None:
        """It does not know every rule of a batch, so the checker has the last word."""
        problem = self._instance.problem
        if order := carry_over(problem, earlier):
            timetable = from_schedule(problem, self._instance.shop, order)
            timetable.placed["hold"] = 0
            found = self._rank(timetable)
            if found.keeps_pins and not check(problem, to_schedule(problem, found.timetable)):
                self._best_of[carry_over] = found

    def _rank(self, timetable: Timetable) -> Candidate:
        found = time_and_rank(self._instance, timetable, self._engine)
        if not self._is_large and self._misses_waits(found):
            held = time_and_rank(self._instance, timetable, self._engine, hold_back=True)
            return min(found, held, key=_by_rank)
        return found

    def _misses_waits(self, found: Candidate) -> bool:
        return found.rank[LIMITS] > 0 and bool(gates_for_waits(self._instance.shop, found.timetable, 0).any())

    def _construct(self, earlier: Schedule | None) -> Iterator[tuple[object, Timetable]]:
        shop = self._instance.shop
        if earlier is not None:
            priorities = following(self._instance.problem, shop, self._instance.scales.duration, earlier)
            yield list_schedule, list_schedule(shop, priorities)
        if earlier is None or not self.best.keeps_pins:
            yield from self._dispatch()
        for work_weight in SETTINGS.insertion_work_weights:
            is_needed = not self.best.keeps_pins or self._misses_waits(self.best)
            if is_needed and (timetable := insert_jobs(shop, work_weight)) is not None:
                yield insert_jobs, timetable

    def _dispatch(self) -> Iterator[tuple[object, Timetable]]:
        """Index rules do far better on routes. Without routes their queues are long, so lists go first."""
        shop, scales = self._instance.shop, self._instance.scales
        listed = (
            (list_schedule, list_schedule(shop, each)) for each in standard_priorities(shop, scales.duration)
        )
        if shop.size == len(shop.last_operations):
            yield from listed
            if shop.size > SETTINGS.longest_queue:
                return
        for rule in SETTINGS.index_rules:
            timetable = None
            for timetable in dispatch_by_index(shop, rule, scales.duration, scales.change[SETUP_TIME]):
                yield dispatch_by_index, timetable
            if timetable is not None and self._is_large and self._instance.coupled:
                yield from islice(listed, 1)
                return
        yield from listed

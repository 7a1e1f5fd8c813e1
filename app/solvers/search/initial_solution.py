"""Initial solutions: the constructive heuristics' timetables, each timed and ranked by an engine."""

from collections.abc import Iterator

import numpy as np

from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.construct.list_scheduling.loop import list_schedule
from app.solvers.construct.list_scheduling.rules import standard_priorities
from app.solvers.construct.list_scheduling.state import Priorities
from app.solvers.construct.settings import SETTINGS
from app.solvers.construct.tardiness_cost import dispatch_by_index
from app.solvers.model.timetable import Timetable, gates_for_waits
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Engine, Epoch
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL, SETUP_TIME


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

    def __init__(self, instance: Instance, earlier_plan: Priorities | None = None) -> None:
        self._instance, self._engine = instance, instance.new_engine(np.random.default_rng(0))
        self._is_large = instance.shop.size > SETTINGS.large_problem
        self._timetables = self._construct(earlier_plan)
        self.best, placed = self._rank(next(self._timetables)), instance.shop.size
        while (
            placed := placed + instance.shop.size
        ) <= SETTINGS.operations_at_once or not self.best.keeps_pins:
            if not self.try_another():
                break

    def try_another(self) -> bool:
        """Whether there was one left."""
        if (timetable := next(self._timetables, None)) is not None:
            self.best = min(self.best, self._rank(timetable), key=lambda found: found.rank)
        return timetable is not None

    def _rank(self, timetable: Timetable) -> Candidate:
        found = time_and_rank(self._instance, timetable, self._engine)
        if self._misses_waits(found) and not self._is_large:
            held = time_and_rank(self._instance, timetable, self._engine, hold_back=True)
            return min(found, held, key=lambda each: each.rank)
        return found

    def _misses_waits(self, found: Candidate) -> bool:
        return found.rank[1] > 0 and bool(gates_for_waits(self._instance.shop, found.timetable, 0).any())

    def _construct(self, earlier_plan: Priorities | None) -> Iterator[Timetable]:
        shop = self._instance.shop
        if earlier_plan is not None:
            yield list_schedule(shop, earlier_plan)
        if earlier_plan is None or not self.best.keeps_pins:
            yield from self._dispatch()
        for work_weight in SETTINGS.insertion_work_weights:
            is_needed = not self.best.keeps_pins or self._misses_waits(self.best)
            if is_needed and (timetable := insert_jobs(shop, work_weight)) is not None:
                yield timetable

    def _dispatch(self) -> Iterator[Timetable]:
        """Index rules do far better on routes. Without routes their queues are long, so lists go first."""
        shop, scales = self._instance.shop, self._instance.scales
        listed = (list_schedule(shop, each) for each in standard_priorities(shop, scales.duration))
        if shop.size == len(shop.last_operations):
            yield from listed
        for rule in SETTINGS.index_rules:
            timetable = None
            for timetable in dispatch_by_index(shop, rule, scales.duration, scales.change[SETUP_TIME]):
                yield timetable
            if timetable is not None and self._is_large and self._instance.coupled:
                return
        yield from listed

"""A first timetable, in milliseconds."""

from collections.abc import Iterable

import numpy as np

from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.construct.list_scheduling.loop import dispatch
from app.solvers.construct.list_scheduling.rules import standard_rules
from app.solvers.construct.list_scheduling.state import Rule, new_list_state
from app.solvers.model.kernel import NONE
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Engine, Epoch
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL

# In machines looked at, not in seconds, so that the first timetable is the same on any computer.
_MOST_EFFORT, _APPRAISAL = 8_000_000, 40
_SMALL = 1000  # operations


def time_and_rank(
    instance: Instance, engine: Engine, timetable: Timetable, delay_first: bool = False
) -> Candidate:
    """Load a timetable into the engine, which times it from its order alone, and rank it."""
    engine.load(timetable)
    selector = MoveSelector(engine.move_probabilities)
    weights = PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0)
    engine.anneal(Epoch(0, 1.0, selector.next(), selector.statistics, delay_first), weights)
    return Candidate.best_of(engine)


def best_dispatch(instance: Instance, rules: Iterable[Rule] | None = None) -> Candidate:
    """The best of the rules, by default the standard ones. A large problem tries only the first few."""
    shop, engine = instance.shop, instance.new_engine(np.random.default_rng(0))
    effort = (shop.operations["options_to"] - shop.operations["options_from"]).sum() + _APPRAISAL * shop.size
    timetables: list[Candidate] = []
    for tried, rule in enumerate(standard_rules(shop, instance.scales) if rules is None else rules):
        if tried * effort > _MOST_EFFORT and any(found.keeps_pins for found in timetables):
            break
        timetable = Timetable.blank(shop)
        dispatch(shop, new_list_state(shop), timetable, rule)
        timetables.append(time_and_rank(instance, engine, timetable))
        if instance.coupled and timetables[-1].rank[1] > 0:
            timetables.append(time_and_rank(instance, engine, timetable, delay_first=True))
    return min(timetables, key=lambda found: found.rank)


def initial_solution(instance: Instance, guide: Rule | None = None) -> Candidate:
    """By the guide if it keeps the pins, else by dispatching; by slotting too if a wait or pin is missed."""
    found = best_dispatch(instance, None if guide is None else [guide])
    if guide is not None and not found.keeps_pins:
        found = best_dispatch(instance)
    shop = instance.shop
    if not found.keeps_pins or _misses_waits(shop, found.timetable):
        engine = instance.new_engine(np.random.default_rng(0))
        for work_weight in (1.0, 4.0, 0.0) if shop.size <= _SMALL else (1.0,):
            if (timetable := insert_jobs(shop, work_weight)) is not None:
                found = min(found, time_and_rank(instance, engine, timetable), key=lambda each: each.rank)
    return found


def _misses_waits(shop: Shop, timetable: Timetable) -> bool:
    operations, placed = shop.operations[: shop.size], timetable.placed
    waits = placed["start"] - placed["end"][operations["before"]]
    return bool(((operations["before"] != NONE) & (waits > operations["max_wait"])).any())

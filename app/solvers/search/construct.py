"""A first plan, in milliseconds."""

from collections.abc import Iterable

import numpy as np

from app.solvers.search.dispatch.loop import dispatch
from app.solvers.search.dispatch.rules import standard_rules
from app.solvers.search.dispatch.state import Rule, new_floor
from app.solvers.search.instance import Found, Instance
from app.solvers.search.kernel import NONE
from app.solvers.search.menu import Menu
from app.solvers.search.plan import Plan
from app.solvers.search.pricing import Focus, Pricing
from app.solvers.search.shop import Shop
from app.solvers.search.slotting.loop import slot_jobs
from app.solvers.search.tally import FIRST_GOAL
from app.solvers.search.walker import Stretch, Walker

# In machines looked at, not in seconds, so that the first plan is the same on any computer.
_MOST_EFFORT, _APPRAISAL = 8_000_000, 40
_SMALL = 1000  # operations


def appraise(instance: Instance, walker: Walker, plan: Plan, delay_first: bool = False) -> Found:
    """Load a plan into the walker, which times it from its order alone, and rank it."""
    walker.load(plan)
    menu = Menu(walker.move_shares)
    prices = Pricing(walker.score, instance.scales, Focus(FIRST_GOAL)).prices(1.0)
    walker.walk(Stretch(0, 1.0, menu.next(), menu.statistics, delay_first), prices)
    return Found.best_of(walker)


def best_dispatch(instance: Instance, rules: Iterable[Rule] | None = None) -> Found:
    """The best plan of the rules, by default the standard ones. A large problem tries only the first few."""
    shop, walker = instance.shop, instance.new_walker(np.random.default_rng(0))
    effort = (shop.operations["options_to"] - shop.operations["options_from"]).sum() + _APPRAISAL * shop.size
    plans: list[Found] = []
    for tried, rule in enumerate(standard_rules(shop, instance.scales) if rules is None else rules):
        if tried * effort > _MOST_EFFORT and any(found.keeps_pins for found in plans):
            break
        plan = Plan.blank(shop)
        dispatch(shop, new_floor(shop), plan, rule)
        plans.append(appraise(instance, walker, plan))
        if instance.coupled and plans[-1].rank[1] > 0:
            plans.append(appraise(instance, walker, plan, delay_first=True))
    return min(plans, key=lambda found: found.rank)


def first_plan(instance: Instance, guide: Rule | None = None) -> Found:
    """By the guide if it keeps the pins, else by dispatching; by slotting too if a wait or pin is missed."""
    found = best_dispatch(instance, None if guide is None else [guide])
    if guide is not None and not found.keeps_pins:
        found = best_dispatch(instance)
    shop = instance.shop
    if not found.keeps_pins or _misses_waits(shop, found.plan):
        walker = instance.new_walker(np.random.default_rng(0))
        for thrift in (1.0, 4.0, 0.0) if shop.size <= _SMALL else (1.0,):
            if (plan := slot_jobs(shop, thrift)) is not None:
                found = min(found, appraise(instance, walker, plan), key=lambda each: each.rank)
    return found


def _misses_waits(shop: Shop, plan: Plan) -> bool:
    operations, placed = shop.operations[: shop.size], plan.placed
    waits = placed["start"] - placed["end"][operations["before"]]
    return bool(((operations["before"] != NONE) & (waits > operations["max_wait"])).any())

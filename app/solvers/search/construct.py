"""A first plan, in milliseconds."""

from collections.abc import Iterable

import numpy as np

from app.solvers.search.dispatch.loop import dispatch
from app.solvers.search.dispatch.state import Rule, new_floor
from app.solvers.search.instance import Found, Instance
from app.solvers.search.menu import Menu
from app.solvers.search.plan import Plan
from app.solvers.search.pricing import Focus, Pricing
from app.solvers.search.tally import FIRST_GOAL
from app.solvers.search.walker import Stretch, Walker


def appraise(instance: Instance, walker: Walker, plan: Plan, delay_first: bool = False) -> Found:
    """Load a plan into the walker, which times it from its order alone, and rank it."""
    walker.load(plan)
    menu = Menu(walker.move_shares)
    prices = Pricing(walker.score, instance.scales, Focus(FIRST_GOAL)).prices(1.0)
    walker.walk(Stretch(0, 1.0, menu.next(), menu.statistics, delay_first), prices)
    return Found.best_of(walker)


def best_dispatch(instance: Instance, rules: Iterable[Rule]) -> Found:
    walker = instance.new_walker(np.random.default_rng(0))
    plans = []
    for rule in rules:
        plan = Plan.blank(instance.shop)
        dispatch(instance.shop, new_floor(instance.shop), plan, rule)
        plans.append(appraise(instance, walker, plan))
        if instance.coupled and plans[-1].rank[1] > 0:
            plans.append(appraise(instance, walker, plan, delay_first=True))
    return min(plans, key=lambda found: found.rank)

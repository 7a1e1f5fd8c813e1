"""The `search` algorithm, and its two halves for the algorithms that build on it."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.schedule import Schedule
from app.solvers.algorithm import Parameters
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.search.construct import appraise, best_dispatch
from app.solvers.search.dispatch.rules import following, standard_rules
from app.solvers.search.instance import Found, Instance
from app.solvers.search.kernel import CACHE_FOLDER
from app.solvers.search.menu import Menu
from app.solvers.search.plan import from_schedule, to_schedule
from app.solvers.search.pricing import Pricing
from app.solvers.search.walker import Stretch


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    construct(incumbent)
    raise_cheap_bounds(incumbent)
    improve(incumbent, budget)


def construct(incumbent: Incumbent) -> None:
    problem = incumbent.problem
    if not problem.operation_by_key:
        incumbent.offer(Schedule(()), "constructor")
        return
    instance = Instance.of(problem)
    rules = list(standard_rules(instance.shop, instance.scales))
    if incumbent.earlier_plan is not None:
        rules = [following(problem, instance.shop, instance.scales, incumbent.earlier_plan)]
    found = best_dispatch(instance, rules)
    if found.keeps_pins:
        incumbent.offer(to_schedule(problem, found.plan), "constructor")


def improve(incumbent: Incumbent, budget: Budget) -> None:
    problem = incumbent.problem
    if not problem.operation_by_key or budget.spent:
        return
    instance = Instance.of(problem)
    if incumbent.best:
        plan = from_schedule(problem, instance.shop, incumbent.best.schedule)
    else:
        plan = best_dispatch(instance, standard_rules(instance.shop, instance.scales)).plan
    walkers = [instance.new_walker(np.random.default_rng([budget.seed, k])) for k in range(budget.threads)]
    best = appraise(instance, walkers[0], plan)

    def anneal(walker, seconds, focus):  # type: ignore[no-untyped-def]
        appraise(instance, walker, best.plan)
        pricing, menu = (
            Pricing(walker.score, instance.scales, focus, instance.coupled),
            Menu(walker.move_shares),
        )
        began, last = time.monotonic(), 0.0
        while (progress := (time.monotonic() - began) / seconds) < 1 and not budget.spent:
            temperature = 0.5 * 0.05**progress
            pricing.adapt(temperature, progress, progress - last)
            last = progress
            walker.walk(Stretch(2000, temperature, menu.next(), menu.statistics), pricing.prices(temperature))
        return Found.best_of(walker)

    seconds = 0.02
    with ThreadPoolExecutor(budget.threads) as pool:
        while not budget.spent:
            for focus in range(2, len(best.rank)):
                length = max(0.001, min(seconds, budget.remaining)) / (1 if focus == 2 else 3)
                found = min(
                    pool.map(anneal, walkers, [length] * len(walkers), [focus] * len(walkers)),
                    key=lambda f: f.rank,
                )
                if found.rank < best.rank:
                    best = found
                    if best.keeps_pins:
                        incumbent.offer(to_schedule(problem, best.plan), "search")
            seconds *= 2


def load_kernels(say: Callable[[str], None]) -> None:
    """Compile the kernels, or load them from the cache, by solving one tiny problem with each engine."""
    done = CACHE_FOLDER / "complete"
    compiling, began = not done.exists(), time.monotonic()
    if compiling:
        say("Compiling the search kernels. This happens once, and takes up to a minute.")
    for steps in (1, 2):
        job = Job("lot", tuple(Operation(str(step), "family", 60) for step in range(steps)))
        construct(Incumbent(Problem((Machine("tester"),), (job,))))
    if compiling:
        done.touch()
        say(f"Compiled the search kernels in {time.monotonic() - began:.0f} s.")

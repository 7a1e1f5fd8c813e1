"""Rounds of breeding. A population lives for one epoch, which may span several rounds."""

from collections.abc import Iterator
from itertools import chain, repeat

import numpy as np

from app.solvers.model.kernel import NONE, Floats
from app.solvers.model.shop import NEVER
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.instance import Instance
from app.solvers.search.objective import totals
from app.solvers.search.objective.scales import has_setups
from app.solvers.search.single_machine.breeding import (
    FROM_NOTHING,
    FROM_PARENTS,
    FROM_THE_BEST,
    Season,
    breed,
    new_population,
)
from app.solvers.search.single_machine.order import as_jobs, new_order

_FEWEST_JOBS, _MOST_JOBS = 8, 150
_MEMBERS = (24, 36, 50, 70)  # in the first epochs, and from then on
_CHILDREN = 5  # in an epoch, for each member and job
_CHILDREN_A_SEASON = 25
_FIRST_DISTANCE = 0.3  # of the jobs
# In mean rates. A high price on setups leads to orders in which every job is nearly on time.
_FIRST_ROOMS, _LAST_ROOM = (0.5, 1.5), 0.2
_FADING = 8  # in the last of so many parts of an epoch, that price fades: the best order may need more setup
_PLAIN, _LEVELLED, _ONE_DEAR, _BIASES = range(4)  # of epochs, in turn
_LEAST_LEVELLED_RATE, _DEAR = 0.8, 4.0
_RETURN_OF_THE_BEST = 0.7  # of an epoch; sooner, it would take the population over
_STEPS_A_LOOK = 2


def tardiness_rates(instance: Instance, goal: Floats) -> Floats | None:
    """Each job's cost of a second late, if nothing else counts and the machine never has to stand idle."""
    shop = instance.shop
    jobs, machine = shop.operations[: shop.size], shop.machines[0]
    alone = len(shop.machines) == 1 and not instance.coupled and _FEWEST_JOBS <= shop.size <= _MOST_JOBS
    if not (alone and has_setups(shop) and len(shop.setups)) or len(shop.downtime):
        return None
    at_hand = (jobs["release"] + jobs["min_wait"] <= machine["available_from"]).all()
    limits = (jobs["deadline"], jobs["max_wait"], machine["max_workload"])
    free = all(np.all(limit == NEVER) for limit in limits) and (jobs["pinned_start"] == NONE).all()
    others = np.delete(goal, [totals.TOTAL_TARDINESS, totals.WEIGHTED_TARDINESS])
    rates: Floats = goal[totals.TOTAL_TARDINESS] + goal[totals.WEIGHTED_TARDINESS] * jobs["weight"]
    return rates if at_hand and free and rates.any() and not others.any() else None


class Breeder:
    longest_round = np.inf

    def __init__(
        self, instance: Instance, rates: Floats, clock: Clock, generator: np.random.Generator
    ) -> None:
        self._shop, self._clock, self._chance = instance.shop, clock, new_random_state(generator)
        self._jobs, self._order = as_jobs(instance.shop, rates / rates.mean()), new_order(instance.shop.size)
        self._generator, self._usual_rates = generator, self._jobs.rates
        self._population = new_population(_MEMBERS[0], instance.shop.size)
        self._seasons = self._epochs(
            float(instance.scales.step[totals.SETUP_TIME]), int(generator.integers(len(_FIRST_ROOMS)))
        )

    def _epochs(self, usual_setup: float, first: int) -> Iterator[Season]:
        jobs, best_costs = self._shop.size, self._population.best_costs
        for epoch, members in enumerate(chain(_MEMBERS, repeat(_MEMBERS[-1]))):
            seasons = _CHILDREN * members * jobs // _CHILDREN_A_SEASON
            self._population = new_population(members, jobs)._replace(
                best_order=self._population.best_order, best_costs=best_costs
            )
            room, before = _FIRST_ROOMS[(first + epoch) % len(_FIRST_ROOMS)], best_costs[-1]
            self._bias(epoch % _BIASES)
            yield Season(members, room, usual_setup, 0, FROM_NOTHING)
            for season in range(seasons):
                progress = season / seasons
                distance = 1 + int(_FIRST_DISTANCE * jobs * (1 - progress))
                price = room * (_LAST_ROOM / room) ** progress * min(1.0, _FADING * (1 - progress)) ** 2
                if season == int(_RETURN_OF_THE_BEST * seasons):
                    yield Season(1, price, usual_setup, distance, FROM_THE_BEST)
                yield Season(_CHILDREN_A_SEASON, price, usual_setup, distance, FROM_PARENTS)
            if best_costs[-1] < before:
                self._usual_rates = np.where(best_costs == 0, self._jobs.felt_rates, self._jobs.rates)

    def _bias(self, kind: int) -> None:
        """Make the light jobs dearer, or a costly one, or each epoch would give up on the same jobs.

        One that is on time in a better order found that way stays dear.
        """
        felt, costs = self._jobs.felt_rates, self._population.best_costs[: self._shop.size]
        felt[:] = self._usual_rates
        if kind == _LEVELLED:
            felt[(felt > 0) & (felt < _LEAST_LEVELLED_RATE)] = _LEAST_LEVELLED_RATE
        elif kind == _ONE_DEAR and 0 < costs.sum() < np.inf:
            felt[self._generator.choice(len(costs), p=costs / costs.sum())] *= _DEAR

    def suits(self, timetable: Timetable, length: float) -> bool:
        return length >= (self._shop.size / 200) ** 2

    def improve(self, timetable: Timetable, length: float) -> Iterator[Timetable | None]:
        end = self._clock.now + length
        while self._clock.now < end:
            season, population = next(self._seasons), self._population
            best = population.best_costs[-1]
            looks = breed(self._jobs, population, self._order, self._chance, season)
            self._clock.count(1 + _STEPS_A_LOOK * looks)
            news = None
            if population.best_costs[-1] < best:
                news = Timetable.blank(self._shop)  # an engine times a timetable from its order alone
                news.placed["start"][population.best_order[1:-1]] = np.arange(self._shop.size)
            yield news

"""A memetic algorithm with restarts. A population lives for one restart, which may span several rounds."""

from collections.abc import Iterator
from itertools import chain, repeat

import numpy as np

from app.solvers.model.kernel import Floats
from app.solvers.model.timetable import Timetable
from app.solvers.rules import Rule, Scope, rules_of
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.instance import Instance
from app.solvers.search.objective import totals
from app.solvers.search.single_machine.population import (
    AT_RANDOM,
    FROM_PARENTS,
    FROM_THE_BEST,
    Generation,
    evolve,
    new_population,
)
from app.solvers.search.single_machine.sequence import Jobs, as_jobs, new_sequence
from app.solvers.search.single_machine.settings import SETTINGS

# Releases and least waits only while they are over by the time that the machine is free.
SCOPE = Scope(
    handles=Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY | Rule.PINNED_MACHINES
    | Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.LOAD_TIME | Rule.DEADLINES | Rule.MAX_WAIT
    | Rule.MAX_WORKLOAD
)  # fmt: skip

_TRUE_RATES, _LIGHT_JOBS_RAISED, _ONE_LATE_JOB_RAISED, _BIASES = range(4)  # of restarts, in turn


def tardiness_rates(instance: Instance, goal: Floats) -> Floats | None:
    """Each job's cost of a second late, if nothing else counts and the machine never has to stand idle."""
    shop, (fewest, most) = instance.shop, SETTINGS.jobs
    if not (len(shop.machines) == 1 and fewest <= shop.size <= most and SCOPE.takes(instance.problem)):
        return None
    jobs = shop.operations[: shop.size]
    has_setups = rules_of(instance.problem) & (Rule.SETUPS | Rule.LOAD_TIME) and len(shop.setups)
    at_hand = (jobs["release"] + jobs["min_wait"] <= shop.machines["available_from"]).all()
    others = np.delete(goal, [totals.TOTAL_TARDINESS, totals.WEIGHTED_TARDINESS])
    rates: Floats = goal[totals.TOTAL_TARDINESS] + goal[totals.WEIGHTED_TARDINESS] * jobs["weight"]
    return rates if has_setups and at_hand and rates.any() and not others.any() else None


class MemeticAlgorithm:
    longest_round = np.inf

    def __init__(
        self, instance: Instance, rates: Floats, clock: Clock, generator: np.random.Generator
    ) -> None:
        self._shop, self._clock = instance.shop, clock
        self._generator, self._rng = generator, new_random_state(generator)
        typical_rate = np.minimum(rates, SETTINGS.heaviest * np.median(rates[rates > 0])).mean()
        self._jobs = as_jobs(instance.shop, rates / typical_rate)
        self._sequence, self._usual_rates = new_sequence(instance.shop.size), self._jobs.rates
        self._population = new_population(0, instance.shop.size)
        self._generations = self._restarts(int(generator.integers(len(SETTINGS.first_setup_weights))))

    def suits(self, timetable: Timetable, length: float) -> bool:
        return length >= (self._shop.size / SETTINGS.jobs_a_second) ** 2

    def improve(self, timetable: Timetable, length: float) -> Iterator[Timetable | None]:
        end = self._clock.now + length
        while self._clock.now < end:
            generation, population = next(self._generations), self._population
            best = population.best_costs[-1]
            looks = evolve(self._jobs, population, self._sequence, self._rng, generation)
            self._clock.count(1 + SETTINGS.steps_a_look * looks)
            better = None
            if population.best_costs[-1] < best:
                better = Timetable.blank(self._shop)  # an engine times a timetable from its order alone
                better.placed["start"][population.best_sequence[1:-1]] = np.arange(self._shop.size)
            yield better

    def _restarts(self, first: int) -> Iterator[Generation]:
        jobs, best_costs = self._shop.size, self._population.best_costs
        setup, weights = _typical_setup(self._jobs), SETTINGS.first_setup_weights
        for restart, members in enumerate(chain(SETTINGS.members, repeat(SETTINGS.members[-1]))):
            generations = SETTINGS.children * members * jobs // SETTINGS.generation
            self._population = new_population(members, jobs)._replace(
                best_sequence=self._population.best_sequence, best_costs=best_costs
            )
            first_weight, before = weights[(first + restart) % len(weights)], best_costs[-1]
            self._bias(restart % _BIASES)
            yield Generation(members, first_weight, setup, 0, AT_RANDOM)
            for generation in range(generations):
                progress = generation / generations
                distance = 1 + int(SETTINGS.first_distance * jobs * (1 - progress))
                weight = first_weight * (SETTINGS.last_setup_weight / first_weight) ** progress
                weight *= min(1.0, SETTINGS.fading * (1 - progress)) ** 2
                if generation == int(SETTINGS.return_of_the_best * generations):
                    yield Generation(1, weight, setup, distance, FROM_THE_BEST)
                yield Generation(SETTINGS.generation, weight, setup, distance, FROM_PARENTS)
            if best_costs[-1] < before:  # a job that a bias has brought on time keeps its raised rate
                self._usual_rates = np.where(best_costs == 0, self._jobs.biased_rates, self._jobs.rates)

    def _bias(self, kind: int) -> None:
        rates, costs = self._jobs.biased_rates, self._population.best_costs[:-2]
        rates[:] = self._usual_rates
        if kind == _LIGHT_JOBS_RAISED:
            rates[(rates > 0) & (rates < SETTINGS.least_rate)] = SETTINGS.least_rate
        elif kind == _ONE_LATE_JOB_RAISED and 0 < costs.sum() < np.inf:
            rates[self._generator.choice(len(costs), p=costs / costs.sum())] *= SETTINGS.late_job_factor


def _typical_setup(jobs: Jobs) -> float:
    """The mean, without those that are so long that they mean "never"."""
    setups = jobs.setups[jobs.setups > 0]
    if not len(setups):
        return 0.0
    longest = SETTINGS.longest_setup * max(np.median(jobs.durations), setups.min())
    return float(setups[setups <= longest].mean())

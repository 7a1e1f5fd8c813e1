"""A steady-state population: each child is improved by local search, and may then replace a member."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Floats, Ints, entry, inline
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below, coin
from app.solvers.search.single_machine.local_search import LocalSearch, exchange, local_search
from app.solvers.search.single_machine.sequence import Jobs, Sequence, activate, retime
from app.solvers.search.single_machine.settings import SETTINGS

AT_RANDOM, FROM_PARENTS, FROM_THE_BEST = range(3)


class Population(NamedTuple):
    sequences: Ints  # by member and position
    successors: Ints  # by member and job
    costs: Floats  # infinite for a vacancy
    makespans: Floats  # when the last job ends
    best_sequence: Ints
    best_costs: Floats  # of each job's tardiness in the best sequence, and last its whole cost


class Generation(NamedTuple):
    children: int
    setup_weight: float  # see `LocalSearch`
    typical_setup: float
    least_distance: int  # members differ in at least so many successors
    source: int  # of the children


def new_population(size: int, count: int) -> Population:
    sequences, successors = np.zeros((2, size, count + 2), np.int64)
    costs, best_sequence = np.full(size, np.inf), np.zeros(count + 2, np.int64)
    return Population(sequences, successors, costs, np.zeros(size), best_sequence, np.full(count + 2, np.inf))


@inline
def _shuffle(sequence: Sequence, rng: RandomState) -> None:
    positions = sequence.positions
    for index in range(1, len(positions) - 1):
        other = index + below(rng, len(positions) - 1 - index)
        positions[index].job, positions[other].job = positions[other].job, positions[index].job
        activate(sequence, positions[index].job)


@inline
def _order_crossover(
    population: Population, sequence: Sequence, rng: RandomState, mother: int, father: int
) -> None:
    """A segment of the mother stays in place, and the other jobs fill in around it in the father's order."""
    positions, kept, count = sequence.positions, sequence.scratch, len(sequence.positions) - 2
    one, other = 1 + below(rng, count), 1 + below(rng, count)
    first, last = min(one, other), max(one, other)
    for index in range(1, count + 1):
        positions[index].job = job = population.sequences[mother, index]
        kept[job] = first <= index <= last
    index = 1
    for job in population.sequences[father, 1 : count + 1]:
        if not kept[job]:
            index = last + 1 if index == first else index
            positions[index].job = job
            index += 1
    for index in range(count + 1):
        job, successor = positions[index].job, positions[index + 1].job
        if (
            successor != population.successors[mother, job]
            and successor != population.successors[father, job]
        ):
            activate(sequence, job)
            activate(sequence, successor)


@inline
def _mutate(jobs: Jobs, sequence: Sequence, rng: RandomState) -> None:
    count = len(sequence.positions) - 2
    longest = 1 + below(rng, SETTINGS.longest_mutation) if below(rng, 3) else 1
    first = 1 + below(rng, count - 1)
    early = (first, min(count - 1, first + below(rng, longest)))
    first = min(count, early[1] + 1 + below(rng, 3 * longest if coin(rng) else count - early[1]))
    exchange(jobs, sequence, early, (first, min(count, first + below(rng, longest))))


@inline
def _is_close(population: Population, sequence: Sequence, member: int, least_distance: int) -> bool:
    """By the broken-pairs distance."""
    positions, distance = sequence.positions, 0
    for index in range(len(positions) - 1):
        distance += population.successors[member, positions[index].job] != positions[index + 1].job
        if distance >= least_distance:
            return False
    return True


@inline
def _member_to_replace(population: Population, sequence: Sequence, generation: Generation) -> int:
    """The member that the child replaces: its close and worse relatives, or else the worst of all."""
    last, close = sequence.positions[len(sequence.positions) - 1], sequence.scratch
    worst, highest = NONE, -np.inf
    cost, relatives = last.cost + generation.setup_weight * last.lateness, 0
    for member in range(len(population.costs)):
        theirs = population.costs[member] + generation.setup_weight * population.makespans[member]
        if theirs > max(cost, highest):
            worst, highest = member, theirs
        if theirs < np.inf and _is_close(population, sequence, member, generation.least_distance):
            if theirs <= cost:
                return NONE
            if relatives < len(close):
                close[relatives] = member
                relatives += 1
    for member in close[:relatives]:
        population.costs[member], worst = np.inf, member
    return worst


@inline
def _admit(jobs: Jobs, population: Population, sequence: Sequence, member: int) -> None:
    positions = sequence.positions
    last = positions[len(positions) - 1]
    if member != NONE:
        population.costs[member], population.makespans[member] = last.cost, last.lateness
        for index in range(len(positions) - 1):
            population.sequences[member, index] = positions[index].job
            population.successors[member, positions[index].job] = positions[index + 1].job
    cost = 0.0
    for position in positions:
        cost += jobs.rates[position.job] * max(0, position.lateness)
        cost += jobs.excess_rate * max(0, position.lateness - position.grace)
    if cost < population.best_costs[len(positions) - 1]:
        for index, position in enumerate(positions):
            population.best_sequence[index] = position.job
            population.best_costs[position.job] = jobs.rates[position.job] * max(0, position.lateness)
        population.best_costs[len(positions) - 1] = cost


@entry
def evolve(
    jobs: Jobs, population: Population, sequence: Sequence, rng: RandomState, generation: Generation
) -> int:
    """Returns how many looks the local search took. Random children become the first members."""
    size, looks = len(population.costs), 0
    leeway = int(SETTINGS.leeway * generation.typical_setup)
    for child in range(generation.children):
        mother = below(rng, size)
        father = below(rng, size) if below(rng, SETTINGS.mutate_every) else mother
        if generation.source == AT_RANDOM:
            _shuffle(sequence, rng)
        elif generation.source == FROM_THE_BEST:
            for index, job in enumerate(population.best_sequence):
                sequence.positions[index].job = job
        else:  # a vacancy still holds the sequence of its last member
            _order_crossover(population, sequence, rng, mother, father)
        retime(jobs, sequence, np.int64(1))  # type: ignore[arg-type]
        if mother == father and generation.source == FROM_PARENTS:
            _mutate(jobs, sequence, rng)
        added = SETTINGS.most_added_setup + acceptance_threshold(rng, SETTINGS.most_added_setup)
        search = LocalSearch(generation.setup_weight, int(generation.typical_setup * added), leeway)
        looks += local_search(jobs, sequence, rng, search)
        member = (
            child if generation.source == AT_RANDOM else _member_to_replace(population, sequence, generation)
        )
        _admit(jobs, population, sequence, member)
    return looks

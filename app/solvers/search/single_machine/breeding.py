"""A population of orders: two parents make a child, which is improved and may take a place among them."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import NONE, Floats, Ints, entry, inline
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below, coin
from app.solvers.search.single_machine.descent import Terms, descend, exchange
from app.solvers.search.single_machine.order import Jobs, Order, retime, wake

_KICK_EVERY = 5  # one child in so many has one parent, and is shaken instead
_LONGEST_KICK = 10
FROM_NOTHING, FROM_PARENTS, FROM_THE_BEST = range(3)


class Population(NamedTuple):
    orders: Ints  # by member and place
    successors: Ints  # by member and job
    costs: Floats  # infinite for a vacancy
    spans: Floats  # when the last job ends
    best_order: Ints
    best_costs: Floats  # of each job in the best order, and last their sum


class Season(NamedTuple):
    children: int
    room: float  # see `Terms`
    usual_setup: float
    least_distance: int  # members differ in at least so many successors
    source: int


def new_population(size: int, count: int) -> Population:
    orders, successors = np.zeros((2, size, count + 2), np.int64)
    costs, best_order = np.full(size, np.inf), np.zeros(count + 2, np.int64)
    return Population(orders, successors, costs, np.zeros(size), best_order, np.full(count + 2, np.inf))


@inline
def _shuffle(order: Order, rng: RandomState) -> None:
    places = order.places
    for index in range(1, len(places) - 1):
        other = index + below(rng, len(places) - 1 - index)
        places[index].job, places[other].job = places[other].job, places[index].job
        wake(order, places[index].job)


@inline
def _cross(population: Population, order: Order, rng: RandomState, mother: int, father: int) -> None:
    """A epoch of the mother stays in place, and the other jobs fill in around it in the father's order."""
    places, kept, count = order.places, order.spare, len(order.places) - 2
    one, other = 1 + below(rng, count), 1 + below(rng, count)
    first, last = min(one, other), max(one, other)
    for index in range(1, count + 1):
        places[index].job = job = population.orders[mother, index]
        kept[job] = first <= index <= last
    index = 1
    for job in population.orders[father, 1 : count + 1]:
        if not kept[job]:
            index = last + 1 if index == first else index
            places[index].job = job
            index += 1
    for index in range(count + 1):
        job, successor = places[index].job, places[index + 1].job
        if (
            successor != population.successors[mother, job]
            and successor != population.successors[father, job]
        ):
            wake(order, job)
            wake(order, successor)


@inline
def _kick(jobs: Jobs, order: Order, rng: RandomState) -> None:
    count = len(order.places) - 2
    longest = 1 + below(rng, _LONGEST_KICK) if below(rng, 3) else 1
    first = 1 + below(rng, count - 1)
    early = (first, min(count - 1, first + below(rng, longest)))
    first = min(count, early[1] + 1 + below(rng, 3 * longest if coin(rng) else count - early[1]))
    exchange(jobs, order, early, (first, min(count, first + below(rng, longest))))


@inline
def _is_close(population: Population, order: Order, member: int, least_distance: int) -> bool:
    distance = 0
    for index in range(len(order.places) - 1):
        distance += population.successors[member, order.places[index].job] != order.places[index + 1].job
        if distance >= least_distance:
            return False
    return True


@inline
def _place_for(population: Population, order: Order, season: Season) -> int:
    """The member that the child replaces: its close and worse relatives, or else the worst of all."""
    stop, close, worst, highest = order.places[len(order.places) - 1], order.spare, NONE, -np.inf
    cost, relatives = stop.cost + season.room * stop.lateness, 0
    for member in range(len(population.costs)):
        theirs = population.costs[member] + season.room * population.spans[member]
        if theirs > max(cost, highest):
            worst, highest = member, theirs
        if theirs < np.inf and _is_close(population, order, member, season.least_distance):
            if theirs <= cost:
                return NONE
            if relatives < len(close):
                close[relatives] = member
                relatives += 1
    for member in close[:relatives]:
        population.costs[member], worst = np.inf, member
    return worst


@inline
def _admit(jobs: Jobs, population: Population, order: Order, member: int) -> None:
    places = order.places
    stop = places[len(places) - 1]
    if member != NONE:
        population.costs[member], population.spans[member] = stop.cost, stop.lateness
        for index in range(len(places) - 1):
            population.orders[member, index] = places[index].job
            population.successors[member, places[index].job] = places[index + 1].job
    cost = 0.0
    for place in places:
        cost += jobs.rates[place.job] * max(0, place.lateness)
    if cost < population.best_costs[len(places) - 1]:
        for index, place in enumerate(places):
            population.best_order[index] = place.job
            population.best_costs[place.job] = jobs.rates[place.job] * max(0, place.lateness)
        population.best_costs[len(places) - 1] = cost


@entry
def breed(jobs: Jobs, population: Population, order: Order, rng: RandomState, season: Season) -> int:
    """Returns how many looks the descents took. Children from nothing take the first members' places."""
    size, looks = len(population.costs), 0
    for child in range(season.children):
        mother = below(rng, size)
        father = below(rng, size) if below(rng, _KICK_EVERY) else mother
        if season.source == FROM_NOTHING:
            _shuffle(order, rng)
        elif season.source == FROM_THE_BEST:
            for index, job in enumerate(population.best_order):
                order.places[index].job = job
        else:  # a vacancy still holds the order of its last member
            _cross(population, order, rng, mother, father)
        retime(jobs, order, np.int64(1))  # type: ignore[arg-type]
        if mother == father and season.source == FROM_PARENTS:
            _kick(jobs, order, rng)
        most_added = int(season.usual_setup * (0.5 + acceptance_threshold(rng, 0.5)))
        looks += descend(jobs, order, rng, Terms(season.room, most_added, int(0.3 * season.usual_setup)))
        _admit(
            jobs,
            population,
            order,
            child if season.source == FROM_NOTHING else _place_for(population, order, season),
        )
    return looks

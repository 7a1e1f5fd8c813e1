"""One machine's jobs as plain arrays, and an order of them with its running totals."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Ints, Rows, row_type, subroutine
from app.solvers.model.shop import Shop

_NEIGHBOURS = 8

# Place 0 holds the machine's first state, and the place after the last job a stop that costs nothing.
PLACE = row_type(
    job=np.int64,
    setup=np.int64,
    lateness=np.int64,
    rate=np.float64,
    cost=np.float64,  # the totals run from the first place to this one
    slope=np.float64,  # the rates of the late jobs
)


class Jobs(NamedTuple):
    """Numbered from 0. The first state and the stop take the next two numbers."""

    durations: Ints
    dues: Ints
    rates: Floats  # the cost of a second late
    felt_rates: Floats  # the same as the search sees it, which may be biased
    setups: Ints  # from one to another
    cheap_after: Ints  # for each, the jobs with the shortest setups from it
    cheap_before: Ints  # and those with the shortest setups to it


class Order(NamedTuple):
    places: Rows
    place_of: Ints
    restless: Ints  # how many jobs are worth another look, and then which
    is_restless: Ints
    spare: Ints  # working space


def as_jobs(shop: Shop, rates: Floats) -> Jobs:
    machine, count = shop.machines[0], shop.size
    families = shop.operations["family"][: count + 1]
    setups = np.zeros((count + 2, count + 2), np.int64)
    setups[:-1, :count] = (
        shop.setups[machine["table"]][np.ix_(families, families[:-1])] + machine["load_time"]
    )
    dues = shop.operations["due"][:count] - machine["available_from"]
    # Among equal setups, a job due at about the same time is the likelier neighbour.
    due_rank = np.append(np.argsort(np.argsort(dues)), -1)
    apart = setups[:-1, :-1] * (count + 2.0) + abs(due_rank[:, None] - due_rank)
    np.fill_diagonal(apart, np.inf)
    width = min(_NEIGHBOURS, count - 1)
    return Jobs(
        durations=np.append(shop.durations[:, machine["kind"]], [0, 0]).astype(np.int64),
        dues=np.append(dues, [0, 0]),
        rates=np.append(rates, [0, 0]),
        felt_rates=np.append(rates, [0, 0]),
        setups=setups,
        cheap_after=np.argsort(apart[:, :count], axis=1)[:, :width].copy(),
        cheap_before=np.argsort(apart.T, axis=1)[:, :width].copy(),
    )


def new_order(count: int) -> Order:
    places = np.zeros(count + 2, PLACE)
    places["job"] = [count, *range(count), count + 1]
    place_of, restless, is_restless, spare = np.zeros((4, count + 3), np.int64)
    place_of[count + 1] = count + 1
    return Order(places, place_of, restless, is_restless, spare)


@subroutine
def retime(jobs: Jobs, order: Order, first: int) -> None:
    """Bring the totals up to date from that place on."""
    before = order.places[first - 1]
    end = before.lateness + jobs.dues[before.job]
    for index in range(first, len(order.places)):
        place = order.places[index]
        order.place_of[place.job] = index
        place.setup = jobs.setups[before.job, place.job]
        end += place.setup + jobs.durations[place.job]
        place.lateness, place.rate = end - jobs.dues[place.job], jobs.felt_rates[place.job]
        rate = place.rate if place.lateness > 0 else 0.0
        place.cost, place.slope = before.cost + rate * place.lateness, before.slope + rate
        before = place


@subroutine
def wake(order: Order, job: int) -> None:
    if not order.is_restless[job]:
        order.is_restless[job] = 1
        order.restless[0] += 1
        order.restless[order.restless[0]] = job

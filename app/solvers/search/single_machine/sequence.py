"""One machine's jobs as plain arrays, and a sequence of them with its running totals."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Floats, Ints, Rows, row_type, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.waits import ends_within_waits
from app.solvers.search.single_machine.settings import SETTINGS

# Position 0 holds the machine's first state, and the position after the last job a dummy that ends with it.
POSITION = row_type(
    job=np.int64,
    setup=np.int64,
    lateness=np.int64,
    rate=np.float64,
    grace=np.int64,  # the lateness at which it misses a limit
    cost=np.float64,  # the totals run from the first position to this one
    slope=np.float64,  # what a second later would cost
)


class Jobs(NamedTuple):
    """Numbered from 0. The first state and the dummy take the next two numbers."""

    durations: Ints
    dues: Ints
    graces: Ints
    excess_rate: float  # the cost of a second past a limit; 0 if there is no limit
    rates: Floats  # the cost of a second late
    biased_rates: Floats  # the same as the search sees it
    setups: Ints  # from one to another
    cheap_after: Ints  # for each, the jobs with the shortest setups from it
    cheap_before: Ints  # and those with the shortest setups to it


class Sequence(NamedTuple):
    positions: Rows
    position_of: Ints
    active: Ints  # how many jobs are worth another look, and then which: the others have a don't-look bit
    is_active: Ints
    scratch: Ints


def as_jobs(shop: Shop, rates: Floats) -> Jobs:
    """Times count from when the machine is free. It never idles, so each limit is a latest end."""
    machine, count, rows = shop.machines[0], shop.size, shop.operations[: shop.size]
    families = shop.operations["family"][: count + 1]
    setups = np.zeros((count + 2, count + 2), np.int64)
    setups[:-1, :count] = (
        shop.setups[machine["table"]][np.ix_(families, families[:-1])] + machine["load_time"]
    )
    durations = shop.durations[:, machine["kind"]].astype(np.int64)
    dues = rows["due"] - machine["available_from"]
    ends_by = np.minimum(rows["deadline"], ends_within_waits(rows, rows["release"], durations))
    latest_ends = np.append(ends_by - machine["available_from"], [NEVER, machine["max_workload"]])
    # About what any move could gain, so that limits come first.
    excess_rate = float(rates.sum() * durations.sum()) if latest_ends.min() < NEVER // 2 else 0.0
    # Among equal setups, a job due at about the same time is the likelier neighbour.
    due_rank = np.append(np.argsort(np.argsort(dues)), -1)
    apart = setups[:-1, :-1] * (count + 2.0) + abs(due_rank[:, None] - due_rank)
    np.fill_diagonal(apart, np.inf)
    width = min(SETTINGS.neighbours, count - 1)
    return Jobs(
        durations=np.append(durations, [0, 0]),
        dues=np.append(dues, [0, 0]),
        graces=latest_ends - np.append(dues, [0, 0]),
        excess_rate=excess_rate,
        rates=np.append(rates, [0, 0]),
        biased_rates=np.append(rates, [0, 0]),
        setups=setups,
        cheap_after=np.argsort(apart[:, :count], axis=1)[:, :width].copy(),
        cheap_before=np.argsort(apart.T, axis=1)[:, :width].copy(),
    )


def new_sequence(count: int) -> Sequence:
    positions = np.zeros(count + 2, POSITION)
    positions["job"] = [count, *range(count), count + 1]
    position_of, active, is_active, scratch = np.zeros((4, count + 3), np.int64)
    position_of[count + 1] = count + 1
    return Sequence(positions, position_of, active, is_active, scratch)


@subroutine
def retime(jobs: Jobs, sequence: Sequence, first: int) -> None:
    """Bring the totals up to date from that position on."""
    before = sequence.positions[first - 1]
    end = before.lateness + jobs.dues[before.job]
    for index in range(first, len(sequence.positions)):
        position = sequence.positions[index]
        sequence.position_of[position.job] = index
        position.setup = jobs.setups[before.job, position.job]
        end += position.setup + jobs.durations[position.job]
        position.lateness, position.rate = end - jobs.dues[position.job], jobs.biased_rates[position.job]
        rate = position.rate if position.lateness > 0 else 0.0
        position.cost, position.slope = before.cost + rate * position.lateness, before.slope + rate
        position.grace = jobs.graces[position.job]
        if position.lateness > position.grace:
            position.cost += jobs.excess_rate * (position.lateness - position.grace)
            position.slope += jobs.excess_rate
        before = position


@subroutine
def activate(sequence: Sequence, job: int) -> None:
    if not sequence.is_active[job]:
        sequence.is_active[job] = 1
        sequence.active[0] += 1
        sequence.active[sequence.active[0]] = job

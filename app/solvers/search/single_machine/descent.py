"""Improving an order until no move helps. Every move exchanges two runs of jobs."""

from typing import NamedTuple

from app.solvers.model.kernel import Rows, inline, subroutine
from app.solvers.search.engine.random_state import RandomState, below
from app.solvers.search.single_machine.order import Jobs, Order, retime, wake

_NEAR = 40  # places, within which a single job tries every insertion and swap


class Terms(NamedTuple):
    room: float  # the price of a second of setup, which makes room even where no job is late yet
    most_added: int  # moves that add more setup than this are not worth timing
    leeway: int  # how much a chain of new neighbours may lose on its way


@inline
def _hoped_change(places: Rows, first: int, last: int, shift: int) -> float:
    """The change in a run's cost is at least this, as cost is convex in the shift."""
    before, end = places[first - 1], places[last]
    return max(before.cost - end.cost, shift * (end.slope - before.slope))  # type: ignore[no-any-return]


@inline
def _shifted_cost(places: Rows, first: int, last: int, shift: int) -> float:
    cost = 0.0
    for place in places[first : last + 1]:
        cost += place.rate * max(0, place.lateness + shift)
    return cost


@inline
def _end(jobs: Jobs, places: Rows, index: int) -> int:
    return places[index].lateness + jobs.dues[places[index].job]  # type: ignore[no-any-return]


@inline
def _shift(jobs: Jobs, places: Rows, behind: int, its_shift: int, index: int) -> int:
    """How much later the job at `index` ends if it follows the one at `behind`."""
    start = _end(jobs, places, behind) + its_shift + jobs.setups[places[behind].job, places[index].job]
    return start - _end(jobs, places, index - 1) - places[index].setup  # type: ignore[no-any-return]


@subroutine
def exchange(jobs: Jobs, order: Order, early: tuple[int, int], late: tuple[int, int]) -> None:
    places, count = order.places, 0
    for first, last in (late, (early[1] + 1, late[0] - 1), early):
        wake(order, places[first - 1].job)
        wake(order, places[first].job)
        for index in range(first, last + 1):
            order.spare[count] = places[index].job
            count += 1
    wake(order, places[late[1]].job)
    wake(order, places[late[1] + 1].job)
    for index in range(count):
        places[early[0] + index].job = order.spare[index]
    retime(jobs, order, early[0])


@subroutine
def _gains(jobs: Jobs, places: Rows, room: float, early: tuple[int, int], late: tuple[int, int]) -> bool:
    middle, last = (early[1] + 1, late[0] - 1), len(places) - 2
    late_shift, middle_shift = _shift(jobs, places, early[0] - 1, 0, late[0]), 0
    if middle[0] <= middle[1]:
        middle_shift = _shift(jobs, places, late[1], late_shift, middle[0])
        early_shift = _shift(jobs, places, middle[1], middle_shift, early[0])
    else:
        early_shift = _shift(jobs, places, late[1], late_shift, early[0])
    added = _shift(jobs, places, early[1], early_shift, late[1] + 1)
    runs = (
        (early[0], early[1], early_shift),
        (late[1] + 1, last, added),
        (middle[0], middle[1], middle_shift),
        (late[0], late[1], late_shift),
    )
    change: float = room * added + 1e-9 * (room + places[last].cost)  # rounding must not pass for a gain
    for run in runs:
        change += _hoped_change(places, *run)
    for run in runs:
        if change >= 0:
            return False
        change += _shifted_cost(places, *run) - (places[run[1]].cost - places[run[0] - 1].cost)
        change -= _hoped_change(places, *run)
    return change < 0


@inline
def _try_cuts(jobs: Jobs, order: Order, terms: Terms, one: int, two: int, three: int) -> bool:
    """Cut behind three places, and link each to what followed the next, if that gives an order and gains."""
    places = order.places
    first, second, third = places[one].job, places[two].job, places[three].job
    added = jobs.setups[first, places[two + 1].job] - places[one + 1].setup
    added += jobs.setups[second, places[three + 1].job] - places[two + 1].setup
    added += jobs.setups[third, places[one + 1].job] - places[three + 1].setup
    if added > terms.most_added or (one < two) + (two < three) + (three < one) != 2:
        return False
    low, high = min(one, two, three), max(one, two, three)
    between = one + two + three - low - high
    return _try_exchange(jobs, order, terms, (low + 1, between), (between + 1, high))


@inline
def _try_exchange(
    jobs: Jobs, order: Order, terms: Terms, early: tuple[int, int], late: tuple[int, int]
) -> bool:
    gains = _gains(jobs, order.places, terms.room, early, late)
    if gains:
        exchange(jobs, order, early, late)
    return gains


@inline
def _try_new_neighbours(jobs: Jobs, order: Order, terms: Terms, job: int) -> bool:
    """Give the job a cheap successor, and mend the two loose ends cheaply too."""
    places, here, last = order.places, order.place_of[job], len(order.places) - 2
    following = places[here + 1]
    for rank, successor in enumerate(jobs.cheap_after[job]):
        gain = following.setup - jobs.setups[job, successor] + terms.leeway
        if gain < 0 and rank > 1:
            break
        there = order.place_of[successor] - 1
        loose, gain = places[there].job, gain + places[there + 1].setup
        if there == here:
            continue
        if _try_cuts(jobs, order, terms, here, there, last):
            return True
        for onward in jobs.cheap_after[loose]:
            if jobs.setups[loose, onward] > gain:
                break
            if _try_cuts(jobs, order, terms, here, there, order.place_of[onward] - 1):
                return True
        if here < last:
            for leading in jobs.cheap_before[following.job]:
                if jobs.setups[leading, following.job] > gain:
                    break
                if _try_cuts(jobs, order, terms, here, there, order.place_of[leading]):
                    return True
    return False


@inline
def _try_other_places(jobs: Jobs, order: Order, terms: Terms, job: int) -> bool:
    """Insert the job elsewhere, or swap it with another."""
    places, setups, here = order.places, jobs.setups, order.place_of[job]
    before, after = places[here - 1].job, places[here + 1].job
    held = places[here].setup + places[here + 1].setup
    for there in range(max(0, here - _NEAR), min(len(places) - 1, here + _NEAR)):
        other, onward = places[there], places[there + 1]
        leaving = setups[job, onward.job] - onward.setup - held
        if leaving + setups[other.job, job] + setups[before, after] <= terms.most_added and not (
            here - 1 <= there <= here
        ):
            early = (there + 1, here - 1) if there < here else (here, here)
            if _try_exchange(jobs, order, terms, early, (early[1] + 1, max(here, there))):
                return True
        if there and abs(there - here) > 1:
            added = leaving + setups[places[there - 1].job, job] - other.setup
            low, high = min(here, there), max(here, there)
            if added + setups[before, other.job] + setups[other.job, after] <= terms.most_added and (
                _try_exchange(jobs, order, terms, (low, low), (high, high))
            ):
                return True
    return False


@inline
def descend(jobs: Jobs, order: Order, rng: RandomState, terms: Terms) -> int:
    """Look around each restless job, and return how many looks that took."""
    restless, count, looks = order.restless, len(order.places) - 2, 0
    while restless[0]:
        pick = 1 + below(rng, restless[0])
        job = restless[pick]
        restless[pick], order.is_restless[job] = restless[restless[0]], 0
        restless[0] -= 1
        looks += 1
        if job <= count and not _try_new_neighbours(jobs, order, terms, job) and job < count:
            _try_other_places(jobs, order, terms, job)
    return looks

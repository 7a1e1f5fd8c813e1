"""Local search with neighbour lists and don't-look bits. Every move exchanges two segments of jobs."""

from typing import NamedTuple

from app.solvers.model.kernel import Rows, inline, subroutine
from app.solvers.search.engine.random_state import RandomState, below
from app.solvers.search.single_machine.sequence import Jobs, Sequence, activate, retime
from app.solvers.search.single_machine.settings import SETTINGS


class LocalSearch(NamedTuple):
    setup_weight: float  # the cost of a second of setup, which makes room even where no job is late yet
    most_added: int  # moves that add more setup than this are not worth timing
    leeway: int  # how much a chain of new neighbours may lose on its way


@inline
def _least_change(positions: Rows, first: int, last: int, shift: int) -> float:
    """The change in a segment's cost is at least this, as cost is convex in the shift."""
    before, end = positions[first - 1], positions[last]
    return max(before.cost - end.cost, shift * (end.slope - before.slope))  # type: ignore[no-any-return]


@inline
def _shifted_cost(jobs: Jobs, positions: Rows, first: int, last: int, shift: int) -> float:
    cost = 0.0
    for position in positions[first : last + 1]:
        cost += position.rate * max(0, position.lateness + shift)
    if jobs.excess_rate:
        for index in range(first, last + 1):
            cost += jobs.excess_rate * max(0, positions[index].lateness + shift - positions[index].grace)
    return cost


@inline
def _end(jobs: Jobs, positions: Rows, index: int) -> int:
    return positions[index].lateness + jobs.dues[positions[index].job]  # type: ignore[no-any-return]


@inline
def _shift(jobs: Jobs, positions: Rows, behind: int, its_shift: int, index: int) -> int:
    """How much later the job at `index` ends if it follows the one at `behind`."""
    setup = jobs.setups[positions[behind].job, positions[index].job]
    start: int = _end(jobs, positions, behind) + its_shift + setup
    return start - _end(jobs, positions, index - 1) - positions[index].setup  # type: ignore[no-any-return]


@subroutine
def exchange(jobs: Jobs, sequence: Sequence, early: tuple[int, int], late: tuple[int, int]) -> None:
    positions, count = sequence.positions, 0
    for first, last in (late, (early[1] + 1, late[0] - 1), early):
        activate(sequence, positions[first - 1].job)
        activate(sequence, positions[first].job)
        for index in range(first, last + 1):
            sequence.scratch[count] = positions[index].job
            count += 1
    activate(sequence, positions[late[1]].job)
    activate(sequence, positions[late[1] + 1].job)
    for index in range(count):
        positions[early[0] + index].job = sequence.scratch[index]
    retime(jobs, sequence, early[0])


@subroutine
def _gains(
    jobs: Jobs, positions: Rows, setup_weight: float, early: tuple[int, int], late: tuple[int, int]
) -> bool:
    middle, last = (early[1] + 1, late[0] - 1), len(positions) - 1
    late_shift, middle_shift = _shift(jobs, positions, early[0] - 1, 0, late[0]), 0
    if middle[0] <= middle[1]:
        middle_shift = _shift(jobs, positions, late[1], late_shift, middle[0])
        early_shift = _shift(jobs, positions, middle[1], middle_shift, early[0])
    else:
        early_shift = _shift(jobs, positions, late[1], late_shift, early[0])
    added = _shift(jobs, positions, early[1], early_shift, late[1] + 1)
    segments = (
        (early[0], early[1], early_shift),
        (late[1] + 1, last, added),
        (middle[0], middle[1], middle_shift),
        (late[0], late[1], late_shift),
    )
    rounding = 1e-9 * (setup_weight + positions[last].cost)  # must not pass for a gain
    change: float = setup_weight * added + rounding
    for segment in segments:
        change += _least_change(positions, *segment)
    for segment in segments:
        if change >= 0:
            return False
        present = positions[segment[1]].cost - positions[segment[0] - 1].cost
        change += _shifted_cost(jobs, positions, *segment) - present
        change -= _least_change(positions, *segment)
    return change < 0


@inline
def _try_or_exchange(
    jobs: Jobs, sequence: Sequence, search: LocalSearch, one: int, two: int, three: int
) -> bool:
    """3-opt without reversal: cut behind three positions, and link each to what followed the next."""
    positions = sequence.positions
    first, second, third = positions[one].job, positions[two].job, positions[three].job
    added = jobs.setups[first, positions[two + 1].job] - positions[one + 1].setup
    added += jobs.setups[second, positions[three + 1].job] - positions[two + 1].setup
    added += jobs.setups[third, positions[one + 1].job] - positions[three + 1].setup
    if added > search.most_added or (one < two) + (two < three) + (three < one) != 2:
        return False
    low, high = min(one, two, three), max(one, two, three)
    between = one + two + three - low - high
    return _try_exchange(jobs, sequence, search, (low + 1, between), (between + 1, high))


@inline
def _try_exchange(
    jobs: Jobs, sequence: Sequence, search: LocalSearch, early: tuple[int, int], late: tuple[int, int]
) -> bool:
    gains = _gains(jobs, sequence.positions, search.setup_weight, early, late)
    if gains:
        exchange(jobs, sequence, early, late)
    return gains


@inline
def _try_new_neighbours(jobs: Jobs, sequence: Sequence, search: LocalSearch, job: int) -> bool:
    """Give the job a cheap successor, and mend the two loose ends cheaply too."""
    positions, here, last = sequence.positions, sequence.position_of[job], len(sequence.positions) - 2
    following = positions[here + 1]
    for rank, successor in enumerate(jobs.cheap_after[job]):
        gain = following.setup - jobs.setups[job, successor] + search.leeway
        if gain < 0 and rank > 1:
            break
        there = sequence.position_of[successor] - 1
        loose, gain = positions[there].job, gain + positions[there + 1].setup
        if there == here:
            continue
        if _try_or_exchange(jobs, sequence, search, here, there, last):
            return True
        for onward in jobs.cheap_after[loose]:
            if jobs.setups[loose, onward] > gain:
                break
            if _try_or_exchange(jobs, sequence, search, here, there, sequence.position_of[onward] - 1):
                return True
        if here < last:
            for leading in jobs.cheap_before[following.job]:
                if jobs.setups[leading, following.job] > gain:
                    break
                if _try_or_exchange(jobs, sequence, search, here, there, sequence.position_of[leading]):
                    return True
    return False


@inline
def _try_insertions_and_swaps(jobs: Jobs, sequence: Sequence, search: LocalSearch, job: int) -> bool:
    """Insert the job elsewhere, or swap it with another."""
    positions, setups, here = sequence.positions, jobs.setups, sequence.position_of[job]
    before, after = positions[here - 1].job, positions[here + 1].job
    held = positions[here].setup + positions[here + 1].setup
    for there in range(max(0, here - SETTINGS.reach), min(len(positions) - 1, here + SETTINGS.reach)):
        other, onward = positions[there], positions[there + 1]
        leaving = setups[job, onward.job] - onward.setup - held
        if leaving + setups[other.job, job] + setups[before, after] <= search.most_added and not (
            here - 1 <= there <= here
        ):
            early = (there + 1, here - 1) if there < here else (here, here)
            if _try_exchange(jobs, sequence, search, early, (early[1] + 1, max(here, there))):
                return True
        if there and abs(there - here) > 1:
            added = leaving + setups[positions[there - 1].job, job] - other.setup
            low, high = min(here, there), max(here, there)
            if added + setups[before, other.job] + setups[other.job, after] <= search.most_added and (
                _try_exchange(jobs, sequence, search, (low, low), (high, high))
            ):
                return True
    return False


@inline
def local_search(jobs: Jobs, sequence: Sequence, rng: RandomState, search: LocalSearch) -> int:
    """Try the moves of each active job until none gains, and return how many looks that took."""
    active, count, looks = sequence.active, len(sequence.positions) - 2, 0
    while active[0]:
        pick = 1 + below(rng, active[0])
        job = active[pick]
        active[pick], sequence.is_active[job] = active[active[0]], 0
        active[0] -= 1
        looks += 1
        if job <= count and not _try_new_neighbours(jobs, sequence, search, job) and job < count:
            _try_insertions_and_swaps(jobs, sequence, search, job)
    return looks

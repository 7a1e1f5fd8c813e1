"""Drawing a move: a run of jobs, a place to aim at, and what to do there."""

from app.solvers.search.chance import Chance, below, coin
from app.solvers.search.kernel import NONE, inline
from app.solvers.search.lanes.drafts import exchange_within, splice
from app.solvers.search.lanes.state import Lanes
from app.solvers.search.picks import any_option, kin_of
from app.solvers.search.shop import Shop, duration_on, setup_time

# A kind of move is an aim with an action.
NEARBY, OWN_LANE, KIN, SAME_TIME, ANY_LANE, AIMS = range(6)
INSERT, SWAP, INSERT_AT_BEST_GAP, SWAP_TO_BEST_GAPS, SWAP_TAILS, INSERT_BEST_RUN, ACTIONS = range(7)
_LONGEST_RUN = 30
_PLACES_A_SCORING = 20
_DRAWS = 3  # to find something on the thread's own machines


@inline
def own_option(shop: Shop, state: Lanes, chance: Chance, job: int) -> int:
    """A machine that may run the job; at worst its own."""
    for _ in range(_DRAWS):
        machine = any_option(shop, chance, job)
        if state.owns[shop.size + machine]:
            return machine
        machine = int(state.own_machines[below(chance, len(state.own_machines))])
        if duration_on(shop, job, machine):
            return machine
    return state.slots[job].machine  # type: ignore[no-any-return]


@inline
def own_kin(shop: Shop, state: Lanes, chance: Chance, job: int) -> int:
    """A kindred job; at worst itself."""
    for _ in range(_DRAWS):
        kin = kin_of(shop, chance, job)
        if state.owns[kin]:
            return kin
    return job


@inline
def _run_around(state: Lanes, chance: Chance, job: int) -> tuple[int, int]:
    """Mostly the job alone; else a few jobs, or its campaign up to one end or both."""
    slots = state.slots
    first = last = job
    shape = below(chance, 16)
    if shape >= 12:
        family = slots[job].family
        while shape != 12 and slots[last].next != NONE and slots[slots[last].next].family == family:
            last = slots[last].next
        while shape != 13 and slots[slots[first].previous].family == family:
            if slots[slots[first].previous].previous == NONE:
                break
            first = slots[first].previous
    elif shape >= 8:
        for _ in range(1 if shape < 10 else 2 + below(chance, 1 if shape == 10 else 8)):
            if slots[last].next != NONE:
                last = slots[last].next
    return first, last


@inline
def _aim(shop: Shop, state: Lanes, chance: Chance, aim: int, job: int) -> int:
    """A job, or the head of a lane."""
    slots = state.slots
    if aim == KIN:
        return own_kin(shop, state, chance, job)
    if aim == NEARBY:
        forward, target = coin(chance), job
        for _ in range(1 + below(chance, 4)):
            neighbour = slots[target].next if forward else slots[target].previous
            target = target if neighbour == NONE else neighbour
        return target
    machine = slots[job].machine if aim == OWN_LANE else own_option(shop, state, chance, job)
    target = shop.size + machine
    if aim == SAME_TIME:
        time = slots[job].end if coin(chance) else min(slots[job].end, shop.operations[job].due)
        time -= below(chance, min(2 * (slots[job].end - slots[job].start), 1 << 30))
        while slots[target].next != NONE and slots[target].end <= time:
            target = slots[target].next
        return target
    for _ in range(below(chance, state.lanes[machine].jobs + 1)):
        target = slots[target].next
    return target


@inline
def _best_gap(
    shop: Shop, state: Lanes, chance: Chance, machine: int, run: tuple[int, int], cut: tuple[int, int]
) -> int:
    """The job after which the run adds the least setup, among those that have it released and on time."""
    slots, host = state.slots, shop.machines[machine]
    first, last = shop.operations[run[0]], shop.operations[run[1]]
    length = slots[run[1]].end - slots[run[0]].start
    latest = min(first.due - duration_on(shop, run[0], machine), last.due - length)
    gap = best = shop.size + machine
    least, freed = 1 << 62, 0
    while gap != NONE:
        slot, following = slots[gap], slots[gap].next
        if following != NONE and following == cut[0]:
            freed = slots[cut[1]].work - slot.work
            following = slots[cut[1]].next
        added = setup_time(shop, host, slot.family, first.family)
        if following != NONE:
            family = slots[following].family
            added += setup_time(shop, host, last.family, family) - setup_time(shop, host, slot.family, family)
        added += max(0, first.release - slot.end) + max(0, slot.end - freed - latest)
        added = added * 64 + below(chance, 64)  # ties fall at random
        if added < least:
            least, best = added, gap
        gap = following
    return best


@inline
def _cheap_predecessor(shop: Shop, state: Lanes, chance: Chance, target: int, job: int) -> int:
    """Of `target` and some jobs behind it, the one from which the setup to `job` is shortest."""
    host, family = shop.machines[state.slots[target].machine], shop.operations[job].family
    best, least = target, 1 << 62
    for _ in range(2 + below(chance, 14)):
        setup = setup_time(shop, host, state.slots[target].family, family)
        if setup < least and target != job and state.slots[target].next != job:
            best, least = target, setup
        target = state.slots[target].next
        if target == NONE:
            break
    return best


@inline
def _best_run(shop: Shop, state: Lanes, chance: Chance, first: int, gap: int) -> tuple[int, int]:
    """The run from `first` whose move to behind `gap` leaves the least setup at its two cut ends."""
    slots = state.slots
    home, away = shop.machines[slots[first].machine], shop.machines[slots[gap].machine]
    before, onward = slots[slots[first].previous].family, slots[gap].next
    last, best, least = first, first, 1 << 62
    for _ in range(1 + below(chance, _LONGEST_RUN)):
        slot = slots[last]
        added = 0 if onward == NONE else setup_time(shop, away, slot.family, slots[onward].family)
        if slot.next != NONE:
            family = slots[slot.next].family
            added += setup_time(shop, home, before, family) - setup_time(shop, home, slot.family, family)
        if added < least:
            best, least = last, added
        last = slot.next
        if last in (NONE, gap):
            break
    return first, best


@inline
def scan_effort(kind: int, lane_length: float) -> float:
    """What drawing a move of that kind takes, where scoring one takes 1."""
    aim, action = kind // ACTIONS, kind % ACTIONS
    scans = (
        (action == INSERT_AT_BEST_GAP) + 2 * (action == SWAP_TO_BEST_GAPS) + 0.4 * (aim not in (NEARBY, KIN))
    )
    return scans * lane_length / _PLACES_A_SCORING + 0.6 * (action == INSERT_BEST_RUN)


@inline
def draw_move(shop: Shop, state: Lanes, chance: Chance, kind: int, job: int) -> int:
    """Fill the drafts, and return how many there are: 0 if the draw makes no move."""
    slots = state.slots
    aim, action = kind // ACTIONS, kind % ACTIONS
    target = _aim(shop, state, chance, aim, job)
    home, away = slots[job].machine, slots[target].machine
    if target == job or (home != away and duration_on(shop, job, away) == 0):
        return 0
    run = _run_around(state, chance, job)
    other = (NONE, NONE)
    gap = slots[target].previous if target < shop.size and coin(chance) else target
    if action == INSERT_BEST_RUN:
        gap = _cheap_predecessor(shop, state, chance, gap, job)
        run = _best_run(shop, state, chance, job, gap)
    elif action == SWAP_TAILS:
        if home == away:
            return 0
        run = (run[0], state.lanes[home].last)
        if slots[gap].next != NONE:
            other = (slots[gap].next, state.lanes[away].last)
    elif action in (SWAP, SWAP_TO_BEST_GAPS):
        if aim == KIN and below(chance, 3):  # take the place of the kin's neighbour, and so join the kin
            target = slots[target].next if coin(chance) else slots[target].previous
        if target == NONE or target >= shop.size:
            return 0
        other = _run_around(state, chance, target)
        gap = slots[other[0]].previous

    if home == away and other[0] != NONE:
        early, late = (run, other) if slots[run[0]].start < slots[other[0]].start else (other, run)
        if slots[early[1]].start >= slots[late[0]].start:
            return 0
        exchange_within(state, 0, early, late)
        return 1
    if home == away:
        if action == INSERT_AT_BEST_GAP:
            gap = _best_gap(shop, state, chance, home, run, run)
        if slots[slots[run[0]].previous].start <= slots[gap].start <= slots[run[1]].start:
            return 0
        splice(state, 0, run, gap, run)
        return 1
    if other[0] != NONE and duration_on(shop, other[0], home) == 0:
        return 0
    for side in range(2):
        machine, leaving, arriving = (away, other, run) if side == 0 else (home, run, other)
        if action in (INSERT_AT_BEST_GAP, SWAP_TO_BEST_GAPS) and arriving[0] != NONE:
            gap = _best_gap(shop, state, chance, machine, arriving, leaving)
        splice(state, side, leaving, gap, arriving)
        gap = slots[run[0]].previous
    return 2

"""Insertion and swap neighbourhoods: drawing a segment of jobs, a target for it, and what to do there."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on, setup_time
from app.solvers.search.engine.random_state import RandomState, below, coin
from app.solvers.search.engine.sampling import any_option, similar_to
from app.solvers.search.parallel_machines.moves.proposals import exchange_within, splice
from app.solvers.search.parallel_machines.settings import SETTINGS
from app.solvers.search.parallel_machines.state import Sequences

# A kind of move is an aim with an action. The aim says where the target is drawn: a few positions away,
# anywhere on the job's machine, at a job of the same family or card, or on any machine that may run the job,
# at about the same time or anywhere.
NEARBY, OWN_MACHINE, SIMILAR, SAME_TIME, ANY_MACHINE, AIMS = range(6)
# The segment is inserted or swapped at the target, or at the best gap on the target's machine. SWAP_TAILS is
# 2-opt*. INSERT_BEST_SEGMENT is an Or-opt move that looks for short setups at its cuts.
INSERT, SWAP, INSERT_AT_BEST_GAP, SWAP_TO_BEST_GAPS, SWAP_TAILS, INSERT_BEST_SEGMENT, ACTIONS = range(7)


@inline
def own_option(shop: Shop, state: Sequences, rng: RandomState, job: int) -> int:
    """One of `own_machines` that may run the job; at worst the one that it is on."""
    for _ in range(SETTINGS.own_draws):
        machine = any_option(shop, rng, job)
        if state.owns[shop.size + machine]:
            return machine
        machine = int(state.own_machines[below(rng, len(state.own_machines))])
        if duration_on(shop, job, machine):
            return machine
    return state.nodes[job].machine  # type: ignore[no-any-return]


@inline
def own_similar(shop: Shop, state: Sequences, rng: RandomState, job: int) -> int:
    """One of `own_jobs` with the same family or card; at worst the job itself."""
    for _ in range(SETTINGS.own_draws):
        similar = similar_to(shop, rng, job)
        if state.owns[similar]:
            return similar
    return job


@inline
def _segment_around(state: Sequences, rng: RandomState, job: int) -> tuple[int, int]:
    """Mostly the job alone; else a few jobs, or its campaign up to one end or both."""
    nodes = state.nodes
    first = last = job
    shape = below(rng, 16)
    if shape >= 12:  # the campaign: 12 takes it only backwards, and 13 only forwards
        family = nodes[job].family
        while shape != 12 and nodes[last].next != NONE and nodes[nodes[last].next].family == family:
            last = nodes[last].next
        while shape != 13 and nodes[nodes[first].previous].family == family:
            if nodes[nodes[first].previous].previous == NONE:
                break
            first = nodes[first].previous
    elif shape >= 8:  # two jobs, three, or up to ten
        for _ in range(1 if shape < 10 else 2 + below(rng, 1 if shape == 10 else 8)):
            if nodes[last].next != NONE:
                last = nodes[last].next
    return first, last


@inline
def _aim(shop: Shop, state: Sequences, rng: RandomState, aim: int, job: int) -> int:
    """The target: a job, or the head of a sequence."""
    nodes = state.nodes
    if aim == SIMILAR:
        return own_similar(shop, state, rng, job)
    if aim == NEARBY:
        forward, target = coin(rng), job
        for _ in range(1 + below(rng, 4)):
            neighbour = nodes[target].next if forward else nodes[target].previous
            target = target if neighbour == NONE else neighbour
        return target
    machine = nodes[job].machine if aim == OWN_MACHINE else own_option(shop, state, rng, job)
    target = shop.size + machine
    if aim == SAME_TIME:
        time = nodes[job].end if coin(rng) else min(nodes[job].end, shop.operations[job].due)
        time -= below(rng, min(2 * (nodes[job].end - nodes[job].start), 1 << 30))
        while nodes[target].next != NONE and nodes[target].end <= time:
            target = nodes[target].next
        return target
    for _ in range(below(rng, state.sequences[machine].jobs + 1)):
        target = nodes[target].next
    return target


@inline
def _best_gap(
    shop: Shop,
    state: Sequences,
    rng: RandomState,
    machine: int,
    segment: tuple[int, int],
    cut: tuple[int, int],
) -> int:
    """The job after which the segment adds the least setup, with a penalty for waiting or being late.

    `cut` is the segment that leaves the machine in the same move.
    """
    nodes, host = state.nodes, shop.machines[machine]
    first, last = shop.operations[segment[0]], shop.operations[segment[1]]
    length = nodes[segment[1]].end - nodes[segment[0]].start
    latest = min(first.due - duration_on(shop, segment[0], machine), last.due - length)
    gap = best = shop.size + machine
    least, freed = 1 << 62, 0
    while gap != NONE:
        node, following = nodes[gap], nodes[gap].next
        if following != NONE and following == cut[0]:
            freed = nodes[cut[1]].work - node.work
            following = nodes[cut[1]].next
        added = setup_time(shop, host, node.family, first.family)
        if following != NONE:
            family = nodes[following].family
            added += setup_time(shop, host, last.family, family) - setup_time(shop, host, node.family, family)
        added += max(0, first.release - node.end) + max(0, node.end - freed - latest)
        added = added * 64 + below(rng, 64)  # ties fall at random
        if added < least:
            least, best = added, gap
        gap = following
    return best


@inline
def _cheap_predecessor(shop: Shop, state: Sequences, rng: RandomState, target: int, job: int) -> int:
    """Of `target` and some jobs behind it, the one from which the setup to `job` is shortest."""
    host, family = shop.machines[state.nodes[target].machine], shop.operations[job].family
    best, least = target, 1 << 62
    for _ in range(2 + below(rng, 14)):
        setup = setup_time(shop, host, state.nodes[target].family, family)
        if setup < least and target != job and state.nodes[target].next != job:
            best, least = target, setup
        target = state.nodes[target].next
        if target == NONE:
            break
    return best


@inline
def _best_segment(shop: Shop, state: Sequences, rng: RandomState, first: int, gap: int) -> tuple[int, int]:
    """The segment from `first` whose move to behind `gap` leaves the least setup at its two cut ends."""
    nodes = state.nodes
    home, away = shop.machines[nodes[first].machine], shop.machines[nodes[gap].machine]
    before, onward = nodes[nodes[first].previous].family, nodes[gap].next
    last, best, least = first, first, 1 << 62
    for _ in range(1 + below(rng, SETTINGS.longest_segment)):
        node = nodes[last]
        added = 0 if onward == NONE else setup_time(shop, away, node.family, nodes[onward].family)
        if node.next != NONE:
            family = nodes[node.next].family
            added += setup_time(shop, home, before, family) - setup_time(shop, home, node.family, family)
        if added < least:
            best, least = last, added
        last = node.next
        if last in (NONE, gap):
            break
    return first, best


@inline
def scan_effort(kind: int, sequence_length: float) -> float:
    """What drawing a move of that kind takes, where scoring one takes 1."""
    aim, action = kind // ACTIONS, kind % ACTIONS
    scans = (
        (action == INSERT_AT_BEST_GAP)
        + 2 * (action == SWAP_TO_BEST_GAPS)
        + 0.4 * (aim not in (NEARBY, SIMILAR))
    )
    return scans * sequence_length / SETTINGS.places_an_effort / 2 + 0.6 * (action == INSERT_BEST_SEGMENT)


@inline
def draw_move(shop: Shop, state: Sequences, rng: RandomState, kind: int, job: int) -> int:
    """Fill the proposals, and return how many there are: 0 if the draw makes no move."""
    nodes = state.nodes
    aim, action = kind // ACTIONS, kind % ACTIONS
    target = _aim(shop, state, rng, aim, job)
    home, away = nodes[job].machine, nodes[target].machine
    if target == job or (home != away and duration_on(shop, job, away) == 0):
        return 0
    segment = _segment_around(state, rng, job)
    other = (NONE, NONE)  # the segment that a swap brings back
    # A gap is named by the node before it.
    gap = nodes[target].previous if target < shop.size and coin(rng) else target
    if action == INSERT_BEST_SEGMENT:
        gap = _cheap_predecessor(shop, state, rng, gap, job)
        segment = _best_segment(shop, state, rng, job, gap)
    elif action == SWAP_TAILS:
        if home == away:
            return 0
        segment = (segment[0], state.sequences[home].last)
        if nodes[gap].next != NONE:
            other = (nodes[gap].next, state.sequences[away].last)
    elif action in (SWAP, SWAP_TO_BEST_GAPS):
        if aim == SIMILAR and below(rng, 3):  # swap with its neighbour, so as to run beside it
            target = nodes[target].next if coin(rng) else nodes[target].previous
        if target == NONE or target >= shop.size:
            return 0
        other = _segment_around(state, rng, target)
        gap = nodes[other[0]].previous

    if home == away and other[0] != NONE:
        early, late = (
            (segment, other) if nodes[segment[0]].start < nodes[other[0]].start else (other, segment)
        )
        if nodes[early[1]].start >= nodes[late[0]].start:
            return 0
        exchange_within(state, 0, early, late)
        return 1
    if home == away:
        if action == INSERT_AT_BEST_GAP:
            gap = _best_gap(shop, state, rng, home, segment, segment)
        if nodes[nodes[segment[0]].previous].start <= nodes[gap].start <= nodes[segment[1]].start:
            return 0
        splice(state, 0, segment, gap, segment)
        return 1
    if other[0] != NONE and duration_on(shop, other[0], home) == 0:
        return 0
    for side in range(2):
        machine, leaving, arriving = (away, other, segment) if side == 0 else (home, segment, other)
        if action in (INSERT_AT_BEST_GAP, SWAP_TO_BEST_GAPS) and arriving[0] != NONE:
            gap = _best_gap(shop, state, rng, machine, arriving, leaving)
        splice(state, side, leaving, gap, arriving)
        gap = nodes[segment[0]].previous
    return 2

"""Drawing a move as a list of steps."""

from app.solvers.search.chance import Chance, below, coin, uniform
from app.solvers.search.graph.loads import last_member, leader_of, locate
from app.solvers.search.graph.state import MOST_STEPS, Graph
from app.solvers.search.graph.steps import (
    ALONE,
    AT_TIME,
    BEHIND_LAST,
    DRAG_BOTH,
    IN_BEST_GAP,
    JOIN_EARLIER,
    JOIN_LATER,
    add_step,
)
from app.solvers.search.kernel import NONE, inline, subroutine
from app.solvers.search.picks import any_option, kin_of
from app.solvers.search.shop import Shop, duration_on

# The first kinds of move insert a run and the next swap two, each for every shape of run and every aim.
OPERATION, LOADS, CAMPAIGN, SHAPES = range(4)
NEARBY, SAME_TIME, KIN, AIMS = range(4)
_SWAPS_FROM = SHAPES * AIMS
KINDS = 2 * _SWAPS_FROM + 6
BEST_GAP, SCATTER_LOAD, SWAP_TAILS, REROUTE_JOB, SWAP_JOBS, REVIEW_WAITS = range(2 * _SWAPS_FROM, KINDS)
_LONGEST_RUN = MOST_STEPS // 4


@inline
def _stretch_run(
    shop: Shop, graph: Graph, index: int, forward: bool, most_loads: int, one_family: bool
) -> int:
    """The far end of a run that begins with the load of `index`."""
    family = shop.operations[index].family
    index = last_member(graph, index) if forward else leader_of(graph, index)
    for _ in range(most_loads - 1):
        neighbour = graph.nodes[index].next if forward else graph.nodes[index].previous
        if neighbour == NONE or neighbour >= shop.size:
            break
        if one_family and shop.operations[neighbour].family != family:
            break
        index = last_member(graph, neighbour) if forward else leader_of(graph, neighbour)
    return index


@inline
def _run_around(shop: Shop, graph: Graph, chance: Chance, shape: int, index: int) -> tuple[int, int]:
    if shape == OPERATION:
        return index, index
    back, forth = 1, 1 + below(chance, 3)
    if shape == CAMPAIGN:
        ends = below(chance, 4)
        back, forth = 1 if ends == 0 else _LONGEST_RUN, 1 if ends == 1 else _LONGEST_RUN
    elif shop.machines[graph.nodes[index].machine].batch_size:
        forth = 1 + below(chance, 5) // 4
    first = last = index
    for side in range(2):
        first, last = (
            last,
            _stretch_run(shop, graph, index, side == 1, forth if side else back, shape == CAMPAIGN),
        )
    return first, last


@inline
def _aim(shop: Shop, graph: Graph, chance: Chance, aim: int, run: tuple[int, int]) -> tuple[int, int]:
    """A node to go beside, and the time to aim for: before the node's start to go ahead of it."""
    nodes, (first, last) = graph.nodes, run
    target, ahead = first, coin(chance)
    if aim == NEARBY:
        target = first if ahead else last
        target = _stretch_run(
            shop, graph, target, not ahead, 2 + below(chance, 1 + 2 * below(chance, 4)), False
        )
    elif aim == KIN:
        for _ in range(1 + below(chance, 4)):
            kin = kin_of(shop, chance, first)
            apart = abs(nodes[kin].start - nodes[first].start)
            if target == first or (0 < apart < abs(nodes[target].start - nodes[first].start)):
                target = kin
    else:
        facts, node = shop.operations[first], nodes[first]
        earliest = max(0, facts.release if facts.before == NONE else nodes[facts.before].end)
        earliest = max(earliest, node.start - 8 * node.length) if coin(chance) else earliest
        latest = node.end if facts.after == NONE else max(node.end, nodes[facts.after].start)
        time = earliest - node.length // 2 + int(uniform(chance) * (latest - earliest + node.length // 2))
        return locate(shop, graph, any_option(shop, chance, first), time), max(time, 0)
    return target, nodes[target].start - ahead


@subroutine
def _send_run(graph: Graph, run: tuple[int, int], machine: int, time: int, joining: int, drag: int) -> None:
    """Steps that put a run on a machine at a time, with its loads kept together."""
    index, placing = run[0], AT_TIME
    for _ in range(MOST_STEPS // 2):
        node = graph.nodes[index]
        add_step(graph, index, machine, time, placing, joining, drag)
        if index == run[1]:
            return
        index, placing = node.next, BEHIND_LAST
        joining = JOIN_EARLIER if graph.nodes[index].joined else ALONE
        time += 0 if graph.nodes[index].joined else node.length + graph.nodes[index].setup


@inline
def _move_run(shop: Shop, graph: Graph, chance: Chance, kind: int, operation: int) -> None:
    nodes = graph.nodes
    tails = kind == SWAP_TAILS
    swaps, shape, aim = (
        kind >= _SWAPS_FROM,
        LOADS if tails else kind // AIMS % SHAPES,
        SAME_TIME if tails else kind % AIMS,
    )
    run = _run_around(shop, graph, chance, shape, operation)
    target, time = _aim(shop, graph, chance, aim, run)
    home, away = nodes[operation].machine, nodes[target].machine
    if home == away and (tails or nodes[run[0]].start <= nodes[target].start <= nodes[run[1]].start):
        if not (shape == OPERATION and shop.machines[home].batch_size and not swaps):
            return
    elif duration_on(shop, operation, away) == 0:
        return
    drag = DRAG_BOTH if coin(chance) else 0
    joining = JOIN_EARLIER if time >= nodes[target].start else JOIN_LATER
    if aim != KIN and (shape != OPERATION or below(chance, 4) == 0):
        joining = ALONE
    if aim != KIN and not swaps and target < shop.size and coin(chance):  # do not break up a campaign
        forward = time >= nodes[target].start if aim == NEARBY else coin(chance)
        edge = _stretch_run(shop, graph, target, forward, _LONGEST_RUN, True)
        time = time if edge == target and forward else nodes[edge].start - (not forward)
    if tails:
        run, target = (
            (run[0], _stretch_run(shop, graph, run[1], True, _LONGEST_RUN, False)),
            nodes[target].next,
        )
        swaps = target != NONE and coin(chance)
    if swaps:
        if target >= shop.size:
            return
        other = _run_around(shop, graph, chance, shape if below(chance, 4) else below(chance, SHAPES), target)
        if tails:
            other = (target, _stretch_run(shop, graph, target, True, _LONGEST_RUN, False))
        time, joining = nodes[other[0]].start, JOIN_EARLIER if shape == OPERATION else ALONE
        _send_run(graph, other, home, nodes[run[0]].start, joining, drag)
    _send_run(graph, run, away, time, joining, drag)


@inline
def _reroute_job(shop: Shop, graph: Graph, chance: Chance, operation: int) -> None:
    """Put a job's steps, all of them or those from here on, in good gaps, with waits longer or shorter."""
    if coin(chance):
        while shop.operations[operation].before != NONE:
            operation = shop.operations[operation].before
    haste = uniform(chance) * below(chance, 3)
    wait = int(graph.nodes[operation].length * uniform(chance) * 4 * below(chance, 2))
    while operation != NONE:
        facts = shop.operations[operation]
        arrival = max(0, facts.release) if facts.before == NONE else graph.nodes[facts.before].end
        wait += int(haste * max(0, graph.nodes[operation].start - arrival - facts.min_wait))
        add_step(graph, operation, NONE, wait, IN_BEST_GAP, ALONE, 0)
        operation, wait = facts.after, 0


@inline
def _swap_jobs(shop: Shop, graph: Graph, chance: Chance, one: int, other: int) -> None:
    """Let two jobs take each other's places, from these steps on and perhaps before them too."""
    nodes, facts = graph.nodes, shop.operations
    if other >= shop.size or other == one:
        return
    if coin(chance):
        while facts[one].before != NONE and facts[other].before != NONE:
            one, other = facts[one].before, facts[other].before
    while one != NONE and other != NONE:
        if not duration_on(shop, one, nodes[other].machine) or not duration_on(
            shop, other, nodes[one].machine
        ):
            return
        for _ in range(2):
            add_step(graph, one, nodes[other].machine, nodes[other].start, AT_TIME, JOIN_EARLIER, 0)
            one, other = other, one
        one, other = facts[one].after, facts[other].after


@inline
def draw_move(shop: Shop, graph: Graph, chance: Chance, kind: int, operation: int) -> None:
    """Add a move's steps, or none if the draw makes no move."""
    node = graph.nodes[operation]
    if kind < BEST_GAP or kind == SWAP_TAILS:
        _move_run(shop, graph, chance, kind, operation)
    elif kind in (BEST_GAP, SCATTER_LOAD):
        member = operation if kind == BEST_GAP else leader_of(graph, operation)
        drag = DRAG_BOTH if below(chance, 4) == 0 else 0
        while member != NONE and graph.nodes[member].start == node.start:
            facts = shop.operations[member]
            arrival = max(0, facts.release) if facts.before == NONE else graph.nodes[facts.before].end
            wait = max(0, node.start - arrival - facts.min_wait - int(uniform(chance) * 6 * node.length))
            add_step(graph, member, NONE, wait if coin(chance) else 0, IN_BEST_GAP, ALONE, drag)
            member = NONE if kind == BEST_GAP else graph.nodes[member].next
    elif kind == REROUTE_JOB:
        _reroute_job(shop, graph, chance, operation)
    elif kind == SWAP_JOBS:
        other = _aim(shop, graph, chance, below(chance, AIMS), (operation, operation))[0]
        _swap_jobs(shop, graph, chance, operation, other)
    else:  # put it back where it is, which drops its hold and picks its tools afresh
        add_step(
            graph, operation, node.machine, node.start, AT_TIME, JOIN_EARLIER if node.joined else ALONE, 0
        )

"""The kinds of move: insert or swap runs of loads, reinsert at the best gap, reroute or swap whole jobs."""

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timing import duration_on
from app.solvers.search.disjunctive_graph.loads import leader_of, ready_at
from app.solvers.search.disjunctive_graph.moves.aiming import (
    AIMS,
    LOADS,
    LONGEST_RUN,
    NEARBY,
    OPERATION,
    SAME_TIME,
    SHAPES,
    SIMILAR,
    aim_at,
    extend_run,
    run_around,
)
from app.solvers.search.disjunctive_graph.moves.relocation import (
    ALONE,
    AT_TIME,
    BEHIND,
    DRAG_BOTH,
    IN_BEST_GAP,
    JOIN_EARLIER,
    JOIN_LATER,
    add_relocation,
)
from app.solvers.search.disjunctive_graph.moves.tool_order import reorder_on_tool
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.engine.random_state import RandomState, below, coin, uniform

# The first kinds of move insert a run and the next swap two, each for every shape of run and every aim.
_SWAPS_FROM = SHAPES * AIMS
PLAIN_KINDS = 2 * _SWAPS_FROM + 8
BEST_GAP, SCATTER_LOAD, SWAP_TAILS, REROUTE_JOB, SWAP_JOBS, PUT_BACK, INSERT_ON_TOOL, SWAP_ON_TOOL = range(
    2 * _SWAPS_FROM, PLAIN_KINDS
)


@subroutine
def _send_run(graph: Graph, run: tuple[int, int], machine: int, time: int, joining: int, drag: int) -> None:
    """Relocations that put a run on a machine at a time, with its loads kept together."""
    index, placing = run[0], AT_TIME
    for _ in range(SETTINGS.most_relocations // 2):
        node = graph.nodes[index]
        add_relocation(graph, index, machine, time, placing, joining, drag)
        if index == run[1]:
            return
        index, placing = node.next, BEHIND
        joining = JOIN_EARLIER if graph.nodes[index].joined else ALONE
        time += 0 if graph.nodes[index].joined else node.length + graph.nodes[index].setup


@inline
def _move_run(shop: Shop, graph: Graph, rng: RandomState, kind: int, operation: int) -> None:
    nodes = graph.nodes
    tails = kind == SWAP_TAILS
    swaps, shape, aim = (
        kind >= _SWAPS_FROM,
        LOADS if tails else kind // AIMS % SHAPES,
        SAME_TIME if tails else kind % AIMS,
    )
    run = run_around(shop, graph, rng, shape, operation)
    target, time = aim_at(shop, graph, rng, aim, run)
    home, away = nodes[operation].machine, nodes[target].machine
    if home == away and (tails or nodes[run[0]].start <= nodes[target].start <= nodes[run[1]].start):
        if not (shape == OPERATION and shop.machines[home].batch_size and not swaps):
            return
    elif duration_on(shop, operation, away) == 0:
        return
    drag = DRAG_BOTH if coin(rng) else 0
    joining = JOIN_EARLIER if time >= nodes[target].start else JOIN_LATER
    if aim != SIMILAR and (shape != OPERATION or below(rng, 4) == 0):
        joining = ALONE
    if aim != SIMILAR and not swaps and target < shop.size and coin(rng):  # do not break up a campaign
        forward = time >= nodes[target].start if aim == NEARBY else coin(rng)
        edge = extend_run(shop, graph, target, forward, LONGEST_RUN, True)
        time = time if edge == target and forward else nodes[edge].start - (not forward)
    if tails:
        run, target = (
            (run[0], extend_run(shop, graph, run[1], True, LONGEST_RUN, False)),
            nodes[target].next,
        )
        swaps = target != NONE and coin(rng)
    if swaps:
        if target >= shop.size:
            return
        other = run_around(shop, graph, rng, shape if below(rng, 4) else below(rng, SHAPES), target)
        if tails:
            other = (target, extend_run(shop, graph, target, True, LONGEST_RUN, False))
        time, joining = nodes[other[0]].start, JOIN_EARLIER if shape == OPERATION else ALONE
        _send_run(graph, other, home, nodes[run[0]].start, joining, drag)
    _send_run(graph, run, away, time, joining, drag)


@inline
def _reroute_job(shop: Shop, graph: Graph, rng: RandomState, operation: int) -> None:
    """Put a job's steps, all of them or those from here on, in good gaps, with waits longer or shorter."""
    if coin(rng):
        while shop.operations[operation].before != NONE:
            operation = shop.operations[operation].before
    kept_share = uniform(rng) * below(rng, 3)  # of each present wait
    wait = int(graph.nodes[operation].length * uniform(rng) * 4 * below(rng, 2))
    while operation != NONE:
        wait += int(kept_share * max(0, graph.nodes[operation].start - ready_at(shop, graph, operation)))
        add_relocation(graph, operation, NONE, wait, IN_BEST_GAP, ALONE, 0)
        operation, wait = shop.operations[operation].after, 0


@inline
def _swap_jobs(shop: Shop, graph: Graph, rng: RandomState, one: int, other: int) -> None:
    """Let two jobs take each other's places, from these steps on and perhaps before them too."""
    nodes, op = graph.nodes, shop.operations
    if other >= shop.size or other == one:
        return
    if coin(rng):
        while op[one].before != NONE and op[other].before != NONE:
            one, other = op[one].before, op[other].before
    while one != NONE and other != NONE:
        if not duration_on(shop, one, nodes[other].machine) or not duration_on(
            shop, other, nodes[one].machine
        ):
            return
        for _ in range(2):
            add_relocation(graph, one, nodes[other].machine, nodes[other].start, AT_TIME, JOIN_EARLIER, 0)
            one, other = other, one
        one, other = op[one].after, op[other].after


@inline
def draw_move(shop: Shop, graph: Graph, rng: RandomState, kind: int, operation: int) -> None:
    """Add a move's relocations, or none if the draw makes no move."""
    node = graph.nodes[operation]
    if kind < BEST_GAP or kind == SWAP_TAILS:
        _move_run(shop, graph, rng, kind, operation)
    elif kind in (BEST_GAP, SCATTER_LOAD):
        member = operation if kind == BEST_GAP else leader_of(graph, operation)
        drag = DRAG_BOTH if below(rng, 4) == 0 else 0
        while member != NONE and graph.nodes[member].start == node.start:
            wait = max(0, node.start - ready_at(shop, graph, member) - int(uniform(rng) * 6 * node.length))
            add_relocation(graph, member, NONE, wait if coin(rng) else 0, IN_BEST_GAP, ALONE, drag)
            member = NONE if kind == BEST_GAP else graph.nodes[member].next
    elif kind == REROUTE_JOB:
        _reroute_job(shop, graph, rng, operation)
    elif kind == SWAP_JOBS:
        other = aim_at(shop, graph, rng, below(rng, AIMS), (operation, operation))[0]
        _swap_jobs(shop, graph, rng, operation, other)
    elif kind >= INSERT_ON_TOOL:
        reorder_on_tool(shop, graph, rng, operation, kind == SWAP_ON_TOOL)
    else:  # put it back where it is, which drops its hold and picks its tools afresh
        add_relocation(
            graph, operation, node.machine, node.start, AT_TIME, JOIN_EARLIER if node.joined else ALONE, 0
        )

"""Crews on the graph. No arcs order the changeovers: each takes the first time at which a member is free.

A load keeps its place in the order of time by taking the member from a later one, which is then timed again.
A span that falls free wakes the next load that waits. So a crew costs nothing while it has members to spare.
"""

from app.solvers.model.crews import BEGINS, ENDS, book, crew_time, first_after, first_clash, owner_of, time_of
from app.solvers.model.kernel import NONE, Row, inline
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timing import earliest_start, setup_start
from app.solvers.search.disjunctive_graph.journal import edit_node
from app.solvers.search.disjunctive_graph.settings import SETTINGS
from app.solvers.search.disjunctive_graph.state import Graph
from app.solvers.search.disjunctive_graph.timing.queue import push


@inline
def _book(shop: Shop, graph: Graph, index: int, node: Row, sign: int) -> None:
    book(shop, graph.bookings, shop.machines[node.booked_on], index, node.booked_from, node.booked_for, sign)


@inline
def _is_timed(graph: Graph, index: int) -> bool:
    return bool(graph.marks[index].saved == graph.move[0].stamp and graph.marks[index].visits)


@inline
def _wake_waiting(graph: Graph, crew: int, end: int) -> None:
    """A member is now free some time before `end`, and a load that begins about then may have waited."""
    keys = graph.bookings[crew, BEGINS]
    first = first_after(keys, end - 1)
    for key in keys[first : min(first + SETTINGS.waiting_loads_tried, keys[0] + 1)]:
        node = graph.nodes[owner_of(key)]
        if node.wanted_from < min(end, node.booked_from) and not _is_timed(graph, owner_of(key)):
            push(graph, owner_of(key))
            break


@inline
def cancel_booking(shop: Shop, graph: Graph, index: int) -> None:
    """For a node that is in the journal."""
    node = graph.nodes[index]
    if node.booked_for:
        _book(shop, graph, index, node, -1)
        crew = shop.machines[node.booked_on].crew
        _wake_waiting(graph, crew, node.booked_from + node.booked_for)
        node.booked_for = 0


@inline
def _displace(shop: Shop, graph: Graph, crew: int, since: int, clash: int) -> bool:
    """Cancel a changeover that began from `since` and is under way at the clash, if there is one."""
    keys = graph.bookings[crew, BEGINS]
    for place in range(first_after(keys, clash) - 1, 0, -1):
        index = owner_of(keys[place])
        if time_of(keys[place]) < since:
            break
        node, is_pinned = graph.nodes[index], shop.operations[index].pinned_start != NONE
        if time_of(keys[place]) + node.booked_for > clash and not (is_pinned or _is_timed(graph, index)):
            _book(shop, graph, index, edit_node(graph, index), -1)
            node.booked_for = 0
            push(graph, index)
            return True
    return False


@inline
def book_changeover(shop: Shop, graph: Graph, leader: int, start: int, cause: int) -> tuple[int, int]:
    """From the start that all else allows and its cause, to the same with a member of the crew."""
    node = edit_node(graph, leader)
    host, old_from, old_for = shop.machines[node.machine], node.booked_from, node.booked_for
    work, begin = crew_time(host, node.setup), setup_start(shop, host, start, node.setup)
    node.wanted_from = begin
    if work == old_for and (work == 0 or (begin == old_from and not graph.marks[leader].untimed)):
        return start, cause
    _book(shop, graph, leader, node, -1)
    its_turn = max(0, setup_start(shop, host, node.start, node.setup))
    # Once displaced, it follows the load that did that. If it kept its turn, all later loads would shift.
    is_displaced = old_for == 0 and not graph.marks[leader].untimed
    while work:
        clash, free = first_clash(shop, graph.bookings, host, begin, work)
        if clash == NEVER:
            break
        if begin < its_turn:
            free = min(free, its_turn)
        elif is_displaced and clash == begin:
            is_displaced = False
        elif _displace(shop, graph, host.crew, its_turn, clash):
            continue
        start = earliest_start(shop, host, free, -NEVER, start, node.setup, node.length)
        begin, ends = setup_start(shop, host, start, node.setup), graph.bookings[host.crew, ENDS]
        last = first_after(ends, begin) - 1
        cause = owner_of(ends[last]) if last and time_of(ends[last]) == begin else NONE
    node.booked_on, node.booked_from, node.booked_for = node.machine, begin, work
    _book(shop, graph, leader, node, 1)
    if old_for and not begin < old_from + old_for <= begin + work:
        _wake_waiting(graph, host.crew, old_from + old_for)
    return start, cause


@inline
def book_as_placed(shop: Shop, graph: Graph, index: int) -> None:
    """Before a new graph is first timed, so that each changeover of a valid timetable finds its span free."""
    node = graph.nodes[index]
    host = shop.machines[node.machine]
    work, begin = crew_time(host, node.setup), setup_start(shop, host, node.start, node.setup)
    if (
        work
        and not node.joined
        and begin >= 0
        and first_clash(shop, graph.bookings, host, begin, work)[0] == NEVER
    ):
        node.booked_on, node.booked_from, node.booked_for = node.machine, begin, work
        _book(shop, graph, index, node, 1)


@inline
def restore_bookings(shop: Shop, graph: Graph) -> None:
    """Before the journal takes a move back."""
    for sign in (-1, 1):
        for entry in range(graph.move[0].saved):
            index = graph.saved_at[entry]
            old, new = graph.saved_nodes[entry], graph.nodes[index]
            if (
                old.booked_for != new.booked_for
                or old.booked_from != new.booked_from
                or old.booked_on != new.booked_on
            ):
                _book(shop, graph, index, new if sign < 0 else old, sign)

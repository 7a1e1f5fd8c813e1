"""Logging an accepted move by where it left its operations, and making the same move on another graph."""

from app.solvers.model.kernel import NONE, Rows, inline
from app.solvers.search.disjunctive_graph.journal import was_moved
from app.solvers.search.disjunctive_graph.moves.relocation import ALONE, BEHIND, JOIN_EARLIER, add_relocation
from app.solvers.search.disjunctive_graph.state import Graph


@inline
def log_move(graph: Graph, change: float) -> None:
    """Each operation comes after the one that it follows. A move that the log has no room for is left out."""
    move = graph.move[0]
    if move.logged + move.relocations > len(graph.log):
        return
    for index in graph.saved_at[: move.saved]:
        member = NONE if was_moved(graph, graph.nodes[index].previous) else index
        while was_moved(graph, member):
            node, row = graph.nodes[member], graph.log[move.logged]
            row.stamp, row.change, row.operation = move.stamp, change, member
            row.machine, row.previous, row.start, row.joined = (
                node.machine,
                node.previous,
                node.start,
                node.joined,
            )
            move.logged += 1
            member = node.next


@inline
def draw_logged_move(graph: Graph, log: Rows, first: int) -> int:
    """Add the relocations of the move that begins at that row. Returns the row after it."""
    row = first
    while row < len(log) and log[row].stamp == log[first].stamp:
        logged = log[row]
        joining = JOIN_EARLIER if logged.joined else ALONE
        add_relocation(graph, logged.operation, logged.machine, logged.start, BEHIND, joining, 0)
        graph.relocations[graph.move[0].relocations - 1].behind = logged.previous
        row += 1
    return row

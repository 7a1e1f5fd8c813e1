"""Remembering what a move changes, so that it can be taken back."""

from app.solvers.model.kernel import NONE, Row, inline
from app.solvers.search.disjunctive_graph.state import Graph


@inline
def begin_move(graph: Graph) -> None:
    move = graph.move[0]
    move.stamp += 1
    move.relocations = move.applied = move.saved = move.saved_links = move.dirty = 0
    move.change = move.timed_change = move.forecast = 0.0


@inline
def edit_node(graph: Graph, index: int) -> Row:
    """The node, to be changed. It is saved in the journal the first time."""
    move, mark = graph.move[0], graph.marks[index]
    if mark.saved != move.stamp:
        mark.saved, mark.visits, mark.gain = move.stamp, 0, 0.0
        mark.moved = mark.dirty = mark.untimed = False
        graph.saved_nodes[move.saved] = graph.nodes[index]
        graph.saved_at[move.saved] = index
        move.saved += 1
    return graph.nodes[index]


@inline
def was_moved(graph: Graph, index: int) -> bool:
    return bool(
        index != NONE and graph.marks[index].saved == graph.move[0].stamp and graph.marks[index].moved
    )


@inline
def edit_link(graph: Graph, index: int) -> Row:
    move = graph.move[0]
    graph.saved_links[move.saved_links] = graph.links[index]
    graph.saved_links_at[move.saved_links] = index
    move.saved_links += 1
    return graph.links[index]


@inline
def mark_dirty(graph: Graph, index: int) -> None:
    """Note that a node has new neighbours, so that its load needs updating and timing again."""
    if index == NONE:
        return
    edit_node(graph, index)
    move, mark = graph.move[0], graph.marks[index]
    if not mark.dirty:
        mark.dirty = True
        graph.dirty[move.dirty] = index
        move.dirty += 1


@inline
def undo_move(graph: Graph) -> None:
    move = graph.move[0]
    for entry in range(move.saved):
        graph.nodes[graph.saved_at[entry]] = graph.saved_nodes[entry]
    for entry in range(move.saved_links - 1, -1, -1):
        graph.links[graph.saved_links_at[entry]] = graph.saved_links[entry]

"""The nodes that wait to be timed, by their old start. Buckets, as a heap would cost more than timing."""

from numba.cpython.unsafe.numbers import trailing_zeros

from app.solvers.model.kernel import NONE, inline
from app.solvers.search.disjunctive_graph.state import Graph


@inline
def bucket_of(graph: Graph, time: int) -> int:
    return max(0, min(int(time * graph.move[0].buckets_a_second), len(graph.buckets) - 1))


@inline
def push(graph: Graph, index: int) -> None:
    move, mark = graph.move[0], graph.marks[index]
    if mark.queued:
        return
    mark.queued, mark.key = 1, graph.nodes[index].start
    bucket = bucket_of(graph, mark.key)
    before, after = NONE, graph.buckets[bucket]
    while after != NONE and graph.marks[after].key < mark.key:
        before, after = after, graph.marks[after].queue_next
    mark.queue_next = after
    if before == NONE:
        graph.buckets[bucket] = index
    else:
        graph.marks[before].queue_next = index
    word = bucket >> 6
    graph.occupied[word] |= 1 << (bucket & 63)
    move.cursor = min(move.cursor, word) if move.queued else word
    move.queued += 1


@inline
def pop(graph: Graph) -> int:
    move = graph.move[0]
    while graph.occupied[move.cursor] == 0:
        move.cursor += 1
    bits = graph.occupied[move.cursor]
    bucket = move.cursor * 64 + trailing_zeros(bits)  # type: ignore[call-arg]
    index: int = graph.buckets[bucket]
    mark = graph.marks[index]
    graph.buckets[bucket] = mark.queue_next
    if mark.queue_next == NONE:
        graph.occupied[move.cursor] = bits & (bits - 1)
    mark.queued = 0
    move.queued -= 1
    return index

"""A bucket queue of the nodes that wait to be timed, by their old start. A heap would cost too much."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from app.solvers.model.kernel import NONE, inline
from app.solvers.search.disjunctive_graph.state import SPANS, Graph


def spread_buckets(graph: Graph) -> None:
    """Fit the buckets to the starts, with room to grow. A few far-off dates then crowd none of them."""
    graph.move["spans_a_second"] = rate = SPANS / (1.5 * graph.nodes["end"].max() + 1)
    starts = (graph.nodes["start"].clip(0) * rate).astype(np.int64)
    shares = np.bincount(starts, minlength=SPANS) + 0.2 * len(starts) / SPANS
    graph.spans["buckets"] = shares * ((len(graph.buckets) - 1) / shares.sum())
    graph.spans["first_bucket"] = np.cumsum(graph.spans["buckets"]) - graph.spans["buckets"]


@inline
def bucket_of(graph: Graph, time: int) -> int:
    place = max(0.0, min(time * graph.move[0].spans_a_second, SPANS - 1e-3))
    span = graph.spans[int(place)]
    return int(span.first_bucket + (place - int(place)) * span.buckets)


@inline
def push(graph: Graph, index: int) -> None:
    move, mark = graph.move[0], graph.marks[index]
    if mark.queued:
        return
    mark.queued, mark.key = True, graph.nodes[index].start
    bucket = bucket_of(graph, mark.key)
    before, after = NONE, graph.buckets[bucket]
    while after != NONE and graph.marks[after].key < mark.key:
        before, after = after, int(graph.marks[after].queue_next)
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
    mark.queued = False
    move.queued -= 1
    return index

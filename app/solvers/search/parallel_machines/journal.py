"""Remembering the sequences that a move changes, so that it can be taken back."""

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.parallel_machines.scoring import retime
from app.solvers.search.parallel_machines.state import Sequences

TOUCHED = -1  # a sequence's `visit` while it is in the journal


@inline
def touch(shop: Shop, state: Sequences, machine: int) -> float:
    """Note a sequence's links before it is first changed. Returns its cost."""
    sequence, node = state.sequences[machine], shop.size + machine
    if sequence.visit != TOUCHED:
        sequence.visit = TOUCHED
        state.touched[0] += 1
        state.touched[state.touched[0]] = machine
        while node != NONE:
            state.old_next[node] = state.nodes[node].next
            node = state.nodes[node].next
    return sequence.cost  # type: ignore[no-any-return]


@inline
def link(state: Sequences, before: int, after: int) -> None:
    state.nodes[before].next = after
    if after != NONE:
        state.nodes[after].previous = before


@subroutine
def undo(shop: Shop, state: Sequences, weights: CostWeights) -> None:
    for machine in state.touched[1 : state.touched[0] + 1]:
        node = shop.size + machine
        while node != NONE:
            link(state, node, state.old_next[node])
            node = state.old_next[node]
        retime(shop, state, weights, shop.size + machine)


@inline
def clear(state: Sequences) -> None:
    for machine in state.touched[1 : state.touched[0] + 1]:
        state.sequences[machine].visit = 0
    state.touched[0] = 0

"""Describing a move as segments of the current sequences, and carrying it out."""

from app.solvers.model.kernel import NONE, inline
from app.solvers.search.parallel_machines.state import Sequences


@inline
def begin(state: Sequences, side: int, anchor: int) -> None:
    """Start a proposal that keeps its sequence up to the node `anchor`."""
    proposal = state.proposals[side]
    proposal.machine, proposal.anchor, proposal.segments = state.nodes[anchor].machine, anchor, 0


@inline
def append(state: Sequences, side: int, first: int, last: int) -> None:
    """Add the jobs from `first` to `last`; nothing if `first` is NONE."""
    if first != NONE:
        proposal = state.proposals[side]
        segment = state.segments[side, proposal.segments]
        segment.first, segment.last = first, last
        proposal.segments += 1


@inline
def append_rest(state: Sequences, side: int, after: int) -> None:
    """Add all that follows a job on its sequence."""
    node = state.nodes[after]
    append(state, side, node.next, state.sequences[node.machine].last)


@inline
def splice(state: Sequences, side: int, cut: tuple[int, int], gap: int, added: tuple[int, int]) -> None:
    """Draft the sequence of `gap` without the segment `cut`, and with `added` after the node `gap`."""
    nodes = state.nodes
    cut_first, cut_last = cut
    if cut_first == NONE or gap == nodes[cut_first].previous or gap == cut_last:
        begin(state, side, gap if cut_first == NONE else nodes[cut_first].previous)
        append(state, side, added[0], added[1])
        append_rest(state, side, gap if cut_first == NONE else cut_last)
    elif nodes[gap].start < nodes[cut_first].start:
        begin(state, side, gap)
        append(state, side, added[0], added[1])
        append(state, side, nodes[gap].next, nodes[cut_first].previous)
        append_rest(state, side, cut_last)
    else:
        begin(state, side, nodes[cut_first].previous)
        append(state, side, nodes[cut_last].next, gap)
        append(state, side, added[0], added[1])
        append_rest(state, side, gap)


@inline
def exchange_within(state: Sequences, side: int, early: tuple[int, int], late: tuple[int, int]) -> None:
    """Draft a sequence with two of its segments exchanged."""
    nodes = state.nodes
    begin(state, side, nodes[early[0]].previous)
    append(state, side, late[0], late[1])
    if nodes[early[1]].next != late[0]:
        append(state, side, nodes[early[1]].next, nodes[late[0]].previous)
    append(state, side, early[0], early[1])
    append_rest(state, side, late[1])


@inline
def relink(state: Sequences, side: int) -> None:
    """Carry out a proposal. Times and totals are left to `retime`."""
    proposal = state.proposals[side]
    previous = proposal.anchor
    for index in range(proposal.segments):
        segment = state.segments[side, index]
        state.nodes[previous].next = segment.first
        state.nodes[segment.first].previous = previous
        previous = segment.last
    state.nodes[previous].next = NONE

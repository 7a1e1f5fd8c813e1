"""Describing a move as pieces of today's lanes, and carrying it out."""

from app.solvers.search.kernel import NONE, inline
from app.solvers.search.lanes.state import Lanes


@inline
def begin(state: Lanes, side: int, anchor: int) -> None:
    draft = state.drafts[side]
    draft.machine, draft.anchor, draft.pieces = state.slots[anchor].machine, anchor, 0


@inline
def append(state: Lanes, side: int, first: int, last: int) -> None:
    """Add the jobs from `first` to `last`; nothing if `first` is NONE."""
    if first != NONE:
        draft = state.drafts[side]
        piece = state.pieces[side, draft.pieces]
        piece.first, piece.last = first, last
        draft.pieces += 1


@inline
def append_rest(state: Lanes, side: int, after: int) -> None:
    """Add all that follows a job on its lane."""
    slot = state.slots[after]
    append(state, side, slot.next, state.lanes[slot.machine].last)


@inline
def splice(state: Lanes, side: int, cut: tuple[int, int], gap: int, added: tuple[int, int]) -> None:
    """Draft the lane of `gap` without the run `cut`, and with the run `added` after the job `gap`."""
    slots = state.slots
    cut_first, cut_last = cut
    if cut_first == NONE or gap == slots[cut_first].previous or gap == cut_last:
        begin(state, side, gap if cut_first == NONE else slots[cut_first].previous)
        append(state, side, added[0], added[1])
        append_rest(state, side, gap if cut_first == NONE else cut_last)
    elif slots[gap].start < slots[cut_first].start:
        begin(state, side, gap)
        append(state, side, added[0], added[1])
        append(state, side, slots[gap].next, slots[cut_first].previous)
        append_rest(state, side, cut_last)
    else:
        begin(state, side, slots[cut_first].previous)
        append(state, side, slots[cut_last].next, gap)
        append(state, side, added[0], added[1])
        append_rest(state, side, gap)


@inline
def exchange_within(state: Lanes, side: int, early: tuple[int, int], late: tuple[int, int]) -> None:
    """Draft a lane with two of its runs exchanged."""
    slots = state.slots
    begin(state, side, slots[early[0]].previous)
    append(state, side, late[0], late[1])
    if slots[early[1]].next != late[0]:
        append(state, side, slots[early[1]].next, slots[late[0]].previous)
    append(state, side, early[0], early[1])
    append_rest(state, side, late[1])


@inline
def relink(state: Lanes, side: int) -> None:
    draft = state.drafts[side]
    previous = draft.anchor
    for index in range(draft.pieces):
        piece = state.pieces[side, index]
        state.slots[previous].next = piece.first
        state.slots[piece.first].previous = previous
        previous = piece.last
    state.slots[previous].next = NONE

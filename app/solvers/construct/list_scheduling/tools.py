"""Picking the copies of tools for an operation that is appended to a machine."""

from app.solvers.construct.list_scheduling.state import ListState
from app.solvers.model.kernel import NONE, Ints, inline, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timing import is_needed


@inline
def _was_taken_away(
    shop: Shop, state: ListState, copies: Ints, tool: int, loads: tuple[int, int, int]
) -> bool:
    """Whether a copy of the tool that the load before had has gone to another machine since."""
    member, before, own = loads
    is_gone = False
    while member != NONE:
        for use in range(shop.operations[member].uses_from, shop.operations[member].uses_to):
            if shop.uses[use].tool == tool and copies[use] != NONE:
                leader = state.copies[copies[use]].leader
                is_gone |= leader != before and leader != own
        member = state.tasks[member].mate if member < shop.size else NONE
    return is_gone


@subroutine
def pick_copies(
    shop: Shop, state: ListState, copies: Ints, operation: int, machine: int, joins: bool
) -> tuple[int, bool]:
    """Note in `copies` those that the load has already, else those still mounted, else those free soonest.

    Returns when all are free, or NEVER if there are too few, and whether that is a remount.
    """
    op, tail = shop.operations[operation], state.machine_states[machine]
    own = tail.leader if joins else operation
    last, before = (tail.last_before, tail.leader_before) if joins else (tail.last, tail.leader)
    free, remount = 0, False
    for use in range(op.uses_from, op.uses_to):
        wanted, best, soonest = shop.uses[use], NONE, NEVER
        copies[use] = NONE
        if not is_needed(shop, use, shop.machines[machine]):
            continue
        for number in range(wanted.copies_from, wanted.copies_to):
            copy = state.copies[number]
            time = -2 if copy.leader == own else -1 if copy.leader == before else copy.free
            if time < soonest and not (copy.leader == own and (wanted.per_lot or copy.per_lot)):
                is_picked = False
                for other in range(op.uses_from, use):
                    is_picked |= copies[other] == number
                best, soonest = (best, soonest) if is_picked else (number, time)
        copies[use], free = best, max(free, soonest)
        if soonest >= 0 and not remount:
            remount = _was_taken_away(shop, state, copies, wanted.tool, (last, before, own))
    return free, remount


@inline
def mount_initial_tools(shop: Shop, state: ListState, copies: Ints) -> None:
    for machine in range(len(shop.machines)):
        head = shop.operations[shop.size + machine]
        for use in range(head.uses_from, head.uses_to):
            copy = shop.uses[use].copies_from
            while state.copies[copy].leader != NONE and copy + 1 < shop.uses[use].copies_to:
                copy += 1
            copies[use] = copy
            state.copies[copy].leader = shop.size + machine
            state.copies[copy].free = shop.machines[machine].available_from

"""Scarce tools as a penalty: how many copies the sequences would hold at once, on a grid of time.

No job waits for a tool here. Each second of each copy too many has a cost instead.
"""

from app.solvers.model.kernel import NONE, inline, subroutine
from app.solvers.model.shop import Shop
from app.solvers.model.timing import is_needed, matching_use
from app.solvers.search.parallel_machines.state import Sequences


@inline
def _cell_at(state: Sequences, time: int) -> int:
    last: int = state.shortage.shape[1]
    return min(int(time * state.cells_a_second + 0.5), last)


@inline
def _hold_between(state: Sequences, tool: int, begin: int, end: int) -> int:
    """Take a copy for those cells, or return one if they run backwards. Returns the added overuse."""
    cells, change = state.shortage[tool, min(begin, end) : max(begin, end)], 0
    sign, threshold = (1, -1) if begin < end else (-1, 0)
    for cell in range(len(cells)):
        change += cells[cell] > threshold
        cells[cell] += sign
    return sign * change


@subroutine
def update_stays(shop: Shop, state: Sequences, machine: int) -> float:
    """Bring the grid up to date with a sequence that has been timed. Returns the added seconds of overuse."""
    job, host, change = shop.size + machine, shop.machines[machine], 0
    while job != NONE:
        op, node = shop.operations[job], state.nodes[job]
        for use in range(op.uses_from, op.uses_to):
            stay, tool = state.stays[use], shop.uses[use].tool
            earlier = NONE if node.previous == NONE else matching_use(shop, node.previous, use, host)
            if node.previous == NONE:
                stay.mounted_at = 0
            elif earlier != NONE:
                stay.mounted_at = state.stays[earlier].mounted_at
            else:
                stay.mounted_at = node.end - (node.work - state.nodes[node.previous].work)
            begin, end = stay.begin, stay.begin
            is_last = node.next == NONE or matching_use(shop, node.next, use, host) == NONE
            if is_last and is_needed(shop, use, host):
                begin, end = _cell_at(state, stay.mounted_at), _cell_at(state, node.end)
            if stay.begin == stay.end:
                stay.begin, stay.end = begin, begin
            change += _hold_between(state, tool, begin, stay.begin)
            change += _hold_between(state, tool, stay.end, end)
            stay.begin, stay.end = begin, end
        job = node.next
    return change / state.cells_a_second


@subroutine
def note_overuse(shop: Shop, state: Sequences, machine: int) -> None:
    """Note for how long a sequence holds tools that are short: the most that changing it can save."""
    job, cells = shop.size + machine, 0
    while job != NONE:
        for use in range(shop.operations[job].uses_from, shop.operations[job].uses_to):
            for shortage in state.shortage[
                shop.uses[use].tool, state.stays[use].begin : state.stays[use].end
            ]:
                cells += shortage > 0
        job = state.nodes[job].next
    state.sequences[machine].overuse = cells / state.cells_a_second

"""The available operations, the one with the smallest key first."""

from app.solvers.construct.list_scheduling.state import ListState
from app.solvers.model.kernel import inline


@inline
def _before(state: ListState, one: int, other: int) -> bool:
    return (state.tasks[one].key, one) < (state.tasks[other].key, other)


@inline
def push(state: ListState, operation: int) -> None:
    heap = state.heap
    heap[0] += 1
    slot = heap[0]
    while slot > 1 and _before(state, operation, heap[slot // 2]):
        heap[slot] = heap[slot // 2]
        slot //= 2
    heap[slot] = operation


@inline
def pop(state: ListState) -> int:
    heap = state.heap
    first: int = heap[1]
    last, slot = heap[heap[0]], 1
    heap[0] -= 1
    while 2 * slot <= heap[0]:
        child = 2 * slot
        if child < heap[0] and _before(state, heap[child + 1], heap[child]):
            child += 1
        if not _before(state, heap[child], last):
            break
        heap[slot], slot = heap[child], child
    heap[slot] = last
    return first

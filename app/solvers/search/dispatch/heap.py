"""The available operations, the one with the smallest key first."""

from app.solvers.search.dispatch.state import Floor
from app.solvers.search.kernel import inline


@inline
def _before(floor: Floor, one: int, other: int) -> bool:
    return (floor.tasks[one].key, one) < (floor.tasks[other].key, other)


@inline
def push(floor: Floor, operation: int) -> None:
    heap = floor.heap
    heap[0] += 1
    slot = heap[0]
    while slot > 1 and _before(floor, operation, heap[slot // 2]):
        heap[slot] = heap[slot // 2]
        slot //= 2
    heap[slot] = operation


@inline
def pop(floor: Floor) -> int:
    heap = floor.heap
    first: int = heap[1]
    last, slot = heap[heap[0]], 1
    heap[0] -= 1
    while 2 * slot <= heap[0]:
        child = 2 * slot
        if child < heap[0] and _before(floor, heap[child + 1], heap[child]):
            child += 1
        if not _before(floor, heap[child], last):
            break
        heap[slot], slot = heap[child], child
    heap[slot] = last
    return first

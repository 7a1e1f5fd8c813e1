"""One machine's dispatch list, as users get it."""

from datetime import datetime

from app.floors.rendering.dispatch import Board, maintenance_entries, running_entries, waiting_entries
from app.floors.rendering.next_action import next_action
from app.floors.state import Json


def render_list(
    board: Board, machine: str, planned: list[Json], now: int, origin: datetime, unit: int, is_overtaken: bool
) -> Json:
    """`planned` is the machine's part of the plan, as it is stored."""
    steps, tasks = (
        [each for each in planned if "job" in each],
        [each for each in planned if "job" not in each],
    )
    maintenance = maintenance_entries(board, machine, tasks, origin, unit)
    running = running_entries(board, machine, steps, origin, unit, is_overtaken)
    waiting = waiting_entries(board, steps, origin, unit, now)
    return {
        "machine": machine,
        "down": any(outage.covers(now) for outage in board.outages[machine]),
        "next": next_action(board, machine, waiting, maintenance, now, origin, unit),
        "operations": [*running, *(each.shown for each in waiting)],
        "maintenance": [each.shown for each in maintenance],
    }

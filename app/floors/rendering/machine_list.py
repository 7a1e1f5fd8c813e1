"""One machine's dispatch list, as users get it."""

from datetime import datetime

from app.floors.rendering.dispatch import Board, running_entries, waiting_entries
from app.floors.rendering.next_action import next_action
from app.floors.state import Json


def render_list(
    board: Board, machine: str, planned: list[Json], now: int, origin: datetime, unit: int, is_overtaken: bool
) -> Json:
    """`planned` is the machine's part of the plan, as it is stored."""
    running = running_entries(board, machine, planned, origin, unit, is_overtaken)
    waiting = waiting_entries(board, planned, origin, unit, now)
    return {
        "machine": machine,
        "down": any(outage.covers(now) for outage in board.outages[machine]),
        "next": next_action(board, machine, waiting, now, origin, unit),
        "operations": [*running, *(each.shown for each in waiting)],
    }

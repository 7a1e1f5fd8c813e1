"""One machine's dispatch list, as users get it."""

from datetime import datetime

from app.floors.rendering.dispatch import Board, Entry, maintenance_entries, running_entries, waiting_entries
from app.floors.rendering.next_action import Action, next_action
from app.floors.rendering.short_list import safe_entries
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
    advice = next_action(board, machine, waiting, maintenance, now, origin, unit)
    listed = [each.shown for each in waiting]
    withheld = _withheld(board, machine, waiting, advice, now) if board.short_lists else []
    if withheld:
        hidden = set(map(_key, withheld))
        listed = [each for each in listed if _key(each) not in hidden]
    return {
        "machine": machine,
        "down": any(outage.covers(now) for outage in board.outages[machine]),
        "next": advice,
        "operations": [*running, *listed],
        "withheld": withheld,
        "maintenance": [each.shown for each in maintenance],
    }


def _withheld(board: Board, machine: str, waiting: list[Entry], advice: Json, now: int) -> list[Json]:
    free = max([now, *(board.ends.get(job, now) for job, *_ in board.running.get(machine, ()))])
    offered = {_key(each.shown) for each in safe_entries(waiting, free)}
    if advice["action"] is Action.RUN:
        offered.update(map(_key, advice["operations"]))
    return [each.shown for each in waiting if _key(each.shown) not in offered]


def _key(step: Json) -> tuple[str, str]:
    return step["job"], step["operation"]

"""A machine's dispatch list: its part of the plan, less what events have dealt with since."""

from dataclasses import dataclass, field
from datetime import datetime

from pydantic import TypeAdapter

from app.floors.planning.under_way import running_steps
from app.floors.rendering.instants import instants
from app.floors.routes import Routes
from app.floors.state import FloorState, Json, Outage


@dataclass(frozen=True, slots=True)
class Board:
    """The little of a floor's state that dispatch lists need. It is stored, so that polls are quick."""

    waiting: dict[str, str]  # for each lot that may go on, its steps that have not begun, between NULs
    running: dict[str, list[tuple[str, str, str, int]]]  # by machine: job, operation, family and start
    outages: dict[str, list[Outage]]  # of every machine
    ends: dict[str, int] = field(default_factory=dict)  # of the running lots, as last expected


BOARD = TypeAdapter(Board)


def board_of(state: FloorState, now: int) -> Board:
    routes = Routes(state)
    outages = {
        name: [each for each in machine_state.outages if each.end is None or each.end > now]
        for name, machine_state in state.machines.items()
        if not machine_state.removed
    }
    board = Board({}, {}, outages, {each.job: each.end for each in running_steps(state, now)})
    for name, lot in state.lots.items():
        steps = routes.left(lot)
        if started := lot.running:
            family = next(step.family for step in steps if step.id == started.operation)
            board.running.setdefault(started.machine, []).append(
                (name, started.operation, family, started.at)
            )
            steps = [step for step in steps if step.id != started.operation]
        if steps and not lot.held:
            board.waiting[name] = "\0".join(step.id for step in steps)
    return board


def dispatch_list(
    board: Board, machine: str, planned: list[Json], origin: datetime, unit: int, is_overtaken: bool
) -> list[Json]:
    by_key = {(each["job"], each["operation"]): each for each in planned}
    running = []
    for job, operation, family, start in board.running.get(machine, ()):
        known = by_key.get((job, operation))
        end = board.ends.get(job)
        if known is None or not known["running"]:  # it began after the plan was made
            if end is None and known:  # a board of format 0003 has no ends
                end = start + round((known["end"] - known["start"]) * unit)
            known = (known or _unplanned(job, operation, family)) | {"running": True}
            known |= instants(origin, unit, setup_start=start, start=start, end=end)
        elif end and is_overtaken:
            known = known | instants(origin, unit, end=end)
        running.append(known)
    waiting = [
        each for each in planned if each["operation"] in board.waiting.get(each["job"], "").split("\0")
    ]
    return running + [each | {"running": False} for each in waiting]


def _unplanned(job: str, operation: str, family: str) -> Json:
    unknown = dict.fromkeys(("batch", "probe_card", "temperature", "quantity", "pin"))
    return {
        "job": job,
        "operation": operation,
        "family": family,
        "remount": False,
        "frozen": False,
        "tools": [],
        **unknown,
    }

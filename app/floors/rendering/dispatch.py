"""A machine's dispatch list: its part of the plan, less what events have dealt with since."""

import math
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from pydantic import TypeAdapter

from app.domain.calendars import END_OF_TIME
from app.domain.problem import Downtime, Machine
from app.domain.spans import Spans
from app.floors.learning.estimates import short_lists
from app.floors.planning.under_way import running_maintenance, running_steps
from app.floors.rendering.instants import instants
from app.floors.rendering.terms import Terms
from app.floors.routes import Routes, read_calendars
from app.floors.state import FloorState, Json, Lot, Outage
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock


class Mounted(NamedTuple):
    """What a machine is set up for."""

    family: str | None
    tools: tuple[str, ...]
    setup_began: int | None  # of a changeover that no start has followed yet


@dataclass(frozen=True, slots=True)
class Board:
    """The little of a floor's state that dispatch lists need. It is stored, so that polls are quick."""

    waiting: dict[str, str]  # for each lot that may go on, its steps that have not begun, between NULs
    running: dict[str, list[tuple[str, str, str, int]]]  # by machine: job, operation, family and start
    outages: dict[str, list[Outage]]  # of every machine
    ends: dict[str, int] = field(default_factory=dict)  # of the running lots, as last expected
    arrivals: dict[str, int] = field(default_factory=dict)  # of the other lots, at their next step
    mounted: dict[str, Mounted] = field(default_factory=dict)  # of every machine; empty in an old board
    tools: dict[str, int] = field(default_factory=dict)
    per_lot_tools: list[str] = field(default_factory=list)
    # By machine, its maintenance that is not done, and the start and the end of the one under way.
    maintenance: dict[str, dict[str, tuple[int, int] | None]] = field(default_factory=dict)
    calendars: str = ""  # as `read_calendars` takes them
    calendar_of: dict[str, str] = field(default_factory=dict)  # by machine
    pausing: list[str] = field(default_factory=list)  # the machines that have `pauses`
    short_lists: bool = False

    def hours_of(self, name: str) -> Machine:
        """The machine, with only what says when it can work."""
        outages = Spans(
            (each.start, END_OF_TIME if each.end is None else each.end) for each in self.outages[name]
        )
        calendar = (
            read_calendars(self.calendars)[self.calendar_of[name]] if name in self.calendar_of else None
        )
        downtime = tuple(Downtime(*span) for span in outages)
        return Machine(name, downtime=downtime, calendar=calendar, pauses=name in self.pausing)


class Entry(NamedTuple):
    shown: Json
    terms: Terms
    ready: int  # as it is expected now
    setup_start: int
    start: int
    end: int


class MaintenanceEntry(NamedTuple):
    shown: Json
    earliest: int
    duration: int
    start: int
    end: int


BOARD = TypeAdapter(Board)


def board_of(state: FloorState, now: int) -> Board:
    routes, clock = Routes(state), Clock(state.unit_seconds, state.origin, FaultLog())
    outages = {
        name: [each for each in machine_state.outages if each.end is None or each.end > now]
        for name, machine_state in state.machines.items()
        if not machine_state.removed
    }
    mounted = {
        name: Mounted(each.family, each.tools, each.setup.at if each.setup else None)
        for name, each in state.machines.items()
    }
    ends = {each.job: each.end for each in running_steps(state, now)}
    board = Board(
        {},
        {},
        outages,
        ends,
        {},
        mounted,
        dict(state.tools),
        per_lot_tools=sorted(routes.per_lot_tools),
        maintenance=_open_maintenance(state, now),
        calendars=routes.written_calendars,
        calendar_of={name: each.id for name in state.machines if (each := routes.calendar(name))},
        pausing=[name for name, each in state.machines.items() if each.can_pause],
        short_lists=short_lists(state, now).value,
    )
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
            if not started:
                board.arrivals[name] = _arrival(lot, clock)
    return board


def _open_maintenance(state: FloorState, now: int) -> dict[str, dict[str, tuple[int, int] | None]]:
    under_way = {each[:2]: (each.start, each.end) for each in running_maintenance(state, now)}
    return {
        name: {task: under_way.get((name, task)) for task, each in listed.items() if each.finished is None}
        for name, machine in state.machines.items()
        if (listed := machine.maintenance)
    }


def _arrival(lot: Lot, clock: Clock) -> int:
    if lot.finished:
        return max(lot.finished.values())
    release = None if lot.begun else clock.instant(lot.job.get("release"), "", math.ceil)
    return lot.arrived if release is None else release


def running_entries(
    board: Board, machine: str, planned: list[Json], origin: datetime, unit: int, is_overtaken: bool
) -> list[Json]:
    by_key = {(each["job"], each["operation"]): each for each in planned}
    running = []
    for job, operation, family, start in board.running.get(machine, ()):
        known = by_key.get((job, operation))
        end = board.ends.get(job)
        if known is None or not known["running"]:  # it began after the plan was made
            known = (known or _unplanned(job, operation, family)) | {"running": True}
            known |= instants(origin, unit, setup_start=start, start=start, end=end)
        elif end and is_overtaken:
            known = known | instants(origin, unit, end=end)
        running.append(_shown(known) | {"here": True} | instants(origin, unit, ready=None))
    return running


def waiting_entries(board: Board, planned: list[Json], origin: datetime, unit: int, now: int) -> list[Entry]:
    entries = []
    for each in planned:
        job, steps = each["job"], board.waiting.get(each["job"], "").split("\0")
        if each["operation"] not in steps:
            continue
        terms = Terms(**each.get("terms", {}))
        setup_start, start, end = (round(each[name] * unit) for name in ("setup_start", "start", "end"))
        is_next = steps[0] == each["operation"]
        if is_next and job in board.arrivals:
            ready = board.arrivals[job] + terms.wait
        elif is_next:
            ready = max(now, board.ends.get(job, now)) + terms.wait
        else:
            ready = max(now, start if terms.ready is None else terms.ready)
        here = is_next and job in board.arrivals and ready <= now
        shown = _shown(each) | {"running": False, "here": here} | instants(origin, unit, ready=ready)
        entries.append(Entry(shown, terms, ready, setup_start, start, end))
    return entries


def maintenance_entries(
    board: Board, machine: str, planned: list[Json], origin: datetime, unit: int
) -> list[MaintenanceEntry]:
    """The one under way comes first, whether or not the plan has it."""
    by_id, entries = {each["id"]: each for each in planned}, []
    for name, under_way in board.maintenance.get(machine, {}).items():
        known = by_id.get(name)
        if under_way:
            shown = _shown(known) if known else {"id": name, **instants(origin, unit, latest=None)}
            shown |= instants(origin, unit, start=under_way[0], end=under_way[1]) | {"running": True}
            entries.append(MaintenanceEntry(shown, 0, 0, *under_way))
        elif known and not known["running"]:  # else work has pushed it off, and the next plan places it
            times = (round(known[each] * unit) for each in ("start", "end"))
            entries.append(
                MaintenanceEntry(
                    _shown(known), known["terms"]["earliest"], known["terms"]["duration"], *times
                )
            )
    return sorted(entries, key=lambda each: (not each.shown["running"], each.start))


def _shown(stored: Json) -> Json:
    return {name: value for name, value in stored.items() if name != "terms"}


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

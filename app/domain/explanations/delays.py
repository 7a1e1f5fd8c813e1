"""Where a lot's time went. Every second until its end belongs to exactly one part."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from app.domain.explanations.timelines import MachineTimeline, ToolTimeline
from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import tool_holds


class Cause(StrEnum):
    RELEASE = "release"
    PAST = "past"
    PROCESSING = "processing"
    MIN_WAIT = "min_wait"
    SETUP = "setup"
    MACHINE = "machine"
    SETUPS_AHEAD = "setups_ahead"
    RESERVED = "reserved"
    TOOL = "tool"
    BATCH = "batch"
    DOWNTIME = "downtime"
    UNAVAILABLE = "unavailable"
    PIN = "pin"
    IDLE = "idle"


class Part(NamedTuple):
    cause: Cause
    seconds: int
    operation: str | None = None
    machine: str | None = None
    tool: str | None = None
    behind: tuple[str, ...] = ()  # the nearest few
    behind_count: int | None = None


class Delays:
    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self._problem = problem
        self._schedule = schedule
        self._machines = {m.id: MachineTimeline(m, schedule.loads_on(m.id)) for m in problem.machines}
        self._tools = {
            tool: ToolTimeline(holds, problem.tools[tool], schedule)
            for tool, holds in tool_holds(problem, schedule).items()
        }
        self._ready: dict[tuple[str, str], int] = {}
        for job in problem.jobs:
            arrival = job.release
            for operation in job.operations:
                self._ready[job.id, operation.id] = max(0, arrival + operation.min_wait)
                arrival = schedule.by_key[job.id, operation.id].end

    def of(self, job: Job) -> list[Part]:
        """They add up to the lot's end, counted from time 0 or from its release if that is earlier."""
        parts = [Part(Cause.RELEASE, max(0, job.release))]
        if job.operations:
            parts.append(Part(Cause.PAST, max(0, -job.release)))
        arrival = max(0, job.release)
        for operation in job.operations:
            placed = self._schedule.by_key[job.id, operation.id]
            parts.append(Part(Cause.MIN_WAIT, self._ready[placed.key] - arrival, operation.id))
            parts.extend(self._step(operation, placed))
            arrival = placed.end
        return [part for part in parts if part.seconds]

    def _step(self, operation: Operation, placed: Placement) -> Iterator[Part]:
        ready, where = self._ready[placed.key], (operation.id, placed.machine)
        if ready < placed.setup_start:
            yield from self._wait(operation, placed, ready)
        own = operation.duration_on(self._problem.machine_by_id[placed.machine]) or 0
        yield Part(Cause.SETUP, placed.start - max(ready, placed.setup_start), *where)
        yield Part(Cause.PROCESSING, own, *where)
        yield Part(Cause.BATCH, placed.end - placed.start - own, *where)

    def _wait(self, operation: Operation, placed: Placement, ready: int) -> Iterator[Part]:
        line, until = self._machines[placed.machine], placed.setup_start
        where = (operation.id, placed.machine)
        its_turn = max(ready, line.free_since(placed.start))
        denied = dict(zip(operation.tools, line.idle_for(operation.tools, self._tools), strict=True))

        def unexplained(start: int, end: int) -> int:
            return line.idle.within(start, end) - sum(spans.within(start, end) for spans in denied.values())

        ahead = line.ahead(ready, placed.start)
        yield Part(Cause.MACHINE, line.working.within(ready, until), *where, None, *ahead)
        yield Part(Cause.SETUPS_AHEAD, line.setting_up.within(ready, until), *where)
        yield Part(Cause.RESERVED, unexplained(ready, its_turn), *where)
        yield Part(Cause.UNAVAILABLE, line.unavailable.within(ready, until), *where)
        # Time in which all was free, but not for long enough, goes to what the lot waited for last.
        spare = unexplained(its_turn, until)
        last, last_tool, mates = self._last_obstacle(operation, placed, denied)
        yield Part(Cause.DOWNTIME, line.down.within(ready, until) + spare * (last is Cause.DOWNTIME), *where)
        for tool, spans in denied.items():
            if seconds := spans.within(ready, until) + spare * (tool == last_tool):
                yield Part(Cause.TOOL, seconds, *where, tool, self._tools[tool].holders(spans, ready, until))
        if last not in (Cause.DOWNTIME, Cause.TOOL):
            yield Part(last, spare, *where, None, mates)

    def _last_obstacle(
        self, operation: Operation, placed: Placement, denied: dict[str, Spans]
    ) -> tuple[Cause, str | None, tuple[str, ...]]:
        line, moment = self._machines[placed.machine], (placed.setup_start - 1, placed.setup_start)
        if operation.pin and operation.pin.start is not None:
            return Cause.PIN, None, ()
        if line.down.within(*moment):
            return Cause.DOWNTIME, None, ()
        for tool, spans in denied.items():
            if spans.within(*moment):
                return Cause.TOOL, tool, ()
        load = line.load_at(placed.start)
        if mates := tuple(mate.job for mate in load if self._ready[mate.key] >= placed.setup_start):
            return Cause.BATCH, None, mates
        return Cause.IDLE, None, ()

"""Where a lot's time went. Every second until its end belongs to exactly one part."""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from app.domain.calendars import Calendar
from app.domain.explanations.timelines import MachineTimeline, SharedTimeline
from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import crew_holds, tool_holds


class Cause(StrEnum):
    RELEASE = "release"
    PAST = "past"
    PROCESSING = "processing"
    MIN_WAIT = "min_wait"
    TRANSFER = "transfer"
    SETUP = "setup"
    MACHINE = "machine"
    SETUPS_AHEAD = "setups_ahead"
    RESERVED = "reserved"
    TOOL = "tool"
    CREW = "crew"
    BATCH = "batch"
    DOWNTIME = "downtime"
    CLOSED = "closed"
    MAINTENANCE = "maintenance"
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
    crew: str | None = None


class _Hindrance(NamedTuple):
    """Times in which a machine could not begin, though no lot was on it."""

    cause: Cause
    times: Spans
    name: str | None = None  # of the tool or the crew


class Delays:
    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self._problem = problem
        self._schedule = schedule
        self._end = max([0, *(p.end for p in schedule.placements), *(m.end for m in schedule.maintenance)])
        self._tools = {
            tool: SharedTimeline(holds, [(0, problem.tools[tool])], schedule)
            for tool, holds in tool_holds(problem, schedule).items()
        }
        self._crews = {
            crew: SharedTimeline(holds, problem.crews[crew].on_duty(0, self._end), schedule)
            for crew, holds in crew_holds(problem, schedule).items()
        }
        # Most machines may have no late lot, so each is looked at only when it is asked about.
        self.timeline = cache(self._timeline)
        self._closed = cache(self._closed_time)
        self._hindrances = cache(self._hindrances_on)
        self._unattended = cache(self._unattended_time)
        self._ready: dict[tuple[str, str], int] = {}
        machines = problem.machine_by_id
        for job in problem.jobs:
            arrival, source = job.release, machines.get(job.arrives_from or "")
            for operation in job.operations:
                placed = schedule.by_key[job.id, operation.id]
                target = machines[placed.machine]
                self._ready[placed.key] = max(0, arrival + problem.least_wait(operation, source, target))
                arrival, source = placed.end, target

    def of(self, job: Job) -> list[Part]:
        """They add up to the lot's end, counted from time 0 or from its release if that is earlier."""
        parts = [Part(Cause.RELEASE, max(0, job.release))]
        if job.operations:
            parts.append(Part(Cause.PAST, max(0, -job.release)))
        for index in range(len(job.operations)):
            parts.extend(self._step(job, index))
        return [part for part in parts if part.seconds]

    def between(self, job: Job, first: int, last: int) -> list[Part]:
        """From the lot's arrival for the step with index `first` until the one with index `last` starts."""
        parts = [Part(Cause.PAST, 0 if first else max(0, -job.release))]
        for index in range(first, last + 1):
            parts.extend(self._step(job, index, until_start=index == last))
        return [part for part in parts if part.seconds]

    def _step(self, job: Job, index: int, until_start: bool = False) -> Iterator[Part]:
        operation, by_key = job.operations[index], self._schedule.by_key
        placed = by_key[job.id, operation.id]
        machine, ready = self._problem.machine_by_id[placed.machine], self._ready[placed.key]
        arrival = by_key[job.id, job.operations[index - 1].id].end if index else job.release
        rested, where = max(0, arrival + operation.min_wait), (operation.id, placed.machine)
        yield Part(Cause.MIN_WAIT, rested - max(0, arrival), operation.id)
        yield Part(Cause.TRANSFER, ready - rested, *where)
        if machine.pauses:
            yield from self._wait(placed, ready, placed.start if until_start else placed.end)
            line = self.timeline(machine.id)
            setup, run = line.setting_up.within, line.working.within(placed.start, placed.end)
            yield Part(Cause.SETUP, setup(max(ready, placed.setup_start), placed.start), *where)
        else:
            if ready < placed.setup_start:
                yield from self._wait(placed, ready, placed.setup_start)
            run = placed.end - placed.start
            yield Part(Cause.SETUP, placed.start - max(ready, placed.setup_start), *where)
        if not until_start:
            own = operation.duration_on(machine) or 0
            yield Part(Cause.PROCESSING, own, *where)
            yield Part(Cause.BATCH, run - own, *where)

    def _wait(self, placed: Placement, ready: int, paused_until: int) -> Iterator[Part]:
        """Until its setup begins, and in any pauses before `paused_until`."""
        line, until = self.timeline(placed.machine), placed.setup_start
        where, load = (placed.operation, placed.machine), line.load_at(placed.start)
        needs = self._problem.tools_needed(
            self._problem.machine_by_id[placed.machine], self._operations(load)
        )
        hindrances, free = self._hindrances(placed.machine, tuple(needs.items()))
        its_turn = max(ready, line.free_since(placed.start))
        yield Part(
            Cause.MACHINE, line.working.within(ready, until), *where, None, *line.ahead(ready, placed.start)
        )
        yield Part(Cause.SETUPS_AHEAD, line.setting_up.within(ready, until), *where)
        yield Part(Cause.RESERVED, free.within(ready, its_turn), *where)
        yield Part(Cause.UNAVAILABLE, line.unavailable.within(ready, until), *where)
        # Time in which all was free, but not for long enough, goes to what cut it short.
        gaps = list(free.clipped(its_turn, until)) if its_turn < until else []
        spare: Counter[_Hindrance | None] = Counter()
        was_held_back = self._is_timed([placed]) or (gaps and gaps[-1][1] == until)
        for start, end in gaps:
            cutting = (each for each in hindrances if not was_held_back and each.times.within(end, end + 1))
            spare[next(cutting, None)] += end - start
        for each in hindrances:
            pauses_work = each.cause in (Cause.DOWNTIME, Cause.CLOSED)
            if seconds := each.times.within(ready, paused_until if pauses_work else until) + spare[each]:
                yield self._hindered(Part(each.cause, seconds, *where), each, ready, until)
        if self._is_timed([placed]):
            yield Part(Cause.PIN, spare[None], *where)
        elif spare[None]:
            mates = tuple(mate.job for mate in load if self._ready[mate.key] >= until)
            yield Part(Cause.BATCH if mates else Cause.IDLE, spare[None], *where, None, mates)

    def _hindered(self, part: Part, by: _Hindrance, start: int, end: int) -> Part:
        if by.name is None:
            return part
        if by.cause is Cause.TOOL:
            return part._replace(tool=by.name, behind=self._tools[by.name].holders(by.times, start, end))
        return part._replace(crew=by.name, behind=self._crews[by.name].holders(by.times, start, end))

    def _hindrances_on(
        self, machine_id: str, needs: tuple[tuple[str, int], ...]
    ) -> tuple[list[_Hindrance], Spans]:
        """For a load that needs those copies of tools. With the idle time that none of them explains."""
        line, crew = self.timeline(machine_id), self._problem.machine_by_id[machine_id].setups.crew
        found = [
            _Hindrance(Cause.DOWNTIME, line.down),
            _Hindrance(Cause.CLOSED, line.closed),
            _Hindrance(Cause.MAINTENANCE, line.maintained),
        ]
        free = line.idle
        for tool, copies in needs:
            if denied := self._tools[tool].denied(machine_id, copies, free):
                found.append(_Hindrance(Cause.TOOL, denied, tool))
                free -= denied
        if crew is not None:
            found.append(_Hindrance(Cause.CREW, free & self._unattended(machine_id, crew), crew))
            free -= found[-1].times
        return [each for each in found if each.times], free

    def _unattended_time(self, machine_id: str, crew: str) -> Spans:
        """When the machine's next changeover was due, and no member of the crew was free for it."""
        machine, line, due = self._problem.machine_by_id[machine_id], self.timeline(machine_id), []
        for load in self._schedule.loads_on(machine_id):
            begins, start = load[0].setup_start, load[0].start
            setup = line.setting_up.within(begins, start)
            if setup > machine.load_time and not self._is_timed(load):
                ready = max(self._ready[member.key] for member in load)
                could_begin = ready if machine.setups.needs_job else machine.start_of(ready, setup)
                due.append((max(could_begin, line.free_since(start)), begins))
        return self._crews[crew].denied(machine_id, 1, Spans(due))

    def _timeline(self, machine_id: str) -> MachineTimeline:
        machine = self._problem.machine_by_id[machine_id]
        return MachineTimeline(machine, self._schedule, self._closed(machine.calendar))

    def _closed_time(self, calendar: Calendar | None) -> Spans:
        return calendar.closed_in(0, self._end) if calendar else Spans()

    def _operations(self, load: Iterable[Placement]) -> list[Operation]:
        return [self._problem.operation_by_key[member.key] for member in load]

    def _is_timed(self, load: Iterable[Placement]) -> bool:
        return any(each.pin and each.pin.start is not None for each in self._operations(load))

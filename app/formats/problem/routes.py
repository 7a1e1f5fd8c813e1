"""Routes: read once as they are written, then filled in for a job's family and quantity."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from app.domain.objective import Exact
from app.domain.problem import Operation, Pin
from app.formats.faults import FaultLog
from app.formats.problem.equipment import Equipment
from app.formats.problem.step_times import Rounded, TimesByTheUnit, rounded
from app.formats.problem.times import MAX_DURATION, Clock, whole_seconds
from app.formats.problem.wire_jobs import JobIn, OperationIn
from app.formats.wording import child, quote


@dataclass(slots=True)
class Step:
    """An operation that is not skipped, before it belongs to a job. Several routes may share it."""

    id: str
    times: Rounded | TimesByTheUnit
    tools: tuple[str, ...] | None
    pin: Pin | None
    planned_machine: str | None
    room: float  # the largest job that some eligible machine takes
    under_rule: bool
    per_unit: bool
    family: str | None = None
    min_wait: int = 0
    max_wait: int | None = None
    last_operation: Operation | None = None  # which the next lot may share


Route = list[tuple[str, Step]]  # each with its pointer


class RouteReader:
    def __init__(self, equipment: Equipment, clock: Clock, log: FaultLog) -> None:
        self._equipment = equipment
        self._clock = clock
        self._log = log
        # Only what was read without a fault is used again, so that a fault is logged wherever it stands.
        self._steps: dict[tuple[int, str], Step] = {}  # by the identity of the written one, and its name
        self._plain_steps: dict[object, Step] = {}  # by their duration

    def steps(self, operations: Sequence[OperationIn | None], pointer: str) -> Route:
        steps = []
        first_at: dict[str, str] = {}
        for index, item in enumerate(operations):
            if item is None:
                continue
            at, name = f"{pointer}/{index}", item.id or str(index + 1)
            if (first := first_at.setdefault(name, at)) != at:
                text = f"The operation id {quote(name)} is already used at {first}."
                fix = "Give each its own; the default is its position."
                self._log.add(f"{at}/id" if item.id else at, "duplicate_id", f"{text} {fix}")
            if step := self._steps.get((id(item), name)) or self._step_of_route(item, name, at):
                steps.append((at, step))
        return steps

    def short_form(self, job: JobIn, at: str) -> Route:
        is_plain = (
            type(job.duration) is not dict and (job.tools, job.pin, job.planned_machine).count(None) == 3
        )
        step = (is_plain and self._plain_steps.get(job.duration)) or self._step(job, "1", at)
        if step and is_plain:
            self._plain_steps[job.duration] = step
        return [(at, step)] if step else []

    def _step_of_route(self, item: OperationIn, name: str, at: str) -> Step | None:
        faults = self._log.additions
        waits = self._waits(item, at)
        if step := self._step(item, name, at, bool(item.per_unit)):
            step.family = item.family
            step.min_wait, step.max_wait = waits
            if self._log.additions == faults:
                self._steps[id(item), name] = step
        return step

    def _step(self, item: OperationIn | JobIn, name: str, at: str, per_unit: bool = False) -> Step | None:
        """What an operation and a job's short form have in common. None if it is skipped or unreadable."""
        equipment, pin = self._equipment, None
        tools = None if item.tools is None else equipment.tool_names.check_all(item.tools, f"{at}/tools")
        if item.pin is not None:
            start = self._clock.instant(item.pin.start, f"{at}/pin/start", math.ceil)
            if equipment.machine_names.check(item.pin.machine, f"{at}/pin/machine"):
                pin = Pin(item.pin.machine, start)
        if item.planned_machine is not None:
            equipment.machine_names.check(item.planned_machine, f"{at}/planned_machine")
        seconds = (
            self._by_place(item.duration, f"{at}/duration")
            if isinstance(item.duration, dict)
            else self._clock.exact_duration(item.duration, f"{at}/duration")
        )
        if not seconds:
            return None
        places: Collection[str | None] = seconds if isinstance(seconds, dict) else [None]
        room = max([equipment.room.get(place, math.inf) for place in places])
        under_rule = not equipment.ruled.isdisjoint([pin.machine] if pin else places)
        times = TimesByTheUnit(seconds) if per_unit else rounded(seconds)
        return Step(name, times, tools, pin, item.planned_machine, room, under_rule, per_unit)

    def operations(self, route: Route, job_family: str, quantity: Exact) -> tuple[tuple[Operation, ...], int]:
        """With the longest that they take, waits included."""
        operations, seconds = [], 0
        for at, step in route:
            duration, longest = step.times if isinstance(step.times, tuple) else step.times.of(quantity)
            family, operation = step.family or job_family, step.last_operation
            if longest > MAX_DURATION:
                text = f"For a quantity of {float(quantity):g} this takes more than 50 years."
                self._log.add(f"{at}/duration", "out_of_range", f"{text} Check `per_unit`.")
            if operation is None or operation.family != family or operation.duration is not duration:
                operation = self._operation(step, family, duration, at)
            operations.append(operation)
            seconds += step.min_wait + longest
        return tuple(operations), seconds

    def _operation(self, step: Step, family: str, duration: int | dict[str, int], at: str) -> Operation:
        faults = self._log.additions
        tools = self._equipment.family_tools.get(family, ()) if step.tools is None else step.tools
        for tool in tools:
            if self._equipment.tool_counts[tool] == 0:
                text = f"Tool {quote(tool)} has count 0, but {at} needs it."
                count_at = f"{self._equipment.tool_names.pointers[tool]}/count"
                self._log.add(
                    count_at, "tool_unavailable", f"{text} Raise the count or leave those jobs out."
                )
        if step.under_rule:
            self._check_family(family, at)
        operation = Operation(
            step.id, family, duration, tools, step.min_wait, step.max_wait, step.pin, step.planned_machine
        )
        if self._log.additions == faults:
            step.last_operation = operation
        return operation

    def _waits(self, item: OperationIn, at: str) -> tuple[int, int | None]:
        if item.min_wait == 0 and item.max_wait is None:
            return 0, None
        least = self._clock.exact_duration(item.min_wait, f"{at}/min_wait") or 0
        most = self._clock.exact_duration(item.max_wait, f"{at}/max_wait")
        if most is not None and least > most:
            text = f"`min_wait` {quote(item.min_wait)} is above `max_wait` {quote(item.max_wait)}."
            self._log.add(f"{at}/min_wait", "out_of_range", f"{text} Lower the one or raise the other.")
        return whole_seconds(least, math.ceil), None if most is None else whole_seconds(most, math.floor)

    def _by_place(self, times: Mapping[str, int | float | str], at: str) -> dict[str, Exact] | None:
        if not times:
            text = "No machine may run this. Name a machine or group, or give one number for any machine."
            self._log.add(at, "no_eligible_machine", text)
        seconds: dict[str, Exact] = {}
        for place, written in times.items():
            time = self._clock.plain_duration(written) or self._clock.exact_duration(
                written, child(at, place)
            )
            if self._equipment.check_place(place, at, place) and time is not None:
                seconds[place] = time
        if len(seconds) < len(times):
            return None
        if all(seconds.values()):
            return seconds
        # A group's time has no effect where every member has its own.
        in_effect = {
            place: time
            for place, time in seconds.items()
            if any(m.id == place or m.id not in seconds for m in self._equipment.places[place])
        }
        if not any(in_effect.values()):
            return None
        for place in (place for place, time in in_effect.items() if not time):
            text = f"The duration is 0 on {quote(place)} but not on every machine."
            fix = "Leave out a machine that cannot run it, or give 0 everywhere to skip the step."
            self._log.add(child(at, place), "partly_skipped", f"{text} {fix}")
        return in_effect

    def _check_family(self, name: str, step_at: str) -> None:
        names, family = self._equipment.family_names, self._equipment.families.get(name)
        if family is not None and family.probe_card and family.temperature:
            return
        text = f"Family {quote(name)} can run under a setup rule"
        if family is not None:
            for field in ("probe_card", "temperature"):
                at = f"{names.pointers[name]}/{field}"
                if getattr(family, field) is None and not self._log.touches(at):
                    self._log.add(at, "family_incomplete", f"{text}. Give it a `{field}`.")
        elif names.complete:
            fix = "Declare it in `families`, with `probe_card` and `temperature`."
            self._log.add(step_at, "family_incomplete", f"{text}. {fix}")

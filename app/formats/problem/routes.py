"""Routes: read once as they are written, then filled in for a job's family and quantity."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.domain.objective import Exact
from app.domain.problem import Operation, Pin
from app.formats.faults import FaultLog
from app.formats.problem.equipment import Equipment
from app.formats.problem.times import MAX_DURATION, Clock, whole_seconds
from app.formats.problem.wire_jobs import JobIn, OperationIn
from app.formats.wording import child, quote


class Step(NamedTuple):
    """An operation that is not skipped, before it belongs to a job."""

    id: str
    pointer: str
    seconds: Exact | Mapping[str, Exact]
    tools: tuple[str, ...] | None
    pin: Pin | None
    planned_machine: str | None
    room: float  # the largest job that some eligible machine takes
    under_rule: bool
    family: str | None = None
    per_unit: bool = False
    min_wait: int = 0
    max_wait: int | None = None


class RouteReader:
    def __init__(self, equipment: Equipment, clock: Clock, log: FaultLog) -> None:
        self._equipment = equipment
        self._clock = clock
        self._log = log
        # Lots of one product share these, whatever their families: each may list thousands of machines.
        self._durations: dict[tuple[str, Exact], tuple[int | dict[str, int], int]] = {}

    def steps(self, operations: Sequence[OperationIn | None], pointer: str) -> list[Step]:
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
            least, most = self._waits(item, at)
            if step := self.step(item, name, at):
                per_unit = bool(item.per_unit)
                steps.append(
                    step._replace(family=item.family, per_unit=per_unit, min_wait=least, max_wait=most)
                )
        return steps

    def step(self, item: OperationIn | JobIn, name: str, at: str) -> Step | None:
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
        places: Sequence[str | None] = list(seconds) if isinstance(seconds, dict) else [None]
        room = max(equipment.room.get(place, math.inf) for place in places)
        under_rule = not equipment.ruled.isdisjoint([pin.machine] if pin else places)
        return Step(name, at, seconds, tools, pin, item.planned_machine, room, under_rule)

    def operation(self, step: Step, job_family: str, quantity: Exact) -> Operation:
        family, scale = step.family or job_family, quantity if step.per_unit else 1
        duration, longest = self._scaled(step, scale)
        if longest > MAX_DURATION:
            text = f"For a quantity of {float(quantity):g} this takes more than 50 years. Check `per_unit`."
            self._log.add(f"{step.pointer}/duration", "out_of_range", text)
        tools = self._equipment.family_tools.get(family, ()) if step.tools is None else step.tools
        for tool in tools:
            if self._equipment.tool_counts[tool] == 0:
                text = f"Tool {quote(tool)} has count 0, but {step.pointer} needs it."
                at = f"{self._equipment.tool_names.pointers[tool]}/count"
                self._log.add(at, "tool_unavailable", f"{text} Raise the count or leave those jobs out.")
        if step.under_rule:
            self._check_family(family, step)
        return Operation(
            step.id, family, duration, tools, step.min_wait, step.max_wait, step.pin, step.planned_machine
        )

    def _scaled(self, step: Step, scale: Exact) -> tuple[int | dict[str, int], int]:
        """The duration, and its longest on any machine."""
        if not isinstance(step.seconds, Mapping):
            seconds = whole_seconds(step.seconds * scale, math.ceil)
            return seconds, seconds
        if (key := (step.pointer, scale)) not in self._durations:
            times = {place: whole_seconds(time * scale, math.ceil) for place, time in step.seconds.items()}
            self._durations[key] = times, max(times.values())
        return self._durations[key]

    def _waits(self, item: OperationIn, at: str) -> tuple[int, int | None]:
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
            time = self._clock.exact_duration(written, child(at, place))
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

    def _check_family(self, name: str, step: Step) -> None:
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
            self._log.add(step.pointer, "family_incomplete", f"{text}. {fix}")

"""Routes: read once as they are written, then filled in for a job's family and quantity."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from app.domain.objective import Exact
from app.domain.problem import Operation, Pin
from app.formats.faults import FaultLog
from app.formats.problem.equipment import NO_KIT, Equipment, Kit, RuleKind
from app.formats.problem.step_times import Rounded, TimesByTheUnit, rounded
from app.formats.problem.times import MAX_DURATION, Clock, whole_seconds
from app.formats.problem.wire_jobs import JobIn, OperationIn
from app.formats.wording import child, quote


@dataclass(slots=True)
class Step:
    """An operation that is not skipped, before it belongs to a job. Several routes may share it."""

    id: str
    times: Rounded | TimesByTheUnit
    kit: Kit | None  # None for the family's
    pin: Pin | None
    planned_machine: str | None
    room: float  # the largest job that some eligible machine takes
    rules: tuple[RuleKind, ...]  # the kinds of setup rule that it can run under
    per_unit: bool
    family: str | None = None
    min_wait: int = 0
    max_wait: int | None = None
    max_wait_after: tuple[tuple[str, int], ...] = ()
    start_by: int | None = None
    same_machine_as: str | None = None
    max_duration: int | None = None
    size: int | None = None
    last_operation: Operation | None = None  # which the next lot may share


Route = list[tuple[str, Step]]  # each with its pointer


def without_steps(route: Route, left_out: Collection[str], are_done: bool = False) -> Route:
    """Nothing in it refers to those steps. Steps that had to follow a done one's machine stay together."""
    kept: Route = []
    first_tied_to: dict[str, str] = {}
    tied_to: dict[str, str] = {}
    for at, step in route:
        tie = step.same_machine_as and tied_to.get(step.same_machine_as, step.same_machine_as)
        if step.id in left_out:
            if are_done and tie:
                tied_to[step.id] = tie
            continue
        if tie in left_out:
            first = first_tied_to.setdefault(tie or "", step.id)
            tie = first if are_done and first != step.id else None
        if tie != step.same_machine_as or any(name in left_out for name, _ in step.max_wait_after):
            waits = tuple(wait for wait in step.max_wait_after if wait[0] not in left_out)
            step = replace(step, same_machine_as=tie, max_wait_after=waits, last_operation=None)
        kept.append((at, step))
    return kept


class RouteReader:
    def __init__(self, equipment: Equipment, clock: Clock, log: FaultLog) -> None:
        self._equipment = equipment
        self._clock = clock
        self._log = log
        self.has_step_rules = False  # some step has a tool map, a tie or a `max_duration`
        # Only what was read without a fault is used again, so that a fault is logged wherever it stands.
        self._steps: dict[tuple[int, str], Step] = {}  # by the identity of the written one, and its name
        self._plain_steps: dict[object, Step] = {}  # by their duration
        self._sufficient: set[tuple[str, ...]] = set()  # lists of tools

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
            if item.max_wait_after or item.same_machine_as:
                self._check_references(item, name, at, first_at, operations)
            if step := self._steps.get((id(item), name)) or self._step_of_route(item, name, at):
                steps.append((at, step))
        if len(steps) < len(operations):
            return without_steps(steps, first_at.keys() - {step.id for _, step in steps})
        return steps

    def _check_references(
        self,
        item: OperationIn,
        name: str,
        at: str,
        so_far: Collection[str],
        route: Sequence[OperationIn | None],
    ) -> None:
        named = [(other, "max_wait_after") for other in item.max_wait_after or ()]
        for other, field in [*named, (item.same_machine_as, "same_machine_as")]:
            if other is None or (other in so_far and other != name):
                continue
            where = child(f"{at}/{field}", other) if field == "max_wait_after" else f"{at}/{field}"
            names = [each.id or str(position) for position, each in enumerate(route, 1) if each]
            if other in names:
                which = "is this step itself" if other == name else f"comes after step {quote(name)}"
                fix = f"Put `{field}` on the later of the two steps, and name the earlier."
                self._log.add(where, "not_an_earlier_step", f"Step {quote(other)} {which}. {fix}")
            elif len(names) == len(route):  # else it may be one that could not be read
                self._log.add_unknown(where, "earlier step", other, [each for each in so_far if each != name])

    def check_machine(self, name: str, pointer: str) -> None:
        self._equipment.machine_names.check(name, pointer)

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
        clock, longest, start_by = self._clock, None, None
        if item.max_duration is not None or item.start_by is not None:
            longest = clock.duration(item.max_duration, f"{at}/max_duration", math.floor)
            start_by = clock.instant(item.start_by, f"{at}/start_by", math.floor)
        waits_after = item.max_wait_after and self._waits_after(item.max_wait_after, f"{at}/max_wait_after")
        if step := self._step(item, name, at, bool(item.per_unit)):
            step.family, step.size, step.max_duration = item.family, item.size, longest
            step.max_wait_after, step.same_machine_as = waits_after or (), item.same_machine_as
            step.min_wait, step.max_wait = waits
            step.start_by = start_by
            if self._log.additions == faults:
                self._steps[id(item), name] = step
        return step

    def _step(self, item: OperationIn | JobIn, name: str, at: str, per_unit: bool = False) -> Step | None:
        """What an operation and a job's short form have in common. None if it is skipped or unreadable."""
        equipment, pin = self._equipment, None
        kit = None if item.tools is None else equipment.kit(item.tools, f"{at}/tools")
        if item.pin is not None:
            start = self._clock.instant(item.pin.start, f"{at}/pin/start", math.ceil)
            if equipment.machine_names.check(item.pin.machine, f"{at}/pin/machine"):
                pin = Pin(item.pin.machine, start)
        if item.planned_machine is not None:
            self.check_machine(item.planned_machine, f"{at}/planned_machine")
        seconds = (
            self._by_place(item.duration, f"{at}/duration")
            if isinstance(item.duration, dict)
            else self._clock.exact_duration(item.duration, f"{at}/duration")
        )
        if not seconds:
            return None
        places: Collection[str | None] = seconds if isinstance(seconds, dict) else [None]
        room = max([equipment.room.get(place, math.inf) for place in places])
        rules = equipment.rules_at([pin.machine] if pin else places)
        times = TimesByTheUnit(seconds) if per_unit else rounded(seconds)
        return Step(name, times, kit, pin, item.planned_machine, room, rules, per_unit)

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
        equipment = self._equipment
        tools, by_place = step.kit or equipment.family_kits.get(family, NO_KIT)
        if tools not in self._sufficient:
            self._check_counts(tools, at)
        if by_place or step.same_machine_as or step.max_duration is not None:
            self.has_step_rules = True
        for rule in step.rules:
            equipment.check_family(family, rule, at)
        operation = Operation(
            step.id,
            family,
            duration,
            tools,
            step.min_wait,
            step.max_wait,
            step.pin,
            step.planned_machine,
            by_place,
            step.max_wait_after,
            step.start_by,
            step.same_machine_as,
            step.max_duration,
            step.size,
        )
        if self._log.additions == faults:
            step.last_operation = operation
        return operation

    def _check_counts(self, tools: tuple[str, ...], at: str) -> None:
        counts = self._equipment.tool_counts
        lacking = [(tool, copies) for tool, copies in Counter(tools).items() if copies > counts[tool]]
        for tool, copies in lacking:
            needs = "it" if copies == 1 else f"{copies} copies, since it names it {copies} times"
            text = f"Tool {quote(tool)} has count {counts[tool]}, but {at} needs {needs}."
            fix = "Raise the count or " + ("name it less often." if counts[tool] else "leave those jobs out.")
            count_at = f"{self._equipment.tool_names.pointers[tool]}/count"
            self._log.add(count_at, "tool_unavailable", f"{text} {fix}")
        if not lacking:
            self._sufficient.add(tools)

    def _waits(self, item: OperationIn, at: str) -> tuple[int, int | None]:
        if item.min_wait == 0 and item.max_wait is None:
            return 0, None
        least = self._clock.exact_duration(item.min_wait, f"{at}/min_wait") or 0
        most = self._clock.exact_duration(item.max_wait, f"{at}/max_wait")
        if most is not None and least > most:
            text = f"`min_wait` {quote(item.min_wait)} is above `max_wait` {quote(item.max_wait)}."
            self._log.add(f"{at}/min_wait", "out_of_range", f"{text} Lower the one or raise the other.")
        return whole_seconds(least, math.ceil), None if most is None else whole_seconds(most, math.floor)

    def _waits_after(self, waits: Mapping[str, int | float | str], at: str) -> tuple[tuple[str, int], ...]:
        return tuple(
            (name, self._clock.duration(most, child(at, name), math.floor) or 0)
            for name, most in waits.items()
        )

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

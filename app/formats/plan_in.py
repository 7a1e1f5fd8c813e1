"""A plan made elsewhere, read into a schedule. Our own schedule document is one such plan."""

import math
from collections import Counter
from typing import Any, NamedTuple

from pydantic import Field, StrictBool, StrictStr, create_model

from app.domain.problem import Machine, Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.formats.faults import FaultLog, WireModel
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock
from app.formats.scalars import Id, Instant
from app.formats.schedule_models import MachineOut, MaintenanceOut, OperationOut, ScheduleOut
from app.formats.slices import ListOf
from app.formats.wording import quote, suggest


def _ignoring(output: Any) -> Any:
    """A base that accepts an output model's fields, so that a schedule can come back while a typo cannot."""
    fields: dict[str, Any] = {
        name: (Any, Field(None, description="Ignored.")) for name in output.model_fields
    }
    return create_model(f"Ignored{output.__name__}", __base__=WireModel, **fields)


class PlannedOperationIn(_ignoring(OperationOut)):  # type: ignore[misc]
    """Needs `start` or `start_at`. On an oven, operations that start together are a batch."""

    job: Id = Field(description="The id of the lot.")
    operation: Id | None = Field(None, description="May be left out for a job of one step.")
    setup_start: Instant | None = Field(None, description="Default: worked out from the setup tables.")
    start: Instant | None = Field(None, description="When processing starts.")
    end: Instant | None = Field(None, description="Default: worked out from the durations.")
    remount: StrictBool | None = Field(False, description="Its tools were given up since the work before.")
    setup_start_at: StrictStr | None = Field(None, description="`setup_start` as a timestamp.")
    start_at: StrictStr | None = Field(None, description="`start` as a timestamp.")
    end_at: StrictStr | None = Field(None, description="`end` as a timestamp.")


class PlannedMaintenanceIn(_ignoring(MaintenanceOut)):  # type: ignore[misc]
    """Needs `start` or `start_at`."""

    id: Id = Field(description="Its id in the machine's `maintenance`.")
    start: Instant | None = Field(None, description="When it starts.")
    end: Instant | None = Field(None, description="Default: worked out from its duration.")
    start_at: StrictStr | None = Field(None, description="`start` as a timestamp.")
    end_at: StrictStr | None = Field(None, description="`end` as a timestamp.")


class PlannedMachineIn(_ignoring(MachineOut)):  # type: ignore[misc]
    id: Id = Field(description="The id of the machine.")
    operations: ListOf[PlannedOperationIn] = Field(description="What it runs, in any order.")
    maintenance: ListOf[PlannedMaintenanceIn] | None = Field(None, description="All that it has to have.")


class PlanIn(_ignoring(ScheduleOut)):  # type: ignore[misc]
    """A schedule made elsewhere, or one of Testfloor's."""

    machines: ListOf[PlannedMachineIn] = Field(description="Unused machines may be left out.")
    time_unit: StrictStr | None = Field(None, description="If given, it must be the problem's.")


class _Given(NamedTuple):
    setup_start: int | None
    end: int | None


def read_plan(
    problem: Problem, plan: PlanIn, pointer: str, log: FaultLog, limits: Limits = ANY_SIZE
) -> Schedule:
    """Logs what cannot be read. What can be read but breaks a rule is left for the checker."""
    clock = Clock(problem.unit_seconds, problem.origin, log)
    drafts: list[Placement] = []
    maintenance: list[PlacedMaintenance] = []
    durations = {(each.id, task.id): task.duration for each in problem.machines for task in each.maintenance}
    given: dict[tuple[str, str], _Given] = {}
    for machine_at, machine in entries(plan.machines, f"{pointer}/machines"):
        for at, item in entries(machine.operations, f"{machine_at}/operations"):
            setup_start, end = (_time(item, field, at, clock, log) for field in ("setup_start", "end"))
            start = _start(item, at, clock, log)
            name = item.operation or _only_operation(problem, item.job, at, log)
            drafts.append(Placement(item.job, name, machine.id, start, start, start, bool(item.remount)))
            given[item.job, name] = _Given(setup_start, end)
        for at, task in entries(machine.maintenance, f"{machine_at}/maintenance"):
            start, end = _start(task, at, clock, log), _time(task, "end", at, clock, log)
            if end is None and (duration := durations.get((machine.id, task.id))):
                end = problem.machine_by_id[machine.id].end_of(start, duration)
            maintenance.append(PlacedMaintenance(machine.id, task.id, start, start if end is None else end))
    if any(each.calendar or each.setups.crew for each in problem.machines):
        limits.check_calendars(problem, _reach(problem, drafts, given, maintenance), pointer, log)
        if log.touches(pointer):
            return Schedule(())
    placements: list[Placement] = []
    known: list[Placement] = []
    for draft in drafts:
        is_known = draft.key in problem.operation_by_key and draft.machine in problem.machine_by_id
        (known if is_known else placements).append(draft)
    sound = Schedule(tuple(known), tuple(maintenance))
    for each in problem.machines:
        placements.extend(_completed(problem, each, sound, given))
    return Schedule(tuple(placements), sound.maintenance)


def _reach(
    problem: Problem,
    drafts: list[Placement],
    given: dict[tuple[str, str], _Given],
    tasks: list[PlacedMaintenance],
) -> int:
    """The most time that checking goes through for one machine. Work that overlaps is gone through twice."""
    pausing = {machine.id for machine in problem.machines if machine.pauses}
    lengths: Counter[str] = Counter()
    farthest = max((abs(task.start) for task in tasks), default=0)
    for draft in drafts:
        times = [draft.start, *(time for time in given[draft.key] if time is not None)]
        lengths[draft.machine] += (max(times) - min(times)) * (draft.machine in pausing)
        farthest = max(farthest, *map(abs, times))
    return max([farthest, *lengths.values()])


def _start(item: WireModel, at: str, clock: Clock, log: FaultLog) -> int:
    start = _time(item, "start", at, clock, log)
    if start is None and not log.touches(at):
        log.add(f"{at}/start", "missing_field", 'The field "start" is required. Add it.')
    return start or 0


def _time(item: WireModel, field: str, at: str, clock: Clock, log: FaultLog) -> int | None:
    written, stamp = getattr(item, field), getattr(item, f"{field}_at")
    time = clock.instant(written, f"{at}/{field}", math.ceil)
    stamped = None if stamp is None else clock.instant(stamp, f"{at}/{field}_at", math.ceil)
    if time is not None and stamped not in (None, time):
        text = f"{quote(stamp)} is not the same time as `{field}` {quote(written)}. Give only one of them."
        log.add(f"{at}/{field}_at", "invalid_time", text)
    return stamped if time is None else time


def _only_operation(problem: Problem, job_id: str, at: str, log: FaultLog) -> str:
    job = problem.job_by_id.get(job_id)
    names = [operation.id for operation in job.operations] if job else []
    if len(names) > 1:
        text = f"Job {quote(job_id)} has {len(names)} operations, so `operation` is required."
        log.add(f"{at}/operation", "missing_field", f"{text} {suggest('', names)}")
    return names[0] if names else "1"


def _completed(
    problem: Problem, machine: Machine, schedule: Schedule, given: dict[tuple[str, str], _Given]
) -> list[Placement]:
    placements = []
    family = machine.initial_family
    for load in schedule.sequence_on(machine.id):
        if isinstance(load, PlacedMaintenance):
            family = None
            continue
        first, operations = load[0], [problem.operation_by_key[member.key] for member in load]
        setup = problem.setup_time(machine, family, operations[0].family, first.remount)
        length = max(operation.duration_on(machine) or 0 for operation in operations)
        for member in load:
            setup_start, end = given[member.key]
            placements.append(
                member._replace(
                    setup_start=machine.start_of(first.start, setup) if setup_start is None else setup_start,
                    end=machine.end_of(first.start, length) if end is None else end,
                )
            )
        family = operations[0].family
    return placements

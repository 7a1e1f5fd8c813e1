"""A plan made elsewhere, read into a schedule. Our own schedule document is one such plan."""

import math
from typing import Any, NamedTuple

from pydantic import Field, StrictBool, StrictStr, create_model

from app.domain.problem import Machine, Problem
from app.domain.schedule import Load, Placement, Schedule
from app.formats.faults import FaultLog, WireModel
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock
from app.formats.scalars import Id, Instant
from app.formats.schedule_models import MachineOut, OperationOut, ScheduleOut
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

    job: Id
    operation: Id | None = Field(None, description="May be left out for a job of one step.")
    setup_start: Instant | None = Field(None, description="Default: worked out from the setup tables.")
    start: Instant | None = Field(None, description="When processing starts.")
    end: Instant | None = Field(None, description="Default: worked out from the durations.")
    remount: StrictBool | None = False
    setup_start_at: StrictStr | None = None
    start_at: StrictStr | None = None
    end_at: StrictStr | None = None


class PlannedMachineIn(_ignoring(MachineOut)):  # type: ignore[misc]
    id: Id
    operations: ListOf[PlannedOperationIn]


class PlanIn(_ignoring(ScheduleOut)):  # type: ignore[misc]
    """Unused machines may be left out."""

    machines: ListOf[PlannedMachineIn]
    time_unit: StrictStr | None = Field(None, description="If given, it must be the problem's.")


class _Given(NamedTuple):
    setup_start: int | None
    end: int | None


def read_plan(problem: Problem, plan: PlanIn, pointer: str, log: FaultLog) -> Schedule:
    """Logs what cannot be read. What can be read but breaks a rule is left for the checker."""
    clock = Clock(problem.unit_seconds, problem.origin, log)
    drafts: list[Placement] = []
    given: dict[tuple[str, str], _Given] = {}
    for machine_at, machine in entries(plan.machines, f"{pointer}/machines"):
        for at, item in entries(machine.operations, f"{machine_at}/operations"):
            setup_start, start, end = (
                _time(item, f, at, clock, log) for f in ("setup_start", "start", "end")
            )
            if start is None and not log.touches(at):
                log.add(f"{at}/start", "missing_field", 'The field "start" is required. Add it.')
            start, name = start or 0, item.operation or _only_operation(problem, item.job, at, log)
            drafts.append(Placement(item.job, name, machine.id, start, start, start, bool(item.remount)))
            given[item.job, name] = _Given(setup_start, end)
    placements: list[Placement] = []
    known: list[Placement] = []
    for draft in drafts:
        is_known = draft.key in problem.operation_by_key and draft.machine in problem.machine_by_id
        (known if is_known else placements).append(draft)
    sound = Schedule(tuple(known))
    for each in problem.machines:
        placements.extend(_completed(problem, each, sound.loads_on(each.id), given))
    return Schedule(tuple(placements))


def _time(item: PlannedOperationIn, field: str, at: str, clock: Clock, log: FaultLog) -> int | None:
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
    problem: Problem, machine: Machine, loads: tuple[Load, ...], given: dict[tuple[str, str], _Given]
) -> list[Placement]:
    placements = []
    family = machine.initial_family
    for load in loads:
        first, operations = load[0], [problem.operation_by_key[member.key] for member in load]
        setup = problem.setup_time(machine, family, operations[0].family, first.remount)
        length = max(operation.duration_on(machine) or 0 for operation in operations)
        for member in load:
            setup_start, end = given[member.key]
            placements.append(
                member._replace(
                    setup_start=first.start - setup if setup_start is None else setup_start,
                    end=first.start + length if end is None else end,
                )
            )
        family = operations[0].family
    return placements

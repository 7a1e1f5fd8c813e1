"""The shapes of a floor's answers, for OpenAPI. Times are in `time_unit`, with a timestamp beside each."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from app.api.errors import FaultOut
from app.api.run_out import RunOut
from app.domain.solution import Outcome
from app.floors.planning.fitness import Obstacle
from app.floors.planning.notices import Matter
from app.floors.rendering.next_action import Action, Reason
from app.formats.faults import WarningOut
from app.formats.problem.wire import TimeUnit
from app.formats.schedule_models import (
    GoalOut,
    JobOut,
    MachineOut,
    MaintenanceOut,
    MetricsOut,
    OperationOut,
    ScheduleOut,
)
from app.runs.request import Options
from app.storage.records import Trigger


class StepOut(BaseModel):
    job: str = Field(description="The id of the lot.")
    operation: str = Field(description="The id of its step.")


class BlockedOut(StepOut):
    """A lot that cannot pass this operation."""

    reason: Obstacle = Field(description="Why it cannot be planned.")
    message: str = Field(description="The same in a sentence.")


class PlanWarningOut(BaseModel):
    """Something that the plan had to assume, or to leave out."""

    code: Matter = Field(description="Its kind.")
    message: str = Field(description="What it is, and what to do about it.")
    machine: str | None = Field(description="The machine that it is about.")
    maintenance: str | None = Field(description="The id of that machine's maintenance.")
    job: str | None = Field(description="The lot that it is about.")
    operation: str | None = Field(description="That lot's step.")


class MoveOut(StepOut):
    previous_machine: str = Field(description="Its machine in the plan before.")
    machine: str = Field(description="Its machine in this plan.")


class JobChangeOut(BaseModel):
    id: str = Field(description="The id of the lot.")
    end: float = Field(description="When it ends in this plan.")
    end_at: datetime | None = Field(description="`end` as a timestamp.")
    tardiness: float = Field(description="How late it is in this plan, or 0.")
    previous_end: float | None = Field(description="Null for a lot that is new.")
    previous_end_at: datetime | None = Field(description="`previous_end` as a timestamp.")
    previous_tardiness: float | None = Field(description="How late it was in the plan before.")


class ChangesOut(BaseModel):
    """The difference from the plan before."""

    added: list[str] = Field(description="Lots that are new in the plan.")
    removed: list[str] = Field(description="Lots that have finished, left or become blocked.")
    moved: list[MoveOut] = Field(description="Operations on another machine.")
    retimed: int = Field(description="How many operations start at another time on the same machine.")
    newly_late: list[str] = Field(description="Lots that are late now, and were not before.")
    no_longer_late: list[str] = Field(description="Lots that were late, and are now on time.")
    jobs: list[JobChangeOut] = Field(description="Every lot that is new, or whose end or tardiness differs.")


class ChangeCountsOut(BaseModel):
    added: int = Field(description="How many lots are new in the plan.")
    removed: int = Field(description="How many have finished, left or become blocked.")
    moved: int = Field(description="How many operations are on another machine.")
    retimed: int = Field(description="How many start at another time on the same machine.")
    newly_late: int = Field(description="How many lots are late now, and were not before.")
    no_longer_late: int = Field(description="How many were late, and are now on time.")


class PlanHeadOut(BaseModel):
    number: int = Field(description="Counts a floor's plans, from 1.")
    run: str = Field(description="The id of the run that made it.")
    trigger: Trigger = Field(description="What started that run.")
    published_at: datetime = Field(description="When it was published.")
    age_seconds: float = Field(description="The seconds since it was published.")
    overtaken: bool = Field(description="Events or a snapshot have come that it does not know.")


class PlanSummaryOut(PlanHeadOut):
    now: float = Field(description="The floor's time when it was planned.")
    now_at: datetime = Field(description="`now` as a timestamp.")
    outcome: Outcome = Field(description="Whether it keeps every limit, and what is proven about it.")
    solved_by: str = Field(description="The algorithm that found it.")
    objective: list[GoalOut] = Field(description="Each goal with its value, most important first.")
    metrics: MetricsOut = Field(description="Every metric of the plan.")
    violation_count: int = Field(description="How many limits it misses.")
    blocked_count: int = Field(description="How many lots are blocked.")
    at_risk_count: int | None = Field(None, description="Lots that are `at_risk`. Absent from older plans.")
    change_counts: ChangeCountsOut = Field(description="How much it differs from the plan before.")


class PlanPageOut(BaseModel):
    plans: list[PlanSummaryOut] = Field(description="The plans, newest first.")
    next_cursor: str | None = Field(description="The `cursor` of the next page; null on the last.")


class FloorScheduleOut(ScheduleOut):
    """The schedule of a floor's run: the work that has not begun."""

    now: float = Field(description="The floor's time when it was planned.")
    now_at: datetime = Field(description="`now` as a timestamp.")
    blocked: list[BlockedOut] = Field(description="The lots that cannot be planned to their end.")
    warnings: list[PlanWarningOut] = Field([], description="What had to be assumed, or left out.")
    unpinned: list[StepOut] = Field(description="Operations whose pin can no longer be kept.")
    changes: ChangesOut = Field(description="What differs from the plan before.")


class FloorRunOut(RunOut):
    schedule: FloorScheduleOut | None = Field(None, description="Present if `wait` saw the run complete.")


class PinOut(BaseModel):
    machine: str = Field(description="The machine that the step must run on.")
    start: float | None = Field(description="When it must start, if that is fixed too.")
    start_at: datetime | None = Field(description="`start` as a timestamp.")


class PlannedOperationOut(OperationOut):
    running: bool = Field(description="Its start was reported, and its finish was not.")
    frozen: bool = Field(False, description="Held by the freeze window, or by a changeover under way.")
    pin: PinOut | None = Field(None, description="Its route's pin, or that of an event.")


class PlannedMaintenanceOut(MaintenanceOut):
    running: bool = Field(description="Its start was reported, and its finish was not.")


class PlannedMachineOut(MachineOut):
    maintenance: list[PlannedMaintenanceOut] = Field(
        [], description="What is under way or to come, in order."
    )  # type: ignore[assignment]
    down: bool = Field(description="At the plan's `now`.")
    operations: list[PlannedOperationOut] = Field(description="What it runs now and next, in order.")  # type: ignore[assignment]


class PlannedJobOut(JobOut):
    on_time_chance: float | None = Field(
        None,
        description="Of ending by its due date, from 0.01 to 0.99. Null without one, or if it is blocked.",
    )
    at_risk: bool = Field(False, description="It is planned on time, but its chance is below 0.8.")


class PlanOut(FloorScheduleOut):
    """A published plan, with running operations and without finished ones."""

    plan: PlanHeadOut = Field(description="Which plan this is, and how old.")
    machines: list[PlannedMachineOut] = Field(description="Every machine, with its work.")  # type: ignore[assignment]
    jobs: list[PlannedJobOut] = Field(description="The lots in the plan, each with its end.")  # type: ignore[assignment]


class FloorOut(BaseModel):
    id: str = Field(description="The id under which it was put.")
    name: str | None = Field(description="The name of its problem.")
    origin: datetime = Field(description="The timestamp of its time 0.")
    time_unit: TimeUnit = Field(description="The unit of every time that is a number.")
    now: float = Field(description="The time on its clock.")
    now_at: datetime = Field(description="`now` as a timestamp.")
    options: Options = Field(description="How each replan is solved.")
    every: float | None = Field(description="Seconds between plans. Null if it has no timer.")
    freeze: float = Field(description="What is planned to start within this time of now stays put.")
    min_gain: float = Field(
        description="With no news, the share by which a goal must improve for the plan to change."
    )
    hot_weight: float = Field(description="The weight from which a lot is hot.")
    created_at: datetime = Field(description="When it was first put.")
    updated_at: datetime = Field(description="When the last event or snapshot came.")
    next_plan_at: datetime | None = Field(description="When the next replan is due.")
    run: str | None = Field(description="The replan that is queued or running.")
    error: str | None = Field(description="Why the last replan gave no plan.")
    warnings: list[WarningOut] = Field(description="About its last snapshot.")
    plan: PlanSummaryOut | None = Field(description="The current plan.")


class FloorPageOut(BaseModel):
    floors: list[FloorOut] = Field(description="The floors, by id.")
    next_cursor: str | None = Field(description="The `cursor` of the next page; null on the last.")


class EventsOut(BaseModel):
    accepted: int = Field(description="How many events were stored.")
    ignored: int = Field(description="Events whose id was seen before.")
    urgent: bool = Field(description="Whether they start a replan at once.")
    warnings: list[WarningOut] = Field(description="What had to be presumed, or was ignored.")
    refused: list[FaultOut] = Field(
        description="With `partial`: the faults of the events that were left out."
    )


class EventOut(BaseModel):
    """With the fields of its type."""

    model_config = ConfigDict(extra="allow")

    id: str = Field(description="The id that it was sent with.")
    type: str = Field(description="What kind of event it is.")
    at: float = Field(description="When it happened, on the floor's clock.")
    number: int = Field(description="Goes up as events come, with gaps.")
    received_at: datetime = Field(description="When the service stored it.")


class EventPageOut(BaseModel):
    events: list[EventOut] = Field(description="The events, in the order in which they came.")
    next_cursor: str | None = Field(description="The `cursor` of the next page; null on the last.")


class LotOut(BaseModel):
    id: str = Field(description="The id of the lot.")
    status: Literal["waiting", "running", "finished", "removed"] = Field(
        description="Where the events leave it."
    )
    held: bool = Field(description="Whether it is on hold.")
    operation: str | None = Field(description="The step that it runs, or waits for.")
    machine: str | None = Field(description="The machine that it runs on, if it is running.")
    start: float | None = Field(description="When its running step started.")
    start_at: datetime | None = Field(description="`start` as a timestamp.")
    finished: list[str] = Field(description="The steps that were reported done, or a later one was.")
    presumed: list[str] = Field(description="The steps that count as done, though no report says so.")
    job: dict[str, Any] = Field(description="As it was sent, with its changes.")


class LotsOut(BaseModel):
    lots: list[LotOut] = Field(description="Every lot that the floor knows of.")


class DispatchItemOut(PlannedOperationOut):
    end: float | None = Field(description="Null for a lot that runs here unplanned.")  # type: ignore[assignment]
    probe_card: str | None = Field(description="The probe card of its family.")
    temperature: Literal["room", "high"] | float | None = Field(description="A number is degrees Celsius.")
    tools: list[str] = Field(description="What it holds on this machine, with one entry a copy.")
    quantity: float | None = Field(description="The lot's wafers or chips.")
    here: bool = Field(description="The lot has reached this step and could begin it now, or runs it.")
    ready: float | None = Field(description="When it could, or is expected to. Null if it runs.")
    ready_at: datetime | None = Field(description="The same, as a timestamp.")


class InsteadOut(BaseModel):
    operations: list[StepOut] = Field(description="One load, whose lots are here.")
    after: float = Field(description="When to give up waiting, and run it.")
    after_at: datetime | None = Field(description="The same, as a timestamp.")


class NextActionOut(BaseModel):
    action: Action = Field(
        description="`run` includes any changeover. `set_up` is for a lot on its way. "
        "`maintain` begins `maintenance`."
    )
    reason: Reason = Field(description="`next` or `instead` for work to do; else what the machine waits for.")
    message: str = Field(description="The same in a sentence, for the operator.")
    operations: list[StepOut] = Field(description="The load to run, to set up for, or that is waited for.")
    maintenance: str | None = Field(description="The id of the maintenance to begin, or that is waited for.")
    until: float | None = Field(description="When a wait is expected to end. Null if that is not known.")
    until_at: datetime | None = Field(description="The same, as a timestamp.")
    instead: InsteadOut | None = Field(description="What to run if the wait is too long.")


class MachineListOut(BaseModel):
    machine: str = Field(description="The id of the machine.")
    down: bool = Field(description="Whether it is down now.")
    next: NextActionOut = Field(description="What to do now.")
    operations: list[DispatchItemOut] = Field(description="What runs now, then what is next, in order.")
    withheld: list[DispatchItemOut] = Field(
        description="The rest of its plan, not to be begun yet. Empty unless the floor has `short_lists`."
    )
    maintenance: list[PlannedMaintenanceOut] = Field(description="What is under way, then what is to come.")


class _DispatchHeadOut(BaseModel):
    floor: str = Field(description="The id of the floor.")
    time_unit: TimeUnit = Field(description="The unit of every time that is a number.")
    now: float = Field(description="The time on the floor's clock.")
    now_at: datetime = Field(description="`now` as a timestamp.")
    plan: PlanHeadOut = Field(description="The plan that the lists come from.")


class DispatchOut(MachineListOut, _DispatchHeadOut):
    """One machine's list."""


class DispatchListsOut(_DispatchHeadOut):
    machines: list[MachineListOut] = Field(description="Each machine's list.")

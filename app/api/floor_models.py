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
    job: str
    operation: str


class BlockedOut(StepOut):
    """A lot that cannot pass this operation."""

    reason: Obstacle
    message: str


class PlanWarningOut(BaseModel):
    """Something that the plan had to assume, or to leave out."""

    code: Matter = Field(description="Its kind.")
    message: str = Field(description="What it is, and what to do about it.")
    machine: str | None = Field(description="The machine that it is about.")
    maintenance: str | None = Field(description="The id of that machine's maintenance.")
    job: str | None = Field(description="The lot that it is about.")
    operation: str | None = Field(description="That lot's step.")


class MoveOut(StepOut):
    previous_machine: str
    machine: str


class JobChangeOut(BaseModel):
    id: str
    end: float
    end_at: datetime | None
    tardiness: float
    previous_end: float | None = Field(description="Null for a lot that is new.")
    previous_end_at: datetime | None
    previous_tardiness: float | None


class ChangesOut(BaseModel):
    """The difference from the plan before."""

    added: list[str] = Field(description="Lots that are new in the plan.")
    removed: list[str] = Field(description="Lots that have finished, left or become blocked.")
    moved: list[MoveOut] = Field(description="Operations on another machine.")
    retimed: int = Field(description="How many operations start at another time on the same machine.")
    newly_late: list[str]
    no_longer_late: list[str]
    jobs: list[JobChangeOut] = Field(description="Every lot that is new, or whose end or tardiness differs.")


class ChangeCountsOut(BaseModel):
    added: int
    removed: int
    moved: int
    retimed: int
    newly_late: int
    no_longer_late: int


class PlanHeadOut(BaseModel):
    number: int = Field(description="Counts a floor's plans, from 1.")
    run: str
    trigger: Trigger
    published_at: datetime
    age_seconds: float
    overtaken: bool = Field(description="Events or a snapshot have come that it does not know.")


class PlanSummaryOut(PlanHeadOut):
    now: float = Field(description="The floor's time when it was planned.")
    now_at: datetime
    outcome: Outcome
    solved_by: str
    objective: list[GoalOut]
    metrics: MetricsOut
    violation_count: int
    blocked_count: int
    at_risk_count: int | None = Field(None, description="Lots that are `at_risk`. Absent from older plans.")
    change_counts: ChangeCountsOut


class PlanPageOut(BaseModel):
    plans: list[PlanSummaryOut]
    next_cursor: str | None


class FloorScheduleOut(ScheduleOut):
    """The schedule of a floor's run: the work that has not begun."""

    now: float = Field(description="The floor's time when it was planned.")
    now_at: datetime
    blocked: list[BlockedOut]
    warnings: list[PlanWarningOut] = Field([], description="What had to be assumed, or left out.")
    unpinned: list[StepOut] = Field(description="Operations whose pin can no longer be kept.")
    changes: ChangesOut


class FloorRunOut(RunOut):
    schedule: FloorScheduleOut | None = Field(None, description="Present if `wait` saw the run complete.")


class PinOut(BaseModel):
    machine: str
    start: float | None
    start_at: datetime | None


class PlannedOperationOut(OperationOut):
    running: bool
    frozen: bool = Field(False, description="Held by the freeze window, or by a changeover under way.")
    pin: PinOut | None = Field(None, description="Its route's pin, or that of an event.")


class PlannedMaintenanceOut(MaintenanceOut):
    running: bool = Field(description="Its start was reported, and its finish was not.")


class PlannedMachineOut(MachineOut):
    maintenance: list[PlannedMaintenanceOut] = Field(
        [], description="What is under way or to come, in order."
    )  # type: ignore[assignment]
    down: bool = Field(description="At the plan's `now`.")
    operations: list[PlannedOperationOut]  # type: ignore[assignment]


class PlannedJobOut(JobOut):
    on_time_chance: float | None = Field(
        None,
        description="Of ending by its due date, from 0.01 to 0.99. Null without one, or if it is blocked.",
    )
    at_risk: bool = Field(False, description="It is planned on time, but its chance is below 0.8.")


class PlanOut(FloorScheduleOut):
    """A published plan, with running operations and without finished ones."""

    plan: PlanHeadOut
    machines: list[PlannedMachineOut]  # type: ignore[assignment]
    jobs: list[PlannedJobOut]  # type: ignore[assignment]


class FloorOut(BaseModel):
    id: str
    name: str | None
    origin: datetime
    time_unit: TimeUnit
    now: float
    now_at: datetime
    options: Options
    every: float | None
    freeze: float
    min_gain: float
    hot_weight: float
    created_at: datetime
    updated_at: datetime = Field(description="When the last event or snapshot came.")
    next_plan_at: datetime | None = Field(description="When the next replan is due.")
    run: str | None = Field(description="The replan that is queued or running.")
    error: str | None = Field(description="Why the last replan gave no plan.")
    warnings: list[WarningOut] = Field(description="About its last snapshot.")
    plan: PlanSummaryOut | None = Field(description="The current plan.")


class FloorPageOut(BaseModel):
    floors: list[FloorOut]
    next_cursor: str | None


class EventsOut(BaseModel):
    accepted: int
    ignored: int = Field(description="Events whose id was seen before.")
    urgent: bool = Field(description="Whether they start a replan at once.")
    warnings: list[WarningOut] = Field(description="What had to be presumed, or was ignored.")
    refused: list[FaultOut] = Field(
        description="With `partial`: the faults of the events that were left out."
    )


class EventOut(BaseModel):
    """With the fields of its type."""

    model_config = ConfigDict(extra="allow")

    id: str
    type: str
    at: float
    number: int = Field(description="Goes up as events come, with gaps.")
    received_at: datetime


class EventPageOut(BaseModel):
    events: list[EventOut]
    next_cursor: str | None


class LotOut(BaseModel):
    id: str
    status: Literal["waiting", "running", "finished", "removed"]
    held: bool
    operation: str | None = Field(description="The step that it runs, or waits for.")
    machine: str | None
    start: float | None
    start_at: datetime | None
    finished: list[str] = Field(description="The steps that were reported done, or a later one was.")
    presumed: list[str] = Field(description="The steps that count as done, though no report says so.")
    job: dict[str, Any] = Field(description="As it was sent, with its changes.")


class LotsOut(BaseModel):
    lots: list[LotOut]


class DispatchItemOut(PlannedOperationOut):
    end: float | None = Field(description="Null for a lot that runs here unplanned.")  # type: ignore[assignment]
    probe_card: str | None
    temperature: Literal["room", "high"] | float | None = Field(description="A number is degrees Celsius.")
    tools: list[str] = Field(description="What it holds on this machine, with one entry a copy.")
    quantity: float | None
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
    machine: str
    down: bool
    next: NextActionOut = Field(description="What to do now.")
    operations: list[DispatchItemOut] = Field(description="What runs now, then what is next, in order.")
    maintenance: list[PlannedMaintenanceOut] = Field(description="What is under way, then what is to come.")


class _DispatchHeadOut(BaseModel):
    floor: str
    time_unit: TimeUnit
    now: float
    now_at: datetime
    plan: PlanHeadOut


class DispatchOut(MachineListOut, _DispatchHeadOut):
    """One machine's list."""


class DispatchListsOut(_DispatchHeadOut):
    machines: list[MachineListOut]

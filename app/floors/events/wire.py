"""Events, as they are written in JSON."""

from typing import Annotated, Any, Literal, get_args

from pydantic import Field, RootModel, StrictBool, StrictStr

from app.formats.faults import WireModel
from app.formats.problem.wire import (
    FamilyIn,
    MachineIn,
    ObjectiveIn,
    ProblemIn,
    SetupTableIn,
    ToolIn,
    TransfersIn,
)
from app.formats.problem.wire_calendars import CalendarIn, CrewIn
from app.formats.problem.wire_jobs import JobIn, ProductIn
from app.formats.scalars import Count, Duration, Id, Instant

_TYPE = "What happened."
_LOT = "The lot's id."
_MACHINE = "The machine's id."


class EventIn(WireModel):
    id: Id | None = Field(
        None, description="An id seen before is ignored. Optional only in `progress` and in a what-if."
    )
    at: Instant | None = Field(None, description="When it happened. Default: now.")
    sequence: int | None = Field(
        None, strict=True, ge=-(2**63), lt=2**63, description="Orders events of one second. Default: as sent."
    )
    urgent: StrictBool | None = Field(None, description="Whether to replan at once. Default: by its type.")
    meta: Any = Field(None, description="Any JSON. The floor's `/events` returns it untouched.")


class JobAddedIn(EventIn):
    """A lot arrives, or is announced. Its `release` defaults to `at`."""

    type: Literal["job_added"] = Field(description=_TYPE)
    job: JobIn = Field(description="The lot, as in a problem's `jobs`.")


class JobChangedIn(EventIn):
    """Some of a lot's fields change."""

    type: Literal["job_changed"] = Field(description=_TYPE)
    job_id: Id = Field(description=_LOT)
    changes: dict[str, Any] = Field(description="Any job fields but `id`. A null clears one.")


class JobEventIn(EventIn):
    """A lot leaves the floor, goes on hold, or comes off it."""

    type: Literal["job_removed", "job_held", "job_resumed"] = Field(description=_TYPE)
    job_id: Id = Field(description=_LOT)


class _StepEventIn(EventIn):
    job_id: Id = Field(description=_LOT)
    operation: Id | None = Field(None, description="The step. Default: worked out from where the lot stands.")


class StartIn(_StepEventIn):
    """Processing begins, or the changeover for it."""

    type: Literal["operation_started", "setup_started"] = Field(description=_TYPE)
    machine: Id = Field(description="Where it begins.")
    tools_from: dict[str, Id] | None = Field(
        None, description="By tool, the machine that it came off. Default: the one that the plan said."
    )


class FinishIn(_StepEventIn):
    """A step is done, and so are those before it."""

    type: Literal["operation_finished"] = Field(description=_TYPE)
    machine: Id | None = Field(
        None,
        description="Where it ran. If no start was reported, an idle machine takes its family and tools.",
    )
    ran_on: Id | None = Field(
        None,
        description="Where it ran, saying nothing of how that machine is set up now. "
        "A snapshot gives it, for transfers and `same_machine_as`.",
    )
    presumed: StrictBool | None = Field(None, description="Nobody saw it finish. A snapshot says so.")


class ProgressIn(_StepEventIn):
    """How much of a step is left."""

    type: Literal["operation_progress"] = Field(description=_TYPE)
    remaining: Duration = Field(description="The processing that is left at `at`, without pauses.")
    machine: Id | None = Field(None, description="Where it runs. Needed only if its start was not reported.")


class AbortIn(_StepEventIn):
    """The lot is off the machine, and the step is not done."""

    type: Literal["operation_aborted"] = Field(description=_TYPE)
    remaining: Duration | None = Field(None, description="The processing that is left. Default: all of it.")
    machine: Id | None = Field(None, description="At whose speed. Default: where it ran.")


class ReopenIn(_StepEventIn):
    """A lot is to be tested again, from this step on. By default, that is the last that it began."""

    type: Literal["operation_reopened"] = Field(description=_TYPE)


class PinEventIn(_StepEventIn):
    """Fixes where, and perhaps when, a step runs. By default, that is the lot's next."""

    type: Literal["operation_pinned"] = Field(description=_TYPE)
    machine: Id = Field(description="Where it is to run, also against a `same_machine_as` that has begun.")
    start: Instant | None = Field(None, description="When processing starts. The setup comes before it.")


class UnpinIn(_StepEventIn):
    """Frees a step, also of a pin that its route gives it. By default, that is the lot's next."""

    type: Literal["operation_unpinned"] = Field(description=_TYPE)


class MachineDownIn(EventIn):
    """An outage. Unless it is planned or pauses, a lot that is running has to start its step again."""

    type: Literal["machine_down"] = Field(description=_TYPE)
    machine: Id = Field(description=_MACHINE)
    until: Instant | None = Field(None, description="When it ends. Default: at a `machine_up`.")
    pauses: StrictBool | None = Field(
        None, description="The lot stays on the machine, and goes on after. Default: the machine's `pauses`."
    )
    planned: StrictBool | None = Field(None, description="Planned downtime, which lets a running lot finish.")


class MachineUpIn(EventIn):
    """An outage ends."""

    type: Literal["machine_up"] = Field(description=_TYPE)
    machine: Id = Field(description=_MACHINE)
    outage: Id | None = Field(
        None,
        description="The id of its `machine_down`. "
        "Default: the breakdowns under way or, if there are none, the planned downtime under way.",
    )


class MachineRemovedIn(EventIn):
    """A machine leaves the floor. Its lots are planned elsewhere, or blocked."""

    type: Literal["machine_removed"] = Field(description=_TYPE)
    machine: Id = Field(description=_MACHINE)


class _MaintenanceEventIn(EventIn):
    machine: Id = Field(description=_MACHINE)
    maintenance: Id = Field(description="The id of an entry in that machine's `maintenance`.")


class MaintenanceStartedIn(_MaintenanceEventIn):
    """Maintenance begins. The machine has no lot, no family and no tools from then on."""

    type: Literal["maintenance_started"] = Field(description=_TYPE)


class MaintenanceFinishedIn(_MaintenanceEventIn):
    """Maintenance is done, and is not planned any more. Its start need not have been reported."""

    type: Literal["maintenance_finished"] = Field(description=_TYPE)
    presumed: StrictBool | None = Field(None, description="Nobody saw it finish. A snapshot says so.")


class ToolChangedIn(EventIn):
    """The number of usable copies of a tool changes."""

    type: Literal["tool_changed"] = Field(description=_TYPE)
    tool: Id = Field(description="The tool's id.")
    count: Count = Field(description="How many copies can be used from now on. It may be 0.")


class CrewChangedIn(EventIn):
    """A crew's `count` changes. Its shifts stay as they are."""

    type: Literal["crew_changed"] = Field(description=_TYPE)
    crew: Id = Field(description="The crew's id.")
    count: Count = Field(description="How many are always on duty from now on, besides shifts. It may be 0.")


class FloorChangedIn(EventIn):
    """Adds or replaces each entry by its `id`, and a setup table by its `on`."""

    type: Literal["floor_changed"] = Field(description=_TYPE)
    machines: list[MachineIn] | None = Field(
        None,
        description="Each keeps its lots and its family. List again the downtime and maintenance to keep.",
    )
    products: list[ProductIn] | None = Field(None, description="Lots on the floor follow the new routes.")
    families: list[FamilyIn] | None = Field(None, description="With their cards, temperatures and tools.")
    tools: list[ToolIn] | None = Field(None, description="Each `count` replaces that of a `tool_changed`.")
    setups: list[SetupTableIn] | None = Field(None, description="Each replaces the whole of its table.")
    calendars: list[CalendarIn] | None = Field(None, description="Machines and shifts follow the new hours.")
    crews: list[CrewIn] | None = Field(
        None, description="Each replaces the crew's `count` and all its shifts."
    )
    transfers: TransfersIn | None = Field(None, description="Replaces the problem's. `{}` is none.")
    time_zone: StrictStr | None = Field(None, description="Replaces the problem's. An IANA name.")
    objective: ObjectiveIn | None = Field(None, description="Replaces the problem's.")


LAYOUT_FIELDS = tuple(name for name in FloorChangedIn.model_fields if name in ProblemIn.model_fields)

_AnyEventIn = (
    JobAddedIn
    | JobChangedIn
    | JobEventIn
    | StartIn
    | FinishIn
    | ProgressIn
    | AbortIn
    | ReopenIn
    | PinEventIn
    | UnpinIn
    | MachineDownIn
    | MachineUpIn
    | MachineRemovedIn
    | MaintenanceStartedIn
    | MaintenanceFinishedIn
    | ToolChangedIn
    | CrewChangedIn
    | FloorChangedIn
)
AnyEventIn = Annotated[_AnyEventIn, Field(discriminator="type")]
MODELS: dict[str, type[EventIn]] = {
    name: model for model in get_args(_AnyEventIn) for name in get_args(model.model_fields["type"].annotation)
}


class EventsIn(RootModel[list[AnyEventIn]]):
    """What happened. Events of one second count in the order of their `sequence`, else as sent."""

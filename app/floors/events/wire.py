"""Events, as they are written in JSON."""

from typing import Annotated, Any, Literal, get_args

from pydantic import Field, RootModel, StrictBool

from app.formats.faults import WireModel
from app.formats.problem.wire import FamilyIn, MachineIn, ObjectiveIn, ProblemIn, SetupTableIn, ToolIn
from app.formats.problem.wire_jobs import JobIn, ProductIn
from app.formats.scalars import Count, Duration, Id, Instant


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

    type: Literal["job_added"]
    job: JobIn


class JobChangedIn(EventIn):
    """Some of a lot's fields change."""

    type: Literal["job_changed"]
    job_id: Id
    changes: dict[str, Any] = Field(description="Any job fields but `id`. A null clears one.")


class JobEventIn(EventIn):
    """A lot leaves the floor, goes on hold, or comes off it."""

    type: Literal["job_removed", "job_held", "job_resumed"]
    job_id: Id


class _StepEventIn(EventIn):
    job_id: Id
    operation: Id | None = Field(None, description="Default: worked out from where the lot stands.")


class StartIn(_StepEventIn):
    """Processing begins, or the changeover for it."""

    type: Literal["operation_started", "setup_started"]
    machine: Id
    tools_from: dict[str, Id] | None = Field(
        None, description="By tool, the machine that it came off. Default: the one that the plan said."
    )


class FinishIn(_StepEventIn):
    """A step is done, and so are those before it."""

    type: Literal["operation_finished"]
    machine: Id | None = None
    presumed: StrictBool | None = Field(None, description="Nobody saw it finish. A snapshot says so.")


class ProgressIn(_StepEventIn):
    """How much of a step is left."""

    type: Literal["operation_progress"]
    remaining: Duration = Field(description="The processing that is left at `at`.")
    machine: Id | None = Field(None, description="Where it runs. Needed only if its start was not reported.")


class AbortIn(_StepEventIn):
    """The lot is off the machine, and the step is not done."""

    type: Literal["operation_aborted"]
    remaining: Duration | None = Field(None, description="The processing that is left. Default: all of it.")
    machine: Id | None = Field(None, description="At whose speed. Default: where it ran.")


class ReopenIn(_StepEventIn):
    """A lot is to be tested again, from this step on. By default, that is the last that it began."""

    type: Literal["operation_reopened"]


class PinEventIn(_StepEventIn):
    """Fixes where, and perhaps when, a step runs. By default, that is the lot's next."""

    type: Literal["operation_pinned"]
    machine: Id
    start: Instant | None = Field(None, description="When processing starts. The setup comes before it.")


class UnpinIn(_StepEventIn):
    """Frees a step, also of a pin that its route gives it. By default, that is the lot's next."""

    type: Literal["operation_unpinned"]


class MachineDownIn(EventIn):
    """An outage. Unless it is planned or pauses, a lot that is running has to start its step again."""

    type: Literal["machine_down"]
    machine: Id
    until: Instant | None = Field(None, description="Default: until `machine_up`.")
    pauses: StrictBool | None = Field(None, description="The lot stays on the machine, and goes on after.")
    planned: StrictBool | None = Field(None, description="Planned downtime, which lets a running lot finish.")


class MachineUpIn(EventIn):
    """An outage ends."""

    type: Literal["machine_up"]
    machine: Id
    outage: Id | None = Field(
        None,
        description="The id of its `machine_down`. "
        "Default: the breakdowns under way or, if there are none, the planned downtime under way.",
    )


class MachineRemovedIn(EventIn):
    """A machine leaves the floor. Its lots are planned elsewhere, or blocked."""

    type: Literal["machine_removed"]
    machine: Id


class ToolChangedIn(EventIn):
    """The number of usable copies of a tool changes."""

    type: Literal["tool_changed"]
    tool: Id
    count: Count


class FloorChangedIn(EventIn):
    """Adds or replaces each entry by its `id`, and a setup table by its `on`."""

    type: Literal["floor_changed"]
    machines: list[MachineIn] | None = None
    products: list[ProductIn] | None = None
    families: list[FamilyIn] | None = None
    tools: list[ToolIn] | None = None
    setups: list[SetupTableIn] | None = None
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
    | ToolChangedIn
    | FloorChangedIn
)
AnyEventIn = Annotated[_AnyEventIn, Field(discriminator="type")]
MODELS: dict[str, type[EventIn]] = {
    name: model for model in get_args(_AnyEventIn) for name in get_args(model.model_fields["type"].annotation)
}


class EventsIn(RootModel[list[AnyEventIn]]):
    """What happened. Events of one second count in the order of their `sequence`, else as sent."""

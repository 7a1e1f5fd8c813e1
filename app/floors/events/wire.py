"""Events, as they are written in JSON."""

from typing import Annotated, Any, Literal

from pydantic import Field, RootModel, StrictBool

from app.formats.faults import WireModel
from app.formats.problem.wire_jobs import JobIn
from app.formats.scalars import Count, Id, Instant


class EventIn(WireModel):
    id: Id | None = Field(
        None, description="An id seen before is ignored. Optional only in `progress` and in a what-if."
    )
    at: Instant | None = Field(None, description="When it happened. Default: now.")
    urgent: StrictBool | None = Field(None, description="Whether to replan at once. Default: by its type.")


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


class StartIn(EventIn):
    """Processing begins, or the changeover for it."""

    type: Literal["operation_started", "setup_started"]
    job_id: Id
    operation: Id | None = Field(None, description="Default: the lot's first unfinished step.")
    machine: Id


class FinishIn(EventIn):
    """A step is done, and so are those before it."""

    type: Literal["operation_finished"]
    job_id: Id
    operation: Id | None = Field(None, description="Default: the lot's first unfinished step.")
    machine: Id | None = None


class ReopenIn(EventIn):
    """A lot is to be tested again, from this step on."""

    type: Literal["operation_reopened"]
    job_id: Id
    operation: Id | None = Field(None, description="Default: the last step that it began.")


class MachineDownIn(EventIn):
    """A machine stops. A lot that it was running has to start its step again."""

    type: Literal["machine_down"]
    machine: Id
    until: Instant | None = Field(None, description="Default: until `machine_up`.")


class MachineUpIn(EventIn):
    """A machine works again."""

    type: Literal["machine_up"]
    machine: Id


class ToolChangedIn(EventIn):
    """The number of usable copies of a tool changes."""

    type: Literal["tool_changed"]
    tool: Id
    count: Count


# Events of one second are applied in this order.
MODELS: dict[str, type[EventIn]] = {
    "job_added": JobAddedIn,
    "job_changed": JobChangedIn,
    "tool_changed": ToolChangedIn,
    "setup_started": StartIn,
    "operation_started": StartIn,
    "operation_finished": FinishIn,
    "operation_reopened": ReopenIn,
    "job_held": JobEventIn,
    "job_resumed": JobEventIn,
    "machine_down": MachineDownIn,
    "machine_up": MachineUpIn,
    "job_removed": JobEventIn,
}

AnyEventIn = Annotated[
    JobAddedIn
    | JobChangedIn
    | JobEventIn
    | StartIn
    | FinishIn
    | ReopenIn
    | MachineDownIn
    | MachineUpIn
    | ToolChangedIn,
    Field(discriminator="type"),
]


class EventsIn(RootModel[list[AnyEventIn]]):
    """What happened, in any order. The list is taken whole or not at all."""

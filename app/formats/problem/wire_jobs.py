"""Jobs and their routes, as they are written in JSON. A null stands for a field left out."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, StrictBool, Tag

from app.formats.faults import WireModel
from app.formats.scalars import Duration, Id, Instant, Quantity, Size, Weight
from app.formats.slices import ListOf, MapOf

Durations = Annotated[
    Annotated[Duration, Tag("any")] | Annotated[dict[str, Duration], Tag("some")],
    Discriminator(lambda value: "some" if isinstance(value, dict) else "any"),
]
Tools = Annotated[
    Annotated[ListOf[Id], Tag("any")] | Annotated[MapOf[ListOf[Id]], Tag("some")],
    Discriminator(lambda value: "some" if isinstance(value, dict) else "any"),
]


class PinIn(WireModel):
    """Fixes where, and perhaps when, an operation runs."""

    machine: Id = Field(description="The id of the machine.")
    start: Instant | None = Field(None, description="When processing starts. The setup comes before it.")


class OperationIn(WireModel):
    """One step of a route."""

    id: Id | None = Field(None, description='Default: its position in the route, from "1".')
    duration: Durations = Field(
        description="One time for any machine, or times by machine id or group for those alone; "
        "an id wins over its group. 0 on every machine skips the step."
    )
    per_unit: StrictBool | None = Field(False, description="Multiply the duration by the job's `quantity`.")
    family: Id | None = Field(None, description="Default: the job's `family`, else `product`, else `id`.")
    tools: Tools | None = Field(
        None,
        description="The tools that it holds: one list, or lists by machine id or group, where a machine "
        "that is not named needs none. A tool named twice is two copies. Default: the family's.",
    )
    size: Size | None = Field(None, description="The room that the lot takes in an oven. Default: the job's.")
    min_wait: Duration | None = Field(
        0, description="The least time from the previous step's end, or the release, to this one's start."
    )
    max_wait: Duration | None = Field(None, description="A limit on the same wait. At least `min_wait`.")
    max_wait_after: MapOf[Duration] | None = Field(
        None,
        description="By the id of an earlier step: a limit on the time from its end to this step's start, "
        "such as floor life after a bake.",
    )
    start_by: Instant | None = Field(
        None, description="A limit on its start, of the kind `max_wait`: for a wait that began before time 0."
    )
    same_machine_as: Id | None = Field(
        None, description="The id of an earlier step, whose machine this step must use."
    )
    max_duration: Duration | None = Field(
        None,
        description="The longest that the lot may stay in an oven, whose batch lasts as its longest lot.",
    )
    pin: PinIn | None = Field(None, description="Fixes its machine, and perhaps its start.")
    planned_machine: Id | None = Field(
        None, description="Where an earlier plan had it. Running elsewhere counts in the metric `moves`."
    )


class ProductIn(WireModel):
    """A route that jobs name instead of repeating it."""

    id: Id = Field(description="The name that jobs give as their `product`.")
    operations: ListOf[OperationIn] = Field(min_length=1, description="The steps, in order.")


class JobIn(WireModel):
    """A lot. Give exactly one of `operations`, `product` and `duration`."""

    id: Id = Field(description="The lot's name, which no other job has.")
    family: Id | None = Field(None, description="Setups are paid between families.")
    release: Instant | None = Field(0, description="When the lot arrives. May lie in the past.")
    due: Instant | None = Field(None, description="Tardiness counts from here. Default: the `deadline`.")
    deadline: Instant | None = Field(None, description="A limit on its end, which ranks above every goal.")
    weight: Weight | None = Field(1, description="Its share in the weighted metrics.")
    quantity: Quantity | None = Field(1, description="Wafers or chips, for `per_unit` durations.")
    size: Size | None = Field(1, description="The room that it takes in an oven.")
    operations: ListOf[OperationIn] | None = Field(None, min_length=1, description="Its own route.")
    product: Id | None = Field(None, description="The id of the product whose route it follows.")
    current_step: Id | None = Field(None, description="The step that it waits for. Those before it are done.")
    arrives_from: Id | None = Field(
        None,
        description="The machine that it leaves at its `release`, so that its first step has a transfer.",
    )
    duration: Durations | None = Field(None, description="Short for a route of one operation.")
    tools: Tools | None = Field(None, description="With `duration`: that operation's tools.")
    pin: PinIn | None = Field(None, description="With `duration`: that operation's pin.")
    planned_machine: Id | None = Field(None, description="With `duration`: where an earlier plan had it.")
    meta: Any = Field(None, description="Any JSON. The schedule returns it untouched.")

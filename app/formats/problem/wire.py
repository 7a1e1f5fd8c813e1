"""The problem, as it is written in JSON. A null stands for a field left out."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, StrictBool, StrictStr, Tag

from app.domain.objective import Metric
from app.formats.faults import WireModel
from app.formats.problem.goals import GoalName
from app.formats.problem.wire_jobs import JobIn, ProductIn
from app.formats.scalars import Count, Duration, Id, Instant, Size, Weight
from app.formats.slices import ListOf, MapOf

TimeUnit = Literal["second", "minute", "hour"]
GoalIn = Annotated[
    Annotated[Metric, Tag("metric")] | Annotated[dict[Metric, Weight], Field(min_length=1), Tag("sum")],
    Discriminator(lambda value: "sum" if isinstance(value, dict) else "metric"),
]
ObjectiveIn = Annotated[
    Annotated[GoalName, Tag("name")]
    | Annotated[list[GoalIn], Field(min_length=1, max_length=20), Tag("goals")],
    Discriminator(lambda value: "name" if isinstance(value, str) else "goals"),
]


class DowntimeIn(WireModel):
    """A time in which the machine neither sets up nor runs."""

    start: Instant
    end: Instant


class MachineIn(WireModel):
    """A tester, a prober or, with `batch_size`, an oven."""

    id: Id
    group: Id | None = Field(None, description="A name for like machines, for durations and setup tables.")
    available_from: Instant | None = Field(0, description="No setup or work begins earlier.")
    initial_family: Id | None = Field(None, description="The family that it is set up for. Default: idle.")
    max_workload: Duration | None = Field(None, description="A limit on its processing plus setup.")
    downtime: ListOf[DowntimeIn] | None = Field(None, description="In any order; they may overlap.")
    batch_size: Size | None = Field(None, description="Makes it an oven: the total `size` of a batch.")
    load_time: Duration | None = Field(0, description="Added to the setup of every operation or batch.")
    mounted_tools: ListOf[Id] | None = Field(None, description="The tools that it holds at time 0.")
    meta: Any = Field(None, description="Any JSON. The schedule returns it untouched.")


class FamilyIn(WireModel):
    """A family needs declaring only to give it these."""

    id: Id
    probe_card: Id | None = Field(None, description="Needed where a setup `rule` applies.")
    temperature: Literal["room", "high"] | None = Field(None, description="Needed where a `rule` applies.")
    tools: ListOf[Id] | None = Field(None, description="What its operations need, unless they say otherwise.")


class ToolIn(WireModel):
    """A probe card, a handler or a load board."""

    id: Id
    count: Count = Field(description="How many can be held at once.")


class RuleIn(WireModel):
    """Changeovers worked out from each family's probe card and temperature."""

    card_change: Duration
    heat_up: Duration
    cool_down: Duration


class SetupTableIn(WireModel):
    """A changeover is the first that applies of: `initial` or `between`, 0 in a family, `rule`, `default`."""

    on: Id | None = Field(None, description="A machine id or group. Default: every other machine.")
    initial: MapOf[Duration] | None = Field(None, description="From idle, by family.")
    between: MapOf[MapOf[Duration]] | None = Field(None, description="`between[from][to]`.")
    rule: RuleIn | None = None
    default: Duration | None = Field(0, description="Any other change, also from idle.")
    needs_job: StrictBool | None = Field(False, description="The setup cannot begin before the lot is ready.")


class ProblemIn(WireModel):
    """A floor and its lots. Numbers are in `time_unit` and count from time 0."""

    name: StrictStr | None = Field(None, max_length=200, pattern=r"^[^\x00]*$")
    origin: StrictStr | None = Field(
        None,
        description="Time 0, with an offset. It allows RFC 3339 timestamps and ISO 8601 durations.",
        json_schema_extra={"format": "date-time"},
    )
    time_unit: TimeUnit | None = "minute"
    machines: ListOf[MachineIn] = Field(min_length=1)
    jobs: ListOf[JobIn]
    products: ListOf[ProductIn] | None = None
    families: ListOf[FamilyIn] | None = None
    tools: ListOf[ToolIn] | None = None
    setups: ListOf[SetupTableIn] | None = Field(
        None, description="A machine uses the table on its id, else on its group, else the one without `on`."
    )
    objective: ObjectiveIn | None = Field(
        None,
        description="A name, or goals with the most important first: each a metric or `{metric: weight}`. "
        'Default: `["weighted_tardiness", "makespan", "workload"]`.',
    )

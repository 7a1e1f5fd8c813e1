"""The problem, as it is written in JSON. A null stands for a field left out."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, StrictBool, StrictStr, Tag

from app.domain.objective import Metric
from app.formats.faults import WireModel
from app.formats.problem.goals import GoalName
from app.formats.problem.wire_calendars import CalendarIn, CrewIn
from app.formats.problem.wire_jobs import JobIn, ProductIn, Tools
from app.formats.scalars import Count, Degrees, Duration, Id, Instant, Size, Temperature, Weight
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

    start: Instant = Field(description="When the machine goes down.")
    end: Instant = Field(description="When it is up again.")


class MaintenanceIn(WireModel):
    """Work on a machine that the solver places. It leaves the machine idle, with no tools."""

    id: Id = Field(description="Its name, which no other maintenance of this machine has.")
    duration: Duration = Field(description="How long it takes. It needs no setup, and counts in no metric.")
    earliest: Instant | None = Field(0, description="It starts no earlier.")
    latest: Instant = Field(description="A limit on its start, which ranks above every goal.")


class MachineIn(WireModel):
    """A tester, a prober or, with `batch_size`, an oven."""

    id: Id = Field(description="Its name, which no other machine has.")
    group: Id | None = Field(None, description="A name for like machines, for durations and setup tables.")
    available_from: Instant | None = Field(0, description="No setup or work begins earlier.")
    initial_family: Id | None = Field(None, description="The family that it is set up for. Default: idle.")
    max_workload: Duration | None = Field(None, description="A limit on its processing plus setup.")
    downtime: ListOf[DowntimeIn] | None = Field(None, description="In any order; they may overlap.")
    batch_size: Size | None = Field(None, description="Makes it an oven: the total `size` of a batch.")
    load_time: Duration | None = Field(0, description="Added to the setup of every operation or batch.")
    mounted_tools: ListOf[Id] | None = Field(None, description="The tools that it holds at time 0.")
    tools: ListOf[Id] | None = Field(
        None, description="Needed for any work here, on top of the operation's own, such as a handler."
    )
    calendar: Id | None = Field(None, description="Whenever this calendar is not open, the machine is down.")
    pauses: StrictBool | None = Field(
        False, description="Work stops for downtime and closed time, and goes on after it. Not for ovens."
    )
    maintenance: ListOf[MaintenanceIn] | None = Field(None, description="Each is placed within its window.")
    meta: Any = Field(None, description="Any JSON. The schedule returns it untouched.")


class FamilyIn(WireModel):
    """A family needs declaring only to give it these."""

    id: Id = Field(description="The name that jobs and operations give as their `family`.")
    probe_card: Id | None = Field(None, description="Needed where a setup `rule` applies.")
    temperature: Temperature | None = Field(
        None,
        description="Needed where a `rule` applies: `room` or `high` under `heat_up`, "
        "and `room` or degrees Celsius under `heat_per_degree`.",
    )
    tools: Tools | None = Field(
        None,
        description="What its operations hold, unless they say otherwise: one list, or lists by machine id "
        "or group. A tool named twice is two copies.",
    )


class ToolIn(WireModel):
    """A probe card, a handler or a load board."""

    id: Id = Field(description="The name by which families, operations and machines refer to it.")
    count: Count = Field(description="How many can be held at once.")
    per_lot: StrictBool | None = Field(
        False,
        description="In an oven each lot holds its own copies, like burn-in boards. "
        "Otherwise a batch holds the most that any of its lots needs.",
    )


class RuleIn(WireModel):
    """Changeovers worked out from each family's probe card and temperature.

    Give either `heat_up` and `cool_down`, or `heat_per_degree` and `cool_per_degree`.
    """

    card_change: Duration = Field(description="To change the probe card, at room temperature.")
    heat_up: Duration | None = Field(None, description="From `room` to `high`.")
    cool_down: Duration | None = Field(None, description="From `high` to `room`.")
    heat_per_degree: Duration | None = Field(None, description="To warm by one degree.")
    cool_per_degree: Duration | None = Field(None, description="To cool by one degree.")
    soak: Duration | None = Field(
        None, description="With rates: added when the last ramp ends away from `room`. Default: 0."
    )
    room: Degrees | None = Field(None, description="With rates: room temperature in Celsius. Default: 25.")


class SetupTableIn(WireModel):
    """A changeover is the first that applies of: `initial` or `between`, 0 in a family, `rule`, `default`."""

    on: Id | None = Field(None, description="A machine id or group. Default: every other machine.")
    initial: MapOf[Duration] | None = Field(None, description="From idle, by family.")
    between: MapOf[MapOf[Duration]] | None = Field(None, description="`between[from][to]`.")
    rule: RuleIn | None = Field(None, description="For changes that are not listed.")
    default: Duration | None = Field(0, description="Any other change, also from idle.")
    needs_job: StrictBool | None = Field(False, description="The setup cannot begin before the lot is ready.")
    crew: Id | None = Field(
        None, description="Each changeover takes one member of this crew. The `load_time` needs nobody."
    )


class TransfersIn(WireModel):
    """The time to carry a lot to its next step. It waits the longer of this and the step's `min_wait`."""

    default: Duration | None = Field(0, description="Between two different machines that are not listed.")
    between: MapOf[MapOf[Duration]] | None = Field(
        None, description="`between[from][to]`, by machine id or group. An id wins over its group."
    )


class ProblemIn(WireModel):
    """A floor and its lots. Numbers are in `time_unit` and count from time 0."""

    name: StrictStr | None = Field(
        None,
        max_length=200,
        pattern=r"^[^\x00]*$",
        description="Returned in the schedule; the chart's title.",
    )
    origin: StrictStr | None = Field(
        None,
        description="Time 0, with an offset. It allows RFC 3339 timestamps and ISO 8601 durations.",
        json_schema_extra={"format": "date-time"},
    )
    time_zone: StrictStr | None = Field(
        None,
        description="An IANA name, for calendars and local times. Default: the offset of `origin`.",
        examples=["Asia/Taipei"],
    )
    time_unit: TimeUnit | None = Field("minute", description="The unit of every time that is a number.")
    machines: ListOf[MachineIn] = Field(min_length=1, description="The testers, probers and ovens.")
    jobs: ListOf[JobIn] = Field(description="The lots.")
    products: ListOf[ProductIn] | None = Field(None, description="Routes that several lots follow.")
    families: ListOf[FamilyIn] | None = Field(None, description="Their probe cards, temperatures and tools.")
    tools: ListOf[ToolIn] | None = Field(None, description="Equipment that machines share.")
    calendars: ListOf[CalendarIn] | None = Field(None, description="Working hours, for machines and shifts.")
    crews: ListOf[CrewIn] | None = Field(None, description="Technicians, for setup tables to call on.")
    transfers: TransfersIn | None = Field(None, description="Times between machines. Default: none.")
    setups: ListOf[SetupTableIn] | None = Field(
        None, description="A machine uses the table on its id, else on its group, else the one without `on`."
    )
    objective: ObjectiveIn | None = Field(
        None,
        description="A name, or goals with the most important first: each a metric or `{metric: weight}`. "
        'Default: `["weighted_tardiness", "makespan", "workload"]`.',
    )

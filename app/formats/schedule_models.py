"""The shape of a schedule, for OpenAPI. Times are in `time_unit`; fields ending in `_at` need an `origin`.

A field with a default may be absent from a schedule that an earlier release stored.
"""

from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from app.domain.evaluation import Limit
from app.domain.objective import Metric
from app.domain.solution import Outcome
from app.formats.problem.wire import TimeUnit


def _timestamp_of(field: str) -> Any:
    return Field(None, description=f"`{field}` as a timestamp, if the problem has an `origin`.")


class GoalOut(BaseModel):
    goal: Metric | dict[Metric, float] = Field(description="A metric, or a weighted sum of metrics.")
    value: float = Field(description="What this schedule scores. Less is better.")
    bound: float | None = Field(description="A proven lower bound, if there is one.")


class MetricsOut(BaseModel):
    workload: float = Field(description="Processing plus setup, without pauses. A batch counts once.")
    setup_time: float = Field(description="With load times, and without pauses.")
    changeovers: int = Field(description="Changes of family. From idle does not count.")
    makespan: float = Field(description="The end of the last lot.")
    tardy_jobs: int = Field(description="Lots that end after their `due`, else their `deadline`.")
    weighted_tardy_jobs: float = Field(description="The weights of those lots, added up.")
    total_tardiness: float = Field(description="The time by which they are late, added up.")
    weighted_tardiness: float = Field(description="The same, with each lot counted by its weight.")
    max_tardiness: float = Field(description="The most by which one lot is late.")
    flow_time: float = Field(description="The sum of end less release.")
    weighted_flow_time: float | None = Field(
        None, description="The same, with each job counted by its weight. Older stored schedules lack it."
    )
    moves: int = Field(description="Operations that run elsewhere than on their `planned_machine`.")


class ViolationOut(BaseModel):
    """A limit that is missed."""

    kind: Limit = Field(description="Which limit. A `max_wait_after` is of the kind `max_wait`.")
    job: str | None = Field(None, description="For a deadline or a wait: the lot.")
    operation: str | None = Field(None, description="For a wait: the step that starts too late.")
    after: str | None = Field(None, description="For a `max_wait_after`: the step that it counts from.")
    machine: str | None = Field(None, description="For a workload or maintenance: the machine.")
    maintenance: str | None = Field(None, description="For maintenance that starts too late: its id.")
    excess: float = Field(description="The time by which the limit is missed.")


class DowntimeOut(BaseModel):
    start: float = Field(description="When work must stop.")
    end: float = Field(description="When it may go on.")
    start_at: datetime | None = _timestamp_of("start")
    end_at: datetime | None = _timestamp_of("end")


class OperationOut(BaseModel):
    job: str = Field(description="The id of the lot.")
    operation: str = Field(description="The id of its step.")
    family: str = Field(description="What the machine is set up for.")
    setup_start: float = Field(description="When the changeover, and then the load time, begins.")
    start: float = Field(description="When processing starts.")
    end: float = Field(description="When processing ends, after any pauses.")
    batch: int | None = Field(description="On an oven, the number of its batch there, from 1.")
    remount: bool = Field(description="Its tools were given up after the machine's previous operation.")
    setup_start_at: datetime | None = _timestamp_of("setup_start")
    start_at: datetime | None = _timestamp_of("start")
    end_at: datetime | None = _timestamp_of("end")


class MaintenanceOut(BaseModel):
    id: str = Field(description="Its id in the machine's `maintenance`.")
    start: float = Field(description="When it is planned to start.")
    end: float = Field(description="When it ends, after any pauses.")
    latest: float | None = Field(description="The limit on its start.")
    start_at: datetime | None = _timestamp_of("start")
    end_at: datetime | None = _timestamp_of("end")
    latest_at: datetime | None = _timestamp_of("latest")


class MachineOut(BaseModel):
    id: str = Field(description="As in the problem.")
    group: str | None = Field(description="As in the problem.")
    batch_size: int | None = Field(description="Null unless it is an oven.")
    max_workload: float | None = Field(description="The limit on its workload, if it has one.")
    available_from: float = Field(description="Nothing is planned on it earlier.")
    available_from_at: datetime | None = _timestamp_of("available_from")
    downtime: list[DowntimeOut] = Field(description="From time 0, in order and merged. Without closed time.")
    calendar: str | None = Field(None, description="The entry of `calendars` that has its closed time.")
    pauses: bool = Field(False, description="Its work stops for downtime and closed time, and then goes on.")
    workload: float = Field(description="Its processing plus setup, without pauses or maintenance.")
    setup_time: float = Field(description="Its changeovers and load times.")
    changeovers: int = Field(description="Its changes of family. From idle does not count.")
    utilization: float = Field(
        description="Workload over `max_workload`, else over the time it is up and open before the makespan."
    )
    meta: Any = Field(description="As in the problem.")
    operations: list[OperationOut] = Field(description="What it runs, in order.")
    maintenance: list[MaintenanceOut] = Field([], description="Its maintenance as planned, in order.")


class JobOut(BaseModel):
    id: str = Field(description="As in the problem.")
    release: float = Field(description="When the lot arrives.")
    due: float | None = Field(description="As in the problem.")
    deadline: float | None = Field(description="As in the problem.")
    weight: float = Field(description="As in the problem.")
    end: float = Field(description="When its last step ends.")
    tardiness: float = Field(description="How long after `due`, else `deadline`, it ends; or 0.")
    meta: Any = Field(description="As in the problem.")
    release_at: datetime | None = _timestamp_of("release")
    due_at: datetime | None = _timestamp_of("due")
    deadline_at: datetime | None = _timestamp_of("deadline")
    end_at: datetime | None = _timestamp_of("end")


class StageOut(BaseModel):
    """The operations that share an id. A batch is shared evenly among its members."""

    id: str = Field(description="The id that they share.")
    operations: int = Field(description="How many they are.")
    workload: float = Field(description="Their processing plus setup.")
    setup_time: float = Field(description="Their changeovers and load times.")


class GroupOut(BaseModel):
    id: str | None = Field(description="Null for the machines without a group.")
    machines: int = Field(description="How many it has.")
    workload: float = Field(description="Their processing plus setup.")
    setup_time: float = Field(description="Their changeovers and load times.")
    utilization: float = Field(description="As for one machine, over all of them.")


class OvenOut(BaseModel):
    id: str = Field(description="The id of the machine.")
    batches: int = Field(description="How many it runs.")
    fill: float = Field(description="The mean share of `batch_size` that its batches use.")


class ToolOut(BaseModel):
    id: str = Field(description="As in the problem.")
    count: int = Field(description="How many copies there are.")
    peak: int = Field(description="The most copies held at once.")
    held_time: float = Field(description="Over all copies.")
    utilization: float = Field(description="`held_time` over `count` times the makespan.")


class CrewOut(BaseModel):
    id: str = Field(description="As in the problem.")
    count: int = Field(description="How many are always on duty. Shifts come on top.")
    peak: int = Field(description="The most members at changeovers at once.")
    held_time: float = Field(description="The time spent at changeovers, over all members.")
    duty_time: float = Field(
        description="The time on duty from the first `available_from` to the makespan, over all members."
    )
    utilization: float = Field(description="`held_time` over `duty_time`.")


class CalendarOut(BaseModel):
    id: str = Field(description="What machines give as their `calendar`.")
    closed: list[DowntimeOut] = Field(
        description="When it is not open, from the first `available_from` to the plan's end."
    )


class ScheduleOut(BaseModel):
    """A checked schedule."""

    name: str | None = Field(description="The problem's.")
    time_unit: TimeUnit = Field(description="The unit of every time that is a number.")
    origin: datetime | None = Field(description="The timestamp of time 0.")
    time_zone: str | None = Field(
        None, description="The problem's. Each timestamp has the offset that this zone has at that instant."
    )
    outcome: Outcome = Field(description="Whether it keeps every limit, and what is proven about it.")
    solved_by: str = Field(description="The algorithm that found it.")
    objective: list[GoalOut] = Field(description="Each goal, most important first.")
    metrics: MetricsOut = Field(description="Every metric, whether or not a goal counts it.")
    violations: list[ViolationOut] = Field(description="The limits that it misses.")
    machines: list[MachineOut] = Field(description="Every machine, also an unused one, with its work.")
    jobs: list[JobOut] = Field(description="Every lot, with its end.")
    stages: list[StageOut] = Field(description="The work by step.")
    groups: list[GroupOut] = Field(description="The work by machine group.")
    ovens: list[OvenOut] = Field(description="How full each oven runs.")
    tools: list[ToolOut] = Field(description="How much each tool is held.")
    crews: list[CrewOut] = Field([], description="How busy each crew is.")
    calendars: list[CalendarOut] = Field([], description="The closed time of those that machines follow.")

"""The shape of a schedule, for OpenAPI. Times are in `time_unit`; fields ending in `_at` need an `origin`."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from app.domain.evaluation import Limit
from app.domain.objective import Metric
from app.domain.solution import Outcome
from app.formats.problem.wire import TimeUnit


class GoalOut(BaseModel):
    goal: Metric | dict[Metric, float]
    value: float
    bound: float | None = Field(description="A proven lower bound, if there is one.")


class MetricsOut(BaseModel):
    workload: float = Field(description="Processing plus setup. A batch counts once.")
    setup_time: float = Field(description="With load times.")
    changeovers: int = Field(description="Changes of family. From idle does not count.")
    makespan: float
    tardy_jobs: int
    weighted_tardy_jobs: float
    total_tardiness: float
    weighted_tardiness: float
    max_tardiness: float
    flow_time: float = Field(description="The sum of end less release.")
    weighted_flow_time: float | None = Field(
        None, description="The same, with each job counted by its weight. Older stored schedules lack it."
    )
    moves: int = Field(description="Operations that run elsewhere than on their `planned_machine`.")


class ViolationOut(BaseModel):
    """A limit that is missed."""

    kind: Limit
    job: str | None = None
    operation: str | None = None
    machine: str | None = None
    excess: float


class DowntimeOut(BaseModel):
    start: float
    end: float
    start_at: datetime | None = None
    end_at: datetime | None = None


class OperationOut(BaseModel):
    job: str
    operation: str
    family: str
    setup_start: float
    start: float
    end: float
    batch: int | None = Field(description="On an oven, the number of its batch there, from 1.")
    remount: bool = Field(description="Its tools were given up after the machine's previous operation.")
    setup_start_at: datetime | None = None
    start_at: datetime | None = None
    end_at: datetime | None = None


class MachineOut(BaseModel):
    id: str
    group: str | None
    batch_size: int | None
    max_workload: float | None
    available_from: float
    available_from_at: datetime | None = None
    downtime: list[DowntimeOut] = Field(description="From time 0, in order and merged.")
    workload: float
    setup_time: float
    changeovers: int
    utilization: float = Field(
        description="Workload over `max_workload`, else over the time it is up before the makespan."
    )
    meta: Any
    operations: list[OperationOut]


class JobOut(BaseModel):
    id: str
    release: float
    due: float | None
    deadline: float | None
    weight: float
    end: float
    tardiness: float
    meta: Any
    release_at: datetime | None = None
    due_at: datetime | None = None
    deadline_at: datetime | None = None
    end_at: datetime | None = None


class StageOut(BaseModel):
    """The operations that share an id. A batch is shared evenly among its members."""

    id: str
    operations: int
    workload: float
    setup_time: float


class GroupOut(BaseModel):
    id: str | None = Field(description="Null for the machines without a group.")
    machines: int
    workload: float
    setup_time: float
    utilization: float


class OvenOut(BaseModel):
    id: str
    batches: int
    fill: float = Field(description="The mean share of `batch_size` that its batches use.")


class ToolOut(BaseModel):
    id: str
    count: int
    peak: int = Field(description="The most copies held at once.")
    held_time: float = Field(description="Over all copies.")
    utilization: float = Field(description="`held_time` over `count` times the makespan.")


class ScheduleOut(BaseModel):
    """A checked schedule."""

    name: str | None
    time_unit: TimeUnit
    origin: datetime | None
    outcome: Outcome
    solved_by: str
    objective: list[GoalOut]
    metrics: MetricsOut
    violations: list[ViolationOut]
    machines: list[MachineOut]
    jobs: list[JobOut]
    stages: list[StageOut]
    groups: list[GroupOut]
    ovens: list[OvenOut]
    tools: list[ToolOut]

"""The shape of a schedule's reasons and of a conflict, for OpenAPI. Times are in `time_unit`."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.domain.evaluation import Limit
from app.domain.explanations.delays import Cause
from app.domain.solution import Outcome
from app.formats.problem.wire import TimeUnit
from app.formats.schedule_models import GoalOut, ViolationOut


class PartOut(BaseModel):
    """Time that a lot spent on one thing, at one step."""

    kind: Cause
    time: float
    seconds: int = Field(description="The same time, without rounding.")
    operation: str | None
    machine: str | None
    tool: str | None
    behind: list[str] = Field(description="The lots that it waited for: the last ten, in order.")
    behind_count: int | None = Field(description="For the kind `machine`: how many ran while it waited.")


class LateJobOut(BaseModel):
    id: str
    release: float
    due: float = Field(description="Its `due`, else its `deadline`.")
    end: float
    tardiness: float
    weight: float
    earliest_end_alone: float = Field(description="With the floor to itself, it could not end before this.")
    late_even_alone: bool
    total: float = Field(description="What the parts add up to: `end`, less the release if that is past.")
    totals: dict[Cause, float] = Field(description="The parts, added up by kind.")
    parts: list[PartOut] = Field(description="In the order of the route.")
    summary: str


class ResourceOut(BaseModel):
    kind: Literal["group", "machine", "tool"] = Field(description="`machine` is one without a group.")
    id: str
    count: int = Field(description="Its machines, or its copies.")
    utilization: float = Field(description="The share of its time until the makespan that it is in use.")
    late_wait: float = Field(description="The time that late lots queued for it.")


class GapOut(GoalOut):
    gap: float | None = Field(description="`value` less `bound`: the most that any schedule could gain.")
    relative_gap: float | None = Field(description="`gap` over `value`.")


class ReasonsOut(BaseModel):
    """Why a schedule is no better."""

    time_unit: TimeUnit
    outcome: Outcome
    late_jobs: list[LateJobOut] = Field(description="The greatest weighted tardiness first.")
    totals: dict[Cause, float] = Field(description="The parts of all late lots, added up by kind.")
    bottleneck: ResourceOut | None = Field(
        description="What late lots queued for longest. With no lot late, the busiest machines."
    )
    resources: list[ResourceOut] = Field(description="By `late_wait`, then by `utilization`.")
    gaps: list[GapOut] = Field(description="One for each goal.")
    violations: list[ViolationOut]


class LimitOut(BaseModel):
    kind: Limit
    job: str | None
    operation: str | None
    machine: str | None
    value: float
    value_at: datetime | None = Field(description="For a deadline, with an `origin`.")


class RelaxedLimitOut(LimitOut):
    """`value` is the new one."""

    by: float


class MendOut(BaseModel):
    """A change with which a schedule was found that keeps the conflict's limits."""

    remove_job: str | None
    relax: list[RelaxedLimitOut] = Field(description="All of them together.")
    mends_whole_problem: bool = Field(
        description="With it, a schedule of the whole problem was found that keeps every limit."
    )
    message: str


class ConflictOut(BaseModel):
    """Lots and limits that do not go together."""

    status: Literal["confirmed", "unconfirmed", "avoidable", "none"] = Field(
        description="`confirmed`: proven for these lots alone. `unconfirmed`: no proof either way. "
        "`avoidable`: a schedule was found that keeps every limit. `none`: the run misses no limit."
    )
    message: str
    time_unit: TimeUnit
    jobs: list[str]
    limits: list[LimitOut]
    minimal: bool = Field(description="Without any one of the lots or limits, the rest were scheduled.")
    mends: list[MendOut] = Field(description="Alternatives.")
    solves: int = Field(description="How many smaller problems were solved.")

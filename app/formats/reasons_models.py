"""The shape of a schedule's reasons and of a conflict, for OpenAPI. Times are in `time_unit`."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from app.domain.evaluation import Limit
from app.domain.explanations.delays import Cause
from app.domain.solution import Outcome
from app.formats.problem.wire import TimeUnit
from app.formats.schedule_models import GoalOut, ViolationOut

_UNIT = "The unit of every time that is a number."


class PartOut(BaseModel):
    """Time that a lot spent on one thing, at one step."""

    kind: Cause = Field(description="What the time went on.")
    time: float = Field(description="How long.")
    seconds: int = Field(description="The same time, without rounding.")
    operation: str | None = Field(description="The step that the lot ran or waited for.")
    machine: str | None = Field(description="Where that step ran.")
    tool: str | None = Field(description="For the kind `tool`: the one that was lacking.")
    crew: str | None = Field(description="For the kind `crew`: the one that had nobody free.")
    behind: list[str] = Field(description="The lots that it waited for: the last ten, in order.")
    behind_count: int | None = Field(description="For the kind `machine`: how many ran while it waited.")


class LateJobOut(BaseModel):
    id: str = Field(description="The id of the lot.")
    release: float = Field(description="When it arrives.")
    due: float = Field(description="Its `due`, else its `deadline`.")
    end: float = Field(description="When its last step ends.")
    tardiness: float = Field(description="`end` less `due`.")
    weight: float = Field(description="As in the problem.")
    earliest_end_alone: float = Field(description="With the floor to itself, it could not end before this.")
    late_even_alone: bool = Field(description="That is after `due`, so no order of lots is to blame.")
    total: float = Field(description="What the parts add up to: `end`, less the release if that is past.")
    totals: dict[Cause, float] = Field(description="The parts, added up by kind.")
    parts: list[PartOut] = Field(description="In the order of the route.")
    summary: str = Field(description="How late it is, and its three longest parts, in words.")


class ResourceOut(BaseModel):
    kind: Literal["group", "machine", "tool", "crew"] = Field(description="`machine` is one without a group.")
    id: str = Field(description="As in the problem.")
    count: int = Field(description="Its machines, its copies, or the most members on duty at once.")
    utilization: float = Field(description="The share of its time until the makespan that it is in use.")
    late_wait: float = Field(description="The time that late lots queued for it.")


class MissedLimitOut(ViolationOut):
    summary: str = Field(description="By how much it is missed, and where the time went, in words.")


class GapOut(GoalOut):
    gap: float | None = Field(description="`value` less `bound`: the most that any schedule could gain.")
    relative_gap: float | None = Field(description="`gap` over `value`.")


class ReasonsOut(BaseModel):
    """Why a schedule is no better."""

    time_unit: TimeUnit = Field(description=_UNIT)
    outcome: Outcome = Field(description="The schedule's.")
    late_jobs: list[LateJobOut] = Field(description="The greatest weighted tardiness first.")
    totals: dict[Cause, float] = Field(description="The parts of all late lots, added up by kind.")
    bottleneck: ResourceOut | None = Field(
        description="What late lots queued for longest. With no lot late, the busiest machines."
    )
    resources: list[ResourceOut] = Field(description="By `late_wait`, then by `utilization`.")
    gaps: list[GapOut] = Field(description="One for each goal.")
    violations: list[MissedLimitOut] = Field(description="The limits that the schedule misses.")


class LimitOut(BaseModel):
    kind: Limit = Field(description="As in a schedule's `violations`.")
    field: Literal["deadline", "max_workload", "max_wait", "max_wait_after", "start_by", "latest"] = Field(
        description="The field of the problem that states it."
    )
    job: str | None = Field(description="For a deadline or a wait: the lot.")
    operation: str | None = Field(description="For a wait: the step that it ends at.")
    after: str | None = Field(description="For a `max_wait_after`: the step that it counts from.")
    machine: str | None = Field(description="For a workload or maintenance: the machine.")
    maintenance: str | None = Field(description="For maintenance: its id.")
    value: float = Field(description="The limit.")
    value_at: datetime | None = Field(description="For a limit that is an instant, with an `origin`.")


class RelaxedLimitOut(LimitOut):
    """`value` is the new one."""

    by: float = Field(description="The least extension that was found to be enough.")


class MendOut(BaseModel):
    """A change with which a schedule was found that keeps the conflict's limits."""

    remove_job: str | None = Field(description="A lot to leave out.")
    relax: list[RelaxedLimitOut] = Field(description="Limits to extend, all of them together.")
    mends_whole_problem: bool = Field(
        description="With it, a schedule of the whole problem was found that keeps every limit."
    )
    message: str = Field(description="The change, in words.")


class ConflictOut(BaseModel):
    """Lots and limits that do not go together."""

    status: Literal["confirmed", "unconfirmed", "avoidable", "none"] = Field(
        description="`confirmed`: proven for these lots alone. `unconfirmed`: no proof either way. "
        "`avoidable`: a schedule was found that keeps every limit. `none`: the run misses no limit."
    )
    message: str = Field(description="The conflict, in words.")
    time_unit: TimeUnit = Field(description=_UNIT)
    jobs: list[str] = Field(description="The lots that take part. None does if maintenance conflicts alone.")
    limits: list[LimitOut] = Field(description="The limits that cannot all be kept.")
    minimal: bool = Field(description="Without any one of the lots or limits, the rest were scheduled.")
    mends: list[MendOut] = Field(description="Alternatives.")
    solves: int = Field(description="How many smaller problems were solved.")

"""A run as users see it."""

from datetime import datetime

from pydantic import BaseModel, Field

from app.domain.solution import Outcome
from app.formats.faults import WarningOut
from app.formats.schedule_models import GoalOut, MetricsOut, ScheduleOut
from app.runs.request import Options
from app.storage.records import Run, Status, StopReason, Trigger


class RunOut(BaseModel):
    """A run, with the figures of its best schedule so far. They are null until it has one."""

    id: str = Field(description="The run's id, for the routes under `/v1/runs`.")
    name: str | None = Field(description="The problem's name.")
    floor: str | None = Field(description="The floor that it plans, if any.")
    trigger: Trigger | None = Field(description="Why its floor has it.")
    status: Status = Field(
        description="Where it is in its life. `completed` means that it ended with a schedule."
    )
    stop_reason: StopReason | None = Field(description="Why it ended.")
    error: str | None = Field(description="What went wrong. A run with a schedule is completed all the same.")
    options: Options = Field(description="How it is solved.")
    priority: int = Field(description="Of the runs that wait, the highest goes first.")
    created_at: datetime = Field(description="When it was stored.")
    started_at: datetime | None = Field(description="When a worker first took it.")
    ended_at: datetime | None = Field(description="When it ended.")
    attempts: int = Field(description="How many times a worker has taken it.")
    revision: int = Field(description="Goes up whenever a better schedule or bound is stored.")
    outcome: Outcome | None = Field(
        description="Whether the schedule keeps every limit, and what is proven about it."
    )
    solved_by: str | None = Field(description="The algorithm that found the schedule.")
    objective: list[GoalOut] | None = Field(description="Each goal with its value, most important first.")
    metrics: MetricsOut | None = Field(description="Every metric of the schedule.")
    violation_count: int | None = Field(description="How many limits the schedule misses.")
    warnings: list[WarningOut] = Field(description="Of its problem. Those of a floor's run are on the floor.")


class AcceptedRunOut(RunOut):
    schedule: ScheduleOut | None = Field(None, description="Present if `wait` saw the run complete.")


class RunPageOut(BaseModel):
    runs: list[RunOut] = Field(description="The runs, newest first.")
    next_cursor: str | None = Field(description="The `cursor` of the next page; null on the last.")


_NO_SUMMARY = dict.fromkeys(("outcome", "solved_by", "objective", "metrics", "violation_count"))


def render_run(run: Run) -> dict[str, object]:
    """A `RunOut`, whose figures are exactly those of the stored schedule."""
    return {
        "id": run.id,
        "name": run.name,
        "floor": run.floor_id,
        "trigger": run.trigger,
        "status": run.status,
        "stop_reason": run.stop_reason,
        "error": run.error,
        "options": run.options,
        "priority": run.priority,
        "created_at": _timestamp(run.created_at),
        "started_at": _timestamp(run.started_at),
        "ended_at": _timestamp(run.ended_at),
        "attempts": run.attempt,
        "revision": run.revision,
        "warnings": run.warnings or [],
        **(run.summary or _NO_SUMMARY),
    }


def _timestamp(instant: datetime | None) -> str | None:
    return None if instant is None else instant.isoformat(timespec="microseconds").replace("+00:00", "Z")

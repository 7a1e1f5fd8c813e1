"""What monitoring reads: the state of the queue, the floors and the workers."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from app.storage import workers
from app.storage.records import Status
from app.storage.tables import deliveries, floor_plans, floors, runs

_KIND = sa.func.coalesce(runs.c.trigger, sa.literal_column("'run'"))


@dataclass(frozen=True, slots=True)
class Figures:
    """A run's kind is its trigger, or `run` if it has no floor."""

    unended: dict[tuple[str, str], tuple[int, datetime]]  # by status and kind: the count, and the oldest
    waits: list[tuple[str, float]]  # the kind and the seconds of each run that ended lately
    solves: list[tuple[str, float]]
    endings: list[tuple[str, str]]  # their status and stop reason
    floors: list[tuple[str, datetime | None, float | None, bool]]  # id, its plan's time, `every`, failing
    workers: list[tuple[str, str, bool, float]]  # id, host, warm, seconds of silence
    undelivered: int


def read(connection: sa.Connection, ended_since: datetime) -> Figures:
    unended = (
        sa.select(runs.c.status, _KIND, sa.func.count(), sa.func.min(runs.c.created_at))
        .where(runs.c.status.in_((Status.QUEUED, Status.RUNNING)))
        .group_by(runs.c.status, _KIND)
    )
    columns = (
        runs.c[name] for name in ("status", "stop_reason", "created_at", "started_at", "seconds_spent")
    )
    lately = sa.select(_KIND.label("kind"), *columns).where(runs.c.ended_at >= ended_since, ~runs.c.is_trial)
    ended = connection.execute(lately).all()
    begun = [run for run in ended if run.started_at]
    is_current = (floor_plans.c.floor_id == floors.c.id) & (floor_plans.c.number == floors.c.plan_number)
    plans = sa.select(floors.c.id, floor_plans.c.published_at, floors.c.every, floors.c.error.is_not(None))
    current = connection.execute(plans.outerjoin(floor_plans, is_current)).all()
    return Figures(
        unended={(row[0], row[1]): (row[2], row[3]) for row in connection.execute(unended)},
        waits=[(run.kind, (run.started_at - run.created_at).total_seconds()) for run in begun],
        solves=[(run.kind, run.seconds_spent) for run in begun],
        endings=[(run.status, run.stop_reason) for run in ended],
        floors=[(name, at, every, bool(fails)) for name, at, every, fails in current],
        workers=workers.silences(connection),
        undelivered=connection.scalar(sa.select(sa.func.count()).select_from(deliveries)) or 0,
    )

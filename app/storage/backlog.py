"""Queries on the runs that wait or are being solved."""

from datetime import datetime

import sqlalchemy as sa

from app.storage.records import REPLAN_TRIGGERS, Run, Status
from app.storage.runs import from_row
from app.storage.tables import floors, runs, workers

_QUEUED = runs.c.status == Status.QUEUED
_RUNNING = runs.c.status == Status.RUNNING
_IS_REPLAN = sa.func.coalesce(runs.c.trigger, "").in_(REPLAN_TRIGGERS)
_HOLDER_LIVES = sa.exists().where(workers.c.id == runs.c.worker_id)
# A replan that waits for the one before it has no job yet.
_HAS_ITS_TURN = ~sa.exists().where(floors.c.id == runs.c.floor_id, floors.c.next_run_id == runs.c.id)


def depth(connection: sa.Connection) -> int:
    return _count(connection, _QUEUED)


def unattended(connection: sa.Connection, limit: int) -> list[Run]:
    """The oldest runs that only a job can bring to a worker."""
    oldest = sa.select(runs).order_by(runs.c.created_at).limit(limit)
    return [
        from_row(row)
        for kind in (_QUEUED & _HAS_ITS_TURN, _RUNNING & ~_HOLDER_LIVES)  # apart, so that each has an index
        for row in connection.execute(oldest.where(kind)).mappings()
    ]


def waiting_replans(connection: sa.Connection, since: datetime) -> int:
    """Those that have been ready for a worker since then."""
    return _count(connection, _QUEUED, _IS_REPLAN, _HAS_ITS_TURN, runs.c.created_at <= since)


def set_aside(connection: sa.Connection, since: datetime) -> int:
    return _count(connection, _QUEUED, runs.c.requeued_at > since)


def least_pressing(connection: sa.Connection, limit: int) -> list[str]:
    """The ids of the running runs that are first to make way for replans."""
    query = sa.select(runs.c.id).where(_RUNNING, ~_IS_REPLAN)
    return list(connection.scalars(query.order_by(runs.c.priority, runs.c.created_at).limit(limit)))


def _count(connection: sa.Connection, *conditions: sa.ColumnElement[bool]) -> int:
    return connection.scalar(sa.select(sa.func.count()).select_from(runs).where(*conditions)) or 0

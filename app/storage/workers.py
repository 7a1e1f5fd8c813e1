"""Heartbeats. They use the database's clock, so that hosts need not agree on the time."""

import os
import socket

import sqlalchemy as sa

from app.storage.tables import workers

_NOW = {
    "sqlite": sa.literal_column("((julianday('now') - 2440587.5) * 86400)", sa.Double),
    "postgresql": sa.literal_column("date_part('epoch', clock_timestamp())", sa.Double),
}


def beat(connection: sa.Connection, worker_id: str, warm: bool) -> None:
    state = {"warm": warm, "seen_at": _NOW[connection.dialect.name]}
    if not connection.execute(sa.update(workers).where(workers.c.id == worker_id).values(state)).rowcount:
        identity = {"id": worker_id, "host": socket.gethostname(), "pid": os.getpid()}
        connection.execute(sa.insert(workers).values({**identity, **state}))


def retire(connection: sa.Connection, worker_id: str) -> None:
    """Whatever a worker without a row still holds is taken over by the others."""
    connection.execute(sa.delete(workers).where(workers.c.id == worker_id))


def retire_silent(connection: sa.Connection, seconds: float) -> None:
    """One that froze in the middle of a heartbeat still locks its row, and must not hold up the caller."""
    silent = sa.select(workers.c.id).where(workers.c.seen_at < _NOW[connection.dialect.name] - seconds)
    connection.execute(sa.delete(workers).where(workers.c.id.in_(silent.with_for_update(skip_locked=True))))


def silences(connection: sa.Connection) -> list[tuple[str, str, bool, float]]:
    silence = _NOW[connection.dialect.name] - workers.c.seen_at
    query = sa.select(workers.c.id, workers.c.host, workers.c.warm, silence)
    return [tuple(row) for row in connection.execute(query)]


def known(connection: sa.Connection) -> set[str]:
    return set(connection.scalars(sa.select(workers.c.id)))


def warm(connection: sa.Connection, seen_within: float) -> set[str]:
    recent = workers.c.seen_at >= _NOW[connection.dialect.name] - seen_within
    return set(connection.scalars(sa.select(workers.c.id).where(workers.c.warm, recent)))

"""Queries on runs and their documents."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from app.storage.packing import unpack
from app.storage.records import Run, Snapshot, Status, StopReason, Trigger
from app.storage.tables import run_problems, run_schedules, runs, shared_run_keys

# Built once: this is the query that clients and workers poll.
_BY_ID = sa.select(runs).where(runs.c.id == sa.bindparam("id"))
_KEYS_OF_DELETED_RUNS = sa.delete(shared_run_keys).where(
    ~sa.exists().where(runs.c.id == shared_run_keys.c.run_id)
)


@dataclass(frozen=True, slots=True)
class RunFilter:
    statuses: Collection[Status] = ()
    algorithm: str | None = None
    name: str | None = None
    created_after: datetime | None = None
    created_before: datetime | None = None
    floor_id: str | None = None


def insert(
    connection: sa.Connection, run: Run, problem: bytes, earlier_plan: bytes | None, situation: bytes | None
) -> None:
    connection.execute(sa.insert(runs), asdict(run))
    connection.execute(
        sa.insert(run_problems),
        {"run_id": run.id, "document": problem, "earlier_plan": earlier_plan, "situation": situation},
    )


def find(connection: sa.Connection, run_id: str, *, lock: bool = False) -> Run | None:
    row = connection.execute(_BY_ID.with_for_update() if lock else _BY_ID, {"id": run_id}).mappings().first()
    return None if row is None else from_row(row)


def find_by_key(connection: sa.Connection, idempotency_key: str) -> Run | None:
    query = sa.select(runs).where(runs.c.idempotency_key == idempotency_key)
    if row := connection.execute(query).mappings().first():
        return from_row(row)
    shared = connection.execute(sa.select(shared_run_keys).filter_by(idempotency_key=idempotency_key)).first()
    if shared is None or (run := find(connection, shared.run_id)) is None:
        return None
    return replace(run, idempotency_key=idempotency_key, fingerprint=shared.fingerprint)


def share(connection: sa.Connection, run_id: str, idempotency_key: str, fingerprint: str) -> None:
    """Have one more key lead to the run."""
    connection.execute(_KEYS_OF_DELETED_RUNS.filter_by(idempotency_key=idempotency_key))
    row = {"idempotency_key": idempotency_key, "fingerprint": fingerprint, "run_id": run_id}
    connection.execute(sa.insert(shared_run_keys), row)


def forget_shared_keys(connection: sa.Connection) -> None:
    connection.execute(_KEYS_OF_DELETED_RUNS)


def newest(
    connection: sa.Connection, wanted: RunFilter, limit: int, older_than: tuple[datetime, str] | None
) -> list[Run]:
    """Paged by creation time and id, so that runs coming and going never shift a page."""
    query = sa.select(runs).order_by(runs.c.created_at.desc(), runs.c.id.desc()).limit(limit)
    query = query.where(~runs.c.is_trial)
    if older_than is not None:
        query = query.where(sa.tuple_(runs.c.created_at, runs.c.id) < older_than)
    if wanted.statuses:
        query = query.where(runs.c.status.in_(wanted.statuses))
    if wanted.algorithm is not None:
        query = query.where(runs.c.algorithm == wanted.algorithm)
    if wanted.name is not None:
        query = query.where(runs.c.name == wanted.name)
    if wanted.floor_id is not None:
        query = query.where(runs.c.floor_id == wanted.floor_id)
    if wanted.created_after is not None:
        query = query.where(runs.c.created_at > wanted.created_after)
    if wanted.created_before is not None:
        query = query.where(runs.c.created_at < wanted.created_before)
    return [from_row(row) for row in connection.execute(query).mappings()]


def update(connection: sa.Connection, run: Run, **changes: Any) -> Run:
    """For a run that this transaction has locked."""
    connection.execute(sa.update(runs).where(runs.c.id == run.id).values(changes))
    return replace(run, **changes)


def delete(connection: sa.Connection, run_id: str) -> None:
    connection.execute(sa.delete(runs).where(runs.c.id == run_id))


def delete_ended(connection: sa.Connection, before: datetime, of_floors: bool, limit: int) -> int:
    kind = runs.c.floor_id.is_not(None) if of_floors else runs.c.floor_id.is_(None)
    old = sa.select(runs.c.id).where(runs.c.created_at < before, runs.c.ended_at < before, kind).limit(limit)
    return connection.execute(sa.delete(runs).where(runs.c.id.in_(old))).rowcount


def delete_trials(connection: sa.Connection, before: datetime) -> None:
    """Those of a search that was cut off. Old ones went in an earlier sweep, or go with the ordinary runs."""
    recent = runs.c.created_at.between(before - timedelta(hours=1), before)
    connection.execute(sa.delete(runs).where(runs.c.is_trial, recent))


def save_schedule(connection: sa.Connection, run: Run, snapshot: Snapshot, seconds_spent: float) -> Run:
    """For a run that this transaction has locked."""
    values = {"document": snapshot.document, "placements": snapshot.placements}
    if snapshot.problem is not None:
        connection.execute(sa.update(run_problems).filter_by(run_id=run.id), {"document": snapshot.problem})
    if run.has_schedule:
        connection.execute(sa.update(run_schedules).where(run_schedules.c.run_id == run.id), values)
    else:
        connection.execute(sa.insert(run_schedules), {"run_id": run.id, **values})
    return update(
        connection, run, revision=run.revision + 1, summary=snapshot.summary, seconds_spent=seconds_spent
    )


def problem(connection: sa.Connection, run_id: str) -> bytes | None:
    return _document(connection, run_problems.c.document, run_id)


def situation(connection: sa.Connection, run_id: str) -> bytes | None:
    return _document(connection, run_problems.c.situation, run_id)


def forget_situation(connection: sa.Connection, run_id: str) -> None:
    connection.execute(sa.update(run_problems).filter_by(run_id=run_id).values(situation=None))


def schedule(connection: sa.Connection, run_id: str) -> bytes | None:
    return _document(connection, run_schedules.c.document, run_id)


def starting_point(connection: sa.Connection, run_id: str) -> bytes | None:
    """The placements of the run's best schedule, else those of the plan that it was given."""
    best = _document(connection, run_schedules.c.placements, run_id)
    return best or _document(connection, run_problems.c.earlier_plan, run_id)


def _document(connection: sa.Connection, column: sa.ColumnElement[bytes], run_id: str) -> bytes | None:
    """Those of a floor's run are stored packed."""
    stored = connection.scalar(sa.select(column).filter_by(run_id=run_id))
    return stored and unpack(stored)


def from_row(row: sa.RowMapping) -> Run:
    values = dict(row)
    values["status"] = Status(row["status"])
    values["stop_reason"] = row["stop_reason"] and StopReason(row["stop_reason"])
    values["trigger"] = row["trigger"] and Trigger(row["trigger"])
    return Run(**values)

"""Queries on a floor's published plans."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from app.storage.floors import FloorRow
from app.storage.packing import unpack
from app.storage.records import Draft
from app.storage.tables import dispatch_lists, floor_plans


@dataclass(frozen=True, slots=True)
class Published:
    floor_id: str
    number: int
    run_id: str
    trigger: str
    version: int  # of the floor that it plans
    published_at: datetime
    summary: Mapping[str, Any]


_HEADS = sa.select(*(floor_plans.c[field.name] for field in fields(Published)))


def insert(connection: sa.Connection, plan: Published, draft: Draft) -> None:
    """Only the current plan keeps its memory and its dispatch lists."""
    replaced = sa.update(floor_plans).filter_by(floor_id=plan.floor_id, number=plan.number - 1)
    connection.execute(replaced.values(memory=b""))
    connection.execute(
        sa.insert(floor_plans), asdict(plan) | {"document": draft.document, "memory": draft.memory}
    )
    connection.execute(sa.delete(dispatch_lists).filter_by(floor_id=plan.floor_id))
    lists = draft.dispatch_lists.items()
    if rows := [{"floor_id": plan.floor_id, "machine": name, "document": each} for name, each in lists]:
        connection.execute(sa.insert(dispatch_lists), rows)


def find(connection: sa.Connection, floor_id: str, number: int) -> Published | None:
    row = connection.execute(_HEADS.filter_by(floor_id=floor_id, number=number)).mappings().first()
    return None if row is None else Published(**row)


def newest(connection: sa.Connection, floor_id: str, limit: int, before: int | None) -> list[Published]:
    query = _HEADS.filter_by(floor_id=floor_id).order_by(floor_plans.c.number.desc()).limit(limit)
    if before is not None:
        query = query.where(floor_plans.c.number < before)
    return [Published(**row) for row in connection.execute(query).mappings()]


def document(connection: sa.Connection, floor_id: str, number: int) -> bytes | None:
    packed = connection.scalar(sa.select(floor_plans.c.document).filter_by(floor_id=floor_id, number=number))
    return None if packed is None else unpack(packed)


def packed_memory(connection: sa.Connection, floor_id: str, number: int) -> bytes | None:
    query = sa.select(floor_plans.c.memory).filter_by(floor_id=floor_id, number=number)
    found: bytes | None = connection.scalar(query)
    return found


def lists_by_machine(connection: sa.Connection, floor_id: str, only: str | None) -> dict[str, bytes]:
    """The dispatch lists, packed."""
    query = sa.select(dispatch_lists.c.machine, dispatch_lists.c.document).filter_by(floor_id=floor_id)
    return dict(connection.execute(query if only is None else query.filter_by(machine=only)).all())


def delete_old(connection: sa.Connection, floor: FloorRow, before: datetime) -> None:
    """The current plan stays, however old."""
    old = sa.and_(floor_plans.c.published_at < before, floor_plans.c.number < floor.plan_number)
    connection.execute(sa.delete(floor_plans).filter_by(floor_id=floor.id).where(old))

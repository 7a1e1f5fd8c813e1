"""Queries on a floor's published plans."""

import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from app.storage.floors import FloorRow
from app.storage.records import Draft
from app.storage.tables import dispatch_lists, floor_plans

_QUICKEST = 1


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
    packed = {name: zlib.compress(getattr(draft, name), _QUICKEST) for name in ("document", "memory")}
    connection.execute(sa.insert(floor_plans), asdict(plan) | packed)
    connection.execute(sa.delete(dispatch_lists).filter_by(floor_id=plan.floor_id))
    connection.execute(
        sa.insert(dispatch_lists),
        [
            {"floor_id": plan.floor_id, "machine": machine, "document": document}
            for machine, document in draft.dispatch_lists.items()
        ],
    )


def find(connection: sa.Connection, floor_id: str, number: int) -> Published | None:
    row = connection.execute(_HEADS.filter_by(floor_id=floor_id, number=number)).mappings().first()
    return None if row is None else Published(**row)


def newest(connection: sa.Connection, floor_id: str, limit: int, before: int | None) -> list[Published]:
    query = _HEADS.filter_by(floor_id=floor_id).order_by(floor_plans.c.number.desc()).limit(limit)
    if before is not None:
        query = query.where(floor_plans.c.number < before)
    return [Published(**row) for row in connection.execute(query).mappings()]


def document(connection: sa.Connection, floor_id: str, number: int, name: str = "document") -> bytes | None:
    """The `document` or the `memory`."""
    packed = connection.scalar(sa.select(floor_plans.c[name]).filter_by(floor_id=floor_id, number=number))
    return None if packed is None else zlib.decompress(packed)


def dispatch_list(connection: sa.Connection, floor_id: str, machine: str) -> bytes | None:
    query = sa.select(dispatch_lists.c.document).filter_by(floor_id=floor_id, machine=machine)
    found: bytes | None = connection.scalar(query)
    return found


def delete_old(connection: sa.Connection, floor: FloorRow, before: datetime) -> None:
    """The current plan stays, however old."""
    old = sa.and_(floor_plans.c.published_at < before, floor_plans.c.number < floor.plan_number)
    connection.execute(sa.delete(floor_plans).filter_by(floor_id=floor.id).where(old))

"""Keeps the database from growing, and a floor's state quick to load."""

import logging
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial

import sqlalchemy as sa

from app.floors.events.apply import apply_events
from app.floors.events.event import Event, in_order
from app.floors.events.layout import declare_new_entries
from app.floors.learning.digest import digest
from app.floors.routes import Routes
from app.floors.service.loading import NotOnFloorError, StoredFloor, Write, change, now_of
from app.floors.state import FloorState, encode_state
from app.settings import Settings
from app.storage import deliveries, plans, runs
from app.storage import floors as stored
from app.storage.database import Database
from app.storage.floors import FloorRow

SETTLING_TIME = 12 * 3600  # an event that comes later than this is applied after those that have settled
_TIDY_EVERY = timedelta(hours=1)
_WEBHOOK_PATIENCE = timedelta(days=3)
_LONGEST_SEARCH = timedelta(minutes=6)  # for a conflict, which deletes its own trials unless it is cut off
_RUNS_AT_ONCE = 100  # so that no writer waits long

log = logging.getLogger(__name__)


def tidy(database: Database, settings: Settings, now: datetime | None = None) -> None:
    now = now or datetime.now(UTC)
    kept = timedelta(days=settings.floor_retention_days)
    for of_floors, age in ((True, kept), (False, timedelta(days=settings.retention_days))):
        deleted = _RUNS_AT_ONCE
        while deleted == _RUNS_AT_ONCE:
            with database.writing() as connection:
                deleted = runs.delete_ended(connection, now - age, of_floors, _RUNS_AT_ONCE)
    with database.writing() as connection:
        runs.delete_trials(connection, now - _LONGEST_SEARCH)
        runs.forget_shared_keys(connection)
    with database.writing() as connection:
        if given_up := deliveries.delete_old(connection, now - _WEBHOOK_PATIENCE):
            log.error("Gave up on %d webhook messages", given_up)
        untidy = stored.untidy(connection, now - min(_TIDY_EVERY, kept))
    for floor_id in untidy:
        with suppress(NotOnFloorError):
            change(database, floor_id, partial(_settled, now, kept))


def _settled(tidied_at: datetime, kept: timedelta, floor: StoredFloor, _known: set[str]) -> Write[None]:
    """Apply the old events to the base, and drop from it what is long over."""
    now, state, events = now_of(floor.row), floor.base(), floor.events()
    settled = settle(state, events, now, int(kept.total_seconds()))
    base = encode_state(state)

    def write(connection: sa.Connection, locked: FloorRow) -> None:
        stored.settle(connection, locked.id, [event.id for event in settled])
        stored.save_documents(connection, locked.id, base=base)
        stored.forget_events(connection, locked.id, tidied_at - kept)
        plans.delete_old(connection, locked, tidied_at - kept)
        stored.update(connection, locked, tidied_at=tidied_at)

    return write


def settle(state: FloorState, events: list[Event], now: int, kept_seconds: int) -> set[Event]:
    """Changes the state. Returns the events that are now in it."""
    declare_new_entries(state, in_order(events))
    old = {event for event in events if event.at < now - SETTLING_TIME}
    to_come = {event.id for event in events if event not in old}
    # One that is dated before its lot's arrival, or its outage, stays open until that settles.
    early = apply_events(state, old, now)
    settled = old - {e for e in early if e.outage in to_come or (e.job_id and e.job_id not in state.lots)}
    digest(state, now)  # before the outages that are over are dropped
    awaited = {event.job_id for event in events if event not in settled}
    routes = Routes(state)
    state.lots = {
        name: lot
        for name, lot in state.lots.items()
        if lot.heard_at >= now - kept_seconds or name in awaited or routes.left(lot)
    }
    for machine in state.machines.values():
        since = state.work_since(machine, now - SETTLING_TIME)
        machine.outages = [each for each in machine.outages if each.end is None or each.end > since]
    return settled

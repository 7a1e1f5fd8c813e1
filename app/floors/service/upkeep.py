"""Keeps the database from growing, and a floor's state quick to load."""

import logging
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from app.floors.events.apply import apply_events
from app.floors.routes import Routes
from app.floors.service.loading import base_and_events, now_of
from app.floors.state import encode_state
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
        with database.writing() as connection:
            if floor := stored.find(connection, floor_id, lock=True):
                _settle(connection, floor, int(kept.total_seconds()))
                stored.forget_events(connection, floor_id, now - kept)
                plans.delete_old(connection, floor, now - kept)
                stored.update(connection, floor, tidied_at=now)


def _settle(connection: sa.Connection, floor: FloorRow, kept_seconds: int) -> None:
    """Apply the old events to the base, and drop from it what is long over."""
    now = now_of(floor)
    state, events = base_and_events(connection, floor)
    old = [event for event in events if event.at < now - SETTLING_TIME]
    doubts = apply_events(state, old, now)
    # One that is dated before its lot's arrival stays open until the arrival settles.
    settled = {event.id for event in old if event.id not in doubts or event.job_id in state.lots}
    awaited = {event.job_id for event in events if event.id not in settled}
    routes = Routes(state)
    state.lots = {
        name: lot
        for name, lot in state.lots.items()
        if lot.heard_at >= now - kept_seconds or name in awaited or routes.left(lot)
    }
    for machine_state in state.machines.values():
        machine_state.outages = [
            each for each in machine_state.outages if each.end is None or each.end > now - SETTLING_TIME
        ]
    stored.settle(connection, floor.id, settled)
    stored.save_documents(connection, floor.id, base=encode_state(state))

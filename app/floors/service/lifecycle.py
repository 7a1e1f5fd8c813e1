"""Putting, feeding and deleting floors. Each change holds the floor's row, so that writers take turns."""

from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

import sqlalchemy as sa

from app.floors.events.apply import apply_events
from app.floors.events.event import encode_event, ids_in
from app.floors.events.intake import Delivery, take_in
from app.floors.rendering.dispatch import BOARD, board_of
from app.floors.service.loading import base_and_events, clock_set_to, existing, now_of, origin_of
from app.floors.service.request import NewSnapshot, keep_setups, parse_snapshot
from app.floors.service.urgency import is_urgent
from app.floors.state import encode_state
from app.formats.limits import ANY_SIZE, Limits
from app.runs.lifecycle import Runs, UnknownRunError
from app.storage import floors as stored
from app.storage.floors import FloorRow

DEBOUNCE = timedelta(seconds=0.25)  # urgent events within this of the first share its replan


class _RacedError(Exception):
    """The floor came or went while its snapshot was being read."""


class Floors:
    def __init__(self, runs: Runs, limits: Limits = ANY_SIZE) -> None:
        self._limits = limits
        self._runs = runs
        self._database = runs.database

    def put(self, floor_id: str, body: object, max_time_limit: float) -> bool:
        """Whether the floor is new."""
        with suppress(_RacedError, sa.exc.IntegrityError):
            return self._put(floor_id, body, max_time_limit)
        return self._put(floor_id, body, max_time_limit, insist=True)

    def add_events(self, floor_id: str, items: object) -> tuple[int, bool]:
        """How many were new, and whether they bring a replan forward."""
        with self._database.writing() as connection:
            floor = existing(connection, floor_id, lock=True)
            state, earlier = base_and_events(connection, floor)
            seen, timed = stored.known_ids(connection, floor_id, ids_in(items)), floor.every is not None
            intake = take_in(
                state, earlier, Delivery(items, now_of(floor), timed, "", seen, floor.version, self._limits)
            )
            if not intake.events:
                return 0, False
            assert isinstance(items, list)
            received = datetime.now(UTC)
            documents = {event.id: encode_event(event) for event in intake.events}
            stored.add_events(connection, floor_id, documents, received)
            stored.save_documents(connection, floor_id, board=BOARD.dump_json(board_of(state, intake.now)))
            urgent = timed and is_urgent(intake, floor.hot_weight)
            stored.update(
                connection,
                floor,
                version=floor.version + len(items),
                updated_at=received,
                latest=0 if timed else intake.now,
                urgent_at=floor.urgent_at or (received + DEBOUNCE if urgent else None),
            )
            return len(intake.events), urgent

    def delete(self, floor_id: str) -> None:
        with self._database.writing() as connection:
            floor = existing(connection, floor_id, lock=True)
            stored.delete(connection, floor_id)
        # Afterwards: a run that ends locks its floor, so a floor must never wait for a run.
        for run_id in filter(None, (floor.next_run_id, floor.run_id)):
            with suppress(UnknownRunError):
                self._runs.stop(run_id)

    def _put(self, floor_id: str, body: object, max_time_limit: float, insist: bool = False) -> bool:
        received = datetime.now(UTC)
        with self._database.reading() as connection:
            seen = stored.find(connection, floor_id)
        origin = origin_of(seen) if seen else received.replace(microsecond=0)
        new = parse_snapshot(body, origin, max_time_limit, self._limits)  # slow, so outside the lock
        with self._database.writing() as connection:
            old = stored.find(connection, floor_id, lock=True)
            if not insist and (old and old.origin) != (seen and seen.origin):
                raise _RacedError
            settings = _settings(new, old, received)
            if old is None:
                floor = FloorRow(floor_id, created_at=received, tidied_at=received, **settings)
                stored.insert(connection, floor)
            else:
                before, events = base_and_events(connection, old)
                apply_events(before, events, now_of(old))
                keep_setups(new.state, before)
                stored.settle(connection, floor_id, [event.id for event in events])
                floor = replace(old, **settings)
            settings |= clock_set_to(floor, new.now)
            now, timed = now_of(replace(floor, **settings)), new.every is not None
            intake = take_in(
                new.state, [], Delivery(new.progress, now, timed, "/progress", limits=self._limits)
            )
            board = BOARD.dump_json(board_of(new.state, intake.now))
            stored.save_documents(connection, floor_id, base=encode_state(new.state), board=board)
            stored.update(connection, floor, **settings | {"latest": 0 if timed else intake.now})
            return old is None


def _settings(new: NewSnapshot, old: FloorRow | None, received: datetime) -> dict[str, Any]:
    origin = new.state.origin
    replayed = old is not None and new.every is None and origin_of(old) == origin
    return {
        "name": new.state.layout.get("name"),
        "origin": origin.isoformat(),
        "unit_seconds": new.state.unit_seconds,
        "options": new.options,
        "every": new.every,
        "freeze_seconds": new.freeze,
        "min_gain": new.min_gain,
        "hot_weight": new.hot_weight,
        "updated_at": received,
        "version": old.version + 1 if old else 1,
        "clock": old.clock if old and replayed else None,
        "latest": 0,
        "tick_at": None if new.every is None else received,
        "urgent_at": old.urgent_at if old and new.every is not None else None,
    }

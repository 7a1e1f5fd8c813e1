"""Putting, feeding and deleting floors."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cache
from typing import Any

import sqlalchemy as sa

from app.floors.events.event import encode_event
from app.floors.events.intake import Delivery, take_in, take_in_part
from app.floors.events.reader import ids_in
from app.floors.learning.digest import digest
from app.floors.learning.estimates import estimate
from app.floors.learning.learned_times import with_learned_times
from app.floors.rendering.dispatch import BOARD, board_of
from app.floors.service.consequences import is_urgent, pin_clashes
from app.floors.service.learning import LearningIn, read_learning
from app.floors.service.loading import (
    NotOnFloorError,
    StoredFloor,
    Write,
    change,
    clock_set_to,
    existing,
    now_of,
    origin_of,
)
from app.floors.service.request import NewSnapshot, keep_history, keep_setups, parse_snapshot, read_body
from app.floors.state import FloorState, decode_state, encode_state
from app.formats.faults import Fault
from app.formats.limits import ANY_SIZE, Limits
from app.runs.lifecycle import Runs, UnknownRunError
from app.storage import floors as stored
from app.storage.floors import FloorRow

DEBOUNCE = timedelta(seconds=0.25)  # urgent events within this of the first share its replan


@dataclass(frozen=True, slots=True)
class Receipt:
    accepted: int
    ignored: int
    urgent: bool  # whether they bring a replan forward
    warnings: Sequence[Fault]
    refused: Sequence[Fault]


class Floors:
    def __init__(self, runs: Runs, limits: Limits = ANY_SIZE) -> None:
        self._limits = limits
        self._runs = runs
        self._database = runs.database

    def put(self, floor_id: str, body: object, max_time_limit: float) -> bool:
        """Whether the floor is new."""
        received = datetime.now(UTC)

        @cache
        def parsed(default_origin: str) -> NewSnapshot:
            return parse_snapshot(body, datetime.fromisoformat(default_origin), max_time_limit, self._limits)

        def replace_it(old: StoredFloor, _known: set[str]) -> Write[None]:
            return self._snapshot_written(floor_id, parsed(old.row.origin), old, received)

        while True:  # until no other request creates or deletes it meanwhile
            with suppress(NotOnFloorError):
                change(self._database, floor_id, replace_it)
                return False
            new = parsed(received.replace(microsecond=0).isoformat())
            write, row = self._snapshot_written(floor_id, new, None, received), _row(floor_id, new, received)
            with self._database.writing() as connection:
                if stored.insert(connection, row):
                    write(connection, row)
                    return True

    def add_events(self, floor_id: str, items: object, partial: bool = False) -> Receipt:
        def work_out(floor: StoredFloor, seen: set[str]) -> Write[Receipt]:
            row, timed = floor.row, floor.row.every is not None
            delivery = Delivery(
                items, now_of(row), timed, "", seen, row.version, self._limits, cache(floor.plan)
            )
            if partial:
                intake = take_in_part(floor.base, floor.events(), delivery)
            else:
                intake = take_in(floor.base(), floor.events(), delivery)
            assert isinstance(items, list)
            receipt = Receipt(
                accepted=len(intake.events),
                ignored=len(items) - len(intake.events) - len(intake.refused),
                urgent=timed and is_urgent(intake, row.hot_weight),
                warnings=[*intake.warnings, *pin_clashes(intake, intake.now)],
                refused=[fault for faults in intake.refused.values() for fault in faults],
            )
            if not intake.events:
                return lambda _connection, _row: receipt
            documents = [(event.id, event.arrival, encode_event(event)) for event in intake.events]
            board = _board(intake.state, intake.now)

            def write(connection: sa.Connection, locked: FloorRow) -> Receipt:
                received = datetime.now(UTC)
                stored.add_events(connection, floor_id, documents, received)
                stored.save_documents(connection, floor_id, board=board)
                stored.update(
                    connection,
                    locked,
                    version=locked.version + len(items),
                    updated_at=received,
                    time_zone=intake.state.layout.get("time_zone"),
                    latest=0 if timed else intake.now,
                    urgent_at=locked.urgent_at or (received + DEBOUNCE if receipt.urgent else None),
                )
                return receipt

            return write

        return change(self._database, floor_id, work_out, ids_in(items))

    def set_learning(self, floor_id: str, body: object) -> None:
        """It counts as news, and a floor with a timer is replanned at once."""
        learning = read_learning(read_body(LearningIn, body))

        def work_out(floor: StoredFloor, _known: set[str]) -> Write[None]:
            row, state = floor.row, floor.base()
            state.learning, state.terms_changed = learning, row.version + 1
            base = encode_state(state)
            board = _board(replace(floor, stored_base=base).state_at(now := now_of(row)), now)

            def write(connection: sa.Connection, locked: FloorRow) -> None:
                received = datetime.now(UTC)
                urgent_at = None if locked.every is None else locked.urgent_at or received
                stored.save_documents(connection, floor_id, base=base, board=board)
                stored.update(
                    connection, locked, version=locked.version + 1, updated_at=received, urgent_at=urgent_at
                )

            return write

        change(self._database, floor_id, work_out)

    def delete(self, floor_id: str) -> None:
        with self._database.writing() as connection:
            floor = existing(connection, floor_id, lock=True)
            stored.delete(connection, floor_id)
        # Afterwards: a run that ends locks its floor, so a floor must never wait for a run.
        for run_id in filter(None, (floor.next_run_id, floor.run_id)):
            with suppress(UnknownRunError):
                self._runs.stop(run_id)

    def _snapshot_written(
        self, floor_id: str, new: NewSnapshot, old: StoredFloor | None, received: datetime
    ) -> Write[None]:
        state = decode_state(encode_state(new.state))  # a copy, since this may be tried again
        settings, timed = _settings(new, old.row if old else None, received), new.every is not None
        if old:
            keep_setups(state, before := old.state_at(then := now_of(old.row)))
            keep_history(state, before, then)
            state.learning = state.learning if new.sets_learning else before.learning
        floor = replace(_row(floor_id, new, received), **settings)
        settings |= clock_set_to(floor, new.now)
        plan = cache(replace(old, row=floor).plan) if old else lambda: None
        now = now_of(replace(floor, **settings))
        intake = take_in(
            state, [], Delivery(new.progress, now, timed, "/progress", None, 0, self._limits, plan, True)
        )
        warnings = [*new.warnings(intake.now), *intake.warnings]
        settings |= {"latest": 0 if timed else intake.now, "warnings": list(map(asdict, warnings))}
        digest(state, intake.now)
        base, board = encode_state(state), _board(state, intake.now)
        settings["time_zone"] = state.layout.get("time_zone")

        def write(connection: sa.Connection, locked: FloorRow) -> None:
            stored.settle_all(connection, floor_id)
            stored.save_documents(connection, floor_id, base=base, board=board)
            stored.update(connection, locked, **settings, urgent_at=locked.urgent_at if timed else None)

        return write


def _board(state: FloorState, now: int) -> bytes:
    """Running lots are expected to take as long as the plan expects."""
    return BOARD.dump_json(board_of(with_learned_times(state, estimate(state, now)), now))


def _row(floor_id: str, new: NewSnapshot, received: datetime) -> FloorRow:
    return FloorRow(floor_id, created_at=received, tidied_at=received, **_settings(new, None, received))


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
    }

"""Reading floors and their plans, as JSON-ready data."""

import json
from dataclasses import asdict
from datetime import UTC, datetime

import sqlalchemy as sa

from app.floors.events.event import decode_event
from app.floors.learning.digest import digest_all
from app.floors.learning.estimates import estimate
from app.floors.planning.margins import margin_of
from app.floors.rendering.dispatch import BOARD, Board, board_of
from app.floors.rendering.events import render_event
from app.floors.rendering.history import render_figures, render_learned, render_settings
from app.floors.rendering.instants import instants
from app.floors.rendering.lots import render_lots
from app.floors.rendering.machine_list import render_list
from app.floors.rendering.snapshot import render_snapshot
from app.floors.service.learning import LearningIn, unused_factors
from app.floors.service.loading import (
    NotOnFloorError,
    existing,
    load,
    local_origin_of,
    now_of,
    origin_of,
    read_rows,
)
from app.floors.state import Json
from app.formats.json_text import encode_json
from app.formats.problem.times import UNIT_SECONDS
from app.formats.scores_out import number
from app.formats.wording import quote, suggest
from app.storage import floors as stored
from app.storage import plans
from app.storage.database import Database
from app.storage.floors import FloorRow
from app.storage.packing import unpack

_MOST_BOARDS = 64
_UNIT_NAMES = {seconds: name for name, seconds in UNIT_SECONDS.items()}


class NoPlanError(Exception):
    def __init__(self, floor: FloorRow) -> None:
        self.is_coming = floor.every is not None or floor.run_id is not None
        advice = "One is coming." if self.is_coming else "POST to its /runs to get one."
        super().__init__(f"Floor {quote(floor.id)} has no plan yet. {floor.error or advice}")


class FloorViews:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._boards: dict[str, tuple[datetime, int, Board]] = {}

    def state_size(self, floor_id: str) -> int:
        """How much has to be read to know the floor's state. 0 if there is no such floor."""
        with self._database.reading() as connection:
            return stored.state_size(connection, floor_id)

    def floor(self, floor_id: str) -> Json:
        with self._database.reading() as connection:
            return _floor(connection, existing(connection, floor_id))

    def floors(self, limit: int, after: str | None) -> Json:
        with self._database.reading() as connection:
            found = stored.page(connection, limit + 1, after)
            page = [_floor(connection, floor) for floor in found[:limit]]
        return {"floors": page, "next_cursor": page[-1]["id"] if len(found) > limit else None}

    def lots(self, floor_id: str) -> Json:
        floor = load(self._database, floor_id)
        return {"lots": render_lots(floor.state_at(now_of(floor.row)))}

    def snapshot(self, floor_id: str) -> Json:
        floor = load(self._database, floor_id)
        row, now = floor.row, now_of(floor.row)
        settings = {
            "options": row.options,
            "every": row.every,
            "freeze": number(row.freeze_seconds, row.unit_seconds),
            "min_gain": row.min_gain,
            "hot_weight": row.hot_weight,
        }
        if row.clock is not None:
            settings["now"] = number(now, row.unit_seconds)
        state = floor.state_at(now)
        return render_snapshot(state, now) | settings | {"learning": render_settings(state.learning)}

    def figures(self, floor_id: str, most_days: int) -> Json:
        floor = load(self._database, floor_id)
        digest_all(state := floor.state_at(now := now_of(floor.row)), now)
        return {"time_unit": _UNIT_NAMES[state.unit_seconds], **render_figures(state, most_days)}

    def learned(self, floor_id: str) -> Json:
        floor = load(self._database, floor_id)
        digest_all(state := floor.state_at(now := now_of(floor.row)), now)
        estimates = estimate(state, now)
        learned = render_learned(state, estimates, margin_of(state, estimates))
        warnings = unused_factors(LearningIn.model_validate(learned["settings"]), state, "/settings")
        return {
            "time_unit": _UNIT_NAMES[state.unit_seconds],
            **learned,
            "warnings": list(map(asdict, warnings)),
        }

    def events(self, floor_id: str, limit: int, after: int | None) -> Json:
        with self._database.reading() as connection:
            floor = existing(connection, floor_id)
            found = stored.events_after(connection, floor_id, limit + 1, after or 0)
        origin = origin_of(floor)
        page = [
            render_event(decode_event(document), origin, floor.unit_seconds)
            | {"number": place, "received_at": _timestamp(received_at)}
            for place, received_at, document in found[:limit]
        ]
        return {"events": page, "next_cursor": str(page[-1]["number"]) if len(found) > limit else None}

    def current_run(self, floor_id: str) -> str:
        """The id of the run that made the current plan."""
        with self._database.reading() as connection:
            return _current(connection, existing(connection, floor_id)).run_id

    def plans(self, floor_id: str, limit: int, before: int | None) -> Json:
        with self._database.reading() as connection:
            floor = existing(connection, floor_id)
            found = plans.newest(connection, floor_id, limit + 1, before)
        page = [_head(floor, plan) | dict(plan.summary) for plan in found[:limit]]
        return {"plans": page, "next_cursor": str(page[-1]["number"]) if len(found) > limit else None}

    def plan(self, floor_id: str, plan_number: int | None = None) -> bytes:
        """By default the current one."""
        with self._database.reading() as connection:
            floor = existing(connection, floor_id)
            wanted = plan_number or _current(connection, floor).number
            plan, document = (
                plans.find(connection, floor_id, wanted),
                plans.document(connection, floor_id, wanted),
            )
        if plan is None or document is None:
            raise NotOnFloorError(
                f"Floor {quote(floor_id)} has no plan {wanted}. Its /plans lists those kept."
            )
        return b'{"plan":%b,%b' % (encode_json(_head(floor, plan)), document[1:])

    def dispatch(self, floor_id: str, machine: str, limit: int | None) -> Json:
        lists = self.dispatch_lists(floor_id, limit, machine)
        [only] = lists.pop("machines")
        return {**lists, **only}

    def dispatch_lists(self, floor_id: str, limit: int | None, only: str | None = None) -> Json:
        with self._database.reading_at_one_moment() as connection:
            floor = existing(connection, floor_id)
            board = self._board(connection, floor)
            if only is not None and only not in board.outages:
                raise NotOnFloorError(f"There is no machine {quote(only)}. {suggest(only, board.outages)}")
            plan = _current(connection, floor)
            planned = plans.lists_by_machine(connection, floor_id, only)
        now, origin, head = now_of(floor), local_origin_of(floor), _head(floor, plan)

        def list_of(machine: str) -> Json:
            items = json.loads(unpack(planned.get(machine, b"[]")))
            found = render_list(board, machine, items, now, origin, floor.unit_seconds, head["overtaken"])
            return found | {name: found[name][:limit] for name in ("operations", "withheld")}

        return {
            "floor": floor_id,
            "time_unit": _UNIT_NAMES[floor.unit_seconds],
            **instants(origin, floor.unit_seconds, now=now),
            "plan": head,
            "machines": [list_of(machine) for machine in (board.outages if only is None else [only])],
        }

    def _board(self, connection: sa.Connection, floor: FloorRow) -> Board:
        """Every tester of a floor polls, and a large board takes far longer to read than to use."""
        if (kept := self._boards.get(floor.id)) and kept[:2] == (floor.created_at, floor.version):
            return kept[2]
        board = BOARD.validate_json(stored.document(connection, floor.id, "board"))
        if not board.calendars:  # an earlier release stored it
            board = board_of(read_rows(connection, floor).state_at(now := now_of(floor)), now)
        if len(self._boards) >= _MOST_BOARDS:
            self._boards.clear()
        self._boards[floor.id] = floor.created_at, floor.version, board
        return board


def _current(connection: sa.Connection, floor: FloorRow) -> plans.Published:
    if (plan := plans.find(connection, floor.id, floor.plan_number)) is None:
        raise NoPlanError(floor)
    return plan


def _head(floor: FloorRow, plan: plans.Published) -> Json:
    return {
        "number": plan.number,
        "run": plan.run_id,
        "trigger": plan.trigger,
        "published_at": _timestamp(plan.published_at),
        "age_seconds": round(max(0.0, (datetime.now(UTC) - plan.published_at).total_seconds()), 3),
        "overtaken": plan.version != floor.version,
    }


def _floor(connection: sa.Connection, floor: FloorRow) -> Json:
    plan = plans.find(connection, floor.id, floor.plan_number)
    return {
        "id": floor.id,
        "name": floor.name,
        "origin": floor.origin,
        "time_unit": _UNIT_NAMES[floor.unit_seconds],
        **instants(local_origin_of(floor), floor.unit_seconds, now=now_of(floor)),
        "options": floor.options,
        "every": floor.every,
        "freeze": number(floor.freeze_seconds, floor.unit_seconds),
        "min_gain": floor.min_gain,
        "hot_weight": floor.hot_weight,
        "created_at": _timestamp(floor.created_at),
        "updated_at": _timestamp(floor.updated_at),
        "next_plan_at": _timestamp(floor.urgent_at or floor.tick_at),
        "run": floor.run_id,
        "error": floor.error,
        "warnings": floor.warnings or [],
        "plan": plan and _head(floor, plan) | dict(plan.summary),
    }


def _timestamp(instant: datetime | None) -> str | None:
    return None if instant is None else instant.isoformat(timespec="microseconds").replace("+00:00", "Z")

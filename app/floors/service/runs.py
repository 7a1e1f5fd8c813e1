"""A floor's runs: one at a time, started by the timer, by urgent news or on request, and their publication.

A transaction may lock a run and then its floor, but never a floor and then a run.
"""

import logging
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cache

import sqlalchemy as sa

from app.floors.events.intake import Delivery, take_in
from app.floors.planning.situation import SITUATION
from app.floors.service.consequences import pin_clashes
from app.floors.service.loading import clock_set_to, existing, load, now_of, origin_of, read_rows
from app.floors.service.request import ReplanIn, WhatIfEnvelope, read_body, read_now
from app.formats.faults import InvalidInputError
from app.formats.json_text import encode_json
from app.formats.limits import ANY_SIZE, Limits
from app.runs.lifecycle import Runs, made_before
from app.runs.new_run import Idempotency, NewRun
from app.runs.request import parse_options
from app.storage import floors as stored
from app.storage import plans
from app.storage import runs as stored_runs
from app.storage.floors import FloorRow
from app.storage.packing import pack
from app.storage.records import Draft, Run, Status, Trigger

PRIORITIES = {Trigger.URGENT: 30, Trigger.REQUEST: 20, Trigger.TIMER: 10, Trigger.WHAT_IF: 0}
URGENT_TIME_LIMIT = 0.5  # the next tick has the time to polish it
# What a run shows as its problem until a worker has made the real one.
_NO_PROBLEM_YET = encode_json(
    {"name": "Not taken from its floor yet", "machines": [{"id": "none"}], "jobs": []}
)

PublishHook = Callable[[sa.Connection, plans.Published], None]

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Brief:
    situation: bytes
    version: int = 0  # of the floor


class Replans:
    def __init__(self, runs: Runs, *publish_hooks: PublishHook, limits: Limits = ANY_SIZE) -> None:
        self._limits = limits
        self._runs = runs
        self._database = runs.database
        self._publish_hooks = publish_hooks

    def request(self, floor_id: str, body: object, once: Idempotency | None = None) -> Run:
        """A replan that has not begun will see all that the caller knows, so the caller shares it."""
        try:
            return self._request(floor_id, read_body(ReplanIn, body), once)
        except sa.exc.IntegrityError:  # a request to another floor or route took the key meanwhile
            if once is not None and (first := self._runs.submitted(once)) is not None:
                return first
            raise

    def _request(self, floor_id: str, wire: ReplanIn, once: Idempotency | None) -> Run:
        with self._database.writing() as connection:
            floor = existing(connection, floor_id, lock=True)
            if once and (first := made_before(connection, once)):
                return first
            if clock := clock_set_to(floor, read_now(wire.now, floor.unit_seconds, origin_of(floor))):
                floor = stored.update(connection, floor, **clock)
            for run_id in filter(None, (floor.next_run_id, floor.run_id)):
                run = stored_runs.find(connection, run_id)
                if run and run.status is Status.QUEUED and not run.attempt and run.trigger != Trigger.URGENT:
                    if once:
                        stored_runs.share(connection, run.id, once.key, once.fingerprint)
                    return run
            new = _new_run(floor, Trigger.REQUEST)
            if wire.time_limit is not None and wire.time_limit < new.options["time_limit"]:
                new = replace(new, options={**new.options, "time_limit": wire.time_limit})
            if floor.run_id is None:
                run = self._runs.add(connection, new, once)
                stored.update(connection, floor, run_id=run.id)
            else:
                run = self._runs.store(connection, new, once)
                stored.update(connection, floor, next_run_id=run.id)
            return run

    def what_if(
        self, floor_id: str, body: object, once: Idempotency | None = None, max_time_limit: float = math.inf
    ) -> Run:
        """A pin that cannot hold is refused here, since that is the answer to the question."""
        wire, floor = read_body(WhatIfEnvelope, body), load(self._database, floor_id)
        row, items = floor.row, [] if wire.events is None else wire.events
        options = dict(row.options)
        if wire.time_limit is not None:
            limit = parse_options({"time_limit": wire.time_limit}, None, max_time_limit, "").time_limit
            options["time_limit"] = limit
        given = read_now(wire.now, row.unit_seconds, origin_of(row))
        now = now_of(row) if given is None else given
        delivery = Delivery(items, now, False, "/events", None, row.version, self._limits, cache(floor.plan))
        intake = take_in(floor.base(), floor.events(), delivery)
        now = intake.now if given is None else given
        if clashes := pin_clashes(intake, now):
            raise InvalidInputError(clashes, intake.warnings)
        situation = pack(SITUATION.dump_json(floor.situation(intake.state, now)))
        new = _new_run(row, Trigger.WHAT_IF, situation)
        return self._runs.submit(
            replace(new, options=options, priority=wire.priority or 0, warnings=intake.warnings), once
        )

    def start_due(self) -> None:
        """Every worker calls this, and the floor's lock lets one of them act. Missed ticks become one."""
        with self._database.reading() as connection:
            due = stored.due(connection, datetime.now(UTC))
        for floor_id in due:
            with self._database.writing() as connection:
                if (floor := stored.find(connection, floor_id, lock=True)) and floor.run_id is None:
                    self._start_if_due(connection, floor)

    def brief(self, run: Run) -> Brief | None:
        """What a run is to solve. None if it is not a floor's, or its floor has been deleted."""
        if run.floor_id is None:
            return None
        if run.trigger is Trigger.WHAT_IF:
            with self._database.reading() as connection:
                supposed = stored_runs.situation(connection, run.id)
            return Brief(supposed) if supposed else None
        if run.trigger is Trigger.URGENT:  # first, so that news which the run misses gets another
            with self._database.writing() as connection:
                if (row := stored.find(connection, run.floor_id, lock=True)) and row.run_id == run.id:
                    stored.update(connection, row, urgent_at=None)
        with self._database.reading_at_one_moment() as connection:
            if (row := stored.find(connection, run.floor_id)) is None or row.run_id != run.id:
                return None
            floor, now = read_rows(connection, row), now_of(row)
        return Brief(SITUATION.dump_json(floor.situation(floor.state_at(now), now)), row.version)

    def must_yield(self, run: Run) -> bool:
        """Whether urgent news is waiting behind this replan."""
        if run.floor_id is None or run.trigger in (Trigger.WHAT_IF, Trigger.URGENT):
            return False
        with self._database.reading() as connection:
            floor = stored.find(connection, run.floor_id)
        return floor is None or floor.urgent_at is not None

    def publish(self, connection: sa.Connection, run: Run, draft: Draft, version: int, anyway: bool) -> bool:
        """False if events have overtaken the draft, which then needs a repair."""
        floor = stored.find(connection, run.floor_id or "", lock=True)
        if floor is None or floor.run_id != run.id:  # a what-if, or the floor is gone
            return True
        if floor.version != version and not anyway:
            return False
        plan = plans.Published(
            floor.id,
            floor.plan_number + 1,
            run.id,
            str(run.trigger),
            version,
            datetime.now(UTC),
            draft.summary,
        )
        plans.insert(connection, plan, draft)
        stored.update(connection, floor, plan_number=plan.number)
        for hook in self._publish_hooks:
            hook(connection, plan)
        return True

    def run_ended(self, connection: sa.Connection, run: Run) -> None:
        if run.trigger is Trigger.WHAT_IF:
            stored_runs.forget_situation(connection, run.id)
            return
        if run.floor_id is None or (floor := stored.find(connection, run.floor_id, lock=True)) is None:
            return
        if floor.next_run_id == run.id:
            stored.update(connection, floor, next_run_id=None)
        elif floor.run_id == run.id:
            plan = plans.find(connection, floor.id, floor.plan_number)
            error = None
            if plan is None or plan.run_id != run.id:
                error = f"Run {run.id} gave no plan ({run.stop_reason}). {run.error or ''}".strip()
                log.warning("Floor %r: %s", floor.id, error)
            if floor.next_run_id is not None:
                self._runs.enqueue(connection, floor.next_run_id, PRIORITIES[Trigger.REQUEST])
            stored.update(connection, floor, run_id=floor.next_run_id, next_run_id=None, error=error)

    def _start_if_due(self, connection: sa.Connection, floor: FloorRow) -> None:
        now = datetime.now(UTC)
        if floor.urgent_at is not None:
            if floor.urgent_at <= now:
                run = self._runs.add(connection, _new_run(floor, Trigger.URGENT))
                stored.update(connection, floor, run_id=run.id, urgent_at=None)
        elif floor.every and floor.tick_at and floor.tick_at <= now:
            every = timedelta(seconds=floor.every)
            run = self._runs.add(connection, _new_run(floor, Trigger.TIMER))
            tick_at = floor.tick_at + every * ((now - floor.tick_at) // every + 1)
            stored.update(connection, floor, run_id=run.id, tick_at=tick_at)


def _new_run(floor: FloorRow, trigger: Trigger, situation: bytes | None = None) -> NewRun:
    options = dict(floor.options)
    if trigger is Trigger.URGENT:
        options["time_limit"] = min(options["time_limit"], URGENT_TIME_LIMIT)
    return NewRun(
        _NO_PROBLEM_YET, options, floor.name, PRIORITIES[trigger], None, floor.id, trigger, situation
    )

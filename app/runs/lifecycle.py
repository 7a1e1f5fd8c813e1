"""Creating, reading, stopping and deleting runs. What a worker does to one is in `attempts`."""

import math
import uuid
from collections.abc import Callable
from dataclasses import asdict
from datetime import UTC, datetime

import sqlalchemy as sa

from app.runs.new_run import Idempotency, NewRun
from app.storage import backlog
from app.storage import runs as stored
from app.storage.database import Database
from app.storage.queue import Queue
from app.storage.records import Ending, Run, Status, StopReason

# Called once for each run, in the transaction that ends it. Anything slow belongs in a job that it enqueues.
EndHook = Callable[[sa.Connection, Run], None]

_CHECKED_AT_ONCE = 200


class UnknownRunError(LookupError):
    """Takes the run's id."""

    def __str__(self) -> str:
        return f"There is no run {self.args[0]!r}. GET /v1/runs lists the runs."


class KeyReusedError(Exception):
    """An idempotency key came again with another body."""


class QueueFullError(Exception):
    """As many runs wait as the operator allows."""


class Runs:
    def __init__(self, database: Database, queue: Queue, max_queued: float = math.inf) -> None:
        self.database = database
        self.end_hooks: list[EndHook] = []
        self._queue = queue
        self._max_queued = max_queued

    def submit(self, new: NewRun, once: Idempotency | None = None) -> Run:
        """Store and enqueue the run. Of requests that race with one key, all get the first one's run."""
        try:
            with self.database.writing() as connection:
                self.need_room(connection)
                return self.add(connection, new, once)
        except (sa.exc.IntegrityError, QueueFullError):
            if once is not None and (first := self.submitted(once)) is not None:
                return first
            raise

    def need_room(self, connection: sa.Connection, count: int = 1) -> None:
        if (waiting := backlog.depth(connection)) + count > self._max_queued:
            raise QueueFullError(
                f"{waiting} runs are waiting, and the queue takes {self._max_queued:.0f}. "
                "Try again later, add workers, or raise TESTFLOOR_MAX_QUEUED_RUNS."
            )

    def add(self, connection: sa.Connection, new: NewRun, once: Idempotency | None = None) -> Run:
        """Store and enqueue the run as part of the caller's transaction."""
        run = self.store(connection, new, once)
        self.enqueue(connection, run.id, new.priority)
        return run

    def store(self, connection: sa.Connection, new: NewRun, once: Idempotency | None = None) -> Run:
        """A run that no worker takes until it is enqueued."""
        run = Run(
            id=str(uuid.uuid4()),
            name=new.name,
            algorithm=new.options["algorithm"],
            options=new.options,
            created_at=datetime.now(UTC),
            idempotency_key=once.key if once else None,
            fingerprint=once.fingerprint if once else None,
            floor_id=new.floor_id,
            trigger=new.trigger,
            priority=new.priority,
            is_trial=new.is_trial,
            warnings=[asdict(warning) for warning in new.warnings],
        )
        stored.insert(connection, run, new.problem, new.earlier_plan, new.situation)
        return run

    def enqueue(self, connection: sa.Connection, run_id: str, priority: int) -> None:
        self._queue.enqueue(connection, run_id, priority)

    def requeue(self, connection: sa.Connection, run: Run) -> None:
        """Give a locked run a new job."""
        stored.update(connection, run, requeues=run.requeues + 1, requeued_at=datetime.now(UTC))
        self._queue.enqueue(connection, run.id, run.priority, run.requeues + 1)

    def requeue_stranded(self) -> list[str]:
        """A job can end before its run: a worker that was thought gone may come back, and finish it."""
        with self.database.reading() as connection:
            unattended = backlog.unattended(connection, _CHECKED_AT_ONCE)
        requeued = []
        for seen in self._queue.without_a_job(unattended):
            with self.database.writing() as connection:
                if stored.find(connection, seen.id, lock=True) == seen:
                    self.requeue(connection, seen)
                    requeued.append(seen.id)
        return requeued

    def submitted(self, once: Idempotency) -> Run | None:
        """The run that this request made before, if any."""
        with self.database.reading() as connection:
            return made_before(connection, once)

    def get(self, run_id: str) -> Run:
        with self.database.reading() as connection:
            return _existing(connection, run_id)

    def newest(
        self, wanted: stored.RunFilter, limit: int, older_than: tuple[datetime, str] | None = None
    ) -> list[Run]:
        with self.database.reading() as connection:
            return stored.newest(connection, wanted, limit, older_than)

    def problem(self, run_id: str) -> bytes:
        with self.database.reading() as connection:
            document = stored.problem(connection, run_id)
        if document is None:
            raise UnknownRunError(run_id)
        return document

    def schedule(self, run_id: str) -> bytes | None:
        with self.database.reading() as connection:
            return stored.schedule(connection, run_id)

    def stop(self, run_id: str, *, force: bool = False) -> Run:
        """Ask a running run's worker for its last schedule. With `force`, make do with the stored one."""
        with self.database.writing() as connection:
            run = _existing(connection, run_id, lock=True)
            if run.ended:
                return run
            if run.status is Status.RUNNING and not force:
                return stored.update(connection, run, stop_requested=True)
            return self.end(connection, run, Ending(StopReason.STOPPED))

    def delete(self, run_id: str) -> None:
        """A worker that is solving it notices, and gives it up."""
        with self.database.writing() as connection:
            run = _existing(connection, run_id, lock=True)
            if not run.ended:
                self.end(connection, run, Ending(StopReason.STOPPED))
            stored.delete(connection, run_id)

    def end(self, connection: sa.Connection, run: Run, ending: Ending) -> Run:
        """The one way that a run ends. The caller has locked it, and seen that it had not ended."""
        if run.has_schedule:
            status = Status.COMPLETED
        else:
            status = Status.CANCELLED if ending.reason is StopReason.STOPPED else Status.FAILED
        run = stored.update(
            connection,
            run,
            status=status,
            stop_reason=ending.reason,
            error=ending.error,
            ended_at=datetime.now(UTC),
        )
        for hook in self.end_hooks:
            hook(connection, run)
        return run


def made_before(connection: sa.Connection, once: Idempotency) -> Run | None:
    run = stored.find_by_key(connection, once.key)
    if run is not None and run.fingerprint != once.fingerprint:
        raise KeyReusedError(
            f"The key {once.key!r} was used for run {run.id} with another body. Use a new key."
        )
    return run


def _existing(connection: sa.Connection, run_id: str, *, lock: bool = False) -> Run:
    run = stored.find(connection, run_id, lock=lock)
    if run is None:
        raise UnknownRunError(run_id)
    return run

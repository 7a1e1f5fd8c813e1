"""Creating, reading, stopping and deleting runs. What a worker does to one is in `attempts`."""

import uuid
from collections.abc import Callable
from datetime import UTC, datetime

import sqlalchemy as sa

from app.runs.new_run import Idempotency, NewRun
from app.storage import runs as stored
from app.storage.database import Database
from app.storage.queue import RUN_QUEUE, RUN_WORKFLOW, Queue
from app.storage.records import Ending, Run, Status, StopReason

# Called once for each run, in the transaction that ends it. Anything slow belongs in a job that it enqueues.
EndHook = Callable[[sa.Connection, Run], None]


class UnknownRunError(LookupError):
    def __init__(self, run_id: str) -> None:
        super().__init__(f"There is no run {run_id!r}. GET /v1/runs lists the runs.")


class KeyReusedError(Exception):
    def __init__(self, run: Run) -> None:
        super().__init__(
            f"The key {run.idempotency_key!r} was used for run {run.id} with another body. Use a new key."
        )


class Runs:
    def __init__(self, database: Database, queue: Queue) -> None:
        self.database = database
        self.end_hooks: list[EndHook] = []
        self._queue = queue

    def submit(self, new: NewRun, once: Idempotency | None = None) -> Run:
        """Store and enqueue the run. Of requests that race with one key, all get the first one's run."""
        try:
            with self.database.writing() as connection:
                return self.add(connection, new, once)
        except sa.exc.IntegrityError:
            if once is not None and (first := self.submitted(once)) is not None:
                return first
            raise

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
        )
        stored.insert(connection, run, new.problem, new.earlier_plan, new.situation)
        return run

    def enqueue(self, connection: sa.Connection, run_id: str, priority: int) -> None:
        self._queue.enqueue(connection, RUN_QUEUE, RUN_WORKFLOW, run_id, priority)

    def submitted(self, once: Idempotency) -> Run | None:
        """The run that this request made before, if any."""
        with self.database.reading() as connection:
            run = stored.find_by_key(connection, once.key)
        if run is not None and run.fingerprint != once.fingerprint:
            raise KeyReusedError(run)
        return run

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


def _existing(connection: sa.Connection, run_id: str, *, lock: bool = False) -> Run:
    run = stored.find(connection, run_id, lock=lock)
    if run is None:
        raise UnknownRunError(run_id)
    return run

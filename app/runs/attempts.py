"""A worker's hold on a run. The queue may hand a run out twice, so only the latest attempt can write."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

import sqlalchemy as sa

from app.runs.lifecycle import Runs
from app.storage import runs as stored
from app.storage import workers
from app.storage.records import Ending, Run, Snapshot, Status, StopReason

MAX_ATTEMPTS = 3
WORKER_LOST = Ending(StopReason.WORKER_LOST, "The worker disappeared while solving.")


@dataclass(frozen=True, slots=True)
class Attempt:
    runs: Runs
    run: Run  # as claimed
    problem: bytes
    start_from: bytes | None
    clock_zero: float  # on `time.monotonic`, set back by what earlier attempts spent

    @classmethod
    def claim(
        cls, runs: Runs, run_id: str, last_loss: Ending = WORKER_LOST, worker_id: str | None = None
    ) -> "Attempt | None":
        """Take the run, also from a worker that is gone. None if it has ended, or a live one has it.

        A run still marked as running has lost an attempt, and `last_loss` says how.
        """
        with runs.database.writing() as connection:
            run = stored.find(connection, run_id, lock=True)
            if run is None or run.ended:
                return None
            if run.status is Status.RUNNING and run.worker_id in workers.known(connection) - {worker_id}:
                return None
            picked_up = time.monotonic()  # only now: waiting for the database must not use up a short run
            lost = run.lost_attempts + (run.status is Status.RUNNING)
            if ending := _instead_of_an_attempt(run, lost, last_loss):
                runs.end(connection, run, ending)
                return None
            run = stored.update(
                connection,
                run,
                status=Status.RUNNING,
                attempt=run.attempt + 1,
                lost_attempts=lost,
                worker_id=worker_id,
                started_at=run.started_at or datetime.now(UTC),
            )
            problem = stored.problem(connection, run_id)
            assert problem is not None
            start_from = stored.starting_point(connection, run_id)
        return cls(runs, run, problem, start_from, picked_up - run.seconds_spent)

    def is_wanted(self) -> bool:
        """False once the run is to stop, or was ended, deleted or taken over."""
        with self.runs.database.reading() as connection:
            run = self._held(connection, lock=False)
        return run is not None and not run.stop_requested

    def save(self, snapshot: Snapshot) -> None:
        with self.runs.database.writing() as connection:
            self._held_with(connection, snapshot)

    def end(self, ending: Ending, snapshot: Snapshot | None = None) -> None:
        with self.runs.database.writing() as connection:
            if run := self._held_with(connection, snapshot):
                self.runs.end(connection, run, ending)

    def end_if(
        self, ending: Ending, snapshot: Snapshot, settle: Callable[[sa.Connection, Run], bool]
    ) -> bool:
        """End the run in the transaction in which `settle` agrees. False if it did not, and work remains."""
        with self.runs.database.writing() as connection:
            if (run := self._held(connection, lock=True)) is None:
                return True
            if not settle(connection, run):
                return False
            spent = time.monotonic() - self.clock_zero
            self.runs.end(connection, stored.save_schedule(connection, run, snapshot, spent), ending)
            return True

    def hand_back(self, snapshot: Snapshot | None = None, *, requeue: bool = False) -> None:
        """Leave the rest of the time for later. This does not count as a lost attempt.

        With `requeue` the run gets a new job, so that the caller can finish the present one.
        """
        with self.runs.database.writing() as connection:
            if run := self._held_with(connection, snapshot):
                run = stored.update(connection, run, status=Status.QUEUED)
                if requeue:
                    self.runs.requeue(connection, run)

    def _held_with(self, connection: sa.Connection, snapshot: Snapshot | None) -> Run | None:
        if (run := self._held(connection, lock=True)) is None:
            return None
        spent = time.monotonic() - self.clock_zero
        if snapshot is None:
            return stored.update(connection, run, seconds_spent=spent)
        return stored.save_schedule(connection, run, snapshot, spent)

    def _held(self, connection: sa.Connection, *, lock: bool) -> Run | None:
        run = stored.find(connection, self.run.id, lock=lock)
        return run if run and run.status is Status.RUNNING and run.attempt == self.run.attempt else None


def _instead_of_an_attempt(run: Run, lost: int, last_loss: Ending) -> Ending | None:
    if run.stop_requested:
        return Ending(StopReason.STOPPED)
    # A run that has had its time may still lack its first schedule, and a replan has its plan to publish.
    if run.seconds_spent >= run.options["time_limit"] and run.has_schedule and not run.is_replan:
        return Ending(StopReason.TIME_LIMIT)
    if lost >= MAX_ATTEMPTS:
        return Ending(last_loss.reason, f"{last_loss.error} The run was given up after {lost} attempts.")
    return None

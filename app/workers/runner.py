"""Takes one run at a time from its claim to its end."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypeVar

from app.floors.replans import Brief, Replans
from app.runs.attempts import WORKER_LOST, Attempt
from app.runs.lifecycle import Runs
from app.storage.database import UNAVAILABLE, cause_of
from app.storage.records import Ending, Snapshot, StopReason
from app.workers.messages import Task
from app.workers.solver_process import SolverProcess

Result = TypeVar("Result")

_MOST_REPAIRS = 3  # or a steady stream of events would keep a floor from ever getting a plan
_REPAIR_SECONDS = 30

log = logging.getLogger(__name__)


class Runner:
    def __init__(
        self, runs: Runs, solver: SolverProcess, threads: int | None = None, replans: Replans | None = None
    ) -> None:
        self.solver = solver  # the worker puts a new one here when it dies
        self._runs = runs
        self._threads = threads
        self._replans = replans or Replans(runs)
        self._draining = threading.Event()
        self._busy = threading.Lock()

    def run(self, run_id: str) -> bool:
        """Whether the run needs no more work. False when this worker is leaving, and another must go on."""
        with self._busy:
            last_loss = WORKER_LOST
            while self._wait_for_solver():
                attempt = _patiently(partial(Attempt.claim, self._runs, run_id, last_loss))
                if attempt is None:
                    return True
                log.info("Run %s begins attempt %d", run_id, attempt.run.attempt)
                progress = _Progress(attempt)
                brief = _patiently(partial(self._replans.brief, attempt.run))
                if attempt.run.floor_id is not None and brief is None:
                    _patiently(partial(attempt.end, Ending(StopReason.STOPPED, "The floor was deleted.")))
                    return True
                ending = self._solve(attempt, progress, brief)
                if ending.reason is StopReason.STOPPED and self._leaves(attempt):
                    _patiently(partial(attempt.hand_back, progress.unsaved))
                    log.info("Run %s is handed on", run_id)
                elif ending.reason is StopReason.SOLVER_CRASHED and not progress.has_schedule:
                    log.warning("Run %s lost attempt %d: %s", run_id, attempt.run.attempt, ending.error)
                    last_loss = ending
                else:
                    self._end(attempt, ending, progress, brief)
                    log.info(
                        "Run %s ends attempt %d: %s",
                        run_id,
                        attempt.run.attempt,
                        ending.error or ending.reason,
                    )
                    return True
            return False

    def drain(self, timeout: float) -> None:
        """Store the best schedule of the present run, hand it back, and begin no other."""
        self._draining.set()
        if self._busy.acquire(timeout=timeout):
            self._busy.release()

    def _leaves(self, attempt: Attempt) -> bool:
        return self._draining.is_set() and _patiently(attempt.is_wanted)

    def _wait_for_solver(self) -> bool:
        while not self.solver.warm and not self._draining.wait(0.05):
            pass
        return not self._draining.is_set()

    def _solve(self, attempt: Attempt, progress: "_Progress", brief: Brief | None) -> Ending:
        options = {**attempt.run.options, "threads": attempt.run.options["threads"] or self._threads}
        task = Task(attempt.problem, options, attempt.clock_zero, attempt.start_from)
        if brief is not None:
            # Cutting and repairing a large floor must not be killed for overrunning a short search.
            task = replace(task, problem=b"", situation=brief.situation, grace=_REPAIR_SECONDS)

        def should_stop() -> bool:
            if self._draining.is_set() or not progress.is_wanted():
                return True
            with suppress(*UNAVAILABLE):
                return self._replans.must_yield(attempt.run)
            return False

        return self._perform(attempt, task, progress.record, should_stop)

    def _end(self, attempt: Attempt, ending: Ending, progress: "_Progress", brief: Brief | None) -> None:
        """A replan's schedule is published as its run ends, after a repair if events have overtaken it."""
        best = progress.best
        for repairs in range(_MOST_REPAIRS + 1):
            if brief is None or best is None or best.draft is None:
                break
            publish = partial(
                self._replans.publish,
                draft=best.draft,
                version=brief.version,
                anyway=repairs == _MOST_REPAIRS,
            )
            if _patiently(partial(attempt.end_if, ending, best, publish)):
                return
            brief = _patiently(partial(self._replans.brief, attempt.run))
            best = self._repair(attempt, brief, best) if brief else None
        _patiently(partial(attempt.end, ending, progress.unsaved))

    def _repair(self, attempt: Attempt, brief: Brief, overtaken: Snapshot) -> Snapshot | None:
        repaired: list[Snapshot] = []
        if self._wait_for_solver():
            options = {**attempt.run.options, "time_limit": 0}
            task = Task(
                b"", options, time.monotonic(), overtaken.placements, brief.situation, _REPAIR_SECONDS
            )
            self._perform(attempt, task, repaired.append, bool)
        return repaired[-1] if repaired else None

    def _perform(
        self,
        attempt: Attempt,
        task: Task,
        record: Callable[[Snapshot], None],
        should_stop: Callable[[], bool],
    ) -> Ending:
        try:
            return self.solver.solve(task, record, should_stop)
        except Exception as error:  # the run must end all the same
            log.exception("Run %s failed", attempt.run.id)
            return Ending(StopReason.INTERNAL_ERROR, f"The worker failed with {type(error).__name__}.")


class _Progress:
    """Stores schedules as they come. While the database is away the solve goes on, and the best is held."""

    def __init__(self, attempt: Attempt) -> None:
        self.has_schedule = attempt.run.has_schedule
        self.best: Snapshot | None = None
        self.unsaved: Snapshot | None = None
        self._attempt = attempt

    def record(self, snapshot: Snapshot) -> None:
        self.has_schedule = True
        self.best = self.unsaved = snapshot
        self._save()

    def is_wanted(self) -> bool:
        self._save()
        with suppress(*UNAVAILABLE):
            return self._attempt.is_wanted()
        return True

    def _save(self) -> None:
        if self.unsaved is not None:
            with suppress(*UNAVAILABLE):
                self._attempt.save(self.unsaved)
                self.unsaved = None


def _patiently(action: Callable[[], Result]) -> Result:
    while True:
        try:
            return action()
        except UNAVAILABLE as error:
            log.warning("Waiting for the database: %s", cause_of(error))
            time.sleep(1)

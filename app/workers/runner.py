"""Takes one run at a time from its claim to its end."""

import logging
import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from app.floors.service.runs import Brief, Replans
from app.runs.attempts import WORKER_LOST, Attempt
from app.runs.lifecycle import Runs
from app.runs.making_way import must_make_way
from app.startup import logging_about
from app.storage.database import UNAVAILABLE
from app.storage.records import Ending, Snapshot, StopReason
from app.workers.messages import Task
from app.workers.progress import Progress, patiently
from app.workers.solver_process import SolverProcess

_MOST_REPAIRS = 3  # or a steady stream of events would keep a floor from ever getting a plan
_REPAIR_SECONDS = 30
_WORTH_ANOTHER_CHILD = (StopReason.SOLVER_CRASHED, StopReason.SOLVER_OUT_OF_MEMORY)

log = logging.getLogger(__name__)


class Runner:
    def __init__(
        self,
        runs: Runs,
        solver: SolverProcess,
        threads: int | None = None,
        replans: Replans | None = None,
        worker_id: str | None = None,
        max_solver_bytes: float = math.inf,
    ) -> None:
        self.solver = solver  # the worker puts a new one here when it dies
        self._runs = runs
        self._threads = threads
        self._replans = replans or Replans(runs)
        self._worker_id = worker_id
        self._max_solver_bytes = max_solver_bytes
        self._draining = threading.Event()
        self._busy = threading.Lock()
        self._idle_since = time.monotonic()

    @property
    def idle_since(self) -> float | None:
        return None if self._busy.locked() else self._idle_since

    def run(self, run_id: str) -> bool:
        """Whether the job is done. False when this worker is leaving, and another must go on with it."""
        with self._busy, logging_about(run_id=run_id, worker_id=self._worker_id):
            try:
                return self._attempt_until_done(run_id)
            finally:
                self._idle_since = time.monotonic()

    def _attempt_until_done(self, run_id: str) -> bool:
        last_loss = WORKER_LOST
        while self._wait_for_solver():
            attempt = patiently(partial(Attempt.claim, self._runs, run_id, last_loss, self._worker_id))
            if attempt is None:
                return True
            log.info("Run %s begins attempt %d", run_id, attempt.run.attempt)
            try:
                loss = self._attempt(attempt)
            except Exception as error:  # it costs an attempt, so that the run ends all the same
                log.exception("Run %s failed", run_id)
                loss = Ending(StopReason.INTERNAL_ERROR, f"The worker failed with {type(error).__name__}.")
            if loss is None:
                return True
            if loss.reason is not StopReason.STOPPED:
                log.warning("Run %s lost attempt %d: %s", run_id, attempt.run.attempt, loss.error)
                last_loss = loss
        return False

    def _attempt(self, attempt: Attempt) -> Ending | None:
        """None if the job is done, else what cut the attempt short."""
        run, progress = attempt.run, Progress(attempt)
        brief = patiently(partial(self._replans.brief, run))
        if run.floor_id is not None and brief is None:
            patiently(partial(attempt.end, Ending(StopReason.STOPPED, "The floor was deleted.")))
            return None
        ending = self._solve(attempt, progress, brief)
        leaves = self._draining.is_set()
        if (
            ending.reason is StopReason.STOPPED
            and (leaves or progress.made_way)
            and patiently(attempt.is_wanted)
        ):
            patiently(partial(attempt.hand_back, progress.unsaved, requeue=not leaves))
            log.info("Run %s %s", run.id, "is handed on" if leaves else "makes way for a replan")
            return ending if leaves else None
        if ending.reason in _WORTH_ANOTHER_CHILD and not progress.has_schedule:
            return ending
        self._end(attempt, ending, progress, brief)
        log.info("Run %s ends attempt %d: %s", run.id, run.attempt, ending.error or ending.reason)
        return None

    def drain(self, timeout: float) -> None:
        """Store the best schedule of the present run, hand it back, and begin no other."""
        self._draining.set()
        if self._busy.acquire(timeout=timeout):
            self._busy.release()

    def _wait_for_solver(self) -> bool:
        while not self.solver.warm and not self._draining.wait(0.05):
            pass
        return not self._draining.is_set()

    def _solve(self, attempt: Attempt, progress: Progress, brief: Brief | None) -> Ending:
        options = {**attempt.run.options, "threads": attempt.run.options["threads"] or self._threads}
        task = Task(attempt.problem, options, attempt.clock_zero, attempt.start_from)
        if brief is not None:
            # Reading and repairing a large floor must not be killed for overrunning a short search.
            task = replace(task, problem=b"", situation=brief.situation, grace=_REPAIR_SECONDS)

        began = time.monotonic()

        def should_stop() -> bool:
            if self._draining.is_set() or not progress.is_wanted():
                return True
            with suppress(*UNAVAILABLE):
                progress.made_way = must_make_way(attempt, time.monotonic() - began, progress.has_schedule)
                return progress.made_way or self._replans.must_yield(attempt.run)
            return False

        return self._perform(attempt, task, progress.record, should_stop)

    def _end(self, attempt: Attempt, ending: Ending, progress: Progress, brief: Brief | None) -> None:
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
            if patiently(partial(attempt.end_if, ending, best, publish)):
                return
            brief = patiently(partial(self._replans.brief, attempt.run))
            best = self._repair(attempt, brief, best) if brief else None
        patiently(partial(attempt.end, ending, progress.unsaved))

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
            named = replace(task, run_id=attempt.run.id, max_bytes=self._max_solver_bytes)
            return self.solver.solve(named, record, should_stop)
        except Exception as error:  # the run must end all the same
            log.exception("Run %s failed", attempt.run.id)
            return Ending(StopReason.INTERNAL_ERROR, f"The worker failed with {type(error).__name__}.")

"""Holds a solver child to its deadline and its memory, on a thread that never waits for the database."""

import os
import subprocess
import threading
import time
from pathlib import Path
from typing import Self

from app.storage.records import Ending, StopReason
from app.workers.messages import Task

_TIME_TO_STORE = 0.2
_MEMORY_INTERVAL = 0.1
FIRST_SCHEDULE_GRACE = 60.0  # seconds past the deadline, after which a solver with no schedule counts as hung


def allowed_seconds(time_limit: float) -> float:
    """The contract allows 5% and one second more than the limit, which includes storing the result."""
    return time_limit * 1.05 + 1 - _TIME_TO_STORE


class Watchdog:
    def __init__(self, process: subprocess.Popen[bytes], task: Task) -> None:
        self.verdict: Ending | None = None  # why it killed the process
        self._process = process
        self._task = task
        self._deadline = task.clock_zero + allowed_seconds(task.time_limit) + task.grace
        self._has_schedule = False
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._watch, name="watchdog", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._done.set()
        self._thread.join()

    def note_schedule(self) -> None:
        """A solver whose first schedule comes after its time limit gets a moment more, to end in order."""
        now = time.monotonic()
        if not self._has_schedule and (spent := now - self._task.clock_zero) > self._task.time_limit:
            self._deadline = max(self._deadline, now + allowed_seconds(0) + spent / 2)
        self._has_schedule = True

    def _seconds_left(self) -> float:
        """A late schedule is worth more than none."""
        return (0 if self._has_schedule else FIRST_SCHEDULE_GRACE) + self._deadline - time.monotonic()

    def _watch(self) -> None:
        task = self._task
        while not self._done.wait(min(_MEMORY_INTERVAL, self._seconds_left())):
            if self._seconds_left() <= 0:
                text = f"The solver overran its time limit of {task.time_limit:g} s and was ended."
                fix = "A problem of this size may need a longer one."
                return self._kill(Ending(StopReason.SOLVER_OVERRAN, f"{text} {fix}"))
            if _resident_bytes(self._process.pid) > task.max_bytes:
                text = f"The solver passed its memory cap of {task.max_bytes / 2**20:,.0f} MiB and was ended."
                fix = "Use fewer threads, or raise TESTFLOOR_MAX_SOLVER_BYTES."
                return self._kill(Ending(StopReason.SOLVER_OUT_OF_MEMORY, f"{text} {fix}"))
        return None

    def _kill(self, verdict: Ending) -> None:
        self.verdict = verdict
        self._process.kill()


def _resident_bytes(pid: int) -> int:
    """Not a limit on address space, of which the solvers' threads reserve far more than they use."""
    try:
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:  # it has ended, or this is not Linux
        return 0

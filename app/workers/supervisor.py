"""The worker processes of `testfloor serve`: started, restarted when they die, and shut down."""

import logging
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from app.workers.main import new_worker_id

_SHUTDOWN_PATIENCE = 8
_SHORT_LIFE = 10
_LONGEST_PAUSE = 30

log = logging.getLogger(__name__)


class _Worker:
    """Its standard input is a lifeline: it stops when that closes, even if the supervisor was killed."""

    def __init__(self) -> None:
        self.id = new_worker_id()
        self.started = time.monotonic()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "app.workers.main", self.id],
            stdin=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
        )
        assert self.process.stdin is not None
        self.lifeline = self.process.stdin

    def release(self) -> None:
        with suppress(OSError, ValueError):  # it has died, or is being shut down
            self.lifeline.write(b"\n")


class Supervisor:
    def __init__(self, count: int) -> None:
        """The workers warm up at once, but leave the database alone until `release`."""
        self._workers = [_Worker() for _ in range(count)]
        self._closing = threading.Event()
        self._lock = threading.Lock()

    def worker_ids(self) -> set[str]:
        return {worker.id for worker in self._workers}

    def release(self, on_death: Callable[[str], None]) -> None:
        for slot in range(len(self._workers)):
            threading.Thread(target=self._watch, args=(slot, on_death), daemon=True).start()

    def close(self) -> None:
        with self._lock:
            self._closing.set()
        for worker in self._workers:
            worker.lifeline.close()
        give_up = time.monotonic() + _SHUTDOWN_PATIENCE
        for worker in self._workers:
            try:
                worker.process.wait(give_up - time.monotonic())
            except subprocess.TimeoutExpired:
                log.warning("Worker %s did not stop, and is killed", worker.id)
                worker.process.kill()
                worker.process.wait()

    def _watch(self, slot: int, on_death: Callable[[str], None]) -> None:
        pause = 0.0
        while True:
            worker = self._workers[slot]
            worker.release()
            code = worker.process.wait()
            worker.lifeline.close()
            if self._closing.is_set():
                return
            on_death(worker.id)
            died_young = time.monotonic() - worker.started < _SHORT_LIFE
            pause = min(max(2 * pause, 0.25), _LONGEST_PAUSE) if died_young else 0
            log.warning("Worker %s ended with code %d. Starting another in %g s", worker.id, code, pause)
            self._closing.wait(pause)
            with self._lock:
                if self._closing.is_set():
                    return
                self._workers[slot] = _Worker()

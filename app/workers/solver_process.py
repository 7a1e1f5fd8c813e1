"""A solver child as its parent sees it: given tasks, held to a deadline, and never trusted to answer."""

import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing import Pipe
from queue import Empty, SimpleQueue

from app.startup import StartupError
from app.storage.records import Ending, Snapshot, StopReason
from app.workers.messages import Notice, Stop, Task, Warm
from app.workers.watchdog import Watchdog

# -P keeps a folder named app in the working directory from standing in for this package.
CHILD_COMMAND = (sys.executable, "-P", "-m", "app.workers.solver_child")
STOP_GRACE = 2.0  # seconds that a child has to hand in its last schedule
_POLL_INTERVAL = 0.2
_SLOW_START = 6


class SolverProcess:
    """On Linux the child dies with the thread that created it, so create it on one that lasts."""

    def __init__(self, say: Callable[[str], None], command: Sequence[str] = CHILD_COMMAND) -> None:
        self._pipe, far_end = Pipe()
        with far_end:
            self._process = subprocess.Popen(
                [*command, str(far_end.fileno())],
                pass_fds=[far_end.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=2,  # a solver's chatter must not end up in a schedule on standard output
                start_new_session=True,  # Ctrl-C is for the parent to handle
            )
        self.pid = self._process.pid
        self._warm = False
        self._watchdog: Watchdog | None = None
        self._settled = threading.Event()  # warm, or dead
        self._inbox: SimpleQueue[Snapshot | Ending | None] = SimpleQueue()
        threading.Thread(target=self._read, args=(say,), name="solver-reader", daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    @property
    def warm(self) -> bool:
        return self._warm and self.alive

    def wait_until_warm(self, timeout: float | None = None) -> bool:
        """Raises `StartupError` if the child died before it was warm."""
        if self._settled.wait(timeout) and not self._warm:
            raise StartupError(f"The solver could not start: it {self._cause_of_death()}.")
        return self._warm

    def solve(
        self, task: Task, on_schedule: Callable[[Snapshot], None], should_stop: Callable[[], bool]
    ) -> Ending:
        """Follow the task to its end. A child that overruns, outgrows its memory or ignores a stop dies."""
        with Watchdog(self._process, task) as watchdog:
            self._watchdog = watchdog
            try:
                self._send(task)
                ending = self._follow(on_schedule, should_stop)
            except BaseException:
                self.kill()  # or its answers would be taken for those of the next task
                raise
        if watchdog.verdict is not None:
            self.kill()
            return ending or watchdog.verdict
        return ending or Ending(StopReason.SOLVER_CRASHED, f"The solver {self._cause_of_death()}.")

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def _follow(
        self, on_schedule: Callable[[Snapshot], None], should_stop: Callable[[], bool]
    ) -> Ending | None:
        """None if the child died unasked."""
        stop_by: float | None = None
        killed = False
        while True:
            try:
                message = self._inbox.get(timeout=_POLL_INTERVAL)
            except Empty:
                if stop_by is not None and time.monotonic() > stop_by:
                    self.kill()
                    killed = True
            else:
                if not isinstance(message, Snapshot):
                    return Ending(StopReason.STOPPED) if killed else message
                on_schedule(message)
            if stop_by is None and should_stop():
                self._send(Stop())
                stop_by = time.monotonic() + STOP_GRACE

    def _send(self, message: Task | Stop) -> None:
        with suppress(OSError):  # the child is dead, which the reader reports
            self._pipe.send(message)

    def _read(self, say: Callable[[str], None]) -> None:
        try:
            if not self._pipe.poll(_SLOW_START):
                say("The solver is still loading. If it has to compile, that takes about a minute.")
            while True:
                message = self._pipe.recv()
                if isinstance(message, Notice):
                    say(message.text)
                elif isinstance(message, Warm):
                    self._warm = True
                    self._settled.set()
                else:
                    if self._watchdog and isinstance(message, Snapshot):
                        self._watchdog.note_schedule()
                    self._inbox.put(message)
        except (EOFError, OSError):
            self._inbox.put(None)
            self._settled.set()

    def _cause_of_death(self) -> str:
        code = self._process.wait()
        return f"died of signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exited with {code}"

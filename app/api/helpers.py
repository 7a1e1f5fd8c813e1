"""Work that could be costly goes to helper processes, where it can neither starve nor kill the API."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from multiprocessing import Pipe
from typing import TypeVar

from anyio import CapacityLimiter, to_thread
from fastapi import HTTPException

from app.formats.faults import Fault, InvalidInputError
from app.service import Service
from app.settings import Settings

Result = TypeVar("Result")

_AT_ONCE = 2
_LONGEST_IDLE = 300
_RETRY_LATER = {"Retry-After": "5"}

log = logging.getLogger(__name__)


class HelperQueue:
    """One kind of work. Each kind has helpers enough for itself, so that it holds up no other."""

    def __init__(self, kind: str, most_waiting: int = 32) -> None:
        self._kind = kind
        self._most = _AT_ONCE + most_waiting  # each holds its body in memory
        self._taken = 0
        self._limiter = CapacityLimiter(_AT_ONCE)

    async def perform(
        self,
        settings: Settings,
        work: Callable[[Service], Result],
        extra_seconds: float = 0,
        closing: Callable[[], bool] = bool,
    ) -> Result:
        """The work, its result and its errors must be fit to pickle. It is given up once `closing` holds."""
        if self._taken >= self._most:
            raise HTTPException(429, f"{self._taken} {self._kind} are under way.", _RETRY_LATER)
        self._taken += 1
        try:
            seconds = settings.max_helper_seconds + extra_seconds
            task = partial(_perform, settings, work, seconds, closing)
            return await to_thread.run_sync(task, limiter=self._limiter)
        finally:
            self._taken -= 1


class _Helper:
    def __init__(self) -> None:
        self.pipe, far_end = Pipe()
        self.idle_since = time.monotonic()
        with far_end:
            command = [sys.executable, "-P", "-m", "app.api.helper_child", str(far_end.fileno())]
            # It must import whatever the API can. Writing a backtrace needs memory that it may not have.
            environment = os.environ | {
                "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
                "RUST_BACKTRACE": "0",
            }
            self.process = subprocess.Popen(
                command,
                pass_fds=[far_end.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=2,
                env=environment,
                start_new_session=True,  # Ctrl-C is for the API to handle
            )

    def end(self) -> int:
        self.pipe.close()
        self.process.kill()
        return self.process.wait()


class _Pool:
    """The idle helpers of this process. They end with it, when their pipes close."""

    def __init__(self) -> None:
        self._idle: deque[_Helper] = deque()
        self._lock = threading.Lock()

    def keep_one_ready(self) -> None:
        """A helper takes about a second to start."""
        with self._lock:
            if not self._idle:
                self._idle.append(_Helper())

    def take(self) -> _Helper:
        with self._lock:
            while self._idle:
                if (helper := self._idle.pop()).process.poll() is None:
                    return helper
                helper.end()
        return _Helper()

    def give_back(self, helper: _Helper) -> None:
        with self._lock:
            helper.idle_since = time.monotonic()
            self._idle.append(helper)
            while helper.idle_since - self._idle[0].idle_since > _LONGEST_IDLE:
                self._idle.popleft().end()


pool = _Pool()


def _perform(
    settings: Settings, work: Callable[[Service], Result], seconds: float, closing: Callable[[], bool]
) -> Result:
    result: Result
    helper = pool.take()
    try:
        helper.pipe.send((settings, work, seconds))
        while not helper.pipe.poll(0.1):
            if closing():
                raise HTTPException(503, "The server is shutting down.", _RETRY_LATER)
        result, error = helper.pipe.recv()
    except (EOFError, OSError):
        code = helper.process.wait()
        helper.end()
        pool.keep_one_ready()
        raise _cause_of_death(code, settings, seconds) from None
    except BaseException:
        helper.end()  # or its answer could be taken for that of the next work
        raise
    pool.give_back(helper)
    if error is not None:
        raise error
    return result


def _cause_of_death(code: int, settings: Settings, seconds: float) -> Exception:
    if code == -signal.SIGPROF:
        cost, setting = f"{seconds:g} s of computing", "SECONDS"
    elif code == -signal.SIGABRT:
        cost, setting = f"{settings.max_helper_bytes / 2**20:,.0f} MiB of memory", "BYTES"
    else:
        log.warning("A helper process ended with code %d, and is replaced", code)
        return HTTPException(503, "The process that was working on the request died.", _RETRY_LATER)
    text = f"This request needs more than {cost}. Send less, or raise TESTFLOOR_MAX_HELPER_{setting}."
    return InvalidInputError([Fault("", "too_large", text)])

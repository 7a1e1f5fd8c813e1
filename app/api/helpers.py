"""Large inputs are worked on in helper processes: on a thread, they would keep Python's lock from polls."""

import signal
import traceback
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from anyio import BrokenWorkerProcess, CapacityLimiter, to_process
from fastapi import HTTPException

from app.service import Service
from app.settings import Settings
from app.startup import spare_the_collector

Result = TypeVar("Result")

_HELPERS = 2
_MOST_WAITING = 32  # each holds its body in memory


class Helpers:
    """They start when first needed, and end with the API."""

    def __init__(self) -> None:
        self._limiter = CapacityLimiter(_HELPERS)

    async def perform(self, settings: Settings, work: Callable[[Service], Result]) -> Result:
        if self._limiter.statistics().tasks_waiting >= _MOST_WAITING:
            raise HTTPException(429, "Too many large requests are waiting.", {"Retry-After": "5"})
        try:
            return await to_process.run_sync(_in_helper, settings, work, limiter=self._limiter)
        except BrokenWorkerProcess:
            detail = "The process that was working on the request died, perhaps for lack of memory."
            raise HTTPException(503, detail, {"Retry-After": "5"}) from None


def _in_helper(settings: Settings, work: Callable[[Service], Result]) -> Result:
    try:
        return work(_own_service(settings))
    except Exception as error:
        error.add_note(traceback.format_exc())  # the traceback itself does not cross to the API
        raise


@cache
def _own_service(settings: Settings) -> Service:
    # A service manager signals every process at once, and the API still wants to finish its requests.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    spare_the_collector()
    return Service.open(settings)

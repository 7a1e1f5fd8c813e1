"""What handlers get from the application that they run in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Annotated, TypeVar

from anyio import CapacityLimiter, to_thread
from fastapi import Depends, Request

from app.api.floor_turns import FloorTurns
from app.api.helpers import HelperQueue
from app.api.rates import Rates
from app.api.traffic import Traffic
from app.service import Service
from app.storage.write_check import WriteCheck

Result = TypeVar("Result")

LARGE = 300_000  # bytes, which take about a tenth of a second to parse
SMALL_PROBLEM = 20_000  # bytes, in which lots times machines cannot come to much


@dataclass(frozen=True, slots=True)
class ApiContext:
    service: Service
    own_workers: Callable[[], set[str]] = set  # the ids of the workers that this server started
    closing: Callable[[], bool] = bool  # once true, held answers and streams end
    rates: Rates = field(default_factory=Rates)
    traffic: Traffic = field(default_factory=Traffic)
    floor_turns: FloorTurns = field(default_factory=FloorTurns)
    _files: HelperQueue = field(default_factory=partial(HelperQueue, "imports"))
    write_check: WriteCheck = field(default_factory=WriteCheck)
    conflict_searches: HelperQueue = field(default_factory=partial(HelperQueue, "searches for a conflict", 0))
    _problems: HelperQueue = field(default_factory=partial(HelperQueue, "requests with a problem"))
    _large_work: HelperQueue = field(default_factory=partial(HelperQueue, "large requests"))
    _heavy_work: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(4))

    async def compute(self, work: Callable[[Service], Result], size: int) -> Result:
        """Parse or draw `size` bytes off the event loop, and off the threads that answer polls.

        The work, its result and its errors must be fit to pickle.
        """
        if size >= LARGE:
            return await self._large_work.perform(self.service.settings, work)
        return await to_thread.run_sync(work, self.service, limiter=self._heavy_work)

    async def read_problem(self, work: Callable[[Service], Result], size: int) -> Result:
        """`compute` for a problem from outside, whose size says little of its cost."""
        if SMALL_PROBLEM <= size < LARGE:
            return await self._problems.perform(self.service.settings, work)
        return await self.compute(work, size)

    async def read_file(self, work: Callable[[Service], Result]) -> Result:
        """For a CSV or XLSX file, whose size says nothing of its cost."""
        return await self._files.perform(self.service.settings, work)


async def _context(request: Request) -> ApiContext:
    context: ApiContext = request.app.state.context
    return context


Context = Annotated[ApiContext, Depends(_context)]

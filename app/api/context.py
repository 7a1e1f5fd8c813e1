"""What handlers get from the application that they run in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, TypeVar

from anyio import CapacityLimiter, to_thread
from fastapi import Depends, Request

from app.api.helpers import Helpers
from app.api.rates import Rates
from app.api.traffic import Traffic
from app.service import Service

Result = TypeVar("Result")

LARGE = 300_000  # bytes, which take about a tenth of a second to parse


@dataclass(frozen=True, slots=True)
class ApiContext:
    service: Service
    own_workers: Callable[[], set[str]] = set  # the ids of the workers that this server started
    closing: Callable[[], bool] = bool  # once true, held answers and streams end
    rates: Rates = field(default_factory=Rates)
    traffic: Traffic = field(default_factory=Traffic)
    _helpers: Helpers = field(default_factory=Helpers)
    _heavy_work: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(4))

    async def compute(self, work: Callable[[Service], Result], size: int) -> Result:
        """Parse or draw `size` bytes off the event loop, and off the threads that answer polls.

        The work, its result and its errors must be fit to pickle.
        """
        if size >= LARGE:
            return await self._helpers.perform(self.service.settings, work)
        return await to_thread.run_sync(work, self.service, limiter=self._heavy_work)


async def _context(request: Request) -> ApiContext:
    context: ApiContext = request.app.state.context
    return context


Context = Annotated[ApiContext, Depends(_context)]

"""What handlers get from the application that they run in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, TypeVar

from anyio import CapacityLimiter, to_thread
from fastapi import Depends, Request

from app.service import Service

Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class ApiContext:
    service: Service
    own_workers: Callable[[], set[str]] = set  # the ids of the workers that this server started
    closing: Callable[[], bool] = bool  # once true, held answers and streams end
    _heavy_work: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(4))

    async def compute(self, work: Callable[[], Result]) -> Result:
        """Parse or draw off the event loop, and off the threads that answer polls."""
        return await to_thread.run_sync(work, limiter=self._heavy_work)


async def _context(request: Request) -> ApiContext:
    context: ApiContext = request.app.state.context
    return context


Context = Annotated[ApiContext, Depends(_context)]

"""A floor's costly requests take turns, so that one busy floor holds one thread or helper and no more."""

from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from anyio import Lock
from fastapi import HTTPException

_MOST_WAITING_BYTES = 256 * 2**20  # of bodies, and of stored state that each will read in its turn
_ALWAYS_WAITING = 32


class FloorTurns:
    def __init__(self) -> None:
        self._locks: dict[str, Lock] = {}
        self._requests: Counter[str] = Counter()

    @asynccontextmanager
    async def take(self, floor_id: str, size: int) -> AsyncIterator[None]:
        waiting = self._requests[floor_id]
        if waiting > _ALWAYS_WAITING and waiting * size > _MOST_WAITING_BYTES:
            text = f"{waiting} requests are waiting for this floor. Send its events in fewer, longer lists."
            raise HTTPException(429, text, {"Retry-After": "5"})
        self._requests[floor_id] += 1
        try:
            async with self._locks.setdefault(floor_id, Lock()):
                yield
        finally:
            self._requests[floor_id] -= 1
            if not self._requests[floor_id]:
                del self._requests[floor_id], self._locks[floor_id]

"""Threads that lend themselves to one chain, where a problem is too large to cool slowly enough alone."""

import threading
from collections.abc import Callable

from app.solvers.budget import Budget

_POLL_SECONDS = 0.01


class SharedThreads:
    def __init__(self) -> None:
        self.count = 0  # how many threads the leading chain may use now, its own included
        self._counting, self._leading = threading.Lock(), threading.Lock()

    def lead_or_lend(self, budget: Budget, lead: Callable[[], None]) -> None:
        """One caller at a time leads. The others sleep meanwhile, so that it can use their cores."""
        with self._counting:
            self.count += 1
        try:
            while not budget.spent:
                if self._leading.acquire(timeout=_POLL_SECONDS):
                    try:
                        return lead()
                    finally:
                        self._leading.release()
        finally:
            with self._counting:
                self.count -= 1

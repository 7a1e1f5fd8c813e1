"""Threads that lend themselves to one chain, where a problem is too large to cool slowly enough alone."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from app.solvers.search.engine.protocol import Epoch

_POLL_SECONDS = 0.01
_MOST_HELPERS = 63


class SharedThreads:
    def __init__(self) -> None:
        self.count = 0  # how many threads the leading chain may use now, its own included
        self._counting, self._leading = threading.Lock(), threading.Lock()
        self._pool = ThreadPoolExecutor(_MOST_HELPERS)  # starts threads as needed; they end with it

    def lead_or_lend(self, has_time: Callable[[], object], lead: Callable[[], None]) -> None:
        """One caller at a time leads. The others sleep meanwhile, so that it can use their cores."""
        with self._counting:
            self.count += 1
        try:
            while has_time():
                if self._leading.acquire(timeout=_POLL_SECONDS):
                    try:
                        return lead()
                    finally:
                        self._leading.release()
        finally:
            with self._counting:
                self.count -= 1

    def share(self, epoch: Epoch, runs: Sequence[Callable[[Epoch], None]]) -> None:
        """Split an epoch's moves among the runs, each on a thread, and add up their statistics."""
        moves = epoch.moves // len(runs)
        parts = [epoch._replace(moves=moves, statistics=np.zeros_like(epoch.statistics)) for _ in runs]
        others = [self._pool.submit(run, part) for run, part in zip(runs[1:], parts[1:], strict=True)]
        runs[0](parts[0])
        for other in others:
            other.result()
        for field in epoch.statistics.dtype.names or ():
            epoch.statistics[field] += sum(part.statistics[field] for part in parts)

"""The request rate: a bucket of tokens for each caller."""

import time
from collections import OrderedDict
from collections.abc import Callable, Hashable

_BURST_SECONDS = 2
_MOST_CALLERS = 10_000


class Rates:
    """For use on the event loop only."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._buckets: OrderedDict[Hashable, tuple[float, float]] = OrderedDict()

    def delay(self, caller: Hashable, per_second: float) -> float:
        """0 if the request may pass, else the seconds until one may."""
        now, full = self._clock(), max(1, _BURST_SECONDS * per_second)
        tokens, then = self._buckets.pop(caller, (full, now))
        tokens = min(full, tokens + (now - then) * per_second)
        self._buckets[caller] = (tokens - 1 if tokens >= 1 else tokens, now)
        if len(self._buckets) > _MOST_CALLERS:
            self._buckets.popitem(last=False)
        return max(0, (1 - tokens) / per_second)

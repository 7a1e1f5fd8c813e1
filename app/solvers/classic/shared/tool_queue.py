"""Which steps a dispatching rule has to pass over because every copy of a tool is in use."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

from app.solvers.classic.shared.floor import Floor
from app.solvers.classic.shared.shop import Step


class ToolQueue:
    def __init__(self, floor: Floor, by_due: Sequence[Step]) -> None:
        self._copies = floor.copies
        self._needing: dict[str, int] = defaultdict(int)
        self._used_with: dict[str, set[str]] = defaultdict(set)
        for bit, step in enumerate(by_due):
            for tool in step.operation.tools:
                self._needing[tool] |= 1 << bit
                self._used_with[tool].update(step.operation.tools)
        self._taken_until: dict[str, int] = {}
        self._returns: list[tuple[int, str]] = []
        self._blocked = 0
        self.taken(self._needing)

    def taken(self, tools: Iterable[str]) -> None:
        """A copy of each was just put to work."""
        for tool in tools:
            self._taken_until[tool] = until = min(copy.free for copy in self._copies[tool])
            heapq.heappush(self._returns, (until, tool))
            self._blocked |= self._needing[tool]

    def blocked(self, now: int) -> int:
        """As a set of bits. Time only goes forward."""
        while self._returns and self._returns[0][0] <= now:
            tool = heapq.heappop(self._returns)[1]
            self._blocked &= ~self._needing[tool]
            for other in self._used_with[tool]:
                if self._taken_until[other] > now:
                    self._blocked |= self._needing[other]
        return self._blocked

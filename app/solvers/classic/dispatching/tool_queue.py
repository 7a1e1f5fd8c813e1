"""The lots that a dispatching rule passes over, because every copy of one of their tools is in use."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

from app.solvers.classic.partial_schedule import PartialSchedule

Tool = tuple[int, int]  # the range of its copies


class ToolQueue:
    """It only spares the dispatcher from trying such lots: the array model would turn each of them down."""

    def __init__(self, schedule: PartialSchedule, bit_of: Sequence[int]) -> None:
        shop, self._free = schedule.shop, schedule.state.copies["free"]
        self.tools_of: dict[int, list[Tool]] = defaultdict(list)
        self.needing: dict[Tool, int] = defaultdict(int)
        self._used_with: dict[Tool, set[Tool]] = defaultdict(set)
        for operation, first, last in shop.uses[["operation", "copies_from", "copies_to"]].tolist():
            if operation < shop.size:
                self.tools_of[operation].append((first, last))
                self.needing[first, last] |= 1 << bit_of[operation]
        for tools in self.tools_of.values():
            for tool in tools:
                self._used_with[tool].update(tools)
        self._taken: set[Tool] = set()
        self.returns: list[tuple[int, Tool]] = []  # a heap
        self.supplied = (1 << shop.size) - 1  # the lots whose tools are all to be had
        self.take(self.needing, 0)

    def take(self, tools: Iterable[Tool], now: int) -> None:
        """A copy of each was just put to work."""
        for tool in tools:
            if tool not in self._taken and (until := min(self._free[tool[0] : tool[1]].tolist())) > now:
                self._taken.add(tool)
                heapq.heappush(self.returns, (until, tool))
                self.supplied ^= self.supplied & self.needing[tool]

    def give_back(self) -> Tool:
        """The first of `returns`."""
        tool = heapq.heappop(self.returns)[1]
        self._taken.remove(tool)
        lots = self.needing[tool]
        for other in self._used_with[tool] & self._taken:
            lots ^= lots & self.needing[other]
        self.supplied |= lots
        return tool

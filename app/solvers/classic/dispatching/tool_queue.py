"""The lots that a dispatching rule passes over, because every copy of one of their tools is in use."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence

from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.model.shop import EVERYWHERE

Tool = tuple[int, int]  # the range of its copies


class ToolQueue:
    """It only spares the dispatcher from trying such lots: the array model would turn each of them down."""

    def __init__(self, schedule: PartialSchedule, bit_of: Sequence[int]) -> None:
        shop, self._free = schedule.shop, schedule.state.copies["free"]
        self.tools_of: dict[int, list[Tool]] = defaultdict(list)
        self.needing: dict[Tool, int] = defaultdict(int)
        self._used_with: dict[Tool, set[Tool]] = defaultdict(set)
        # The lots that need a tool on some machines only, and the same by kit.
        self.needing_somewhere: dict[Tool, int] = defaultdict(int)
        self._kits = shop.machines["kit"].tolist()
        self._needing_on: dict[int, dict[Tool, int]] = defaultdict(lambda: defaultdict(int))
        for operation, first, last, where in shop.uses[
            ["operation", "copies_from", "copies_to", "where"]
        ].tolist():
            if operation < shop.size:
                tool, lot = (first, last), 1 << bit_of[operation]
                self.tools_of[operation].append(tool)
                (self.needing if where == EVERYWHERE else self.needing_somewhere)[tool] |= lot
                for kit in () if where == EVERYWHERE else shop.needed[where].nonzero()[0].tolist():
                    self._needing_on[kit][tool] |= lot
        for tools in self.tools_of.values():
            for tool in tools:
                self._used_with[tool].update(tools)
        self._taken: set[Tool] = set()
        self.returns: list[tuple[int, Tool]] = []  # a heap
        self.supplied = (1 << shop.size) - 1  # the lots whose tools are all to be had
        self.take(list(self._used_with), 0)

    def on(self, machine: int, lots: int) -> int:
        """Those of the `supplied` lots that lack no tool there either."""
        if lots and (needing := self._needing_on.get(self._kits[machine])):
            for tool in self._taken & needing.keys():
                lots ^= lots & needing[tool]
        return lots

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

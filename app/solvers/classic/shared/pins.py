"""Loads whose start is pinned, which a dispatching rule has to work around."""

from collections import defaultdict, deque
from typing import NamedTuple

from app.solvers.classic.shared.floor import Floor, Slot
from app.solvers.classic.shared.shop import NEVER, Step


class PinMissedError(Exception):
    """The work placed so far leaves no way to keep a pin."""


class PinnedLoad(NamedTuple):
    machine: int
    start: int
    steps: list[Step]

    @property
    def tools(self) -> set[str]:
        return {tool for step in self.steps for tool in step.operation.tools}


class Pins:
    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        loads: dict[tuple[int, int], list[Step]] = defaultdict(list)
        for step in floor.shop.steps:
            if step.pinned_start is not None:
                loads[step.pinned_start, int(step.durations.argmax())].append(step)
        self.left = len(loads)
        self._on_machine: list[deque[PinnedLoad]] = [deque() for _ in floor.stations]
        self._with_tool: dict[str, list[PinnedLoad]] = defaultdict(list)
        for (start, machine), steps in sorted(loads.items()):
            pin = PinnedLoad(machine, start, steps)
            self._on_machine[machine].append(pin)
            for tool in pin.tools:
                self._with_tool[tool].append(pin)

    def next_start(self, machine: int) -> int:
        pins = self._on_machine[machine]
        return pins[0].start if pins else NEVER

    def claim_time(self, machine: int) -> int:
        """When the machine's next pinned load has to take hold of the machine and its tools."""
        pins = self._on_machine[machine]
        return self._begin(pins[0], self._floor.stations[machine].family) if pins else NEVER

    def next_slot(self, machine: int) -> Slot | None:
        """Take the machine's next pinned load off the list, once its lots' earlier steps are placed."""
        floor, pin = self._floor, self._on_machine[machine][0]
        if not all(step.is_first or step.index - 1 in floor.placed for step in pin.steps):
            return None
        slot = floor.slot(pin.steps, machine, pin.start)
        if slot.start != pin.start or not self._one_batch(pin):
            raise PinMissedError
        self._on_machine[machine].popleft()
        for tool in pin.tools:
            self._with_tool[tool].remove(pin)
        self.left -= 1
        return slot

    def endangered_by(self, slot: Slot) -> bool:
        """Whether work in that slot might keep a pinned load from its machine or its tools."""
        if not self.left:
            return False
        if pins := self._on_machine[slot.machine]:
            pin, begin = pins[0], self._begin(pins[0], slot.load[0].family)
            if (
                slot.end > begin
                or self._floor.shop.machines[pin.machine].first_gap(begin, pin.start - begin) > begin
            ):
                return True
        return any(self._takes_last_copy(slot, tool) for tool in slot.copies)

    def _takes_last_copy(self, slot: Slot, tool: str) -> bool:
        spare = sorted(copy.free for copy in self._floor.copies[tool] if copy is not slot.copies[tool])
        claims: dict[int, int] = {}
        for pin in self._with_tool[tool]:
            if pin.machine not in claims:
                claims[pin.machine] = self._begin(pin, self._floor.stations[pin.machine].family)
        overlapping = sorted(begin for begin in claims.values() if begin < slot.end)
        return len(spare) < len(overlapping) or any(map(int.__gt__, spare, overlapping))

    def _begin(self, pin: PinnedLoad, family_before: int) -> int:
        """Allows for a remount, because its tools may be taken away before then."""
        return pin.start - self._floor.setup(pin.machine, family_before, pin.steps[0].family, bool(pin.tools))

    def _one_batch(self, pin: PinnedLoad) -> bool:
        room = self._floor.shop.machines[pin.machine].batch_size or 0
        one_family = len({step.family for step in pin.steps}) == 1
        return len(pin.steps) == 1 or (one_family and sum(step.job.size for step in pin.steps) <= room)

"""Areas: sets of machines or of a tool's copies, and the least time that their operations take."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from operator import and_, or_

import numpy as np

from app.domain.problem import Machine, Operation
from app.solvers.bounds.combinatorial.settings import SETTINGS
from app.solvers.bounds.combinatorial.work import Cost, Work
from app.solvers.model.kernel import Flags, Ints
from app.solvers.rules import Rule, rules_of, scarce_tools


@dataclass(frozen=True)
class Area:
    work: Work
    machines: list[Machine]
    operations: Ints  # those that can run nowhere else, or that need the tool
    is_tool: bool = False  # its machines then only say how soon each copy can be in use

    @property
    def available(self) -> Ints:
        return np.sort(np.array([machine.available_from for machine in self.machines], np.int64))

    @property
    def idle_starts(self) -> int:
        """How often a machine is idle: at first, or after maintenance."""
        return sum((machine.initial_family is None) + len(machine.maintenance) for machine in self.machines)

    def shares(self, alone: Ints) -> Ints:
        """For each of its operations, its part of a time that a full oven load would share."""
        work, at = self.work, self.operations
        room = work.batch_size[at]
        return np.where(
            room > 0, alone[at] * np.minimum(work.size[at], room) // np.maximum(room, 1), alone[at]
        )

    def least_total(self, cost: Cost) -> int:
        """The least that its machines spend, in all, on that cost."""
        work, at = self.work, self.operations
        family = np.unique(work.family[at], return_inverse=True)[1]
        in_oven = work.batch_size[at] > 0
        shared = _sum_by(family, np.where(in_oven, self.shares(cost.any_before), 0))
        ovens = np.maximum(shared, self._full_loads(family, cost.any_before))
        serial = cost.any_before[at[~in_oven]]
        if self.is_tool:  # an operation without the tool may be the one that enters a family
            return int(ovens.sum() + serial.sum())
        # Each family is entered once at least: from another family, or on a machine that is idle.
        from_other, from_idle = (
            self._least_extra(family, c, cost) for c in (cost.from_other, cost.from_idle)
        )
        idle_first = np.argsort(np.minimum(from_idle - from_other, 0))[: self.idle_starts]
        from_other[idle_first] = np.minimum(from_other, from_idle)[idle_first]
        return int(ovens.sum() + serial.sum() + from_other.sum())

    def _least_extra(self, family: Ints, entering: Ints, cost: Cost) -> Ints:
        extra = np.full(family.max() + 1, np.iinfo(np.int64).max)
        np.minimum.at(extra, family, (entering - cost.any_before)[self.operations])
        return extra

    def _full_loads(self, family: Ints, alone: Ints) -> Ints:
        """For each family, the cost of filling its largest oven dearest lots first, split at will."""
        work = self.work
        totals = np.zeros(family.max() + 1, np.int64)
        baked: Flags = work.needs_oven[self.operations]
        at, family = self.operations[baked], family[baked]
        order = np.lexsort((-alone[at], family))
        at, family = at[order], family[order]
        room = np.ones_like(totals)
        np.maximum.at(room, family, work.batch_size[at])
        before = np.cumsum(work.size[at]) - work.size[at]
        before -= before[np.searchsorted(family, family)]
        opened = -before // room[family] - -(before + work.size[at]) // room[family]
        np.add.at(totals, family, opened * alone[at])
        return totals


def _sum_by(group: Ints, values: Ints) -> Ints:
    totals = np.zeros(group.max() + 1, np.int64)
    np.add.at(totals, group, values)
    return totals


def separate_areas(work: Work) -> list[Area]:
    """Areas that share no machine and hold every operation between them."""
    return [_area(work, mask) for mask in _joined(work)]


def inner_areas(work: Work) -> list[Area]:
    """The sets of machines that operations are confined to, within the separate areas."""
    counts, whole = np.bincount(work.machine_set), set(_joined(work))
    masks = sorted(work.masks.keys() - whole, key=lambda mask: -counts[work.masks[mask]] / mask.bit_count())
    return _first_few(_area(work, mask) for mask in masks)


def tool_areas(work: Work) -> list[Area]:
    """For each scarce tool, its copies in place of machines: no more loads than that can hold it at once."""
    problem, masks = work.problem, list(work.masks)
    users: dict[str, list[int]] = {tool: [] for tool in sorted(scarce_tools(problem))}
    at_once = dict.fromkeys(users, 0)  # how many loads can hold the tool
    known: dict[object, Counter[str]] = {}
    for at, operation in enumerate(problem.operation_by_key.values() if users else ()):
        key = operation.tools, id(operation.tools_by_place), work.machine_set[at]
        if key not in known:
            known[key] = _least_tools(work, operation, masks[key[2]])
        for tool in users.keys() & known[key].keys():
            users[tool].append(at)
            at_once[tool] = max(at_once[tool], problem.tools[tool] // known[key][tool])

    def area(tool: str) -> Area:
        mask = reduce(or_, (masks[number] for number in np.unique(work.machine_set[users[tool]])))
        machines = sorted(
            (problem.machines[m] for m in work.machines_of(mask)), key=lambda m: m.available_from
        )
        return Area(work, machines[: at_once[tool]], np.array(users[tool]), is_tool=True)

    busy = {tool: work.duration[at].sum() / at_once[tool] for tool, at in users.items() if at_once[tool]}
    return _first_few(map(area, sorted(busy, key=busy.__getitem__, reverse=True)))


def _least_tools(work: Work, operation: Operation, mask: int) -> Counter[str]:
    """What it needs on whichever of those machines it runs."""
    problem = work.problem
    if Rule.TOOL_KITS not in rules_of(problem):
        return Counter(operation.tools)
    machines = (problem.machines[index] for index in work.machines_of(mask))
    return reduce(and_, map(Counter, {operation.tools_on(machine) + machine.tools for machine in machines}))


def _first_few(areas: Iterable[Area]) -> list[Area]:
    chosen, room = [], SETTINGS.most_operations
    for area in islice(areas, SETTINGS.most_areas):
        chosen.append(area)
        if (room := room - len(area.operations) - len(area.work.masks)) < 0:
            break
    return chosen


def _joined(work: Work) -> list[int]:
    parts: list[int] = []
    for mask in work.masks:
        touched = sum(part for part in parts if part & mask)
        parts = [part for part in parts if not part & mask] + [mask | touched]
    return parts


def _area(work: Work, mask: int) -> Area:
    inside = np.array([other | mask == mask for other in work.masks])
    machines = [work.problem.machines[index] for index in work.machines_of(mask)]
    return Area(work, machines, np.flatnonzero(inside[work.machine_set]))

"""The machines that one name in a duration stands for, seen at their best."""

from collections import Counter, defaultdict
from typing import NamedTuple

from app.domain.problem import Machine, Problem
from app.solvers.bounds.combinatorial.least_setups import NEVER, LeastSetups, WaysIn

# Past this many pairs of a table and a family in one pool, its changeovers are taken as free.
_MOST_LOOKUPS = 20_000


class Entry(NamedTuple):
    """What a family pays at least in a pool. Setups include the load time."""

    setup: int  # whatever ran before
    from_other: int
    from_idle: int
    first_start: int


class Pool:
    """A group may hold machines that an operation cannot use, which only makes a bound lower."""

    def __init__(self, members: dict[int, Machine], setups: list[LeastSetups], repeated: set[str]) -> None:
        machines = members.values()
        self.mask = sum(1 << index for index in members)
        self.only = next(iter(machines)) if len(machines) == 1 else None
        self.needs_job = all(machine.setups.needs_job for machine in machines)
        self.batch_size = max(machine.batch_size or 0 for machine in machines)
        self.all_ovens = all(machine.batch_size is not None for machine in machines)
        self._load_time = min(machine.load_time for machine in machines)
        self._available = min(machine.available_from for machine in machines)
        self._available_with: dict[str | None, int] = {}
        for machine in sorted(machines, key=lambda machine: -machine.available_from):
            self._available_with[machine.initial_family] = machine.available_from
        self._setups, self._repeated = setups, repeated
        self._entries: dict[str, Entry] = {}

    def entry(self, family: str) -> Entry:
        return self._entries.get(family) or self._entries.setdefault(family, self._entry(family))

    def _entry(self, family: str) -> Entry:
        ways = [setups.into(family) for setups in self._setups] or [WaysIn(0, 0, 0)]
        same, other, idle = ways[0] if len(ways) == 1 else map(min, zip(*ways, strict=True))
        if None not in self._available_with:
            idle = NEVER
        if family in self._available_with:
            first_start = min(self._available_with[family] + same, self._available + min(other, idle))
            other = min(other, same)
        else:
            first_start = self._available + min(other, idle)
        least = min(same if family in self._repeated else NEVER, other, idle)
        return Entry(*(time + self._load_time for time in (least, other, idle, first_start)))


class Pools(dict[str | None, Pool | None]):
    """By machine id or group, with None for every machine. A name that no machine has gives None."""

    def __init__(self, problem: Problem) -> None:
        counts = Counter(operation.family for operation in problem.operation_by_key.values())
        self._repeated = {family for family, count in counts.items() if count > 1}
        self._present = {
            *counts,
            *(m.initial_family for m in problem.machines if m.initial_family is not None),
        }
        tables = {machine.setups for machine in problem.machines}
        self._setups = {table: LeastSetups(table, self._present, problem.families) for table in tables}
        self._members: dict[str | None, dict[int, Machine]] = defaultdict(dict)
        for index, machine in enumerate(problem.machines):
            for name in (None, machine.id, machine.group):
                self._members[name][index] = machine

    def __missing__(self, name: str | None) -> Pool | None:
        members = self._members[name]
        tables = {machine.setups for machine in members.values()}
        too_many = len(tables) > 1 and len(tables) * len(self._present) > _MOST_LOOKUPS
        setups = [] if too_many else [self._setups[table] for table in tables]
        self[name] = Pool(members, setups, self._repeated) if members else None
        return self[name]

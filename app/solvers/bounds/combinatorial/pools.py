"""Pools: the machines that one name in a duration stands for, seen at their best."""

from collections import Counter, defaultdict
from typing import NamedTuple

from app.domain.problem import Machine, Problem
from app.solvers.bounds.combinatorial.least_setups import NEVER, LeastSetups, WaysIn
from app.solvers.bounds.combinatorial.settings import SETTINGS


class Pool:
    """A group may hold machines that an operation cannot use, which only makes a bound lower."""

    def __init__(self, members: dict[int, Machine], setups: list[LeastSetups]) -> None:
        machines = members.values()
        self.mask = sum(1 << index for index in members)
        self.only = next(iter(machines)) if len(machines) == 1 else None  # then its gaps are known
        self.needs_job = all(machine.setups.needs_job for machine in machines)
        self.batch_size = max(machine.batch_size or 0 for machine in machines)
        self.all_ovens = all(machine.batch_size is not None for machine in machines)
        self._load_time = min(machine.load_time for machine in machines)
        self._available = min(machine.available_from for machine in machines)
        self._available_with: dict[str | None, int] = {}
        for machine in sorted(machines, key=lambda machine: -machine.available_from):
            self._available_with[machine.initial_family] = machine.available_from
        self._is_ever_idle = None in self._available_with or any(machine.maintenance for machine in machines)
        self._setups = setups

    def least_times(self, family: str, repeated: bool) -> list[int]:
        """Its setup after anything, after another family and from idle, and its first start."""
        ways = [setups.into(family) for setups in self._setups] or [WaysIn(0, 0, 0)]
        same, other, idle = ways[0] if len(ways) == 1 else map(min, zip(*ways, strict=True))
        if not self._is_ever_idle:
            idle = NEVER
        if family in self._available_with:
            first_start = min(self._available_with[family] + same, self._available + min(other, idle))
            other = min(other, same)
        else:
            first_start = self._available + min(other, idle)
        least = min(same if repeated else NEVER, other, idle)
        return [time + self._load_time for time in (least, other, idle, first_start)]


class Entry(NamedTuple):
    """A family in a pool."""

    number: int
    pool: Pool
    setup: int  # the least, with the load time
    first_start: int


class Entries(dict[tuple[str | None, str], Entry | None]):
    """By a name in a duration (None for any machine) and a family. A name of no machine gives None."""

    def __init__(self, problem: Problem) -> None:
        self._counts = Counter([operation.family for operation in problem.operation_by_key.values()])
        self.families = {family: number for number, family in enumerate(self._counts)}
        # For each entry: the family, the largest oven, whether all are ovens, and the three least setups.
        self.rows: list[tuple[int, ...]] = []
        present = {
            *self._counts,
            *(m.initial_family for m in problem.machines if m.initial_family is not None),
        }
        tables = {machine.setups for machine in problem.machines}
        self._setups = {table: LeastSetups(table, present, problem.families) for table in tables}
        self._most_tables = max(1, SETTINGS.most_lookups // max(1, len(present)))
        self._pools: dict[str | None, Pool] = {}
        self._members: dict[str | None, dict[int, Machine]] = defaultdict(dict)
        for index, machine in enumerate(problem.machines):
            for name in (None, machine.id, machine.group):
                self._members[name][index] = machine

    def __missing__(self, key: tuple[str | None, str]) -> Entry | None:
        name, family = key
        if not (members := self._members[name]):
            return None
        if not (pool := self._pools.get(name)):
            setups = [self._setups[table] for table in {machine.setups for machine in members.values()}]
            pool = self._pools[name] = Pool(members, setups if len(setups) <= self._most_tables else [])
        *least, first_start = pool.least_times(family, self._counts[family] > 1)
        self[key] = entry = Entry(len(self.rows), pool, least[0], first_start)
        self.rows.append((self.families[family], pool.batch_size, pool.all_ovens, *least))
        return entry

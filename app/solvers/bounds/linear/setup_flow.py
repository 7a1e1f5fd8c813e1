"""A linear relaxation of who runs what after what. It knows setups and capacity, and nothing of the clock.

Machines of one kind are pooled. Within a kind, each operation is come to once, from some family, and a family
is left no more often than it is run or found on a machine at first.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

from app.domain.objective import Metric
from app.domain.problem import Machine, Operation, Problem
from app.solvers.bounds.linear.program import LinearProgram
from app.solvers.budget import Budget

# Past this many changes in all, only the cheapest into each family are told apart.
_MOST_CHANGES = 25_000
_FEWEST_WAYS_IN = 6
_MOST_EXACT_FAMILIES = 40
_MOST_LOOKUPS = 1_000_000


class TooLargeError(Exception):
    """The relaxation would take too long to build."""


@dataclass(slots=True)
class Kind:
    """Serial machines that differ at most in when and how they start."""

    machines: list[Machine]
    # For each family: the variables of its classes of operations, with their durations and sizes.
    work: dict[str, list[tuple[int, int, int]]] = field(default_factory=lambda: defaultdict(list))


@dataclass(frozen=True, slots=True)
class Change:
    variable: int
    before: str | None  # None for the start of a machine, or for any family not told apart
    after: str


class Flow:
    """Makes workload, setup time or the makespan least. Costs are in ticks."""

    def __init__(self, problem: Problem, metric: Metric, tick: int, budget: Budget) -> None:
        self.program = LinearProgram(
            rough=len({s.family for s in problem.operation_by_key.values()}) > _MOST_EXACT_FAMILIES
        )
        self.changes: list[Change] = []
        self.starts: list[int] = []  # the variables of each machine's first change
        self._problem, self._metric, self._tick, self._budget = problem, metric, tick, budget
        self._longest = 0
        kinds = self._assign_operations()
        if sum(len(kind.work) ** 2 for kind in kinds) > _MOST_LOOKUPS:
            raise TooLargeError
        self._ways_in = max(_FEWEST_WAYS_IN, _MOST_CHANGES // max(1, sum(len(kind.work) for kind in kinds)))
        loads = [(kind, self._add_changes(kind)) for kind in kinds if kind.work]
        if metric is Metric.MAKESPAN:
            self._add_makespan(loads)

    def _assign_operations(self) -> list[Kind]:
        """Operations that an oven may run are left out. They still count as families to come from."""
        problem, program = self._problem, self.program
        steps = problem.operation_by_key.values()
        named = {name for step in steps if not isinstance(step.duration, int) for name in step.duration}
        groups: dict[Hashable, list[Machine]] = defaultdict(list)
        for m in problem.machines:
            names = tuple(name if name in named else None for name in (m.id, m.group))
            groups[names, m.setups, m.load_time, m.batch_size is None].append(m)
        if len(groups) * len(steps) > _MOST_LOOKUPS // 10:
            raise TooLargeError
        kinds = [Kind(machines) for machines in groups.values()]
        classes = Counter(self._class_of(step, kinds) for step in steps)
        for (family, durations), count in classes.items():
            options = [
                (kind, time // self._tick) for kind, time in zip(kinds, durations, strict=True) if time
            ]
            serial = [(kind, time) for kind, time in options if kind.machines[0].batch_size is None]
            if not serial:
                continue
            row = program.add_row(count, exactly=True)
            if len(serial) < len(options):
                program.add_variable(0, count, [(row, 1)])  # in an oven
            for kind, time in serial:
                share = program.add_variable(time * (self._metric is Metric.WORKLOAD), count, [(row, 1)])
                kind.work[family].append((share, time, count))
        return kinds

    @staticmethod
    def _class_of(step: Operation, kinds: list[Kind]) -> tuple[str, tuple[int | None, ...]]:
        return step.family, tuple(step.duration_on(kind.machines[0]) for kind in kinds)

    def _add_changes(self, kind: Kind) -> list[tuple[int, float]]:
        """Returns the kind's workload."""
        program, machine = self.program, kind.machines[0]
        load: list[tuple[int, float]] = [(v, time) for work in kind.work.values() for v, time, _ in work]
        leaves = {
            family: program.add_row(0, [(v, 1) for v, _, _ in work]) for family, work in kind.work.items()
        }
        # A change from no family in particular still leaves one.
        untold = program.add_row(0)
        for family, work in kind.work.items():
            program.add_variable(0, sum(size for _, _, size in work), [(leaves[family], -1), (untold, 1)])
        firsts = Counter(machine.initial_family for machine in kind.machines)
        first_rows = {family: program.add_row(-count) for family, count in firsts.items()}
        for after, work in kind.work.items():
            if self._budget.spent:
                raise TooLargeError
            size = sum(size for _, _, size in work)
            comes = program.add_row(0, [(v, -1) for v, _, _ in work], exactly=True)
            times = sorted((self._problem.setup_time(machine, b, after), b) for b in kind.work if b != after)
            ways: list[tuple[int, str | None, int]] = [(t, b, leaves[b]) for t, b in times[: self._ways_in]]
            ways += [(time, None, untold) for time, _ in times[self._ways_in : self._ways_in + 1]]
            ways += [
                (self._problem.setup_time(machine, b, after), None, row) for b, row in first_rows.items()
            ]
            if size > 1:
                ways.append((self._problem.setup_time(machine, after, after), after, leaves[after]))
            entries = []
            for time, before, row in ways:
                cost = 0 if self._metric is Metric.MAKESPAN else time // self._tick
                variable = program.add_variable(cost, size, [(comes, 1), (row, -1)])
                load.append((variable, time // self._tick))
                if row in first_rows.values():
                    self.starts.append(variable)
                if before != after:
                    entries.append(variable)
                    self.changes.append(Change(variable, before, after))
            if size > 1:
                self._enter_before_running(entries, work)
            self._longest += size * (
                max(time for time, _, _ in ways) // self._tick + max(t for _, t, _ in work)
            )
        return load

    def _enter_before_running(self, entries: list[int], work: list[tuple[int, int, int]]) -> None:
        entered = self.program.add_variable(0, 1)
        self.program.add_row(0, [(entered, -1), *((entry, 1) for entry in entries)])
        for share, _, size in work:
            self.program.add_row(0, [(entered, size), (share, -1)])

    def _add_makespan(self, loads: list[tuple[Kind, list[tuple[int, float]]]]) -> None:
        """A machine that is unused may become available after the makespan, so the first of a kind counts."""
        first = min(machine.available_from for machine in self._problem.machines) // self._tick
        makespan = self.program.add_variable(1, first + self._longest)
        for kind, load in loads:
            count = len(kind.machines)
            self.program.add_row(count * first, [(makespan, count), *((v, -time) for v, time in load)])

"""Network flow relaxation of who runs what after what. It knows setups and capacity, and no clock.

Machines of one kind are pooled. Within a kind, each operation is come to once, from some family, and a family
is left no more often than it is run or found on a machine at first. Maintenance is one more start from idle.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

from app.domain.objective import Metric
from app.domain.problem import Machine, Operation, Problem
from app.solvers.bounds.linear.program import LinearProgram
from app.solvers.bounds.linear.settings import Settings
from app.solvers.budget import Budget, GaveUpError
from app.solvers.model.grid import time_grid


@dataclass(slots=True)
class Kind:
    """Serial machines that differ at most in when and how they start."""

    machines: list[Machine]
    # For each family: the variables of its classes of operations, with their durations and sizes.
    work: dict[str, list[tuple[int, int, int]]] = field(default_factory=lambda: defaultdict(list))


@dataclass(frozen=True, slots=True)
class Changeover:
    variable: int
    before: str | None  # None for the start of a machine, or for any family not told apart
    after: str


class SetupFlow:
    """Makes workload, setup time or the makespan least. Costs are in ticks."""

    def __init__(self, problem: Problem, metric: Metric, budget: Budget, settings: Settings) -> None:
        families = {operation.family for operation in problem.operation_by_key.values()}
        self.program = LinearProgram(rough=len(families) > settings.most_simplex_families)
        self.changeovers: list[Changeover] = []
        self.starts: list[
            int
        ] = []  # the variables of each machine's first setup, and its first after maintenance
        self._problem, self._metric, self._tick, self._budget = problem, metric, time_grid(problem), budget
        self._longest = 0
        kinds = self._assign_operations(settings)
        if sum(len(kind.work) ** 2 for kind in kinds) > settings.most_lookups:
            raise GaveUpError
        nodes = max(1, sum(len(kind.work) for kind in kinds))
        self._ways_in = max(settings.fewest_ways_in, settings.most_changeovers // nodes)
        workloads = [(kind, self._add_changeovers(kind)) for kind in kinds if kind.work]
        if metric is Metric.MAKESPAN:
            self._add_makespan(workloads)

    def _assign_operations(self, settings: Settings) -> list[Kind]:
        """Operations that an oven may run are left out. They still count as families to come from."""
        problem, program = self._problem, self.program
        operations = problem.operation_by_key.values()
        named = {
            name
            for operation in operations
            if not isinstance(operation.duration, int)
            for name in operation.duration
        }
        groups: dict[Hashable, list[Machine]] = defaultdict(list)
        for m in problem.machines:
            names = tuple(name if name in named else None for name in (m.id, m.group))
            groups[names, m.setups, m.load_time, m.batch_size is None].append(m)
        if len(groups) * len(operations) > settings.most_lookups // 10:
            raise GaveUpError
        kinds = [Kind(machines) for machines in groups.values()]
        classes = Counter(self._class_of(operation, kinds) for operation in operations)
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
    def _class_of(operation: Operation, kinds: list[Kind]) -> tuple[str, tuple[int | None, ...]]:
        return operation.family, tuple(operation.duration_on(kind.machines[0]) for kind in kinds)

    def _add_changeovers(self, kind: Kind) -> list[tuple[int, float]]:
        """Returns the kind's workload."""
        program, machine = self.program, kind.machines[0]
        workload: list[tuple[int, float]] = [(v, time) for work in kind.work.values() for v, time, _ in work]
        leaves = {
            family: program.add_row(0, [(v, 1) for v, _, _ in work]) for family, work in kind.work.items()
        }
        # A changeover from no family in particular still leaves one.
        untold = program.add_row(0)
        for family, work in kind.work.items():
            program.add_variable(0, sum(size for _, _, size in work), [(leaves[family], -1), (untold, 1)])
        firsts = Counter(machine.initial_family for machine in kind.machines)
        firsts.update(None for machine in kind.machines for _ in machine.maintenance)
        first_rows = {family: program.add_row(-count) for family, count in firsts.items()}
        for after, work in kind.work.items():
            self._budget.check()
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
                workload.append((variable, time // self._tick))
                if row in first_rows.values():
                    self.starts.append(variable)
                if before != after:
                    entries.append(variable)
                    self.changeovers.append(Changeover(variable, before, after))
            if size > 1:
                self._enter_before_running(entries, work)
            self._longest += size * (
                max(time for time, _, _ in ways) // self._tick + max(t for _, t, _ in work)
            )
        return workload

    def _enter_before_running(self, entries: list[int], work: list[tuple[int, int, int]]) -> None:
        entered = self.program.add_variable(0, 1)
        self.program.add_row(0, [(entered, -1), *((entry, 1) for entry in entries)])
        for share, _, size in work:
            self.program.add_row(0, [(entered, size), (share, -1)])

    def _add_makespan(self, workloads: list[tuple[Kind, list[tuple[int, float]]]]) -> None:
        """A machine that is unused may become available after the makespan, so the first of a kind counts."""
        first = min(machine.available_from for machine in self._problem.machines) // self._tick
        makespan = self.program.add_variable(1, first + self._longest)
        for kind, workload in workloads:
            count = len(kind.machines)
            self.program.add_row(count * first, [(makespan, count), *((v, -time) for v, time in workload)])

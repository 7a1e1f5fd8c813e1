"""The true optimum of a tiny problem. It shares no code with the solvers, and assumes no horizon.

Every way to deal the operations into loads on machines is tried, with every choice of remounts. What is left
is timing under rules of the form "this start is at least so long after that one". A clash with downtime or
over a tool is settled by trying each rule that would end it.

Under such rules the timings of least excess have an earliest one, which is best for every goal as well. The
excess is L-natural convex in the starts, so delaying the smallest set of loads that gains most, a step at a
time from the earliest timing, ends exactly there (Murota, Discrete Convex Analysis).
"""

from itertools import combinations, pairwise, permutations, product
from math import gcd
from typing import NamedTuple

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.schedule import Placement, Schedule

ZERO = 0  # index of the start that stands for time 0; loads count from 1


class _Load(NamedTuple):
    machine: object
    members: tuple
    setup: int
    length: int
    remount: bool
    tools: frozenset
    kept: frozenset  # the tools that stay mounted from the load before


def best_rank(problem):
    """The least `Evaluation.rank` of any schedule, or None if the pins cannot be kept."""
    schedule = best_schedule(problem)
    return None if schedule is None else evaluate(problem, schedule).rank


def best_schedule(problem):
    best, best_so_far = None, None
    steps = [(job, operation) for job in problem.jobs for operation in job.operations]
    for rows in _deals(problem, steps):
        choices = [list(_loads(problem, m, row, m.initial_family, m.mounted_tools)) for m, row in rows]
        for chosen in product(*choices):
            timing = _Timing(problem, [load for row in chosen for load in row])
            pending = [timing.rules]
            while pending:
                rules = pending.pop()
                if (starts := timing.best_starts(rules)) is None:
                    continue
                schedule = timing.schedule(starts)
                rank = evaluate(problem, schedule).rank
                if best is not None and rank >= best_so_far:
                    continue
                if (ways_out := timing.clash(starts)) is None:
                    best, best_so_far = schedule, rank
                else:
                    pending += [[*rules, rule] for rule in ways_out]
    assert best is None or not check(problem, best)
    return best


def _deals(problem, steps):
    """Each way to give every machine a row of batches."""
    if not steps:
        yield [(machine, ()) for machine in problem.machines]
        return
    job, operation = step = steps[0]
    eligible = {machine.id for machine, _ in problem.options(job, operation)}
    for rows in _deals(problem, steps[1:]):
        for index, (machine, row) in enumerate(rows):
            if machine.id not in eligible:
                continue
            grown = [(*row[:at], (step,), *row[at:]) for at in range(len(row) + 1)]
            for at, batch in enumerate(row):
                size = job.size + sum(member.size for member, _ in batch)
                if size <= (machine.batch_size or 0) and batch[0][1].family == operation.family:
                    grown.append((*row[:at], (step, *batch), *row[at + 1 :]))
            for new_row in grown:
                yield [*rows[:index], (machine, new_row), *rows[index + 1 :]]


def _loads(problem, machine, row, before, mounted):
    """The row with each choice of remounts. One that frees no tool could only lengthen a setup."""
    if not row:
        yield []
        return
    family = row[0][0][1].family
    tools = frozenset(tool for _, operation in row[0] for tool in operation.tools)
    length = max(operation.duration_on(machine) for _, operation in row[0])
    shared = tools.intersection(mounted)
    for remount in (False, True) if shared else (False,):
        setup = problem.setup_time(machine, before, family, remount)
        load = _Load(machine, row[0], setup, length, remount, tools, frozenset() if remount else shared)
        for rest in _loads(problem, machine, row[1:], family, tools):
            yield [load, *rest]


class _Timing:
    """A rule `(a, b, lag)` asks for `starts[b] >= starts[a] + lag`. A wish is a rule that may be missed."""

    def __init__(self, problem, loads):
        self.problem, self.loads = problem, dict(enumerate(loads, 1))
        self.rules, self.wishes = [], []
        where = {(job.id, op.id): at for at, load in self.loads.items() for job, op in load.members}
        for at, load in self.loads.items():
            before, lag = self.machine_free(at)
            self.rules.append((before, at, lag + load.setup))
        for job in problem.jobs:
            before, lag = ZERO, job.release
            for operation in job.operations:
                at = where[job.id, operation.id]
                load = self.loads[at]
                present = load.setup if load.machine.setups.needs_job else 0
                self.rules.append((before, at, lag + operation.min_wait + present))
                if operation.pin and operation.pin.start is not None:
                    self.rules += [(ZERO, at, operation.pin.start), (at, ZERO, -operation.pin.start)]
                if operation.max_wait is not None:
                    self.wishes.append((at, before, -lag - operation.max_wait))
                before, lag = at, load.length
            if job.deadline is not None:
                self.wishes.append((before, ZERO, lag - job.deadline))

    def machine_free(self, at):
        machine, before = self.loads[at].machine, self.loads.get(at - 1)
        return (
            (at - 1, before.length)
            if before and before.machine is machine
            else (ZERO, machine.available_from)
        )

    def best_starts(self, rules):
        starts = [0] * (len(self.loads) + 1)
        for _ in range(len(starts) + 1):
            if _missed(rules, starts) == 0:
                break
            for a, b, lag in rules:
                starts[b] = max(starts[b], starts[a] + lag)
            if starts[ZERO]:
                return None
        else:
            return None
        step = gcd(*(lag for _, _, lag in rules + self.wishes))
        while _missed([wish for wish in self.wishes if wish[1] != ZERO], starts):
            sets = (chosen for size in range(len(starts)) for chosen in combinations(self.loads, size))
            tries = ([start + step * (at in chosen) for at, start in enumerate(starts)] for chosen in sets)
            later = min((t for t in tries if not _missed(rules, t)), key=lambda t: _missed(self.wishes, t))
            if later == starts:
                break
            starts = later
        return starts

    def clash(self, starts):
        """The rules of which any schedule keeps one and this timing none; None if nothing clashes."""
        for at, load in self.loads.items():
            for down in load.machine.downtime:
                if starts[at] - load.setup < down.end and starts[at] + load.length > down.start:
                    return [(ZERO, at, down.end + load.setup), (at, ZERO, load.length - down.start)]
        for tool, count in self.problem.tools.items():
            holds = list(self.holds(tool))
            times = sorted({starts[at] + lag for hold in holds for at, lag in hold})
            for time, _ in pairwise(times):
                held = [(s, e) for s, e in holds if starts[s[0]] + s[1] <= time < starts[e[0]] + e[1]]
                if len(held) > count:
                    pairs = permutations(held[: count + 1], 2)
                    return [(end[0], start[0], end[1] - start[1]) for (_, end), (start, _) in pairs]
        return None

    def holds(self, tool):
        """Pairs of times, each a start's index and a lag."""
        for machine in self.problem.machines:
            if tool in machine.mounted_tools:
                yield (ZERO, 0), (ZERO, machine.available_from)
        for at, load in self.loads.items():
            if tool in load.tools:
                yield self.machine_free(at) if tool in load.kept else (at, -load.setup), (at, load.length)

    def schedule(self, starts):
        placements = []
        for at, load in self.loads.items():
            times = (starts[at] - load.setup, starts[at], starts[at] + load.length)
            placements += [
                Placement(j.id, o.id, load.machine.id, *times, load.remount) for j, o in load.members
            ]
        return Schedule(tuple(placements))


def _missed(rules, starts):
    return sum(max(0, starts[a] + lag - starts[b]) for a, b, lag in rules)

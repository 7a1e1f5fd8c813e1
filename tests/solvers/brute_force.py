"""The true optimum of a tiny problem. It shares no code with the solvers, and assumes no grid.

Every way to deal the operations into loads on machines is tried, with every choice of remounts. What is left
is timing under rules of the form "this start is at least so long after that one". A clash with downtime, over
a tool or over a crew is settled by trying each rule that would end it. Work that may pause is tried in each
range of starts over which its pauses stay the same.

Under such rules the timings of least excess have an earliest one, which is best for every goal as well. The
excess is L-natural convex in the starts, so delaying the smallest set of loads that gains most, from the
earliest timing, ends exactly there (Murota, Discrete Convex Analysis).

It assumes no horizon, except that under a calendar nothing starts after `LAST_START`.
"""

import heapq
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import combinations, count, pairwise, permutations, product
from typing import NamedTuple

from app.domain.calendars import END_OF_TIME, WEEK
from app.domain.checker import check
from app.domain.evaluation import Limit, evaluate
from app.domain.problem import Maintenance
from app.domain.schedule import PlacedMaintenance, Placement, Schedule

ZERO = 0  # index of the start that stands for time 0; loads count from 1
LAST_START = 6 * WEEK


class TooManyTimingsError(Exception):
    """Calendars can make the same clash come back day after day."""


class _Load(NamedTuple):
    machine: object
    members: tuple
    setup: int
    length: int
    remount: bool
    tools: Counter
    kept: Counter  # the copies that stay mounted from the load before
    maintenance: Maintenance | None = None


def best_rank(problem, most_timings=None):
    """The least `Evaluation.rank` of any schedule, or None if there is none."""
    schedule = best_schedule(problem, most_timings)
    return None if schedule is None else evaluate(problem, schedule).rank


def best_schedule(problem, most_timings=None):
    """Timings that may still clash are taken up best first, so the first that does not is the best of all."""
    floor, pending, numbers = _Floor(problem), [], count()

    def consider(timing):
        if timing.starts:
            heapq.heappush(pending, (timing.rank(), sum(timing.starts), next(numbers), timing))

    steps = [(job, operation) for job in problem.jobs for operation in job.operations]
    for rows in _deals(problem, steps):
        choices = [
            list(_loads(problem, m, row, m.initial_family, Counter(m.mounted_tools))) for m, row in rows
        ]
        for chosen in product(*choices):
            consider(_Timing(floor, dict(enumerate((load for row in chosen for load in row), 1)), [], {}))
    taken = count()
    while pending:
        if next(taken) == most_timings:
            raise TooManyTimingsError
        rank, _, _, timing = heapq.heappop(pending)
        if (ways_out := timing.ways_out()) is None:
            best = timing.schedule()
            assert not check(problem, best)
            assert evaluate(problem, best).rank == rank
            return best
        for each in ways_out:
            consider(each)
    return None


def settled(problems):
    """Each problem with its best schedule or None, but for the few that would take long."""
    for problem in problems:
        with suppress(TooManyTimingsError):
            yield problem, best_schedule(problem, most_timings=60)


def _deals(problem, steps):
    """Each way to give every machine a row of batches and of its maintenance."""
    if not steps:
        for orders in product(*(permutations(machine.maintenance) for machine in problem.machines)):
            yield list(zip(problem.machines, orders, strict=True))
        return
    job, operation = step = steps[-1]
    eligible = {machine.id for machine, _ in problem.options(job, operation)}
    for rows in _deals(problem, steps[:-1]):
        for index, (machine, row) in enumerate(rows):
            batches = {at: batch for at, batch in enumerate(row) if not isinstance(batch, Maintenance)}
            here = {each.id for batch in batches.values() for owner, each in batch if owner is job}
            if machine.id not in eligible or operation.same_machine_as not in {None, *here}:
                continue
            grown = [(*row[:at], (step,), *row[at:]) for at in range(len(row) + 1)]
            for at, batch in batches.items():
                if _is_a_batch(machine, (step, *batch)):
                    grown.append((*row[:at], (step, *batch), *row[at + 1 :]))
            for new_row in grown:
                yield [*rows[:index], (machine, new_row), *rows[index + 1 :]]


def _is_a_batch(machine, members):
    length = max(operation.duration_on(machine) for _, operation in members)
    return (
        sum(operation.size or job.size for job, operation in members) <= (machine.batch_size or 0)
        and len({operation.family for _, operation in members}) == 1
        and all(length <= (operation.max_duration or length) for _, operation in members)
    )


def _loads(problem, machine, row, before, mounted):
    """The row with each choice of remounts. One that frees no tool could only lengthen a setup."""
    if not row:
        yield []
        return
    if isinstance(task := row[0], Maintenance):
        family, tools = None, Counter()
        firsts = [_Load(machine, (), 0, task.duration, False, tools, tools, task)]
    else:
        operations = [operation for _, operation in row[0]]
        family, tools = operations[0].family, Counter(problem.tools_needed(machine, operations))
        length, firsts = max(operation.duration_on(machine) for operation in operations), []
        for remount in (False, True) if tools & mounted else (False,):
            setup = problem.setup_time(machine, before, family, remount)
            kept = Counter() if remount else tools & mounted
            firsts.append(_Load(machine, row[0], setup, length, remount, tools, kept))
    for rest in _loads(problem, machine, row[1:], family, tools):
        for load in firsts:
            yield [load, *rest]


class _Floor:
    """What all timings of a problem share."""

    def __init__(self, problem):
        self.problem = problem
        self.unpaused = replace(problem, machines=tuple(replace(m, pauses=False) for m in problem.machines))
        shifts = [shift for crew in problem.crews.values() for shift in crew.shifts]
        self.has_calendars = any(each.calendar for each in (*problem.machines, *shifts))
        self.first_gap = cache(lambda name, *gap: problem.machine_by_id[name].first_gap(*gap))
        self.on_duty = {
            name: [(a, b, members) for (a, members), (b, _) in pairwise([*steps, (END_OF_TIME, 0)])]
            for name, crew in problem.crews.items()
            if (steps := crew.on_duty(0, 2 * LAST_START))
        }


class _Timing:
    """A rule `(a, b, lag)` asks for `starts[b] >= starts[a] + lag`. A wish is a rule that may be missed.

    A time is a start's index and a lag. `paused` has a start for each load whose pauses are settled: they are
    as for that start. Until then a load counts as unbroken, with no crew and no limit on the wait after it.
    """

    def __init__(self, floor, loads, chosen, paused):
        self.floor, self.problem, self.loads, self.chosen, self.paused = (
            floor,
            floor.problem,
            loads,
            chosen,
            paused,
        )
        self.unsettled = [at for at, load in loads.items() if load.machine.pauses and at not in paused]
        self.setup = {at: load.setup for at, load in loads.items()}
        self.length = {at: load.length for at, load in loads.items()}
        for at, start in paused.items():
            machine = loads[at].machine
            self.setup[at] = start - machine.start_of(start, loads[at].setup)
            self.length[at] = machine.end_of(start, loads[at].length) - start
        self.rules, self.wishes = list(chosen), []
        for at, load in loads.items():
            before, lag = self.machine_free(at)
            self.rules.append((before, at, lag + self.setup[at]))
            if load.machine.pauses:
                self.rules.append((ZERO, at, load.machine.end_of(load.machine.available_from, load.setup)))
            if load.maintenance:
                self.rules.append((ZERO, at, load.maintenance.earliest))
                self.wishes.append((at, ZERO, -load.maintenance.latest))
            if floor.has_calendars:
                self.rules.append((at, ZERO, -LAST_START))
        where = {(job.id, op.id): at for at, load in loads.items() for job, op in load.members}
        for job in self.problem.jobs:
            self.add_route(job, where)
        self.starts = self.best_starts()

    def add_route(self, job, where):
        before, lag, source = ZERO, job.release, self.problem.machine_by_id.get(job.arrives_from)
        for operation in job.operations:
            at = where[job.id, operation.id]
            machine = self.loads[at].machine
            present = self.setup[at] if machine.setups.needs_job else 0
            self.rules.append(
                (before, at, lag + self.problem.least_wait(operation, source, machine) + present)
            )
            if operation.pin and operation.pin.start is not None:
                self.rules += [(ZERO, at, operation.pin.start), (at, ZERO, -operation.pin.start)]
            limits = [(before, lag, operation.max_wait), (ZERO, 0, operation.start_by)]
            for name, most in operation.max_wait_after:
                limits.append((where[job.id, name], self.length[where[job.id, name]], most))
            for since, end, most in limits:
                if most is not None and since not in self.unsettled:
                    self.wishes.append((at, since, -end - most))
            before, lag, source = at, self.length[at], machine
        if job.deadline is not None:
            self.wishes.append((before, ZERO, lag - job.deadline))

    def machine_free(self, at):
        machine, before = self.loads[at].machine, self.loads.get(at - 1)
        return (
            (at - 1, self.length[at - 1])
            if before and before.machine is machine
            else (ZERO, machine.available_from)
        )

    def best_starts(self):
        rules, starts = self.rules, [0] * (len(self.loads) + 1)
        for _ in range(len(starts) + 1):
            if _missed(rules, starts) == 0:
                break
            for a, b, lag in rules:
                starts[b] = max(starts[b], starts[a] + lag)
            if starts[ZERO]:
                return None
        else:
            return None
        while _missed([wish for wish in self.wishes if wish[1] != ZERO], starts):
            sets = (chosen for size in range(len(starts)) for chosen in combinations(self.loads, size))
            tries = ([start + (at in chosen) for at, start in enumerate(starts)] for chosen in sets)
            later = min((t for t in tries if not _missed(rules, t)), key=lambda t: _missed(self.wishes, t))
            if later == starts:
                break
            # The same set goes on gaining most until some rule or wish is just met.
            moves = [new - old for new, old in zip(later, starts, strict=True)]
            gaps = (
                (starts[b] - starts[a] - lag) * (moves[a] - moves[b]) for a, b, lag in rules + self.wishes
            )
            step = min(gap for gap in gaps if gap > 0)
            starts = [start + step * move for start, move in zip(starts, moves, strict=True)]
        return starts

    def rank(self):
        """No timing that follows from this one ranks better. Goals need only the ends and the work."""
        times = {}
        for at, load in self.loads.items():
            end = self.starts[at] + self.length[at]
            times[at] = (end - load.length - load.setup, end - load.length, end)
        scores = evaluate(self.floor.unpaused, self.schedule(times))
        overload = sum(each.excess for each in scores.violations if each.kind is Limit.MAX_WORKLOAD)
        return (_missed(self.wishes, self.starts) + overload, *scores.goals)

    def ways_out(self):
        """Timings that have between them every schedule that this one has; None if nothing clashes."""
        for clash in (self.downtime_clash, self.tool_clash, self.crew_clash):
            if (rules := clash()) is not None:
                return [self.with_rules(rule) for rule in rules]
        return (
            self.settle_pauses(min(self.unsettled, key=self.starts.__getitem__)) if self.unsettled else None
        )

    def with_rules(self, *rules, paused=()):
        return _Timing(self.floor, self.loads, [*self.chosen, *rules], self.paused | dict(paused))

    def downtime_clash(self):
        for at, load in self.loads.items():
            machine, start = load.machine, self.starts[at]
            lead, length = (0, 1) if machine.pauses else (load.setup, load.length)
            for down, _ in machine.down_in(start - lead, start + length):
                if down == start - lead:  # it began sooner
                    down = list(machine.down_in(down - WEEK, down + 1))[-1][0]
                gap = self.floor.first_gap(machine.id, start - lead, lead + length)
                return [(ZERO, at, gap + lead), (at, ZERO, length - down)]
        return None

    def settle_pauses(self, at):
        load, start = self.loads[at], self.starts[at]
        machine, begin = load.machine, load.machine.start_of(start, load.setup)
        # The first and the last second of the changeover and of the run each stay in their stretch of uptime.
        seconds = [begin, start, machine.end_of(start, load.length) - 1]
        if load.setup > machine.load_time:
            seconds.append(machine.end_of(begin, load.setup - machine.load_time) - 1)
        reach = 2 * WEEK if machine.calendar else END_OF_TIME
        ups = machine.up_in(begin - reach, seconds[2] + reach)
        stretches = [(second, a, b) for second in seconds for a, b in ups if a <= second < b]
        first = start - min(second - a for second, a, _ in stretches)
        last = start + min(b - 1 - second for second, _, b in stretches)
        ways = [self.with_rules((ZERO, at, first), (at, ZERO, -last), paused={at: start})]
        ways.append(self.with_rules((at, ZERO, 1 - first)))
        return ways if last > END_OF_TIME else [*ways, self.with_rules((ZERO, at, last + 1))]

    def tool_clash(self):
        for tool, copies in self.problem.tools.items():
            holds = [
                ((ZERO, 0), (ZERO, machine.available_from))
                for machine in self.problem.machines
                for _ in range(machine.mounted_tools.count(tool))
            ]
            for at, load in self.loads.items():
                for copy in range(load.tools[tool]):
                    taken = self.machine_free(at) if copy < load.kept[tool] else (at, -self.setup[at])
                    holds.append((taken, (at, self.length[at])))
            if (rules := self.crowded(holds, [(0, 2 * END_OF_TIME, copies)])) is not None:
                return rules
        return None

    def crew_clash(self):
        for crew, on_duty in self.floor.on_duty.items():
            holds = [
                hold
                for at, load in self.loads.items()
                if load.machine.setups.crew == crew and load.setup > load.machine.load_time
                for hold in self.changeover(at)
            ]
            if (rules := self.crowded(holds, on_duty)) is not None:
                return rules
        return None

    def changeover(self, at):
        load, machine = self.loads[at], self.loads[at].machine
        if not machine.pauses:
            return [((at, -load.setup), (at, -machine.load_time))]
        if (start := self.paused.get(at)) is None:
            return []
        begin = start - self.setup[at]
        end = machine.end_of(begin, load.setup - machine.load_time)
        times = [(at, begin - start), *((ZERO, t) for down in machine.down_in(begin, end) for t in down)]
        return list(zip(times[::2], [*times[1::2], (at, end - start)], strict=True))

    def crowded(self, holds, capacities):
        """Spans that overlap in pairs share a moment. So two must part, or one must leave that shift."""
        spans = [[self.starts[at] + lag for at, lag in hold] for hold in holds]
        last = max((end for _, end in spans), default=0)
        for since, until, capacity in capacities:
            if since >= last:
                break
            for time in sorted({max(since, begin) for begin, _ in spans if begin < until}):
                held = [hold for hold, (begin, end) in zip(holds, spans, strict=True) if begin <= time < end]
                if len(held) > capacity:
                    clashing = dict.fromkeys(held[: capacity + 1])
                    pairs = permutations([*clashing, ((ZERO, since), (ZERO, until))], 2)
                    rules = [(end[0], start[0], end[1] - start[1]) for (_, end), (start, _) in pairs]
                    return [(a, b, lag) for a, b, lag in rules if a != b and lag < END_OF_TIME // 2]
        return None

    def schedule(self, times=None):
        placements, maintenance = [], []
        for at, load in self.loads.items():
            start = self.starts[at]
            own = times[at] if times else (start - self.setup[at], start, start + self.length[at])
            if load.maintenance:
                maintenance.append(PlacedMaintenance(load.machine.id, load.maintenance.id, *own[1:]))
            placements += [
                Placement(j.id, o.id, load.machine.id, *own, load.remount) for j, o in load.members
            ]
        return Schedule(tuple(placements), tuple(maintenance))


def _missed(rules, starts):
    return sum(max(0, starts[a] + lag - starts[b]) for a, b, lag in rules)

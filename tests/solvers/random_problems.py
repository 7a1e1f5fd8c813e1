"""Seeded tiny problems that mix every feature, small enough for brute force."""

import random
from dataclasses import replace
from datetime import UTC, datetime
from fractions import Fraction
from zoneinfo import ZoneInfo

from app.domain.calendars import DAY, Calendar, OpenHours
from app.domain.crews import Crew, Shift
from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Maintenance, Operation, Pin, Problem, Transfers
from app.domain.setups import NO_SETUPS, Family, ProbeRule, RampRule, SetupTable

# What ties machines to each other, or operations into one load.
COUPLING = frozenset({"routes", "ovens", "tools", "mounted_tools"})
# One operation a job, on independent machines.
INDEPENDENT = frozenset(
    {"empty_routes", "min_wait", "max_wait", "load_time", "downtime", "pins", "needs_job", "setups", "rules"}
    | {"initial_families", "availability", "releases", "dues", "deadlines", "max_workload", "weights"}
    | {"planned_machines", "eligibility", "twins"}
)
EVERYTHING = INDEPENDENT | COUPLING
# Laid over the problem that the other features give. Some show only on its routes, ovens or downtime.
REAL_RULES = frozenset(
    {"tool_maps", "machine_tools", "repeated_tools", "per_lot_tools", "crews", "shifts", "busy_until"}
    | {"calendars", "clock_changes", "pauses", "maintenance", "transfers", "arrives_from", "max_wait_after"}
    | {"start_by", "same_machine_as", "max_duration", "step_sizes", "ramps"}
)

_FAMILIES = ("A", "B", "C")


def random_problem(seed, features=EVERYTHING, *, operations=None, metrics=tuple(Metric)):
    """A problem with a random part of `features`, and goals made of `metrics`.

    It has 2 to 4 operations unless told; brute force takes up to 5. Its pins may be impossible to keep,
    and its work may fit no shift.
    """
    draw = _Draw(seed, set(features) - REAL_RULES)
    problem = draw.problem(operations, metrics)
    real = REAL_RULES.intersection(features)
    return _RealDraw(draw, real).laid_over(problem) if real else problem


class _Draw:
    def __init__(self, seed, features):
        if unknown := set(features) - EVERYTHING:
            raise ValueError(f"Unknown features: {sorted(unknown)}")
        self.random = random.Random(seed)
        density = self.random.choice((0.3, 0.6, 0.9))
        self.features = {feature for feature in sorted(features) if self.random.random() < density}
        self.tick = self.random.choice((1, 7, 60))
        self.families = _FAMILIES[: self.random.randint(1, 3)]
        self.tools = {"card": 1, "board": self.random.randint(1, 2)} if "tools" in self.features else {}

    def has(self, feature, chance=0.5):
        return feature in self.features and self.random.random() < chance

    def time(self, least, most):
        return self.random.randint(least, most) * self.tick

    def problem(self, operations, metrics):
        machines = self.machines()
        jobs = self.jobs(machines, self.random.choice((2, 3, 4, 4)) if operations is None else operations)
        families = {name: Family(self.random.choice("xy"), self.random.random() < 0.5) for name in _FAMILIES}
        goals = tuple(self.goal(metrics) for _ in range(self.random.randint(1, 3)))
        return Problem(machines, jobs, families, self.tools, goals, unit_seconds=self.random.choice((1, 60)))

    def goal(self, metrics):
        if self.random.random() < 0.7:
            return Goal.of(self.random.choice(metrics))
        chosen = self.random.sample(metrics, min(2, len(metrics)))
        return Goal(tuple((metric, self.random.choice((0, 1, 3, Fraction(2, 7)))) for metric in chosen))

    def table(self):
        if not self.features & {"setups", "rules", "needs_job"}:
            return NO_SETUPS

        def row():
            return {family: self.time(0, 6) for family in self.families if self.has("setups", 0.6)}

        rule = ProbeRule(self.time(0, 3), self.time(0, 3), self.time(0, 3)) if self.has("rules") else None
        between = {family: row() for family in _FAMILIES}
        return SetupTable(row(), between, rule, self.time(0, 2), self.has("needs_job"))

    def machines(self):
        shared, unmounted = self.table(), dict(self.tools)
        machines = []
        for index in range(self.random.choice((1, 2, 2, 2, 3))):
            if machines and self.has("twins", 0.7):
                machines.append(replace(machines[-1], id=f"M{index}", mounted_tools=()))
                continue
            mounted = tuple(tool for tool, left in unmounted.items() if left and self.has("mounted_tools"))
            for tool in mounted:
                unmounted[tool] -= 1
            machine = Machine(
                id=f"M{index}",
                group=self.random.choice(("G", "H", None)),
                available_from=self.time(0, 5) if self.has("availability") else 0,
                initial_family=self.random.choice(_FAMILIES) if self.has("initial_families") else None,
                max_workload=self.time(2, 16) if self.has("max_workload") else None,
                downtime=self.downtime(),
                batch_size=self.random.randint(2, 4) if self.has("ovens") else None,
                load_time=self.time(1, 2) if self.has("load_time") else 0,
                setups=shared if self.random.random() < 0.7 else self.table(),
                mounted_tools=mounted,
            )
            machines.append(machine)
        return tuple(machines)

    def downtime(self):
        stops, end = [], 0
        while len(stops) < 2 and self.has("downtime"):
            start = end + self.time(1 if stops else 0, 8)
            end = start + self.time(1, 4)
            stops.append(Downtime(start, end))
        return tuple(stops)

    def jobs(self, machines, left):
        jobs = []
        while left:
            route = jobs[-1].operations if jobs else ()
            if 0 < len(route) <= left and self.has("twins") and not any(step.pin for step in route):
                jobs.append(replace(jobs[-1], id=f"J{len(jobs)}"))
            else:
                steps = self.random.randint(1, min(3, left)) if "routes" in self.features else 1
                jobs.append(
                    self.job(f"J{len(jobs)}", machines, 0 if self.has("empty_routes", 0.1) else steps)
                )
            left -= len(jobs[-1].operations)
        return tuple(jobs)

    def job(self, name, machines, steps):
        return Job(
            id=name,
            operations=tuple(self.operation(str(step + 1), machines) for step in range(steps)),
            release=self.time(-3, 7) if self.has("releases") else 0,
            due=self.time(-2, 12) if self.has("dues", 0.8) else None,
            deadline=self.time(-1, 25) if self.has("deadlines") else None,
            weight=self.random.choice((0, 2, 5, Fraction(1, 3))) if self.has("weights", 0.8) else 1,
            size=self.random.choice((1, 1, 2)),
        )

    def operation(self, name, machines):
        home = self.random.choice(machines)
        duration = self.time(1, 5)
        if self.has("eligibility", 0.7):
            keys = [key for machine in machines for key in (machine.id, machine.group) if key]
            keys = [key for key in keys if self.random.random() < 0.4]
            duration = {key: self.time(1, 5) for key in (*keys, home.group or home.id)}
        pin = Pin(home.id, self.time(3, 18) if self.random.random() < 0.6 else None)
        return Operation(
            id=name,
            family=self.random.choice(self.families),
            duration=duration,
            tools=tuple(tool for tool in self.tools if self.random.random() < 0.6),
            min_wait=self.time(1, 3) if self.has("min_wait", 0.3) else 0,
            max_wait=self.time(0, 6) if self.has("max_wait") else None,
            pin=pin if self.has("pins", 0.3) else None,
            planned_machine=self.random.choice(machines).id if self.has("planned_machines") else None,
        )


class _RealDraw(_Draw):
    def __init__(self, draw, features):
        self.random, self.tick, self.tools = draw.random, draw.tick, dict(draw.tools)
        density = self.random.choice((0.3, 0.6, 0.9)) if len(features) > 3 else 1
        self.features = {feature for feature in sorted(features) if self.random.random() < density}
        if self.features & {"tool_maps", "machine_tools", "repeated_tools", "per_lot_tools"}:
            self.tools |= {"kit": self.random.randint(1, 3), "handler": self.random.randint(1, 2)}
        # A Saturday. In Berlin the clocks go forward in the night after it.
        self.zone = ZoneInfo("Europe/Berlin") if self.has("clock_changes") else UTC
        self.origin = datetime(2026, 3, 28, tzinfo=self.zone).astimezone(UTC)
        self.calendars = [self.calendar(name) for name in "xy"] if "calendars" in self.features else []

    def laid_over(self, problem):
        tables = {
            table: self.real_table(table) for table in dict.fromkeys(m.setups for m in problem.machines)
        }
        machines = self.each(problem.machines, lambda machine: self.real_machine(machine, tables))
        problem = replace(
            problem,
            machines=self.with_mounts(machines),
            families={name: self.real_family(family) for name, family in problem.families.items()},
            tools=self.tools,
            per_lot_tools=frozenset(tool for tool in self.tools if self.has("per_lot_tools", 0.7)),
            crews={"techs": self.crew()} if "crews" in self.features else {},
            transfers=self.transfers(machines) if "transfers" in self.features else None,
            origin=self.origin,
            time_zone=self.zone,
        )
        return replace(problem, jobs=self.each(problem.jobs, lambda job: self.real_job(problem, job)))

    def each(self, parts, change):
        """Twins stay twins, most of the time."""
        changed = []
        for before, part in zip((None, *parts), parts, strict=False):
            is_twin = before and replace(before, id=part.id) == part and self.random.random() < 0.7
            changed.append(replace(changed[-1], id=part.id) if is_twin else change(part))
        return tuple(changed)

    def places(self, machines):
        names = dict.fromkeys(name for machine in machines for name in (machine.id, machine.group) if name)
        return [name for name in names if self.random.random() < 0.5]

    def calendar(self, name):
        """Open for a few ticks at a time after midnight, and then often for the rest of the day."""
        days = frozenset(range(7) if self.random.random() < 0.7 else (0, 2, 5))
        hours, end = [], 0
        for _ in range(self.random.randint(1, 2)):
            start = end + self.time(1 if hours else 0, 4)
            end = start + self.time(4, 14)
            hours.append(OpenHours(days, start, end))
        if self.random.random() < 0.6:
            hours.append(OpenHours(days, end + self.time(1, 4), DAY))
        closed = [datetime(2026, 3, 28 + self.random.randint(0, 2)).date()] * (self.random.random() < 0.15)
        return Calendar(name, tuple(hours), self.origin, self.zone, frozenset(closed))

    def crew(self):
        shifts = []
        while len(shifts) < 2 and self.has("shifts", 0.6):
            start = self.time(0, 8)
            calendar = self.random.choice((None, *self.calendars))
            shifts.append(Shift(1, calendar) if calendar else Shift(1, None, start, start + self.time(2, 9)))
        count = self.random.randint(0, 1) if any(shift.calendar for shift in shifts) else 1
        return Crew(count, tuple(shifts), (self.time(1, 6),) if self.has("busy_until") else ())

    def transfers(self, machines):
        rows = {a: {b: self.time(0, 5) for b in self.places(machines)} for a in self.places(machines)}
        return Transfers(self.time(0, 3), rows if self.random.random() < 0.7 else {})

    def real_family(self, family):
        return replace(
            family, degrees=self.random.choice((None, 23, 25, 27, 28)) if "ramps" in self.features else None
        )

    def real_table(self, table):
        if self.has("ramps", 0.7):
            cooling = self.random.choice((self.tick, Fraction(self.tick, 2)))
            rule = RampRule(self.time(0, 2), self.time(0, 1), cooling, self.time(0, 2))
            table = replace(table, rule=rule)
        if self.has("crews", 0.9):
            table = replace(table, crew="techs", default=table.default or self.time(1, 3))
        return table

    def real_machine(self, machine, tables):
        maintenance = []
        while len(maintenance) < 2 and self.has("maintenance", 0.1 if maintenance else 0.5):
            earliest = self.time(0, 6)
            name = f"PM{len(maintenance)}"
            maintenance.append(Maintenance(name, self.time(1, 3), earliest + self.time(0, 9), earliest))
        return replace(
            machine,
            setups=tables[machine.setups],
            tools=(self.random.choice(("handler", "handler", "kit")),)
            if self.has("machine_tools", 0.7)
            else (),
            calendar=self.random.choice(self.calendars) if self.has("calendars", 0.6) else None,
            pauses=machine.batch_size is None and self.has("pauses", 0.7),
            maintenance=tuple(maintenance),
        )

    def with_mounts(self, machines):
        if not self.has("repeated_tools", 0.3):
            return machines
        first = machines[0]
        return (
            replace(first, mounted_tools=first.mounted_tools + ("kit",) * self.tools["kit"]),
            *machines[1:],
        )

    def real_job(self, problem, job):
        """A change that would leave a step no machine is dropped."""
        for at in range(len(job.operations)):
            for change in self.changes(problem, job.operations[:at], job.operations[at]):
                route = list(job.operations)
                route[at] = replace(route[at], **change)
                if _can_run(problem, changed := replace(job, operations=tuple(route))):
                    job = changed
        if self.has("arrives_from"):
            job = replace(job, arrives_from=self.random.choice(problem.machines).id)
        return job

    def changes(self, problem, earlier, step):
        if self.features & {"repeated_tools", "per_lot_tools"}:
            yield {"tools": step.tools + self.kit(("kit",))}
        if self.has("tool_maps", 0.7):
            yield {"tools_by_place": {name: self.kit(self.tools) for name in self.places(problem.machines)}}
        if earlier and self.has("max_wait_after", 0.7):
            chosen = self.random.sample(earlier, self.random.randint(1, len(earlier)))
            yield {"max_wait_after": tuple((each.id, self.time(0, 7)) for each in chosen)}
        if self.has("start_by", 0.3):
            yield {"start_by": self.time(-1, 12)}
        if earlier and self.has("same_machine_as", 0.7):
            yield {"same_machine_as": self.random.choice(earlier).id}
        if self.has("max_duration"):
            yield {"max_duration": self.time(1, 4)}
        if self.has("step_sizes"):
            yield {"size": self.random.randint(1, 3)}

    def kit(self, tools):
        chosen = [tool for tool in tools if self.random.random() < 0.6]
        return (*chosen, *(tool for tool in chosen if self.has("repeated_tools")))


def _can_run(problem, job):
    """What a builder of problems guarantees."""
    shared = {}
    for step in job.operations:
        own = {machine.id for machine, _ in problem.options(job, step) if problem.has_tools(machine, (step,))}
        if len(own) < len(problem.options(job, step)):
            return False
        shared[step.id] = shared.get(step.same_machine_as, own)
        shared[step.id] &= own
    return all(shared.values())

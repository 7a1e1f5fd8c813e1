"""Seeded tiny problems that mix every feature, small enough for brute force."""

import random
from dataclasses import replace
from fractions import Fraction

from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Operation, Pin, Problem
from app.domain.setups import NO_SETUPS, Family, ProbeRule, SetupTable

# What ties machines to each other, or operations into one load.
COUPLING = frozenset({"routes", "ovens", "tools", "mounted_tools"})
# One operation a job, on independent machines.
INDEPENDENT = frozenset(
    {"empty_routes", "min_wait", "max_wait", "load_time", "downtime", "pins", "needs_job", "setups", "rules"}
    | {"initial_families", "availability", "releases", "dues", "deadlines", "max_workload", "weights"}
    | {"planned_machines", "eligibility", "twins"}
)
EVERYTHING = INDEPENDENT | COUPLING

_FAMILIES = ("A", "B", "C")


def random_problem(seed, features=EVERYTHING, *, operations=None, metrics=tuple(Metric)):
    """A problem with a random part of `features`, and goals made of `metrics`.

    It has 2 to 4 operations unless told; brute force takes up to 5. Its pins may be impossible to keep.
    """
    return _Draw(seed, features).problem(operations, metrics)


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

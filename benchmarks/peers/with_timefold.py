"""A problem for Timefold Solver, whose model is TimefoldPeer.java. Only the package's jars are used."""

import hashlib
import json
import os
import subprocess
import sys
import tempfile
from array import array
from collections.abc import Collection, Iterator
from importlib.util import find_spec
from itertools import accumulate
from math import gcd
from pathlib import Path
from shutil import which
from typing import NamedTuple

from app.domain.objective import Goal, Metric
from app.domain.problem import Problem
from app.domain.schedule import Placement, Schedule
from app.solvers.model.grid import time_grid
from app.solvers.rules import Rule, Scope
from benchmarks.peers.translation import refuse

_GOALS = (  # numbered as in the model
    *(Metric.WORKLOAD, Metric.SETUP_TIME, Metric.MAKESPAN, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS),
    *(Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.FLOW_TIME),
)
# The quicker of the two models, which keeps a list for each machine.
_LANES = Scope(
    handles=(Rule.RELEASES | Rule.AVAILABILITY | Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.LOAD_TIME)
    | (Rule.DEADLINES | Rule.MAX_WORKLOAD)
)
_ROUTES = Scope(
    handles=(_LANES.handles | Rule.ROUTES | Rule.EMPTY_ROUTES | Rule.MIN_WAIT | Rule.MAX_WAIT)
    | (Rule.DOWNTIME | Rule.OVENS | Rule.TOOLS)
)
_NO_LIMIT = (2**31 - 1) // 2
_WARM_UP = (
    "-2",
    "-2",
    "-2",
)  # seconds of solves that are thrown away, so that the JVM has compiled the model


class Result(NamedTuple):
    schedule: Schedule
    moves_a_second: float
    starved: bool  # whether it had less than 70% of a core


def solve(problem: Problem, seconds: float, seed: int) -> Result:
    """The clock covers the first schedule and the search, on one thread, and not the start of the JVM."""
    operations = problem.operation_by_key.values()
    refuse(
        {
            "no operations": not operations,
            f"the rules {_ROUTES.unknown_rules(problem).name}": not _ROUTES.takes(problem),
            "two tools on one step": any(len(operation.tools) > 1 for operation in operations),
            "mounted tools": any(machine.mounted_tools for machine in problem.machines),
            "this goal": not problem.objective or not set(problem.objective) <= set(map(Goal.of, _GOALS)),
            "fractional weights": any(job.weight % 1 for job in problem.jobs),
        }
    )
    unit = gcd(time_grid(problem), problem.unit_seconds)
    with tempfile.NamedTemporaryFile(suffix=".bin") as file:
        file.write(array("i", _numbers(problem, unit)).tobytes())
        file.flush()
        java = ["java", "-XX:+UseSerialGC", "-Xms1g", "-Xmn256m", "-cp", _classpath(), "TimefoldPeer"]
        model = "lanes" if _LANES.takes(problem) else "routes"
        command = [*java, file.name, model, str(seed), *_WARM_UP, str(seconds)]
        found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    keys = list(problem.operation_by_key)
    placements = tuple(
        Placement(
            *keys[at], problem.machines[on].id, (start - setup) * unit, start * unit, end * unit, remount
        )
        for at, on, setup, start, end, remount in found["rows"]
    )
    starved = found["start_cpu"] + found["cpu"] < 0.7 * found["took"]
    return Result(Schedule(placements), found["moves_per_second"], starved)


def _classpath() -> str:
    """The jars and the compiled model, which is built when its source is new."""
    spec = find_spec("timefold")
    if not (spec and spec.submodule_search_locations and which("javac")):
        sys.exit("Timefold needs a JDK 17, and: pip install --no-deps timefold==1.24.0b0")
    found = sorted(Path(next(iter(spec.submodule_search_locations)), "solver/jars").glob("*.jar"))
    jars = os.pathsep.join(str(jar) for jar in found if "python" not in jar.name)
    source = Path(__file__).with_name("TimefoldPeer.java")
    digest = hashlib.sha256(source.read_bytes() + jars.encode()).hexdigest()
    built = Path(tempfile.gettempdir(), f"timefold-peer-{digest[:12]}")
    if not (built / "TimefoldPeer.class").exists():
        subprocess.run(["javac", "-proc:none", "-cp", jars, "-d", built, source], check=True)
    return f"{built}{os.pathsep}{jars}"


def _numbers(problem: Problem, unit: int) -> Iterator[int]:
    """The problem in the order of `TimefoldPeer.read`. Each list follows its length."""
    machines, jobs, tools = problem.machines, problem.jobs, list(problem.tools)
    operations = list(problem.operation_by_key.values())
    named = [*(step.family for step in operations), *(machine.initial_family for machine in machines)]
    names = [name for name in dict.fromkeys(named) if name is not None]
    family = {name: number for number, name in enumerate([*names, None])}
    tables = list(dict.fromkeys(machine.setups for machine in machines))
    durations = [tuple(step.duration_on(machine) or 0 for step in operations) for machine in machines]
    classes = {row: number for number, row in enumerate(dict.fromkeys(durations))}

    def counted(row: Collection[int]) -> list[int]:
        return [len(row), *row]

    def times(row: Collection[int | None]) -> list[int]:
        return counted([_NO_LIMIT if time is None else time // unit for time in row])

    yield len(names)
    yield from counted([_GOALS.index(goal.terms[0][0]) for goal in problem.objective])
    yield from times([machine.available_from for machine in machines])
    yield from counted([family[machine.initial_family] for machine in machines])
    yield from times([machine.max_workload for machine in machines])
    yield from counted([machine.batch_size or 0 for machine in machines])
    yield from times([machine.load_time for machine in machines])
    yield from counted([machine.setups.needs_job for machine in machines])
    yield from counted([tables.index(machine.setups) for machine in machines])
    yield from counted([classes[row] for row in durations])
    yield from counted(problem.tools.values())
    yield from times([job.release for job in jobs])
    yield from times([job.late_after for job in jobs])
    yield from times([job.deadline for job in jobs])
    yield from counted([int(job.weight) for job in jobs])
    yield from counted([job.size for job in jobs])
    yield from counted(list(accumulate((len(job.operations) for job in jobs), initial=0)))
    yield from counted([number for number, job in enumerate(jobs) for _ in job.operations])
    yield from counted([family[step.family] for step in operations])
    yield from times([step.min_wait for step in operations])
    yield from times([step.max_wait for step in operations])
    yield from counted([tools.index(step.tools[0]) if step.tools else -1 for step in operations])
    setups = [[table.time(a, b, problem.families) for a in family for b in names] for table in tables]
    downtime = [
        [time for down in machine.downtime for time in (down.start, down.end)] for machine in machines
    ]
    for rows in (setups, downtime, classes):
        yield len(rows)
        for row in rows:
            yield from times(row)

"""Problems and valid schedules for tests, made without a solver."""

import json
from collections import defaultdict
from pathlib import Path

import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Solution
from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.schedule_out import render_schedule

CASES = Path(__file__).parents[1] / "cases"
MONDAY = "2026-03-02T08:00:00+01:00"


def case(name):
    return json.loads((CASES / f"{name}.json").read_text())


def floor(*jobs, **fields):
    """Two plain testers, unless `machines` is given."""
    return {"machines": [{"id": "T1"}, {"id": "T2"}], "jobs": list(jobs), **fields}


def on_days(*jobs, **machine):
    """One tester that is open from 08:00 to 16:00 in Berlin. Time 0 is when it opens on a Monday."""
    return floor(
        *jobs,
        machines=[{"id": "T1", "calendar": "days", **machine}],
        origin=MONDAY,
        time_zone="Europe/Berlin",
        calendars=[{"id": "days", "open": [{"from": "08:00", "to": "16:00"}]}],
    )


def faults_of(data, read=parse_problem):
    with pytest.raises(InvalidInputError) as caught:
        read(data)
    return caught.value.faults


def places(faults):
    return {(fault.pointer, fault.code) for fault in faults}


def one_by_one(problem):
    """Each operation appended where it ends first. A tool serves one at a time; start pins are ignored."""
    state = {machine.id: (machine.available_from, machine.initial_family) for machine in problem.machines}
    tool_free = defaultdict(int)
    placements = []
    for job in problem.jobs:
        ready = job.release
        for operation in job.operations:
            ready += operation.min_wait
            choices = []
            for machine, duration in problem.options(job, operation):
                free, family = state[machine.id]
                remount = bool(operation.tools)
                setup = problem.setup_time(machine, family, operation.family, remount)
                arrives = ready if machine.setups.needs_job else ready - setup
                earliest = max(free, arrives, *(tool_free[tool] for tool in operation.tools))
                begins = machine.first_gap(earliest, setup + duration)
                times = (begins, begins + setup, begins + setup + duration)
                choices.append(Placement(job.id, operation.id, machine.id, *times, remount))
            best = min(choices, key=lambda placement: placement.end)
            placements.append(best)
            ready = best.end
            state[best.machine] = (best.end, operation.family)
            tool_free.update(dict.fromkeys(operation.tools, best.end))
    return Schedule(tuple(placements))


def document(data, placements=None, maintenance=()):
    problem = parse_problem(data)
    schedule = one_by_one(problem) if placements is None else Schedule(tuple(placements), tuple(maintenance))
    assert check(problem, schedule) == []
    bounds = (None,) * (len(problem.objective) + 1)
    return render_schedule(problem, Solution(schedule, evaluate(problem, schedule), "test", bounds))


def full_floor():
    """Every feature, in seconds, with a schedule that keeps every rule and has no slack."""
    route = [
        {"id": "probe", "duration": {"testers": 10}, "tools": ["card"]},
        {"id": "bake", "duration": {"O1": 20}, "min_wait": 2, "max_wait": 5},
    ]
    data = {
        "name": "full",
        "time_unit": "second",
        "machines": [
            {"id": "T1", "group": "testers", "max_workload": 20, "meta": {"bay": [1, None]}},
            {"id": "T2", "group": "testers", "available_from": 10, "downtime": [{"start": 40, "end": 45}]},
            {"id": "O1", "batch_size": 3, "load_time": 3},
        ],
        "tools": [{"id": "card", "count": 1}],
        "setups": [{"on": "testers", "default": 5}],
        "products": [{"id": "A", "operations": route}],
        "jobs": [
            {"id": "L1", "product": "A", "due": 40, "weight": 2.5, "meta": "hot"},
            {"id": "L2", "product": "A", "deadline": 45},
            {"id": "L3", "family": "B", "duration": 8, "release": 20, "size": 2, "planned_machine": "T1"},
            {"id": "L4", "family": "A", "duration": 4, "size": 2, "pin": {"machine": "T2", "start": 33}},
        ],
    }
    placements = [
        Placement("L1", "probe", "T1", 0, 5, 15),
        Placement("L2", "probe", "T1", 15, 15, 25),
        Placement("L1", "bake", "O1", 24, 27, 47),
        Placement("L2", "bake", "O1", 24, 27, 47),
        Placement("L3", "1", "T2", 15, 20, 28),
        Placement("L4", "1", "T2", 28, 33, 37),
    ]
    return data, placements

"""Problems and valid schedules for tests, made without a solver."""

import json
from collections import defaultdict
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest

from app.domain.calendars import END_OF_TIME, WEEK
from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.domain.solution import Solution
from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.schedule_out import render_schedule
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem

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
    """Each operation appended where it ends first, and maintenance as soon as it may start.

    A tool or a crew serves one at a time. Start pins are ignored, and so are later steps' ties.
    """
    state = {machine.id: (machine.available_from, machine.initial_family) for machine in problem.machines}
    pending = [(machine, task) for machine in problem.machines for task in machine.maintenance]
    tool_free, crew_free = defaultdict(int), defaultdict(int)
    placements, maintenance = {}, []

    def maintain(everything):
        for machine, task in list(pending):
            if everything or task.earliest <= state[machine.id][0]:
                start = machine.first_gap(max(task.earliest, state[machine.id][0]), task.duration)
                maintenance.append(
                    PlacedMaintenance(machine.id, task.id, start, machine.end_of(start, task.duration))
                )
                state[machine.id] = (maintenance[-1].end, None)
                pending.remove((machine, task))

    def appended(job, operation, machine, duration, ready):
        free, family = state[machine.id]
        tools = problem.tools_needed(machine, [operation])
        setup = problem.setup_time(machine, family, operation.family, bool(tools))
        arrives = ready if machine.setups.needs_job else machine.start_of(ready, setup)
        begins = machine.first_gap(max(free, arrives, *(tool_free[tool] for tool in tools)), setup + duration)
        if (crew := machine.setups.crew) and (changeover := setup - machine.load_time):
            begins = _attended(
                problem.crews[crew], machine, max(begins, crew_free[crew]), changeover, setup + duration
            )
        start = machine.first_gap(machine.end_of(begins, setup), 0) if machine.pauses else begins + setup
        return Placement(
            job.id, operation.id, machine.id, begins, start, machine.end_of(start, duration), bool(tools)
        )

    for job in problem.jobs:
        arrival, source = job.release, problem.machine_by_id.get(job.arrives_from)
        for operation in job.operations:
            maintain(everything=False)
            choices = [
                appended(
                    job,
                    operation,
                    machine,
                    duration,
                    arrival + problem.least_wait(operation, source, machine),
                )
                for machine, duration in problem.options(job, operation)
            ]
            tied = placements.get((job.id, operation.same_machine_as))
            best = min(choices, key=lambda each: (bool(tied) and each.machine != tied.machine, each.end))
            placements[best.key] = best
            arrival, source = best.end, problem.machine_by_id[best.machine]
            state[best.machine] = (best.end, operation.family)
            tool_free.update(dict.fromkeys(problem.tools_needed(source, [operation]), best.end))
            crew_free[source.setups.crew] = max(crew_free[source.setups.crew], best.start)
    maintain(everything=True)
    return Schedule(tuple(placements.values()), tuple(maintenance))


def _attended(crew, machine, earliest, changeover, length):
    """The first start from which somebody is on duty for the whole changeover, if one is found soon."""
    for _ in range(20):
        earliest = machine.first_gap(earliest, length)
        until = machine.end_of(earliest, changeover)
        steps = crew.on_duty(earliest, until + WEEK)
        returns = [later for (time, members), (later, _) in pairwise(steps) if time < until and not members]
        if not returns:
            break
        earliest = returns[0]
    return earliest


@cache
def real_plans():
    """Seeded problems that mix every rule but pins, each with a valid schedule."""
    problems = (
        random_problem(seed, (EVERYTHING | REAL_RULES) - {"pins"}, operations=8) for seed in range(200)
    )
    plans = [(problem, one_by_one(problem)) for problem in problems]
    fitting = [plan for plan in plans if all(each.end < END_OF_TIME for each in plan[1].placements)]
    return [plan for plan in fitting if not check(*plan)]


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


def real_floor():
    """Every field of the rules of a real floor."""
    bake = {"id": "bake", "duration": {"O1": 20}, "size": 2, "max_duration": 30, "tools": ["board", "board"]}
    test = {"id": "test", "duration": {"G": 400}, "max_wait_after": {"bake": 60}, "start_by": 900}
    rule = {"card_change": 10, "heat_per_degree": 0.1, "cool_per_degree": 0.2, "soak": 5, "room": 20}
    shifts = [{"count": 1, "calendar": "days"}, {"count": 1, "start": 0, "end": 30}]
    upkeep = [{"id": "PM", "duration": 30, "earliest": 10, "latest": 500}]
    data = on_days(group="G", pauses=True, tools=["handler"], maintenance=upkeep)
    data["machines"].append({"id": "O1", "batch_size": 4})
    data["calendars"][0]["open"].append({"days": ["tue"], "from": "22:00", "to": "06:00"})
    data["calendars"][0]["closed"] = ["2026-03-04"]
    return data | {
        "tools": [{"id": "board", "count": 2, "per_lot": True}, {"id": "handler", "count": 1}],
        "families": [{"id": "A", "probe_card": "c", "temperature": -40, "tools": {"G": ["board"]}}],
        "crews": [{"id": "techs", "shifts": shifts, "busy_until": [5]}],
        "setups": [{"on": "G", "rule": rule, "crew": "techs"}],
        "transfers": {"default": 5, "between": {"O1": {"G": 15}}},
        "products": [
            {"id": "A", "operations": [bake, test, {"duration": {"G": 90}, "same_machine_as": "test"}]}
        ],
        "jobs": [{"id": "L1", "product": "A", "due": 100, "arrives_from": "T1"}],
    }

"""Seeded floors with every feature, under events that follow no plan."""

import json
import random
from copy import copy
from dataclasses import replace

import pytest

from app.domain.checker import check
from app.floors.events.apply import apply_events
from app.floors.events.intake import Delivery, take_in
from app.floors.rendering.dispatch import board_of
from app.floors.rendering.problem import render_problem
from app.floors.state import decode_state, encode_state
from app.formats.problem import parse_problem
from tests.floors.floor import OfflineFloor, event, rows

TESTERS, TOOLS, FAMILIES = ["T1", "T2", "T3"], ["card", "board"], "ABC"


class Draw(random.Random):
    """Negative seeds add the rules of a real floor."""

    def __init__(self, seed):
        super().__init__(seed)
        self.has_real_rules = seed < 0


def random_job(draw, name):
    def step():
        places = draw.choice([["O"], ["G"], ["T3"], ["T1", "T3"]])
        fields = {"duration": {place: draw.randint(5, 40) for place in places}}
        if draw.random() < 0.1:
            fields["pin"] = {"machine": places[0].replace("G", "T2"), "start": draw.choice([None, 60, 150])}
        return fields | draw.choice([{}, {}, {"min_wait": 7}, {"max_wait": 20}, {"tools": TOOLS}])

    steps = [step() for _ in range(draw.randint(1, 3))]
    for index, each in enumerate(steps if draw.has_real_rules else ()):
        each |= real_fields(draw, each, steps[:index])
    return {"id": name, "family": draw.choice(FAMILIES), "due": draw.randint(0, 300), "operations": steps}


def real_fields(draw, step, earlier):
    choices = [{}, {"tools": ["board", "board"]}, {"tools": {"G": ["card"], "T3": ["board", "board"]}}]
    if "O" in step["duration"]:
        choices += [{"size": 2}, {"max_duration": step["duration"]["O"] + 5}, {"tools": ["board"]}]
    if earlier:
        index = draw.randrange(len(earlier))
        tied = {"same_machine_as": index + 1, "duration": earlier[index]["duration"], "pin": None}
        choices += [{"max_wait_after": {str(index + 1): 45}}, tied, tied]
    return draw.choice(choices)


def random_calendar(draw):
    """Short shifts, so that a few hours of events meet their ends."""
    hours = [("00:00", draw.choice(["00:45", "01:00"])), ("01:15", "02:00"), ("02:30", "06:00")]
    return {
        "id": "shifts",
        "open": [{"from": start, "to": end} for start, end in hours[: draw.randint(1, 3)]],
    }


def random_machine(draw, machine):
    earliest = draw.randint(0, 80)
    task = {"id": "pm", "duration": 15, "earliest": earliest, "latest": earliest + draw.choice([0, 60])}
    fields = {"maintenance": [task], "calendar": draw.choice([None, "shifts"])}
    fields |= {"tools": draw.choice([[], [], ["handler"]])}
    return machine | fields | {"pauses": "batch_size" not in machine and draw.random() < 0.5}


def with_real_rules(draw, floor):
    shifts = draw.choice([[], [{"count": 1, "calendar": "shifts"}], [{"count": 1, "start": 20, "end": 90}]])
    return floor | {
        "machines": [random_machine(draw, each) for each in floor["machines"]],
        "calendars": [random_calendar(draw)],
        "crews": [{"id": "techs", "count": 1, "shifts": shifts}],
        "setups": [table | {"crew": draw.choice([None, "techs", "techs"])} for table in floor["setups"]],
        "tools": [floor["tools"][0], floor["tools"][1] | {"per_lot": True}, {"id": "handler", "count": 2}],
        "transfers": {"default": draw.choice([0, 4]), "between": {"O": {"G": 9, "T3": 30}}},
    }


def random_floor(draw):
    machines = [{"id": "T1", "group": "G"}, {"id": "T2", "group": "G", "load_time": draw.choice([0, 2])}]
    machines += [{"id": "T3", "downtime": [{"start": 90, "end": 110}]}, {"id": "O", "batch_size": 2}]
    floor = {
        "machines": machines,
        "jobs": [],
        "families": [{"id": "A", "tools": ["card"]}, {"id": "B", "tools": ["board"]}],
        "tools": [{"id": "card", "count": 1}, {"id": "board", "count": 2}],
        "setups": [{"default": 12, "needs_job": draw.random() < 0.3}, {"on": "T3", "default": 25}],
    }
    return with_real_rules(draw, floor) if draw.has_real_rules else floor


def random_event(draw, jobs, at):
    job, machine = draw.choice(jobs), draw.choice([*TESTERS, "O"])
    if draw.has_real_rules and draw.random() < 0.25:
        return draw.choice(
            [
                *[event("maintenance_started", at, None, machine, maintenance="pm")] * 2,
                event("maintenance_finished", at, None, machine, maintenance="pm"),
                event("crew_changed", at, crew="techs", count=draw.randint(0, 2)),
                event("tool_changed", at, tool="handler", count=draw.randint(0, 2)),
                event("floor_changed", at, calendars=[random_calendar(draw)]),
            ]
        )
    kind = draw.choice(["operation_started", "operation_finished", "setup_started"])
    return draw.choice(
        [
            *[event(kind, at, job, machine)] * 4,
            event(kind, at, job, machine, operation="1"),
            event(draw.choice(["job_held", "job_resumed", "job_resumed", "job_removed"]), at, job),
            event("operation_reopened", at, job),
            event("job_changed", at, job, changes=random_job(draw, job)),
            event("machine_down", at, None, machine, until=draw.choice([None, at + 30])),
            event("machine_down", at, None, machine, until=draw.choice([None, at + 9]), pauses=True),
            event("machine_down", at + 40, None, machine, until=draw.choice([None, at + 70]), planned=True),
            *[event("machine_up", at, None, machine)] * 2,
            event("operation_progress", at, job, remaining=draw.randint(0, 20)),
            event("operation_aborted", at, job, remaining=draw.choice([None, 7])),
            event("operation_unpinned", at, job),
            event("tool_changed", at, tool=draw.choice(TOOLS), count=draw.randint(0, 2)),
        ]
    )


def changes(draw, jobs, at):
    """Of these, some are refused."""
    machine = draw.choice([*TESTERS, "O"])
    events = [
        event("operation_pinned", at, draw.choice(jobs), machine, start=draw.choice([None, at + 25])),
        event("machine_removed", at, None, machine),
        event("floor_changed", at, machines=[{"id": "T1", "group": "G"}], tools=[{"id": "card", "count": 2}]),
    ]
    return [each for each, chance in zip(events, (0.4, 0.04, 0.1), strict=True) if draw.random() < chance]


def arrivals(draw, jobs, at):
    return [{"type": "job_added", "at": at, "job": random_job(draw, name)} for name in jobs]


@pytest.mark.parametrize("seed", range(-20, 20))
def test_any_order_of_delivery_and_any_repeats_give_the_same_state(seed):
    draw, jobs = Draw(seed), [f"L{n}" for n in range(6)]
    problem, added = random_floor(draw), arrivals(draw, jobs, 3)
    events = added + [random_event(draw, jobs, draw.randint(0, 25)) for _ in range(40)]
    events = [each | {"id": number, "sequence": number} for number, each in enumerate(events)]
    at_once, base = OfflineFloor(problem).state, encode_state(OfflineFloor(problem).state)
    take_in(at_once, [], Delivery(draw.sample(events, len(events)), 6000, seen=set()))

    rest, stored = events[len(jobs) :] + draw.choices(events, k=15), []
    draw.shuffle(rest)
    for items in [events[: len(jobs)], *(rest[first : first + 5] for first in range(0, len(rest), 5))]:
        piecemeal = decode_state(base)
        delivery = Delivery(items, 6000, seen={each.id for each in stored}, arrivals=len(stored))
        stored += list(take_in(piecemeal, stored, delivery).events)
    assert piecemeal == at_once

    settled = decode_state(base)
    apply_events(settled, [each for each in stored if each.at < 600], 6000)
    settled = decode_state(encode_state(settled))
    apply_events(settled, [each for each in stored if each.at >= 600], 6000)
    assert settled == at_once


def assert_keeps_what_begun_steps_hand_on(floor, plan):
    """From the lots' own reports, which the remaining problem no longer shows."""
    whole, machines = floor.last.remaining.whole, floor.last.remaining.whole.machine_by_id
    placed = floor.memory.schedule.by_key
    missed = {(each["job"], each["operation"]) for each in plan["violations"] if each["kind"] == "max_wait"}
    for job in whole.jobs:
        lot = floor.state.lots[job.id]
        for before, step in zip((None, *job.operations), job.operations, strict=False):
            key = job.id, step.id
            if key not in floor.last.problem.operation_by_key:
                continue
            if (
                not step.pin
                and (there := lot.machine_of(step.same_machine_as))
                and step.same_machine_as in lot.finished
            ):
                assert placed[key].machine == there
            if step.id == lot.begun:
                continue
            for earlier, most in step.max_wait_after:
                assert (
                    earlier not in lot.finished
                    or placed[key].start <= lot.finished[earlier] + most
                    or key in missed
                )
            if before and before.id in lot.finished and (source := lot.machine_of(before.id)):
                wait = whole.least_wait(step, machines[source], machines[placed[key].machine])
                assert placed[key].start >= lot.finished[before.id] + wait


@pytest.mark.usefixtures("compiled")
# In the seeds that are named, a changeover has begun for a lot that cannot be next.
@pytest.mark.parametrize("seed", [*range(-6, 30), 76, 81, 103, 128, 172, 237])
def test_every_plan_is_valid_loses_no_lot_and_stands_without_news_or_with_its_own_snapshot(seed):
    draw, jobs, now = Draw(seed), [], 0
    learning = {"short_lists": seed % 5 == 4}
    floor = OfflineFloor(random_floor(draw), freeze=draw.choice([0, 20, 90]), learning=learning)
    for _ in range(10):
        new = [f"L{len(jobs) + n}" for n in range(draw.randint(0 if jobs else 4, 2 if jobs else 6))]
        jobs += new
        events = [random_event(draw, jobs, now) for _ in range(draw.randint(0, 4))]
        floor.report(*arrivals(draw, new, now), *events, *changes(draw, jobs, now), partial=True)
        plan = floor.replan(now, search=False)

        board = board_of(floor.state, now * 60)
        shown = [(row["id"], each) for row in plan["machines"] for each in row["operations"]]
        running = {(machine, job) for machine, lots in board.running.items() for job, *_ in lots}
        assert {(machine, each["job"]) for machine, each in shown if each["running"]} == running
        stuck = {each["job"] for each in plan["blocked"]}
        left = {(job, step) for job, steps in board.waiting.items() for step in steps.split("\0")}
        planned = {(each["job"], each["operation"]) for _, each in shown if not each["running"]}
        assert planned <= left
        assert {job for job, _ in left - planned} <= stuck
        placed = {(row["id"], each["id"]) for row in plan["machines"] for each in row["maintenance"]}
        told = {(each["machine"], each["maintenance"]) for each in plan["warnings"]}
        to_do = {(name, task) for name in board.outages for task in board.maintenance.get(name, ())}
        assert placed <= to_do <= placed | told
        assert_keeps_what_begun_steps_hand_on(floor, plan)

        written = json.loads(json.dumps(render_problem(floor.last.problem, floor.state.layout)))
        reread = parse_problem(written)
        assert (reread.jobs, reread.crews) == (floor.last.problem.jobs, floor.last.problem.crews)
        assert check(reread, floor.last.repaired.schedule) == []
        assert [replace(m, setups=None) for m in reread.machines] == [
            replace(m, setups=None) for m in floor.last.problem.machines
        ]
        retries = floor.last.remaining.passed_over - {machine for machine, _ in floor.memory.passed_over}
        again = floor.replan(now, search=False)
        # Another try may keep more pins, block fewer lots, or follow a changeover that it had passed over.
        if not plan["unpinned"] and again["blocked"] == plan["blocked"] and not retries:
            assert rows(again) == rows(plan)
            twin = copy(floor)
            twin.put(floor.own_snapshot())
            assert twin.lots() == floor.lots()
            assert rows(twin.replan(now, search=False)) == rows(plan)
        now += draw.choice([0, 3, 10, 30])

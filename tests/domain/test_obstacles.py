"""Work is called impossible only where it is, and a test longer than every shift always is."""

from dataclasses import replace

from app.domain.calendars import DAY
from app.domain.obstacles import Obstacles
from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Pin
from tests.formats.plans import real_plans


def test_nothing_in_a_valid_schedule_is_an_obstacle_or_a_conflict_once_it_is_pinned():
    for number, (problem, schedule) in enumerate(real_plans()):

        def pinned(job, schedule=schedule, number=number):
            placed = [schedule.by_key[job.id, step.id] for step in job.operations]
            pins = [Pin(each.machine, each.start if (number + each.start) % 3 else None) for each in placed]
            return replace(
                job,
                operations=tuple(replace(op, pin=pin) for op, pin in zip(job.operations, pins, strict=True)),
            )

        fixed = replace(problem, jobs=tuple(map(pinned, problem.jobs)))
        assert pin_conflicts(fixed) == []
        for each in (problem, fixed):
            assert not any(map(Obstacles(each).first, each.jobs))


def test_a_step_is_an_obstacle_when_it_outlasts_the_shifts_of_its_only_machine():
    refused = 0
    for problem, _ in real_plans():
        machine, job = problem.machines[0], problem.jobs[0]
        if machine.calendar and not machine.pauses and job.operations:
            step = replace(job.operations[0], duration={machine.id: DAY + 3600}, pin=None, max_duration=None)
            job = replace(job, operations=(step,))
            refused += 1
            assert Obstacles(replace(problem, jobs=(job,))).first(job).operation is step
    assert refused > 10

"""Properties of the reasons, on seeded tiny problems that mix every feature."""

import random
from dataclasses import replace

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.explanations.alone import Alone
from app.domain.explanations.delays import Cause, Delays
from app.domain.objective import Goal, Metric
from app.domain.spans import Spans
from tests.formats.plans import one_by_one, real_plans
from tests.solvers.brute_force import best_schedule
from tests.solvers.random_problems import random_problem


def schedules():
    for seed in range(150):
        problem = random_problem(seed, operations=3)
        if schedule := best_schedule(problem):
            yield problem, schedule
    for seed in range(400):
        problem = random_problem(seed, operations=14)
        if not check(problem, schedule := one_by_one(problem)):
            yield problem, schedule
    yield from real_plans()


def test_the_parts_are_positive_and_add_up_to_each_lots_time():
    seen = set()
    for problem, schedule in schedules():
        delays, figures = Delays(problem, schedule), evaluate(problem, schedule).jobs
        for job in problem.jobs:
            parts = delays.of(job)
            assert sum(part.seconds for part in parts) == figures[job.id].end - min(0, job.release)
            assert all(part.seconds > 0 for part in parts)
            assert all(part.behind for part in parts if part.cause is Cause.MACHINE)
            seen.update(part.cause for part in parts)
    assert seen == set(Cause)


def test_no_schedule_of_a_lot_alone_ends_before_its_bound_and_one_step_meets_it():
    met = 0
    for seed in range(200):
        problem = random_problem(seed, operations=3)
        job = problem.jobs[0]
        job = replace(
            job, deadline=None, operations=tuple(replace(op, max_wait=None) for op in job.operations)
        )
        machines = tuple(replace(machine, max_workload=None) for machine in problem.machines)
        alone = replace(problem, jobs=(job,), machines=machines, objective=(Goal.of(Metric.MAKESPAN),))
        if schedule := best_schedule(alone):
            end, bound = evaluate(alone, schedule).jobs[job.id].end, Alone(problem).earliest_end(job)
            assert bound <= end
            if len(job.operations) == 1 and not job.operations[0].tools:
                assert bound == end
                met += 1
    assert met > 50


def test_the_parts_between_two_steps_add_up_to_the_time_between_them():
    for problem, schedule in real_plans():
        delays = Delays(problem, schedule)
        for job in (job for job in problem.jobs if job.operations):
            placed = [schedule.by_key[job.id, step.id] for step in job.operations]
            for first, since in enumerate([job.release, *(each.end for each in placed[:-1])]):
                parts = delays.between(job, first, len(placed) - 1)
                assert sum(part.seconds for part in parts) == placed[-1].start - since


def test_a_lot_alone_on_a_real_floor_never_ends_before_its_bound_and_often_at_it():
    met = 0
    for problem, _ in real_plans():
        alone = replace(problem, jobs=problem.jobs[:1])
        if not check(alone, schedule := one_by_one(alone)):
            (job,) = alone.jobs
            end, bound = evaluate(alone, schedule).jobs[job.id].end, Alone(problem).earliest_end(job)
            assert bound <= end
            met += bound == end
    assert met > 80


def test_spans_agree_with_sets_of_seconds():
    chance = random.Random(0)

    def draw():
        spans = [
            (start, start + chance.randint(0, 6))
            for start in chance.choices(range(30), k=chance.randint(0, 5))
        ]
        return Spans(spans), {second for span in spans for second in range(*span)}

    for _ in range(300):
        (first, first_set), (second, second_set) = draw(), draw()
        window = chance.randrange(35), chance.randrange(35)
        assert (first & second).within(*window) == len(first_set & second_set & set(range(*window)))
        assert (first - second).within(*window) == len(first_set - second_set & set(range(*window)))

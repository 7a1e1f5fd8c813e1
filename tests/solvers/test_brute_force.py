from itertools import product

import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.schedule import Placement, Schedule
from app.solvers.model.grid import time_grid
from tests.solvers.brute_force import best_rank
from tests.solvers.random_problems import random_problem


def every_pair_of_placements(problem):
    tick = time_grid(problem)
    steps = [(job, step) for job in problem.jobs for step in job.operations]
    choices = [
        list(product(problem.options(job, step), range(0, 45 * tick, tick), {False, bool(step.tools)}))
        for job, step in steps
    ]
    for pair in product(*choices):
        placements = []
        for at, ((job, step), ((machine, length), start, remount)) in enumerate(
            zip(steps, pair, strict=True)
        ):
            (other_machine, other_length), other_start, _ = pair[1 - at]
            follows = other_machine is machine and other_start < start
            before = steps[1 - at][1].family if follows else machine.initial_family
            if other_machine is machine and other_start == start:
                length = max(length, other_length)
            begin = start - problem.setup_time(machine, before, step.family, remount)
            placements.append(Placement(job.id, step.id, machine.id, begin, start, start + length, remount))
        yield Schedule(tuple(placements))


@pytest.mark.parametrize("seed", range(4))
def test_brute_force_equals_trying_every_start_time(seed):
    problem = random_problem(seed, operations=2)
    valid = (schedule for schedule in every_pair_of_placements(problem) if not check(problem, schedule))
    assert best_rank(problem) == min((evaluate(problem, schedule).rank for schedule in valid), default=None)

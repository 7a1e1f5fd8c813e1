import random
from dataclasses import replace

import pytest

from app.domain.checker import check
from app.domain.problem import Pin
from app.formats.problem import parse_problem
from app.generate.groups import groups
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.dispatcher import dispatch
from app.solvers.classic.dispatching.eddlc import LeastChangeovers
from app.solvers.classic.dispatching.rule import DispatchingRule
from app.solvers.model.encode import encode
from app.solvers.model.timetable import to_schedule
from app.solvers.rules import Rule, rules_of
from app.solvers.solve import solve
from tests.solvers.classic.samples import ends, example, solved
from tests.solvers.random_problems import random_problem

RULES = ("edd", "eddlc")


@pytest.mark.parametrize(
    ("rule", "with_hot_lot", "without"),
    [("edd", [10, 25, 50, 40], [10, 25, 40]), ("eddlc", [10, 45, 20, 30], [10, 35, 20])],
)
def test_the_papers_worked_example(rule, with_hot_lot, without):
    problem = example("hot-lot")
    assert ends(solved(problem, rule)) == with_hot_lot
    assert ends(solved(replace(problem, jobs=problem.jobs[:3]), rule)) == without


def test_eddlc_leaves_its_recipe_for_the_one_with_most_urgent_lots():
    dues = [("A", 500), ("B", 12), ("C", 14), ("C", 15)]
    jobs = [{"id": n, "family": family, "duration": 10, "due": due} for n, (family, due) in enumerate(dues)]
    problem = parse_problem({"machines": [{"id": "M", "initial_family": "A"}], "jobs": jobs})
    assert ends(solved(problem, "eddlc")) == [40, 20, 10, 30]


def test_eddlc_takes_the_urgent_recipes_earliest_due_lot_even_if_only_a_later_one_is_urgent():
    dues = [("A", 500), ("B", 25), ("B", 26)]
    jobs = [{"id": n, "family": family, "duration": 10, "due": due} for n, (family, due) in enumerate(dues)]
    problem = parse_problem({"machines": [{"id": "M", "initial_family": "A"}], "jobs": jobs})
    assert ends(solved(problem, "eddlc")) == [30, 10, 20]


def test_eddlc_gives_a_lone_lot_to_the_machine_that_finishes_it_first():
    job = {"id": "L", "duration": {"slow": 30, "fast": 10}}
    problem = parse_problem({"machines": [{"id": "slow"}, {"id": "fast"}], "jobs": [job]})
    assert (ends(solved(problem, "edd")), ends(solved(problem, "eddlc"))) == ([30], [10])


def test_eddlc_out_of_time_finishes_by_edd_and_says_so():
    solution = solve(parse_problem(groups(1000, scenario=5)), Budget.of(0), algorithm="eddlc")
    assert solution.solved_by == "eddlc+edd"


def test_the_rules_keep_every_rule_and_are_defeated_only_by_pinned_starts():
    for seed in range(400):
        problem = random_problem(seed, operations=12 if seed % 2 else None)
        if not problem.operation_by_key:
            continue
        for rule in (DispatchingRule(shop := encode(problem)), LeastChangeovers(shop, Budget.of(1e6))):
            if timetable := dispatch(rule):
                assert not check(problem, to_schedule(problem, timetable)), seed
            else:
                assert Rule.PINNED_STARTS in rules_of(problem), seed


def by_the_paper(problem):
    """EDDLC on one machine with every lot at hand, in the paper's words. Returns the lots in order."""
    (machine,), waiting, order = problem.machines, sorted(problem.jobs, key=lambda job: job.due), []
    recipe_of = {job.id: job.operations[0].family for job in waiting}
    length = {job.id: job.operations[0].duration for job in waiting}
    longest = {recipe_of[name]: length[name] for name in sorted(length, key=length.get)}
    now, own = 0, None
    while waiting:
        queues = {}
        for job in waiting:
            queues.setdefault(recipe_of[job.id], []).append(job)
        setup = {recipe: problem.setup_time(machine, own, recipe) for recipe in queues}
        urgent = {
            recipe: sum(
                now + longest[recipe] + setup[recipe] + length[job.id] * i >= job.due
                for i, job in enumerate(queue, 1)
            )
            for recipe, queue in queues.items()
        }
        if any(urgent.values()):
            own = max(queues, key=urgent.get)
        elif own not in queues:
            own = min(queues, key=setup.get)
        waiting.remove(job := queues[own][0])
        order.append(job.id)
        now += setup[own] + length[job.id]
    return order


@pytest.mark.parametrize("seed", range(6))
def test_eddlc_chooses_as_the_paper_says(seed):
    draw, recipes = random.Random(seed), (3, 40, 200)[seed % 3]
    jobs = [
        {
            "id": n,
            "family": n % recipes,
            "duration": draw.randint(1, 20),
            "due": draw.randint(0, 1000 + 1000 * seed),
        }
        for n in range(200)
    ]
    between = {str(a): {str(draw.randrange(recipes)): draw.randint(5, 30)} for a in range(recipes)}
    setups = [{"default": 5, "between": between}]
    problem = parse_problem({"machines": [{"id": "M", "load_time": 1}], "setups": setups, "jobs": jobs})
    placements = sorted(solved(problem, "eddlc").schedule.placements, key=lambda placement: placement.start)
    assert [placement.job for placement in placements] == by_the_paper(problem)


def test_an_oven_starts_with_the_lots_that_are_there_and_fit():
    lots = [(2, 0), (2, 0), (1, 0), (1, 5)]
    jobs = [
        {"id": n, "family": "A", "duration": 10 + n, "due": n, "size": size, "release": release}
        for n, (size, release) in enumerate(lots)
    ]
    problem = parse_problem({"machines": [{"id": "oven", "batch_size": 3}], "jobs": jobs})
    assert ends(solved(problem, "edd")) == [12, 25, 12, 25]


def test_a_machine_passes_over_lots_whose_tool_is_in_use_or_that_would_run_into_downtime():
    jobs = [
        {"id": "first", "duration": 10, "due": 1, "tools": ["card"]},
        {"id": "same card", "duration": 10, "due": 2, "tools": ["card"]},
        {"id": "long", "duration": {"M2": 30}, "due": 3},
        {"id": "short", "duration": {"M2": 15}, "due": 4},
    ]
    machines = [{"id": "M1"}, {"id": "M2", "downtime": [{"start": 20, "end": 40}]}]
    problem = parse_problem({"machines": machines, "tools": [{"id": "card", "count": 1}], "jobs": jobs})
    assert ends(solved(problem, "edd")) == [10, 20, 70, 15]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", ["mixed-120", "morning-shift", "final-test-d"])
def test_the_rules_schedule_whole_floors_themselves(rule, name):
    assert solved(example(name), rule).solved_by == rule


@pytest.mark.parametrize("rule", RULES)
def test_a_frozen_beginning_of_an_earlier_plan_is_kept(rule):
    """As on a live floor, with tools, ovens and downtime."""
    problem = example("mixed-120")
    plan = solved(problem, "edd").schedule

    def frozen(job, operation):
        placed = plan.by_key[job.id, operation.id]
        return (
            replace(operation, pin=Pin(placed.machine, placed.start)) if placed.start < 60_000 else operation
        )

    jobs = [
        replace(job, operations=tuple(frozen(job, each) for each in job.operations)) for job in problem.jobs
    ]
    assert solved(replace(problem, jobs=tuple(jobs)), rule).solved_by == rule


def test_a_short_lot_fills_the_gap_before_a_pin():
    jobs = [
        {"id": "long", "duration": 30, "due": 1},
        {"id": "short", "duration": 10, "due": 99},
        {"id": "pinned", "duration": 5, "pin": {"machine": "M", "start": 20}},
    ]
    assert ends(solved(parse_problem({"machines": [{"id": "M"}], "jobs": jobs}), "edd")) == [55, 10, 25]


def test_pins_that_need_foresight_get_another_solvers_schedule_under_its_name(compiled):
    """The rule gives the first step to the slow machine, which makes the pinned second step late."""
    route = [{"duration": {"slow": 30, "fast": 10}}, {"duration": 5, "pin": {"machine": "fast", "start": 10}}]
    problem = parse_problem(
        {"machines": [{"id": "slow"}, {"id": "fast"}], "jobs": [{"id": "L", "operations": route}]}
    )
    solution = solved(problem, "edd")
    assert ends(solution) == [15]
    assert solution.solved_by != "edd"

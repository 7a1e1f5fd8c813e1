from dataclasses import replace

import pytest

from app.domain.checker import check
from app.domain.problem import Pin
from app.formats.problem import parse_problem
from app.generate.groups import groups
from app.solvers.budget import Budget
from app.solvers.classic.eddlc import LeastChangeovers
from app.solvers.classic.shared.dispatcher import dispatch
from app.solvers.classic.shared.rule import Rule
from app.solvers.classic.shared.shop import Shop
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
        for rule in (Rule(), LeastChangeovers(Budget.of(1e6))):
            if floor := dispatch(Shop(problem), rule):
                assert not check(problem, floor.schedule()), seed
            else:
                assert any(step.pinned_start is not None for step in Shop(problem).steps), seed


def test_numbered_setups_and_durations_are_the_problems_own():
    for seed in range(150):
        shop = Shop(problem := random_problem(seed))
        for step in shop.steps:
            eligible = [(machine, step.on(n)) for n, machine in enumerate(shop.machines) if step.on(n)]
            assert eligible == problem.options(step.job, step.operation)
            for machine in shop.machines:
                befores = [(each.family, each.operation.family) for each in shop.steps]
                for number, name in [*befores, (shop.initial_family(machine), machine.initial_family)]:
                    expected = problem.setup_time(machine, name, step.operation.family)
                    assert shop.setup(machine, number, step.family) == expected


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

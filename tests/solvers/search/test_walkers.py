"""The kernels keep their own account of a schedule. Here it is held against the checker and the metrics."""

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.solvers.search import encode_setups
from app.solvers.search.construct import appraise
from app.solvers.search.dispatch.loop import dispatch
from app.solvers.search.dispatch.rules import standard_rules
from app.solvers.search.dispatch.state import new_floor
from app.solvers.search.instance import Found, Instance
from app.solvers.search.menu import Menu
from app.solvers.search.plan import Plan, from_schedule, to_schedule
from app.solvers.search.pricing import Focus, Pricing
from app.solvers.search.shop import NEVER
from app.solvers.search.tally import FIRST_GOAL, rank_of_finished_jobs
from app.solvers.search.walker import Stretch
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, random_problem

SEEDS = range(60)
KINDS = pytest.mark.parametrize("features", [INDEPENDENT, EVERYTHING], ids=["independent", "coupled"])


def instance_of(seed, features):
    return Instance.of(random_problem(seed, features, operations=5 + seed % 40))


def dispatched(instance):
    for rule in standard_rules(instance.shop, instance.scales):
        plan = Plan.blank(instance.shop)
        dispatch(instance.shop, new_floor(instance.shop), plan, rule)
        yield plan


def assert_true_account(instance, found):
    problem = instance.problem
    schedule = to_schedule(problem, found.plan)
    assert {broken.rule for broken in check(problem, schedule)} == (set() if found.keeps_pins else {"pin"})
    rank = (found.rank + rank_of_finished_jobs(problem))[1:]
    assert rank == pytest.approx([float(value) for value in evaluate(problem, schedule).rank], abs=1e-6)


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_every_dispatching_rule_keeps_every_rule_without_pinned_starts(seed, features):
    instance = instance_of(seed, features - {"pins"})
    for plan in dispatched(instance):
        assert check(instance.problem, to_schedule(instance.problem, plan)) == []


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_a_hot_walk_stays_valid_and_truly_scored(seed, features, monkeypatch):
    if seed % 3 == 0:
        monkeypatch.setattr(encode_setups, "MOST_MATRIX_CELLS", 0)
    instance = instance_of(seed, features)
    walker = instance.new_walker(np.random.default_rng(seed))
    assert_true_account(instance, appraise(instance, walker, next(dispatched(instance))))
    menu = Menu(walker.move_shares)
    for temperature in (30.0, 3.0, 0.3):
        prices = Pricing(walker.score, instance.scales, Focus(FIRST_GOAL)).prices(temperature)
        walker.walk(Stretch(1500, temperature, menu.next(), menu.statistics), prices)
        assert_true_account(instance, Found.best_of(walker))
        walker.score.best_rank[:] = NEVER  # so that wherever the walk is now becomes its best
        walker.walk(Stretch(0, temperature, menu.next(), menu.statistics), prices)
        assert_true_account(instance, found := Found.best_of(walker))

    if found.keeps_pins:
        plan = from_schedule(instance.problem, instance.shop, to_schedule(instance.problem, found.plan))
        again = appraise(instance, walker, plan)
        assert_true_account(instance, again)
        assert again.keeps_pins

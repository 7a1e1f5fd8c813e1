"""The kernels keep their own account of a schedule. Here it is held against the checker and the metrics."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Surcharge
from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import SetupTable
from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.construct.list_scheduling.loop import list_schedule
from app.solvers.construct.list_scheduling.rules import standard_priorities
from app.solvers.construct.settings import SETTINGS
from app.solvers.construct.tardiness_cost import dispatch_by_index
from app.solvers.model.encoding import setups
from app.solvers.model.shop import BEYOND_CALENDARS, NEVER
from app.solvers.model.timetable import from_schedule, to_schedule
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.initial_solution import time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.reduction.portfolio import Portfolio
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, REAL_RULES, random_problem
from tests.solvers.search.accounts import assert_true_account

SEEDS = range(60)
FEATURES = {
    "independent": INDEPENDENT,
    "shifts": INDEPENDENT | {"calendars", "pauses", "maintenance", "ramps"},
    "coupled": EVERYTHING,
    "real": EVERYTHING | REAL_RULES,
}
KINDS = pytest.mark.parametrize("features", FEATURES.values(), ids=FEATURES)


def instance_of(seed, features):
    return Instance.of(random_problem(seed, features, operations=5 + seed % 40))


def dispatched(instance):
    shop, duration = instance.shop, instance.scales.duration
    for priorities in standard_priorities(shop, duration):
        yield list_schedule(shop, priorities)
    for rule in SETTINGS.index_rules:
        yield from dispatch_by_index(shop, rule, duration, duration)


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_every_dispatching_rule_keeps_every_rule_without_pinned_starts(seed, features):
    instance = instance_of(seed, features - {"pins"})
    for timetable in dispatched(instance):
        if timetable.placed["end"].max() < BEYOND_CALENDARS:
            assert check(instance.problem, to_schedule(instance.problem, timetable)) == []


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_a_hot_search_stays_valid_and_truly_scored(seed, features, monkeypatch):
    if seed % 3 == 0:
        monkeypatch.setattr(setups, "MOST_MATRIX_CELLS", 0)
    instance = instance_of(seed, features)
    if seed % 2:
        duration = round(instance.scales.duration)
        surcharge = Surcharge(seed % 5 * duration, (5 + seed % 7) * duration, Fraction(7, 10))
        instance = Instance.of(replace(instance.problem, surcharge=surcharge))
    engine = instance.new_engine(np.random.default_rng(seed))
    assert_true_account(instance, time_and_rank(instance, next(dispatched(instance)), engine))
    selector = MoveSelector(engine.move_probabilities, instance.settings)
    for temperature in (30.0, 3.0, 0.3):
        weights = PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(temperature)
        engine.anneal(Epoch(1500, temperature, selector.next(), selector.statistics), weights)
        assert_true_account(instance, Candidate.best_of(engine))
        engine.score.best_rank[:] = NEVER  # so that wherever the walk is now becomes its best
        engine.anneal(Epoch(0, temperature, selector.next(), selector.statistics), weights)
        assert_true_account(instance, found := Candidate.best_of(engine))

    if found.keeps_pins:
        timetable = from_schedule(
            instance.problem, instance.shop, to_schedule(instance.problem, found.timetable)
        )
        again = time_and_rank(instance, timetable, engine)
        assert_true_account(instance, again)
        assert again.keeps_pins


@pytest.mark.parametrize("seed", SEEDS)
def test_insertion_keeps_every_wait_that_a_later_start_can_keep(seed):
    instance = instance_of(
        seed, EVERYTHING - {"pins", "needs_job", "min_wait", "downtime", "setups", "rules", "load_time"}
    )
    found = time_and_rank(instance, insert_jobs(instance.shop, float(seed % 3)))
    assert_true_account(instance, found)
    violations = evaluate(instance.problem, to_schedule(instance.problem, found.timetable)).violations
    first_steps = {(job.id, job.operations[0].id) for job in instance.problem.jobs if job.operations}
    assert {(miss.job, miss.operation) for miss in violations if miss.kind == "max_wait"} <= first_steps


@pytest.mark.parametrize("seed", SEEDS)
def test_an_inserted_timetable_needs_no_later_times_than_it_was_given(seed):
    instance = instance_of(seed, EVERYTHING)
    if (timetable := insert_jobs(instance.shop, float(seed % 3))) is None:
        assert any(o.pin and o.pin.start is not None for o in instance.problem.operation_by_key.values())
        return
    found = time_and_rank(instance, timetable)
    assert_true_account(instance, found)
    unpinned = instance.shop.operations["pinned_start"][: instance.shop.size] < 0
    assert (
        not found.keeps_pins or (found.timetable.placed["start"] <= timetable.placed["start"])[unpinned].all()
    )


def test_insertion_gives_up_a_wait_that_no_start_can_keep():
    route = (Operation("1", "A", 10), Operation("2", "B", 10, max_wait=0))
    problem = Problem((Machine("T1", setups=SetupTable(default=5)),), (Job("L1", route),))
    assert insert_jobs(Instance.of(problem).shop, 1.0).placed["start"].tolist() == [5, 20]


@pytest.mark.parametrize("seed", range(20))
def test_the_entry_order_engine_scores_its_timetables_truly(seed):
    draw = random.Random(seed)
    stages = [f"S{stage}" for stage in range(draw.randint(2, 4))]

    def sometimes(most):
        return draw.randint(0, most) * (seed % 2)

    machines = tuple(
        Machine(f"{stage}-{n}", stage, sometimes(30)) for stage in stages for n in range(draw.randint(1, 4))
    )
    jobs = tuple(
        Job(
            f"L{n}",
            tuple(Operation(s, "A", {s: draw.randint(1, 20)}, min_wait=sometimes(5)) for s in stages),
            release=sometimes(40) - sometimes(10),
            due=sometimes(80) or None,
        )
        for n in range(draw.randint(2, 12))
    )
    real = Instance.of(Problem(machines, jobs))
    portfolio = Portfolio(real).all
    assert len(portfolio) == 1
    for reduced in portfolio:
        instance = reduced.instance
        engine = instance.new_engine(np.random.default_rng(seed))
        time_and_rank(instance, next(dispatched(instance)), engine)
        selector, weights = (
            MoveSelector(engine.move_probabilities, instance.settings),
            PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0),
        )
        engine.anneal(Epoch(300, 1.0, selector.next(), selector.statistics), weights)
        assert_true_account(instance, found := Candidate.best_of(engine))
        expanded = time_and_rank(real, reduced.expand(found.timetable))
        assert_true_account(real, expanded)
        assert expanded.rank[:4] == found.rank[:4]


@pytest.mark.parametrize("seed", range(40))
def test_a_timetable_of_aggregated_lots_expands_to_a_valid_one(seed):
    problem = random_problem(seed, EVERYTHING - {"pins"}, operations=6)
    roomy = tuple(replace(m, batch_size=m.batch_size and 8 * m.batch_size) for m in problem.machines)
    jobs = tuple(replace(job, id=f"{job.id}-{n}") for job in problem.jobs for n in range(13))
    real = Instance.of(replace(problem, machines=roomy, jobs=jobs))
    for reduced in Portfolio(real).all:
        assert reduced.instance.shop.size < real.shop.size or reduced.instance.by_order
        engine = reduced.instance.new_engine(np.random.default_rng(seed))
        time_and_rank(reduced.instance, next(dispatched(reduced.instance)), engine)
        selector, weights = (
            MoveSelector(engine.move_probabilities, real.settings),
            PenaltyManager(engine.score, real.scales, Focus(FIRST_GOAL)).weights(1.0),
        )
        engine.anneal(Epoch(1000, 1.0, selector.next(), selector.statistics), weights)
        timetable = reduced.expand(Candidate.best_of(engine).timetable)
        assert_true_account(real, time_and_rank(real, timetable))

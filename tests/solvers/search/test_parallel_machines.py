"""Rebuilding, and several threads on one set of sequences."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from app.solvers.budget import Budget
from app.solvers.model.shop import NEVER
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.threads import SharedThreads
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.initial_solution import initial_solution, time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL, new_score
from app.solvers.search.parallel_machines import ruin_and_recreate, threaded
from app.solvers.search.parallel_machines.machine_subsets import draw_subset
from app.solvers.search.parallel_machines.move_probabilities import (
    probabilities_for_goal,
    usual_probabilities,
)
from app.solvers.solve import solve
from tests.solvers.random_problems import INDEPENDENT, random_problem
from tests.solvers.search.accounts import assert_true_account
from tests.solvers.search.special_problems import one_tester


def wide_problem(seed, features=INDEPENDENT):
    problem = random_problem(seed, features, operations=10 + 3 * seed)
    twins = tuple(replace(m, id=f"{m.id}-{n}") for m in problem.machines for n in range(6))
    return replace(problem, machines=problem.machines + twins)


def where_it_stands(engine, selector, weights):
    engine.score.best_rank[:] = NEVER
    engine.anneal(Epoch(0, 1.0, selector.next(), selector.statistics), weights)
    return Candidate.best_of(engine)


@pytest.mark.parametrize("seed", range(40))
def test_cold_rebuilding_never_raises_the_cost_and_is_truly_scored(seed):
    instance = Instance.of(wide_problem(seed))
    engine = instance.new_engine(np.random.default_rng(seed))
    time_and_rank(instance, engine, initial_solution(instance).timetable)
    shares = np.zeros_like(engine.move_probabilities)
    shares[-ruin_and_recreate.RUINS :] = 1
    selector, weights = (
        MoveSelector(shares),
        PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0),
    )
    weights = weights._replace(makespan=0.0, max_tardiness=0.0)
    for temperature in (1e-9, 1e3, 1e-9, 1e-9):
        where_it_stands(engine, selector, weights)
        before = engine.state.sequences["cost"].sum()
        engine.anneal(Epoch(2000, temperature, selector.next(), selector.statistics), weights)
        assert_true_account(instance, Candidate.best_of(engine))
        kept = engine.state.sequences["cost"].copy()
        assert_true_account(instance, where_it_stands(engine, selector, weights))
        assert engine.state.sequences["cost"] == pytest.approx(kept)
        assert temperature > 1 or kept.sum() <= before + 1e-5 + 1e-12 * abs(before)
    assert selector.statistics["tried"].sum() > 0


@pytest.mark.parametrize("seed", range(40))
def test_a_team_loses_no_job_and_is_truly_scored(seed, monkeypatch):
    monkeypatch.setattr(threaded, "_FEWEST_MACHINES", 1)
    monkeypatch.setattr(threaded, "_FEWEST_STEPS", 1)
    threads, walk = set(), threaded.anneal_sequences
    monkeypatch.setattr(
        threaded, "anneal_sequences", lambda *call: (threads.add(threading.get_ident()), walk(*call))
    )
    instance, threads = Instance.of(wide_problem(seed)), SharedThreads()
    threads.count = 2 + seed % 3
    engine = instance.new_engine(np.random.default_rng(seed), threads)
    time_and_rank(instance, engine, initial_solution(instance).timetable)
    selector, weights = (
        MoveSelector(engine.move_probabilities),
        PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0),
    )
    weights = weights._replace(makespan=0.0, max_tardiness=0.0)
    for temperature in (30.0, 3.0, 0.3):
        engine.anneal(Epoch(3000, temperature, selector.next(), selector.statistics), weights)
        assert_true_account(instance, Candidate.best_of(engine))
        assert_true_account(instance, where_it_stands(engine, selector, weights))
    assert len(threads) > 1


def test_a_large_floor_gets_one_chain_with_every_thread(monkeypatch):
    monkeypatch.setattr(threaded, "_FEWEST_JOBS", 1)
    monkeypatch.setattr(threaded, "_FEWEST_MACHINES", 1)
    seen, walk = set(), threaded.ThreadedSequenceEngine.walk

    def watched(self, epoch, weights):
        seen.add((id(self), self._threads.count))
        walk(self, epoch, weights)

    monkeypatch.setattr(threaded.ThreadedSequenceEngine, "walk", watched)
    budget = Budget.of(60, threads=3, stop_requested=lambda: any(count == 3 for _, count in list(seen)))
    solve(wide_problem(30, INDEPENDENT - {"pins"}), budget, algorithm="search")
    assert len({engine for engine, _ in seen}) == 1
    assert max(count for _, count in seen) == 3


def test_a_thread_that_lent_itself_leads_once_the_leader_is_done():
    threads, budget, led = SharedThreads(), Budget.of(60), []
    other = threading.Thread(target=threads.lead_or_lend, args=(budget, lambda: led.append(threads.count)))

    def lead():
        other.start()
        while threads.count < 2:
            pass
        assert led == []

    threads.lead_or_lend(budget, lead)
    other.join()
    assert (len(led), threads.count) == (1, 0)


@pytest.mark.parametrize(
    ("jobs", "rebuilds"),
    [(ruin_and_recreate.LONGEST_SEQUENCE, True), (ruin_and_recreate.LONGEST_SEQUENCE + 1, False)],
)
def test_lanes_too_long_to_search_quickly_are_not_rebuilt(jobs, rebuilds):
    instance = Instance.of(one_tester(0, jobs))
    usual = usual_probabilities(instance.shop)
    for goal in new_score(instance.problem).levels:
        assert (
            probabilities_for_goal(usual, instance.scales, goal)[-ruin_and_recreate.RUINS :].any() == rebuilds
        )


@pytest.mark.parametrize("seed", range(30))
def test_annealing_a_patch_leaves_the_other_machines_alone(seed):
    instance, generator = Instance.of(wide_problem(seed)), np.random.default_rng(seed)
    annealer = Annealer(instance, Clock(Budget.of(600), steps=10**9), generator)
    first = initial_solution(instance)
    subset = draw_subset(instance.shop, first.timetable, generator)
    found = annealer.anneal(
        first.timetable, Round(Focus(FIRST_GOAL), 0.005, subset=subset), lambda found: False
    )
    assert_true_account(instance, found)
    assert found.rank <= first.rank
    outside = ~subset[first.timetable.placed["machine"]]
    assert (found.timetable.placed[outside] == first.timetable.placed[outside]).all()
    assert subset[found.timetable.placed["machine"][~outside]].all()

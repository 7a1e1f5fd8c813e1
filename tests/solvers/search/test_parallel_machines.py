"""Ruin and recreate, and several threads on one set of sequences."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from app.solvers.budget import Budget
from app.solvers.model.shop import NEVER
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL, new_score
from app.solvers.search.parallel_machines import threaded
from app.solvers.search.parallel_machines.machine_subsets import draw_subset
from app.solvers.search.parallel_machines.moves import ruin_and_recreate
from app.solvers.search.parallel_machines.moves.probabilities import (
    probabilities_for_goal,
    usual_probabilities,
)
from app.solvers.search.parallel_machines.settings import SETTINGS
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
def test_cold_ruin_and_recreate_never_raises_the_cost_and_is_truly_scored(seed):
    instance = Instance.of(wide_problem(seed))
    engine = instance.new_engine(np.random.default_rng(seed))
    time_and_rank(instance, InitialSolutions(instance).best.timetable, engine)
    shares = np.zeros_like(engine.move_probabilities)
    shares[-ruin_and_recreate.RUINS :] = 1
    selector, weights = (
        MoveSelector(shares, instance.settings),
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
def test_threads_lose_no_job_and_are_truly_scored(seed, monkeypatch):
    monkeypatch.setattr(threaded, "SETTINGS", SETTINGS._replace(machines_a_thread=1, moves_a_thread=1))
    idents, anneal = set(), threaded.anneal_sequences
    monkeypatch.setattr(
        threaded, "anneal_sequences", lambda *call: (idents.add(threading.get_ident()), anneal(*call))
    )
    instance, threads = Instance.of(wide_problem(seed)), SharedThreads()
    threads.count = 2 + seed % 3
    engine = instance.new_engine(np.random.default_rng(seed), threads)
    time_and_rank(instance, InitialSolutions(instance).best.timetable, engine)
    selector, weights = (
        MoveSelector(engine.move_probabilities, instance.settings),
        PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(1.0),
    )
    weights = weights._replace(makespan=0.0, max_tardiness=0.0)
    for temperature in (30.0, 3.0, 0.3):
        engine.anneal(Epoch(3000, temperature, selector.next(), selector.statistics), weights)
        assert_true_account(instance, Candidate.best_of(engine))
        assert_true_account(instance, where_it_stands(engine, selector, weights))
    assert len(idents) > 1


def test_a_large_floor_gets_one_chain_with_every_thread(monkeypatch):
    monkeypatch.setattr(threaded, "SETTINGS", SETTINGS._replace(machines_a_thread=1, fewest_shared_jobs=1))
    seen, anneal = set(), threaded.ThreadedSequenceEngine.anneal

    def watched(self, epoch, weights):
        seen.add((id(self), self._threads.count))
        anneal(self, epoch, weights)

    monkeypatch.setattr(threaded.ThreadedSequenceEngine, "anneal", watched)
    budget = Budget.of(60, threads=3, stop_requested=lambda: any(count == 3 for _, count in list(seen)))
    solve(wide_problem(30, INDEPENDENT - {"pins"}), budget, algorithm="search")
    assert len({engine for engine, _ in seen}) == 1
    assert max(count for _, count in seen) == 3


def test_a_thread_that_lent_itself_leads_once_the_leader_is_done():
    threads, led = SharedThreads(), []
    other = threading.Thread(
        target=threads.lead_or_lend, args=(lambda: True, lambda: led.append(threads.count))
    )

    def lead():
        other.start()
        while threads.count < 2:
            pass
        assert led == []

    threads.lead_or_lend(lambda: True, lead)
    other.join()
    assert (len(led), threads.count) == (1, 0)


@pytest.mark.parametrize(
    ("jobs", "ruins"),
    [(SETTINGS.longest_sequence, True), (SETTINGS.longest_sequence + 1, False)],
)
def test_sequences_too_long_to_search_quickly_are_not_ruined(jobs, ruins):
    instance = Instance.of(one_tester(0, jobs))
    usual = usual_probabilities(instance.shop)
    for goal in new_score(instance.problem).levels:
        assert probabilities_for_goal(usual, instance.scales, goal)[-ruin_and_recreate.RUINS :].any() == ruins


@pytest.mark.parametrize("seed", range(30))
def test_annealing_a_subset_leaves_the_other_machines_alone(seed):
    instance, generator = Instance.of(wide_problem(seed)), np.random.default_rng(seed)
    annealer = Annealer(instance, Clock(Budget.of(600), steps=10**9), generator)
    first = InitialSolutions(instance).best
    subset = draw_subset(instance.shop, first.timetable, generator)
    found = annealer.anneal(
        first.timetable, Round(Focus(FIRST_GOAL), 0.005, subset=subset), lambda found: False
    )
    assert_true_account(instance, found)
    assert found.rank <= first.rank
    outside = ~subset[first.timetable.placed["machine"]]
    assert (found.timetable.placed[outside] == first.timetable.placed[outside]).all()
    assert subset[found.timetable.placed["machine"][~outside]].all()

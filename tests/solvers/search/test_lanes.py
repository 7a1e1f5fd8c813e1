"""Rebuilding, and several threads on one set of lanes."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from app.solvers.budget import Budget
from app.solvers.search.annealer import Annealer, Round
from app.solvers.search.clock import Clock
from app.solvers.search.construct import appraise, first_plan
from app.solvers.search.crew import Crew
from app.solvers.search.instance import Found, Instance
from app.solvers.search.lanes import rebuilding, team
from app.solvers.search.lanes.patches import draw_patch
from app.solvers.search.lanes.shares import shares_for_goal, usual_shares
from app.solvers.search.menu import Menu
from app.solvers.search.pricing import Focus, Pricing
from app.solvers.search.shop import NEVER
from app.solvers.search.tally import FIRST_GOAL, new_score
from app.solvers.search.walker import Stretch
from app.solvers.solve import solve
from tests.solvers.random_problems import INDEPENDENT, random_problem
from tests.solvers.search.accounts import assert_true_account
from tests.solvers.search.special_problems import one_tester


def wide_problem(seed, features=INDEPENDENT):
    problem = random_problem(seed, features, operations=10 + 3 * seed)
    twins = tuple(replace(m, id=f"{m.id}-{n}") for m in problem.machines for n in range(6))
    return replace(problem, machines=problem.machines + twins)


def where_it_stands(walker, menu, prices):
    walker.score.best_rank[:] = NEVER
    walker.walk(Stretch(0, 1.0, menu.next(), menu.statistics), prices)
    return Found.best_of(walker)


@pytest.mark.parametrize("seed", range(40))
def test_cold_rebuilding_never_raises_the_energy_and_is_truly_scored(seed):
    instance = Instance.of(wide_problem(seed))
    walker = instance.new_walker(np.random.default_rng(seed))
    appraise(instance, walker, first_plan(instance).plan)
    shares = np.zeros_like(walker.move_shares)
    shares[-rebuilding.RUINS :] = 1
    menu, prices = Menu(shares), Pricing(walker.score, instance.scales, Focus(FIRST_GOAL)).prices(1.0)
    prices = prices._replace(makespan=0.0, max_tardiness=0.0)
    for temperature in (1e-9, 1e3, 1e-9, 1e-9):
        where_it_stands(walker, menu, prices)
        before = walker.state.lanes["energy"].sum()
        walker.walk(Stretch(2000, temperature, menu.next(), menu.statistics), prices)
        assert_true_account(instance, Found.best_of(walker))
        kept = walker.state.lanes["energy"].copy()
        assert_true_account(instance, where_it_stands(walker, menu, prices))
        assert walker.state.lanes["energy"] == pytest.approx(kept)
        assert temperature > 1 or kept.sum() <= before + 1e-5 + 1e-12 * abs(before)
    assert menu.statistics["tried"].sum() > 0


@pytest.mark.parametrize("seed", range(40))
def test_a_team_loses_no_job_and_is_truly_scored(seed, monkeypatch):
    monkeypatch.setattr(team, "_FEWEST_MACHINES", 1)
    monkeypatch.setattr(team, "_FEWEST_STEPS", 1)
    threads, walk = set(), team.walk_lanes
    monkeypatch.setattr(team, "walk_lanes", lambda *call: (threads.add(threading.get_ident()), walk(*call)))
    instance, crew = Instance.of(wide_problem(seed)), Crew()
    crew.hands = 2 + seed % 3
    walker = instance.new_walker(np.random.default_rng(seed), crew)
    appraise(instance, walker, first_plan(instance).plan)
    menu, prices = (
        Menu(walker.move_shares),
        Pricing(walker.score, instance.scales, Focus(FIRST_GOAL)).prices(1.0),
    )
    prices = prices._replace(makespan=0.0, max_tardiness=0.0)
    for temperature in (30.0, 3.0, 0.3):
        walker.walk(Stretch(3000, temperature, menu.next(), menu.statistics), prices)
        assert_true_account(instance, Found.best_of(walker))
        assert_true_account(instance, where_it_stands(walker, menu, prices))
    assert len(threads) > 1


def test_a_large_floor_gets_one_chain_with_every_thread(monkeypatch):
    monkeypatch.setattr(team, "_FEWEST_JOBS", 1)
    monkeypatch.setattr(team, "_FEWEST_MACHINES", 1)
    seen, walk = set(), team.LaneTeam.walk

    def watched(self, stretch, prices):
        seen.add((id(self), self._crew.hands))
        walk(self, stretch, prices)

    monkeypatch.setattr(team.LaneTeam, "walk", watched)
    budget = Budget.of(60, threads=3, stop_requested=lambda: any(hands == 3 for _, hands in list(seen)))
    solve(wide_problem(30, INDEPENDENT - {"pins"}), budget, algorithm="search")
    assert len({walker for walker, _ in seen}) == 1
    assert max(hands for _, hands in seen) == 3


def test_a_thread_that_lent_itself_leads_once_the_leader_is_done():
    crew, budget, led = Crew(), Budget.of(60), []
    other = threading.Thread(target=crew.lead_or_lend, args=(budget, lambda: led.append(crew.hands)))

    def lead():
        other.start()
        while crew.hands < 2:
            pass
        assert led == []

    crew.lead_or_lend(budget, lead)
    other.join()
    assert (len(led), crew.hands) == (1, 0)


@pytest.mark.parametrize(
    ("jobs", "rebuilds"), [(rebuilding.LONGEST_LANE, True), (rebuilding.LONGEST_LANE + 1, False)]
)
def test_lanes_too_long_to_search_quickly_are_not_rebuilt(jobs, rebuilds):
    instance = Instance.of(one_tester(0, jobs))
    usual = usual_shares(instance.shop)
    for goal in new_score(instance.problem).levels:
        assert shares_for_goal(usual, instance.scales, goal)[-rebuilding.RUINS :].any() == rebuilds


@pytest.mark.parametrize("seed", range(30))
def test_annealing_a_patch_leaves_the_other_machines_alone(seed):
    instance, generator = Instance.of(wide_problem(seed)), np.random.default_rng(seed)
    annealer = Annealer(instance, Clock(Budget.of(600), steps=10**9), generator)
    first = first_plan(instance)
    patch = draw_patch(instance.shop, first.plan, generator)
    found = annealer.anneal(first.plan, Round(Focus(FIRST_GOAL), 0.005, patch=patch), lambda found: False)
    assert_true_account(instance, found)
    assert found.rank <= first.rank
    outside = ~patch[first.plan.placed["machine"]]
    assert (found.plan.placed[outside] == first.plan.placed[outside]).all()
    assert patch[found.plan.placed["machine"][~outside]].all()

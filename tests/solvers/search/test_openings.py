from dataclasses import replace

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.objective import Goal, Metric
from app.domain.problem import Pin
from app.solvers.bounds import raise_strong_bounds, strong
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.search.annealer import Annealer, Round
from app.solvers.search.clock import Clock
from app.solvers.search.construct import appraise, first_plan
from app.solvers.search.delays import DelayRounds
from app.solvers.search.instance import Instance
from app.solvers.search.openings import Openings
from app.solvers.search.plan import to_schedule
from app.solvers.search.pricing import Focus
from app.solvers.search.record import Record
from app.solvers.search.run import Search
from app.solvers.search.tally import FIRST_GOAL
from tests.solvers.known_cases import known_case

FLOOR = known_case("floor-200")
SMALL_FLOOR = replace(FLOOR, jobs=FLOOR.jobs[:60], machines=FLOOR.machines[:5])


def with_first_job(**changes):
    return replace(SMALL_FLOOR, jobs=(replace(FLOOR.jobs[0], **changes), *SMALL_FLOOR.jobs[1:]))


def with_first_step(**changes):
    return with_first_job(operations=(replace(FLOOR.jobs[0].operations[0], **changes),))


@pytest.mark.parametrize("problem", [SMALL_FLOOR, with_first_job(operations=())])
def test_openings_are_valid_plans_and_differ(problem):
    instance, incumbent, generator = Instance.of(problem), Incumbent(problem), np.random.default_rng(0)
    openings = Openings(instance)
    Search(incumbent)
    with openings.expected() as on_guide:
        assert openings.are_expected
        raise_strong_bounds(incumbent, Budget.of(300), on_guide)
        assert openings.are_ready
        assert not openings.are_expected
    found = [appraise(instance, instance.new_walker(generator), openings.draw(generator)) for _ in range(5)]
    assert not any(check(problem, to_schedule(problem, each.plan)) for each in found)
    assert len({each.rank for each in found}) > 1


@pytest.mark.parametrize(
    "problem",
    [
        with_first_job(deadline=10**6),
        with_first_step(max_wait=10**6),
        with_first_step(pin=Pin("T2")),
        with_first_step(planned_machine="T2"),
        replace(SMALL_FLOOR, objective=(Goal.of(Metric.WORKLOAD), *FLOOR.objective)),
        replace(SMALL_FLOOR, objective=(Goal(((Metric.FLOW_TIME, 1), (Metric.WORKLOAD, 9))),)),
        replace(SMALL_FLOOR, objective=()),
        known_case("mixed-120"),
    ],
)
def test_no_guide_is_awaited_that_would_overlook_a_part_of_the_problem(problem):
    openings = Openings(Instance.of(problem))
    with openings.expected() as on_guide:
        assert on_guide is None
        assert not openings.are_expected


def test_the_search_stops_waiting_when_the_bounds_fail():
    openings = Openings(Instance.of(SMALL_FLOOR))
    with pytest.raises(MemoryError), openings.expected():
        raise MemoryError
    assert not openings.are_expected
    assert not openings.are_ready


def test_the_search_does_not_wait_through_the_linear_bounds(monkeypatch):
    problem = replace(SMALL_FLOOR, objective=(*FLOOR.objective, Goal.of(Metric.WORKLOAD)))
    openings, waited = Openings(Instance.of(problem)), []
    monkeypatch.setattr(strong, "_linear_bounds", lambda *_: waited.append(openings.are_expected) or ())
    with openings.expected() as on_guide:
        raise_strong_bounds(Incumbent(problem), Budget.of(300), on_guide)  # without a schedule, no paths
    assert waited == [False]


def test_a_guided_search_starts_from_openings(monkeypatch):
    incumbent, drawn, draw = Incumbent(SMALL_FLOOR), [], Openings.draw
    monkeypatch.setattr(Openings, "draw", lambda *arguments: drawn.append(draw(*arguments)) or drawn[-1])
    search = Search(incumbent)
    first = incumbent.best.evaluation.rank
    with search.expecting_guide() as on_guide:
        raise_strong_bounds(incumbent, Budget.of(300), on_guide)
    search.improve_repeatably(Budget.of(300), 1_000_000)
    assert drawn
    assert incumbent.bounds[1] <= incumbent.best.evaluation.rank[1] < first[1]


@pytest.mark.parametrize(("steps_a_job", "starts", "has_patches"), [(5000, 1, False), (75_000, 3, True)])
def test_a_long_round_makes_several_starts_and_then_patches(steps_a_job, starts, has_patches):
    instance, generator, rounds = Instance.of(FLOOR), np.random.default_rng(0), []
    clock = Clock(Budget.of(300), steps=10**9)
    annealer = Annealer(instance, clock, generator)
    length = steps_a_job * len(FLOOR.jobs) / annealer.speed

    def pass_the_time(plan, round_):
        rounds.append(round_)
        clock.count(round(round_.length * 1e6))

    record = Record(Incumbent(FLOOR), instance, first_plan(instance))
    DelayRounds(record, clock, generator, annealer, pass_the_time).run(Round(Focus(FIRST_GOAL), length))
    assert [each.patch is None for each in rounds] == [True] * starts + [False] * (len(rounds) - starts)
    assert (len(rounds) > starts) == has_patches
    assert clock.now == pytest.approx(length, abs=0.01)

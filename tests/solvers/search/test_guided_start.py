from dataclasses import replace

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.objective import Goal, Metric
from app.domain.problem import Pin
from app.solvers.bounds import raise_strong_bounds, strong
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.model.timetable import to_schedule
from app.solvers.search.annealing.annealer import Annealer, Round
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.guided_start import GuidedStarts
from app.solvers.search.annealing.multi_start import MultiStart
from app.solvers.search.annealing.shared_best import RealBest
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Instance
from app.solvers.search.objective.penalties import Focus
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.run import Search
from tests.solvers.known_cases import known_case

FLOOR = known_case("floor-200")
SMALL_FLOOR = replace(FLOOR, jobs=FLOOR.jobs[:60], machines=FLOOR.machines[:5])


def with_first_job(**changes):
    return replace(SMALL_FLOOR, jobs=(replace(FLOOR.jobs[0], **changes), *SMALL_FLOOR.jobs[1:]))


def with_first_step(**changes):
    return with_first_job(operations=(replace(FLOOR.jobs[0].operations[0], **changes),))


@pytest.mark.parametrize(
    "problem",
    [
        SMALL_FLOOR,
        with_first_job(operations=()),
        with_first_job(deadline=10**5),
        with_first_step(pin=Pin("T5", 10**5), duration=600),
        with_first_step(planned_machine="T2"),
    ],
)
def test_guided_starts_are_valid_and_differ(problem):
    instance, incumbent, generator = Instance.of(problem), Incumbent(problem), np.random.default_rng(0)
    guided_starts = GuidedStarts(instance)
    Search(incumbent, Budget.of(600))
    with guided_starts.expected() as on_guide:
        assert guided_starts.are_expected
        raise_strong_bounds(incumbent, Budget.of(300), on_guide)
        assert guided_starts.are_ready
        assert not guided_starts.are_expected
    found = [time_and_rank(instance, guided_starts.draw(generator)) for _ in range(5)]
    assert not any(check(problem, to_schedule(problem, each.timetable)) for each in found)
    assert len({each.rank for each in found}) > 1


@pytest.mark.parametrize(
    "problem",
    [
        replace(SMALL_FLOOR, objective=(Goal.of(Metric.WORKLOAD), *FLOOR.objective)),
        replace(SMALL_FLOOR, objective=()),
        known_case("mixed-120"),
    ],
)
def test_no_guide_is_awaited_for_other_goals_or_coupled_machines(problem):
    guided_starts = GuidedStarts(Instance.of(problem))
    with guided_starts.expected() as on_guide:
        assert on_guide is None
        assert not guided_starts.are_expected


def test_the_search_stops_waiting_when_the_bounds_fail():
    guided_starts = GuidedStarts(Instance.of(SMALL_FLOOR))
    with pytest.raises(MemoryError), guided_starts.expected():
        raise MemoryError
    assert not guided_starts.are_expected
    assert not guided_starts.are_ready


def test_the_search_does_not_wait_through_the_linear_bounds(monkeypatch):
    problem = replace(SMALL_FLOOR, objective=(*FLOOR.objective, Goal.of(Metric.WORKLOAD)))
    guided_starts, waited = GuidedStarts(Instance.of(problem)), []
    monkeypatch.setattr(strong, "linear_bounds", lambda *_: waited.append(guided_starts.are_expected) or ())
    with guided_starts.expected() as on_guide:
        raise_strong_bounds(Incumbent(problem), Budget.of(300), on_guide)  # without a schedule, no paths
    assert waited == [False]


def test_a_guided_search_draws_its_starts(monkeypatch):
    incumbent, drawn, draw = Incumbent(SMALL_FLOOR), [], GuidedStarts.draw
    monkeypatch.setattr(GuidedStarts, "draw", lambda *arguments: drawn.append(draw(*arguments)) or drawn[-1])
    search = Search(incumbent, Budget.of(600))
    first = incumbent.best.evaluation.rank
    with search.expecting_guide() as on_guide:
        raise_strong_bounds(incumbent, Budget.of(300), on_guide)
    search.improve_repeatably(Budget.of(300), 1_000_000)
    assert drawn
    assert incumbent.bounds[1] <= incumbent.best.evaluation.rank[1] < first[1]


@pytest.mark.parametrize(("steps_a_job", "starts", "has_subsets"), [(5000, 1, False), (75_000, 3, True)])
def test_a_long_round_makes_several_starts_and_then_anneals_subsets(steps_a_job, starts, has_subsets):
    instance, generator, rounds = Instance.of(FLOOR), np.random.default_rng(0), []
    clock = Clock(Budget.of(300), steps=10**9)
    annealer = Annealer(instance, clock, generator)
    length = steps_a_job * len(FLOOR.jobs) / annealer.speed

    def pass_the_time(timetable, round_):
        rounds.append(round_)
        clock.count(round(round_.length * 1e6))

    shared = RealBest(Incumbent(FLOOR), instance, InitialSolutions(instance).best)
    MultiStart(shared, clock, generator, annealer, pass_the_time).run(Round(Focus(FIRST_GOAL), length))
    assert [each.subset is None for each in rounds] == [True] * starts + [False] * (len(rounds) - starts)
    assert (len(rounds) > starts) == has_subsets
    assert clock.now == pytest.approx(length, abs=0.01)

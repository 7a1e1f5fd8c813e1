"""The model under the rules of a real floor. It starts from no schedule unless one is given."""

from dataclasses import replace
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from app.domain.calendars import DAY, Calendar, OpenHours
from app.domain.crews import Crew, Shift
from app.domain.evaluation import evaluate
from app.domain.problem import Downtime, Job, Machine, Maintenance, Operation, Pin, Problem, Transfers
from app.domain.schedule import Placement, Schedule
from app.domain.setups import SetupTable
from app.domain.solution import Outcome
from app.solvers.exact.symmetry import equal_jobs, equal_machines
from app.solvers.incumbent import NoScheduleError
from tests.solvers.brute_force import best_rank, settled
from tests.solvers.exact.cp_sat.test_levels import MAKESPAN, lot, solved
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem

HOUR = 3600
BERLIN = ZoneInfo("Europe/Berlin")


def daily(start, end, zone=UTC):
    """From a Monday in June."""
    hours = OpenHours(frozenset(range(7)), start * HOUR, end * HOUR)
    return Calendar("daily", (hours,), datetime(2026, 6, 1, tzinfo=zone), zone)


@pytest.mark.parametrize("first_seed", range(0, 60, 15))
def test_the_model_equals_brute_force_on_every_level(first_seed):
    features = EVERYTHING | REAL_RULES - {"clock_changes"}
    problems = [random_problem(seed, features, operations=3) for seed in range(first_seed, first_seed + 15)]
    cases = list(settled(problems))
    assert len(cases) >= 10
    for problem, best in cases:
        if best is None:
            with pytest.raises(NoScheduleError):
                solved(problem)
        else:
            incumbent = solved(problem)
            assert incumbent.best.evaluation.rank == incumbent.bounds == evaluate(problem, best).rank


def test_one_second_of_work_after_a_pause_keeps_a_wait_limit():
    """Every time is a whole minute, but the best start is not."""
    machines = (Machine("M", downtime=(Downtime(600, 6000),), pauses=True), Machine("N", available_from=6060))
    route = (Operation("1", "F", {"M": 300}, start_by=300), Operation("2", "F", {"N": 60}, max_wait=60))
    problem = Problem(machines, (Job("A", route),), objective=())
    assert solved(problem).bounds == best_rank(problem) == (1,)


def test_a_paused_changeover_leaves_its_technician_to_another_machine():
    table = SetupTable(default=20, crew="techs")
    machines = (
        Machine("M", downtime=(Downtime(10, 30),), setups=table, pauses=True),
        Machine("N", setups=table),
    )
    jobs = (lot("A", {"M": 10}), lot("B", {"N": 20}))
    problem = Problem(machines, jobs, objective=MAKESPAN, unit_seconds=1, crews={"techs": Crew(1)})
    assert solved(problem).bounds == (0, 50)


@pytest.mark.parametrize("zone", [UTC, BERLIN])
def test_work_that_takes_a_shift_each_is_proven_across_weeks(zone):
    jobs = tuple(lot(str(at), 5 * HOUR) for at in range(4))
    calendar = replace(daily(8, 16, zone), open=(OpenHours(frozenset({0}), 8 * HOUR, 16 * HOUR),))
    problem = Problem((Machine("M", calendar=calendar),), jobs, objective=MAKESPAN, unit_seconds=1)
    assert solved(problem).bounds == (0, 21 * DAY + 13 * HOUR)


@pytest.mark.parametrize(
    ("zone", "outcome"), [(ZoneInfo("Asia/Taipei"), Outcome.INFEASIBLE), (BERLIN, Outcome.LIMITS_MISSED)]
)
def test_a_limit_that_only_a_change_of_the_clocks_lets_one_keep_is_not_called_impossible(zone, outcome):
    """Two steps without a wait take nine hours. In Berlin one night in October is that long."""
    route = (Operation("1", "F", 5 * HOUR), Operation("2", "F", 4 * HOUR, max_wait=0))
    problem = Problem((Machine("M", calendar=daily(22, 6, zone)),), (Job("A", route),), objective=())
    assert solved(problem).best.outcome is outcome
    if zone is BERLIN:
        night = int(
            datetime(2026, 10, 24, 22, tzinfo=zone).timestamp()
            - datetime(2026, 6, 1, tzinfo=zone).timestamp()
        )
        second = night + 5 * HOUR
        steps = (
            Placement("A", "1", "M", night, night, second),
            Placement("A", "2", "M", second, second, second + 4 * HOUR),
        )
        assert solved(problem, Schedule(steps)).best.outcome is Outcome.OPTIMAL


def test_a_hopeless_deadline_is_proven_beside_a_limit_that_stays_in_doubt():
    route = (Operation("1", "F", {"M": 5 * HOUR}), Operation("2", "F", {"M": 4 * HOUR}, max_wait=0))
    machines = (Machine("M", calendar=daily(22, 6, BERLIN)), Machine("N"))
    best = solved(Problem(machines, (Job("A", route), lot("B", {"N": HOUR}, deadline=0)), objective=())).best
    assert best.outcome is Outcome.INFEASIBLE
    assert best.bounds[0] <= HOUR < best.evaluation.excess


def test_pins_that_need_one_technician_twice_are_named():
    table = SetupTable(default=600, crew="techs")
    machines = tuple(Machine(name, setups=table) for name in "MN")
    jobs = (
        lot("A", 60, Pin("M", 9 * HOUR)),
        lot("B", 60, Pin("N", 9 * HOUR)),
        lot("C", 60, Pin("M", 12 * HOUR)),
    )
    crew = Crew(0, (Shift(1, daily(8, 16, BERLIN)),))
    with pytest.raises(NoScheduleError, match=r"pins: .*job 'A' .*job 'B' on 'N' at 540\. Move"):
        solved(Problem(machines, jobs, crews={"techs": crew}))


def test_work_that_fits_no_shift_has_no_schedule():
    with pytest.raises(NoScheduleError, match="shift"):
        solved(Problem((Machine("M", calendar=daily(8, 16)),), (lot("A", 9 * HOUR),)))


@pytest.mark.parametrize("jobs", [(), (Job("done", (), release=-60),)])
def test_maintenance_is_placed_on_a_floor_without_work(jobs):
    machine = Machine("M", maintenance=(Maintenance("a", 60, latest=10), Maintenance("b", 40, latest=10)))
    incumbent = solved(problem := Problem((machine,), jobs))
    assert incumbent.best.evaluation.rank == incumbent.bounds == best_rank(problem)
    assert incumbent.bounds[0] == 30


def test_transfers_tool_maps_and_named_steps_tell_machines_and_jobs_apart():
    machines, plain = (Machine("M", "G"), Machine("N", "H")), Operation("1", "F", 5)
    problem = Problem(machines, (Job("A", (plain,)),), tools={"card": 1})
    assert len(equal_machines(replace(problem, transfers=Transfers(3)))) == 1
    assert len(equal_machines(replace(problem, transfers=Transfers(3, {"G": {"G": 1}})))) == 2
    mapped = Job("A", (replace(plain, tools_by_place={"G": ("card",)}),))
    assert len(equal_machines(replace(problem, jobs=(mapped,)))) == 2
    first, second, last = plain, replace(plain, id="2"), replace(plain, id="3", same_machine_as="1")
    jobs = (Job("A", (first, second, last)), Job("B", (second, first, last)), Job("C", (first, second, last)))
    assert [len(each) for each in equal_jobs(replace(problem, jobs=jobs))] == [2, 1]

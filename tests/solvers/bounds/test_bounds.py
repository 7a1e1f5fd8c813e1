import random
from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Maintenance, Operation, Pin, Problem
from app.domain.setups import Family, ProbeRule, RampRule, SetupTable
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.bounds.combinatorial.least_setups import LeastSetups
from app.solvers.bounds.linear import settings
from app.solvers.bounds.linear.settings import Settings
from app.solvers.budget import Budget
from app.solvers.exact import set_partitioning
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search
from tests.solvers.brute_force import best_schedule, settled
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem

# Without what delays a lone job, the arguments from capacity are the ones that bind.
CROWDED = EVERYTHING - {"pins", "downtime", "releases", "max_wait", "min_wait"}


def cheap_bounds(problem):
    incumbent = Incumbent(problem)
    raise_cheap_bounds(incumbent)
    return incumbent.bounds


@pytest.mark.parametrize("first_seed", range(0, 210, 30))
def test_no_bound_is_above_the_optimum(first_seed, monkeypatch):
    """Each metric takes its turn as the first goal, and the schedule that it gives tests all the others."""
    for seed in range(first_seed, first_seed + 30):
        monkeypatch.setattr(
            settings, "Settings", partial(Settings, most_changeovers=0, fewest_ways_in=seed % 3)
        )
        problem = random_problem(seed, CROWDED if seed % 2 else EVERYTHING)
        goals = (Goal.of(list(Metric)[seed % len(Metric)]), *problem.objective)
        if schedule := best_schedule(replace(problem, objective=goals)):
            incumbent = Incumbent(replace(problem, objective=(*goals, *map(Goal.of, Metric))))
            rank = evaluate(incumbent.problem, schedule).rank
            raise_cheap_bounds(incumbent)
            raise_strong_bounds(incumbent, Budget.of(300))
            incumbent.offer(schedule, "test")
            raise_strong_bounds(incumbent, Budget.of(300))
            assert all(bound <= value for bound, value in zip(incumbent.bounds, rank, strict=True)), seed


REAL_MIXES = {
    "all": EVERYTHING | REAL_RULES,
    "maintenance": CROWDED | {"maintenance", "ramps"},
    "kits": CROWDED | {"machine_tools", "tool_maps", "repeated_tools"},
    "ovens": CROWDED | {"per_lot_tools", "step_sizes", "max_duration"},
    "pauses": CROWDED | {"pins", "downtime", "pauses", "maintenance"},
    "waits": CROWDED | {"min_wait", "max_wait_after", "start_by", "transfers"},
}


@pytest.mark.parametrize("mix", REAL_MIXES)
def test_no_bound_is_above_the_optimum_under_the_rules_of_a_real_floor(mix):
    problems = (
        replace(random_problem(seed, REAL_MIXES[mix], operations=3), objective=(Goal.of(metric),))
        for seed, metric in enumerate(Metric)
    )
    cases = [(with_each_metric(problem), best) for problem, best in settled(problems) if best]
    assert len(cases) >= 8
    for problem, best in cases:
        incumbent = Incumbent(problem)
        incumbent.offer(best, "test")
        raise_cheap_bounds(incumbent)
        raise_strong_bounds(incumbent, Budget.of(300))
        pairs = zip(incumbent.bounds, incumbent.best.evaluation.rank, strict=True)
        assert all(bound <= value for bound, value in pairs)


@pytest.mark.parametrize("metric", [Metric.SETUP_TIME, Metric.CHANGEOVERS, Metric.WEIGHTED_FLOW_TIME])
def test_maintenance_that_spares_a_long_changeover_lowers_every_bound(metric):
    table = SetupTable(initial={"A": 1, "B": 1}, default=50)
    machine = Machine("M", initial_family="A", setups=table, maintenance=(Maintenance("PM", 2, latest=99),))
    jobs = tuple(Job(name, (Operation("1", name, 10),), weight=2) for name in "AB")
    problem = Problem((machine,), jobs, objective=(Goal.of(metric),), unit_seconds=1)
    incumbent = Incumbent(problem)
    incumbent.offer(best_schedule(problem), "test")
    raise_cheap_bounds(incumbent)
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds == incumbent.best.evaluation.rank


@pytest.mark.parametrize("seed", range(20))
def test_the_least_changeover_by_a_rule_is_that_of_trying_every_family_before(seed):
    draw = random.Random(seed)
    families = {
        str(at): Family(draw.choice("xyz"), draw.random() < 0.5, draw.choice((None, -40, 0, 25, 85, 125)))
        for at in range(draw.randint(2, 7))
    }
    rule = RampRule(30, 1, Fraction(5, 3), 20) if seed % 2 else ProbeRule(30, 20, 45)
    least = LeastSetups(SetupTable(rule=rule), families.keys(), families)
    for name, family in families.items():
        assert least.into(name).other == min(rule.time(families[b], family) for b in families if b != name)


def test_the_kits_of_machines_bound_the_makespan():
    """Four lots need the one handler. A fifth is best on the slow machine, and cannot be split."""
    machines = (*(Machine(name, "fast", tools=("handler",)) for name in "MN"), Machine("slow"))
    durations = [{"fast": 10}] * 4 + [{"fast": 10, "slow": 47}]
    jobs = tuple(Job(str(at), (Operation("1", "F", each),)) for at, each in enumerate(durations))
    problem = Problem(machines, jobs, {}, {"handler": 1}, (Goal.of(Metric.MAKESPAN),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, 40)
    raise_strong_bounds(incumbent := Incumbent(problem), Budget.of(300))
    assert incumbent.bounds == (0, 47)


@pytest.mark.parametrize(
    ("metric", "value"),
    [
        (Metric.WORKLOAD, 40),
        (Metric.MAKESPAN, 20),
        (Metric.CHANGEOVERS, 2),
        (Metric.FLOW_TIME, 60),
        (Metric.WEIGHTED_FLOW_TIME, 180),
        (Metric.TARDY_JOBS, 2),
        (Metric.WEIGHTED_TARDY_JOBS, 6),
        (Metric.TOTAL_TARDINESS, 20),
        (Metric.WEIGHTED_TARDINESS, 60),
        (Metric.MAX_TARDINESS, 10),
    ],
)
def test_four_lots_crowding_two_machines_are_bounded_exactly(metric, value):
    jobs = tuple(Job(name, (Operation("1", name, 10),), due=10, weight=3) for name in "ABCD")
    problem = Problem((Machine("M"), Machine("N")), jobs, objective=(Goal.of(metric),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, value)


def with_each_metric(problem):
    return replace(problem, objective=(*problem.objective, *map(Goal.of, Metric)))


def test_a_scarce_tool_raises_bounds_but_never_above_the_optimum():
    raised = 0
    for seed in range(120):
        problem = random_problem(seed, CROWDED - {"deadlines", "max_workload"} | {"releases"}, operations=3)
        metric = (Metric.MAKESPAN, Metric.FLOW_TIME, Metric.WEIGHTED_TARDINESS, Metric.TARDY_JOBS)[seed % 4]
        if problem.tools and (
            schedule := best_schedule(problem := replace(problem, objective=(Goal.of(metric),)))
        ):
            problem = with_each_metric(problem)
            bounds, rank = cheap_bounds(problem), evaluate(problem, schedule).rank
            assert all(bound <= value for bound, value in zip(bounds, rank, strict=True)), seed
            raised += bounds > cheap_bounds(replace(problem, tools=dict.fromkeys(problem.tools, 9)))
    assert raised >= 10


def test_three_cards_bound_the_makespan_of_twenty_testers():
    jobs = tuple(Job(str(at), (Operation("1", "F", 60, ("card",)),)) for at in range(301))
    machines = tuple(Machine(str(at)) for at in range(20))
    problem = Problem(machines, jobs, {}, {"card": 3}, (Goal.of(Metric.MAKESPAN),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, 101 * 60)


def pinned_as_in(schedule, problem, keys):
    def pinned(job, step):
        placed = schedule.by_key[job.id, step.id]
        return replace(step, pin=Pin(placed.machine, placed.start)) if placed.key in keys else step

    jobs = (
        replace(job, operations=tuple(pinned(job, step) for step in job.operations)) for job in problem.jobs
    )
    return replace(problem, jobs=tuple(jobs))


def test_pins_settle_a_whole_problem_and_lift_no_bound_above_the_optimum():
    for seed in range(60):
        problem = random_problem(seed, EVERYTHING - {"pins"})
        schedule = best_schedule(problem)
        whole = with_each_metric(pinned_as_in(schedule, problem, schedule.by_key))
        if not any(placement.remount for placement in schedule.placements):
            assert cheap_bounds(whole) == evaluate(whole, schedule).rank, seed
        keys = random.Random(seed).sample(sorted(schedule.by_key), len(schedule.by_key) - 1 - seed % 2)
        goal = Goal.of((Metric.SETUP_TIME, Metric.WORKLOAD, Metric.MAKESPAN)[seed % 3])
        part = replace(pinned_as_in(schedule, problem, keys), objective=(goal,))
        best, part = best_schedule(part), with_each_metric(part)
        pairs = zip(cheap_bounds(part), evaluate(part, best).rank, strict=True)
        assert all(bound <= value for bound, value in pairs), seed


@pytest.mark.parametrize(("gap", "setups"), [(5, 15), (30, 10)])
def test_a_setup_between_two_pins_counts_unless_a_lot_fits_between(gap, setups):
    """A, B and A again are pinned. The fourth lot is an A as well."""
    pins = [Pin("M", 5), Pin("M", 15 + gap), Pin("M", 25 + 2 * gap), None]
    jobs = tuple(Job(str(at), (Operation("1", "ABAA"[at], 10, pin=pin),)) for at, pin in enumerate(pins))
    machine = Machine("M", setups=SetupTable(default=5))
    problem = Problem((machine,), jobs, objective=(Goal.of(Metric.SETUP_TIME),), unit_seconds=1)
    assert cheap_bounds(problem)[1] == setups


def test_too_much_work_for_the_limits_is_proven_excess():
    jobs = tuple(Job(name, (Operation("1", name, 10),), deadline=25) for name in "ABC")
    assert cheap_bounds(Problem((Machine("M", max_workload=18),), jobs, objective=())) == (5 + 12,)


def test_an_oven_pays_for_whole_loads():
    jobs = tuple(Job(str(at), (Operation("1", "F", time),)) for at, time in enumerate((9, 8, 7, 3, 2)))
    oven = Machine("O", batch_size=2, load_time=1)
    problem = Problem((oven,), jobs, objective=(Goal.of(Metric.WORKLOAD),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, 10 + 8 + 3)


def test_the_release_bound_closes_a_lightly_loaded_floor():
    assert cheap_bounds(known_case("groups-s1-40")) == (0, 0, 102)


@pytest.mark.parametrize("name", ["probe-10", "probe-20"])
def test_the_linear_bound_lies_between_the_cheap_one_and_the_optimum(name):
    problem = known_case(name)
    proven, incumbent = Incumbent(problem), Incumbent(problem)
    set_partitioning.improve(proven, Budget.of(300))
    incumbent.offer(proven.best.schedule, "test")
    raise_strong_bounds(incumbent, Budget.of(300))
    assert cheap_bounds(problem)[1] < incumbent.bounds[1] <= proven.bounds[1]


def test_the_bound_on_setup_time_is_within_15_percent_on_100_lots(capfd):
    """The lots take 42,588 minutes, and a schedule of 43,668 is known. Standard output is the user's."""
    incumbent = Incumbent(known_case("probe-random-100"))
    Search(incumbent, Budget.of(600)).improve(
        Budget.of(300).until(lambda: not incumbent.best.evaluation.excess)
    )
    raise_strong_bounds(incumbent, Budget.of(300))
    assert 0.85 * (43_668 - 42_588) <= incumbent.bounds[1] - 42_588 <= 43_668 - 42_588
    assert not capfd.readouterr().out

"""What makes floors with routes, tools, ovens, wait limits and outliers as easy as those without."""

import random
from dataclasses import replace

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Operation, Problem
from app.domain.setups import NO_SETUPS, ProbeRule, SetupTable
from app.domain.tool_holds import tool_holds
from app.solvers.budget import Budget
from app.solvers.construct.settings import SETTINGS as CONSTRUCTION
from app.solvers.construct.tardiness_cost import dispatch_by_index
from app.solvers.model.shop import NEVER
from app.solvers.model.timetable import to_schedule
from app.solvers.search.disjunctive_graph import threaded
from app.solvers.search.disjunctive_graph.settings import SETTINGS as GRAPH
from app.solvers.search.engine.move_selection import MoveSelector
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.penalties import Focus, PenaltyManager
from app.solvers.search.objective.totals import FIRST_GOAL, TOOL_OVERUSE
from app.solvers.search.reduction.bottleneck import find_bottleneck
from app.solvers.search.reduction.presolve import without_slack_limits
from app.solvers.solve import solve
from tests.solvers.brute_force import best_rank
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, REAL_RULES, random_problem
from tests.solvers.search.accounts import assert_true_account

FLOOR = known_case("floor-200")


def search(problem, steps):
    return solve(problem, Budget.of(600), algorithm="search", parameters={"steps": steps})


def anneal(instance, engine, moves, temperature):
    selector = MoveSelector(engine.move_probabilities, instance.settings)
    weights = PenaltyManager(engine.score, instance.scales, Focus(FIRST_GOAL)).weights(temperature)
    engine.anneal(Epoch(moves, temperature, selector.next(), selector.statistics), weights)


def inspected(problem, seconds=600, stations=4):
    """Each lot goes on to an inspection, and is due that much later."""
    testers = {machine.id for machine in problem.machines}
    step = Operation("inspect", "inspect", {"inspection": seconds})

    def on_testers(operation):
        is_anywhere = isinstance(operation.duration, int)
        return (
            replace(operation, duration=dict.fromkeys(testers, operation.duration))
            if is_anywhere
            else operation
        )

    jobs = tuple(
        replace(job, operations=(*map(on_testers, job.operations), step), due=job.due and job.due + seconds)
        for job in problem.jobs
    )
    added = tuple(Machine(f"I{n}", "inspection") for n in range(stations))
    return replace(problem, machines=problem.machines + added, jobs=jobs)


def test_an_oven_mixes_lots_that_need_different_tools():
    jobs = tuple(Job(f"L{n}", (Operation("1", "bake", 60, tools=(f"board-{n}",)),)) for n in range(3))
    ovens = (Machine("O1", batch_size=3), Machine("O2", batch_size=3, available_from=600))
    problem = Problem(ovens, jobs, tools={f"board-{n}": 1 for n in range(3)})
    solution = solve(problem, Budget.of(0), algorithm="search")
    assert {(p.machine, p.start) for p in solution.schedule.placements} == {("O1", 0)}


@pytest.mark.parametrize("seed", range(40))
def test_ovens_with_mixed_tools_stay_valid_and_truly_scored(seed):
    draw = random.Random(seed)
    tools = {name: draw.randint(1, 2) for name in "xyz"}
    table = SetupTable(initial={"A": 7, "B": 3}, default=2)
    machines = tuple(Machine(f"O{n}", batch_size=draw.randint(2, 5), setups=table) for n in range(3))

    def step(name):
        return Operation(
            name, draw.choice("AAB"), draw.randint(5, 20), tuple(draw.sample("xyz", draw.randint(0, 2)))
        )

    jobs = tuple(Job(f"L{n}", (step("1"), step("2")), release=draw.randint(0, 60), due=50) for n in range(12))
    instance = Instance.of(Problem(machines, jobs, tools=tools))
    engine = instance.new_engine(np.random.default_rng(seed))
    assert_true_account(instance, time_and_rank(instance, InitialSolutions(instance).best.timetable, engine))
    for temperature in (30.0, 3.0, 0.3):
        anneal(instance, engine, 1500, temperature)
        engine.score.best_rank[:] = NEVER
        anneal(instance, engine, 1, temperature)
        assert_true_account(instance, Candidate.best_of(engine))


@pytest.mark.parametrize("seed", range(30))
def test_threads_on_one_graph_keep_it_valid_and_truly_scored(seed, monkeypatch):
    monkeypatch.setattr(threaded, "SETTINGS", GRAPH._replace(moves_a_thread=1))
    features = EVERYTHING | REAL_RULES - {"calendars", "shifts"} if seed % 2 else EVERYTHING
    problem = inspected(random_problem(seed, features, operations=10 + seed), seconds=5, stations=2)
    instance, threads = Instance.of(problem), SharedThreads()
    threads.count = 2 + seed % 2
    engine = instance.new_engine(np.random.default_rng(seed), threads)
    time_and_rank(instance, InitialSolutions(instance).best.timetable, engine)
    for temperature in (30.0, 3.0, 0.3):
        anneal(instance, engine, 1500, temperature)
        assert_true_account(instance, Candidate.best_of(engine))
    assert [helper.graph.move["logged"][0] > 0 for helper in engine._helpers] == [True] * (threads.count - 1)


def test_replayed_moves_give_the_leader_most_of_a_helpers_gain():
    instance, threads = Instance.of(known_case("mixed-120")), SharedThreads()
    leader = instance.new_engine(np.random.default_rng(0), threads)
    first = time_and_rank(instance, InitialSolutions(instance).best.timetable, leader).rank[FIRST_GOAL]
    helper = leader._new_helper()
    anneal(instance, helper, 1000, 0.01)
    weights = PenaltyManager(leader.score, instance.scales, Focus(FIRST_GOAL)).weights(0.01)
    epoch = Epoch(0, 0.01, np.zeros(0, np.int64), MoveSelector(np.ones(1), instance.settings).statistics)
    leader.replay(helper.graph.log[: helper.graph.move["logged"][0]], epoch, weights)
    gain = first - helper.score.levels[FIRST_GOAL] @ helper.score.totals
    assert first - leader.score.best_rank[FIRST_GOAL] > gain / 2 > 0


@pytest.mark.parametrize("seed", range(40))
def test_a_bottlenecks_timetable_expands_to_a_valid_one(seed):
    problem = random_problem(seed, INDEPENDENT - {"empty_routes"} | {"tools", "mounted_tools"}, operations=25)
    real = Instance.of(inspected(problem, seconds=1, stations=9))
    bottleneck = find_bottleneck(real)
    relaxed = bottleneck.instance
    engine = relaxed.new_engine(np.random.default_rng(seed))
    time_and_rank(relaxed, bottleneck.restrict(InitialSolutions(real).best.timetable), engine)
    anneal(relaxed, engine, 2000, 1.0)
    assert_true_account(real, time_and_rank(real, bottleneck.expand(engine.best)))


@pytest.mark.parametrize("seed", range(20))
def test_the_penalty_counts_the_overuse_that_the_checker_would_find(seed):
    draw = random.Random(seed)
    machines = tuple(Machine(f"T{n}", setups=SetupTable(default=10)) for n in range(5))
    steps = (Operation("1", card, draw.randint(20, 40), (card,)) for card in draw.choices("xy", k=30))
    jobs = tuple(Job(f"L{n}", (step,), release=draw.randint(0, 90), due=100) for n, step in enumerate(steps))
    real = Instance.of(Problem(machines, jobs, tools={"x": 1, "y": 1}))
    relaxed = find_bottleneck(real).instance
    engine = relaxed.new_engine(np.random.default_rng(seed))
    time_and_rank(relaxed, InitialSolutions(real).best.timetable, engine)
    stays, shortage = np.zeros_like(engine.state.stays), np.full((2, 2000), -1, np.int32)
    engine.state = engine.state._replace(cells_a_second=1.0, stays=stays, shortage=shortage)  # an exact grid
    engine.score.totals[TOOL_OVERUSE] = 0
    anneal(relaxed, engine, 3000, 1000.0)
    engine.score.best_rank[:] = NEVER
    anneal(relaxed, engine, 0, 1.0)
    overuse = sum(
        max(0, sum(hold.start <= time < hold.end for hold in holds) - real.problem.tools[tool])
        for tool, holds in tool_holds(real.problem, to_schedule(real.problem, engine.best)).items()
        for time in range(2000)
    )
    assert engine.score.totals[TOOL_OVERUSE] == overuse > 0


def test_a_stage_that_is_as_busy_as_the_testers_is_not_relaxed():
    assert find_bottleneck(Instance.of(inspected(FLOOR, seconds=600))) is not None
    assert find_bottleneck(Instance.of(inspected(FLOOR, seconds=3000))) is None
    assert find_bottleneck(Instance.of(known_case("mixed-120"))) is None


def test_an_inspection_that_hardly_queues_costs_little():
    plain, coupled = (search(each, 1_000_000).evaluation.goals[0] for each in (FLOOR, inspected(FLOOR)))
    assert coupled < 1.15 * plain


def test_outliers_leave_the_scales_alone():
    heavy = replace(FLOOR, jobs=(replace(FLOOR.jobs[0], weight=10**6), *FLOOR.jobs[1:]))
    families = sorted(FLOOR.families)
    never = replace(
        FLOOR.machines[0].setups, between={f: dict.fromkeys(families[:8], 6 * 10**7) for f in families[8:]}
    )
    forbidden = replace(FLOOR, machines=tuple(replace(m, setups=never) for m in FLOOR.machines))
    for problem in (heavy, forbidden):
        assert Instance.of(problem).scales.change == pytest.approx(Instance.of(FLOOR).scales.change, rel=0.1)


def test_setup_rules_that_add_up_past_32_bits_do_not_wrap():
    table = SetupTable(rule=ProbeRule(*[2**30] * 3))
    hot = next(name for name, family in FLOOR.families.items() if family.hot)
    jobs = (Job("L1", (Operation("1", hot, 60),)),)
    problem = Problem((Machine("T1", setups=table),), jobs, FLOOR.families)
    assert search(problem, 10).schedule.placements[0].start == 2**31


def test_limits_out_of_reach_are_dropped_and_others_kept():
    def problem(far):
        machine = Machine(
            "T1", max_workload=far, downtime=(Downtime(5, 10), Downtime(far, far + 1)), setups=NO_SETUPS
        )
        return Problem((machine,), (Job("L1", (Operation("1", "A", 60, max_wait=far),), deadline=far),))

    bare = without_slack_limits(problem(70))
    assert bare.machines == (Machine("T1", downtime=(Downtime(5, 10),)),)
    assert bare.jobs == (Job("L1", (Operation("1", "A", 60),), due=70),)
    assert without_slack_limits(problem(59)) == problem(59)


@pytest.mark.parametrize("seed", range(30))
def test_presolve_changes_no_optimum(seed):
    problem = random_problem(seed, operations=2)
    assert best_rank(without_slack_limits(problem)) == best_rank(problem)


def test_gates_end_the_long_waits_before_a_busy_oven():
    route = (Operation("clean", "clean", {"W": 10}), Operation("bake", "bake", {"O": 100}, max_wait=30))
    jobs = tuple(Job(f"L{n}", route, due=0) for n in range(8))
    problem = Problem(
        (Machine("W"), Machine("O", batch_size=2)), jobs, objective=(Goal.of(Metric.FLOW_TIME),)
    )
    passes = dispatch_by_index(Instance.of(problem).shop, CONSTRUCTION.index_rules[0], 30.0, 30.0)
    first, *_, last = (to_schedule(problem, each) for each in passes)
    assert check(problem, first) == check(problem, last) == []
    assert evaluate(problem, first).excess > 0 == evaluate(problem, last).excess

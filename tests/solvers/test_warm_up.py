"""No run may have to compile."""

from contextlib import suppress

from numba.core import event

from app.solvers.bounds import raise_strong_bounds
from app.solvers.bounds.lagrangian.subproblem import longest_paths
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.search.flow_shop.justification import justify
from app.solvers.search.flow_shop.relaxation import run_sweeps
from app.solvers.search.parallel_machines.engine import anneal_sequences
from app.solvers.search.single_machine.population import evolve
from app.solvers.solve import solve
from app.solvers.warm_up import load_kernels
from tests.solvers.classic.samples import example, refusal
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem
from tests.solvers.search.special_problems import flow_shop, one_tester


def test_the_kernels_that_are_loaded_at_the_start_serve_every_run():
    kernels = (anneal_sequences, evolve, justify, run_sweeps, longest_paths)
    load_kernels(print)
    assert [len(kernel.signatures) for kernel in kernels] == [1] * len(kernels)
    for problem in (flow_shop(0, 9, 3), flow_shop(1, 2, 2, dated=True), one_tester(0, 8), one_tester(1, 40)):
        solution = solve(problem, Budget.of(600), algorithm="search", parameters={"steps": 100_000})
        incumbent = Incumbent(problem)
        incumbent.offer(solution.schedule, "search")
        raise_strong_bounds(incumbent, Budget.of(600))
    assert [len(kernel.signatures) for kernel in kernels] == [1] * len(kernels)


def test_the_papers_methods_compile_nothing_after_the_start():
    load_kernels(print)
    with event.install_recorder("numba:compile") as compiled:
        for problem in (example("probe-10"), example("final-test-d"), example("mixed-120")):
            for name in (
                "eddlc",
                "effrop",
                "tabu",
                "sequential_savings",
                "matching_savings",
                "parallel_insertion",
            ):
                if not refusal(problem, name):
                    solve(problem, Budget.of(0.3), algorithm=name)
    assert not compiled.buffer


def test_no_rule_gives_the_kernels_arrays_of_another_type():
    load_kernels(print)
    with event.install_recorder("numba:compile") as compiled:
        for seed in range(20):
            problem = random_problem(seed, (EVERYTHING | REAL_RULES) - {"pins"}, operations=1 + seed)
            with suppress(NoScheduleError):
                solve(problem, Budget.of(600), algorithm="search", parameters={"steps": 100})
    assert not compiled.buffer

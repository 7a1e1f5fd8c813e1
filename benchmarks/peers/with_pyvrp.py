"""A probe problem as vehicle routing: testers are vehicles, lots are clients, and setups are distances."""

from collections.abc import Iterator

import numpy as np
import pyvrp
from pyvrp.IteratedLocalSearch import IteratedLocalSearchCallbacks, IteratedLocalSearchParams
from pyvrp.stop import MaxRuntime

from app.domain.objective import Goal, Metric
from app.domain.problem import Machine, Problem
from app.solvers.budget import Budget
from app.solvers.model.grid import time_grid
from benchmarks.peers.translation import OnSchedule, refuse, refuse_floor_rules, with_setups

_NO_DEADLINE = np.iinfo(np.int64).max


def solve(problem: Problem, budget: Budget, on_schedule: OnSchedule) -> None:
    _refuse_inexpressible(problem)
    data = _data(problem, time_grid(problem))
    on_schedule(None)
    callbacks = _Reporter(problem, on_schedule)
    parameters = pyvrp.SolveParams(ils=IteratedLocalSearchParams(callbacks=callbacks))
    result = pyvrp.solve(data, MaxRuntime(budget.remaining), budget.seed, False, params=parameters)
    if not callbacks.reported:
        callbacks.on_best(result.best)


def _refuse_inexpressible(problem: Problem) -> None:
    refuse_floor_rules(problem)
    steps = problem.operation_by_key.values()
    refuse(
        {
            "these goals": problem.objective
            not in ((Goal.of(Metric.WORKLOAD),), (Goal.of(Metric.SETUP_TIME),)),
            "routes": any(len(job.operations) != 1 for job in problem.jobs),
            "releases, waits or pins": any(job.release > 0 for job in problem.jobs)
            or any(step.min_wait or step.max_wait is not None or step.pin for step in steps),
            "unequal testers": any(not isinstance(step.duration, int) for step in steps)
            or len({(m.available_from, m.initial_family, m.load_time, m.setups) for m in problem.machines})
            > 1,
        }
    )


def _data(problem: Problem, tick: int) -> pyvrp.ProblemData:
    """Location 0 is a tester's first state, and each family is one more."""
    tester, steps = problem.machines[0], list(problem.operation_by_key.values())
    families = list(dict.fromkeys(step.family for step in steps))
    # The way back to the depot is free.
    setups = np.array(
        [
            [0, *(problem.setup_time(tester, before, after) - tester.load_time for after in families)]
            for before in (tester.initial_family, *families)
        ]
    )
    clients = []
    for job, step in zip(problem.jobs, steps, strict=True):
        service = (tester.load_time + step.duration_on(tester)) // tick
        latest = _NO_DEADLINE if job.deadline is None else job.deadline // tick - service
        refuse({"a deadline that cannot be kept": latest < 0})
        clients.append(
            pyvrp.Client(1 + families.index(step.family), service_duration=service, tw_late=latest)
        )
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in setups],
        clients=clients,
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(len(problem.machines), tw_early=tester.available_from // tick)],
        distance_matrices=[setups // tick],
        duration_matrices=[setups // tick],
    )


class _Reporter(IteratedLocalSearchCallbacks):
    def __init__(self, problem: Problem, on_schedule: OnSchedule) -> None:
        self._problem, self._on_schedule = problem, on_schedule
        self.reported = False

    def on_best(self, best: pyvrp.Solution) -> None:
        if best.is_feasible():
            routes = zip(self._problem.machines, best.routes(), strict=False)
            starts = [start for tester, route in routes for start in self._starts(tester, route)]
            self._on_schedule(with_setups(self._problem, starts))
            self.reported = True

    def _starts(self, tester: Machine, route: pyvrp.Route) -> Iterator[tuple[tuple[str, str], Machine, int]]:
        family, time = tester.initial_family, tester.available_from
        for job in (self._problem.jobs[visit.idx] for visit in route if visit.is_client()):
            step = job.operations[0]
            time += self._problem.setup_time(tester, family, step.family)
            yield (job.id, step.id), tester, time
            family, time = step.family, time + step.duration_on(tester)

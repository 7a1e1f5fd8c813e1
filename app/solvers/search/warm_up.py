"""Having the kernels ready before the first run."""

import math
import time
from collections.abc import Callable

import numpy as np
from numba.core import event

from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.search.clock import Clock
from app.solvers.search.construct import first_plan
from app.solvers.search.encode import encode
from app.solvers.search.instance import Instance
from app.solvers.search.run import Search
from app.solvers.search.slotting.loop import slot_jobs
from app.solvers.search.specialists import specialists_by_level


class _CompileNotice(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say = say
        self.given = False

    def on_start(self, event: object) -> None:
        if not self.given:
            self.given = True
            self._say("Compiling the search kernels. This happens once, and takes up to a minute.")

    def on_end(self, event: object) -> None:
        """Only the first start is news."""


def _consult_specialists(problem: Problem) -> None:
    instance, clock = Instance.of(problem), Clock(Budget(math.inf), steps=1)
    for specialist in specialists_by_level(instance, clock, np.random.default_rng(0)).values():
        next(specialist.improve(first_plan(instance).plan, 1.0))


def load_kernels(say: Callable[[str], None]) -> None:
    """Compile the kernels, or load them from the cache, by taking one step with each engine."""
    notice, began = _CompileNotice(say), time.monotonic()
    with event.install_listener("numba:compile", notice):
        for stages in (1, 2):  # one stage makes lanes; two make a graph, with a flow line as its stand-in
            machines = tuple(Machine(f"T{stage}", load_time=2 - stages) for stage in range(stages))
            route = tuple(Operation(machine.id, "family", {machine.id: 60}) for machine in machines)
            jobs = tuple(Job(f"L{lot}", route, due=0 if stages == 1 else None) for lot in range(10))
            problem = Problem(machines, jobs)
            Search(Incumbent(problem)).improve_repeatably(Budget(math.inf), steps=1)
            _consult_specialists(problem)
        slot_jobs(encode(problem), 0.0)
    if notice.given:
        say(f"Compiled the search kernels in {time.monotonic() - began:.0f} s.")

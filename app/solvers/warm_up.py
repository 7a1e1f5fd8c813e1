"""Having the kernels ready before the first run. Run as a module, it compiles those for routes."""

import gc
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np
from numba.core import event

from app.domain.objective import Metric
from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.lagrangian.dual import DualFunction
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.settings import Settings
from app.solvers.budget import Budget
from app.solvers.classic.warm_up import load_classic_kernels
from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.special_methods import special_methods_by_level
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Instance

_LOTS = 10
_RARE_COLLECTIONS = 200_000


class _FirstCompile(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say = say
        self.seen = self.helper_is_too_late = False
        self.helper: subprocess.Popen[bytes] | None = None

    def on_start(self, event: object) -> None:
        if not self.seen:
            self.seen = True
            self._say("Compiling the search kernels. This happens once, and takes about a minute.")
            if not self.helper_is_too_late:
                self.helper = _start_helper()

    def on_end(self, event: object) -> None:
        """Only the first start is news."""


def load_kernels(say: Callable[[str], None]) -> None:
    """Compile the kernels, or load them from the cache, by running each once."""
    first, began = _FirstCompile(say), time.monotonic()
    usual = gc.get_threshold()
    gc.set_threshold(_RARE_COLLECTIONS)  # compiling makes millions of objects that all stay alive
    try:
        with event.install_listener("numba:compile", first):
            _load_for_one_machine()
            first.helper_is_too_late = True
            if first.helper:
                first.helper.wait()
            _load_for_routes()
    finally:
        gc.set_threshold(*usual)
        if first.helper:
            first.helper.kill()
            first.helper.wait()
    if first.seen:
        gc.collect()  # now, not during the first run
        say(f"Compiled the search kernels in {time.monotonic() - began:.0f} s.")


def _start_helper() -> subprocess.Popen[bytes] | None:
    """numba compiles on one core, so a second process fills half of the cache. If it fails, this one does."""
    paths = {"PYTHONPATH": os.pathsep.join(sys.path)}
    quiet = subprocess.DEVNULL
    with suppress(OSError):
        command = [sys.executable, "-P", "-m", __name__]
        return subprocess.Popen(command, env=os.environ | paths, stdin=quiet, stdout=quiet, stderr=quiet)
    return None


def _load_for_one_machine() -> None:
    """The constructors, the parallel machine engine, the papers' rules and the Lagrangian bound."""
    problem = _one_machine()
    insert_jobs(Instance.of(problem).shop, 0.0)
    InitialSolutions(Instance.of(problem))
    load_classic_kernels(problem)
    relaxation = Relaxation(Work(problem), Metric.FLOW_TIME, Settings())
    DualFunction(relaxation, period=60, seconds=600).evaluate(relaxation.least_costs())


def _load_for_routes() -> None:
    """The other engines and the special methods. It needs no constructor, which the other half compiles."""
    machines = (Machine("T1"), Machine("T2"))
    route = tuple(Operation(machine.id, "family", {machine.id: 60}) for machine in machines)
    flow_shop = Instance.of(Problem(machines, tuple(Job(f"L{lot}", route) for lot in range(_LOTS))))
    in_turn = Timetable.blank(flow_shop.shop)
    in_turn.placed["machine"], in_turn.placed["start"] = np.tile([0, 1], _LOTS), 60 * np.arange(2 * _LOTS)
    in_turn.placed["end"] = in_turn.placed["start"] + 60
    time_and_rank(flow_shop, in_turn)
    time_and_rank(replace(flow_shop, by_order=True), in_turn)
    for instance in (flow_shop, Instance.of(_one_machine())):
        clock = Clock(Budget(math.inf), steps=1)
        for method in special_methods_by_level(instance, clock, np.random.default_rng(0)).values():
            next(method.improve(in_turn, 1.0))


def _one_machine() -> Problem:
    step = Operation("probe", "family", 60)
    return Problem(
        (Machine("T1", load_time=1),), tuple(Job(f"L{lot}", (step,), due=0) for lot in range(_LOTS))
    )


if __name__ == "__main__":
    gc.set_threshold(_RARE_COLLECTIONS)
    _load_for_routes()

"""One solver on one problem, in a process of its own. Memory is read from /proc, so this needs Linux."""

import math
import multiprocessing
import os
import pickle
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.budget import Budget
from benchmarks.peers import with_timefold
from benchmarks.peers.translation import InexpressibleError, OnSchedule

TESTFLOOR, PYJOBSHOP, PYVRP, TIMEFOLD = "Testfloor", "PyJobShop", "PyVRP", "Timefold"
_GRACE = 1.0  # a schedule that comes later than this past the limit does not count
_MOST_MEMORY = 0.7 * os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 1e6
_POLL_INTERVAL = 0.2

Rank = list[float]  # the excess over limits, and then the goals


class Setting(NamedTuple):
    case: str
    solver: str
    threads: int
    seconds: float
    seed: int


@dataclass
class Trial:
    trace: list[tuple[float, Rank]] = field(default_factory=list)  # each better schedule, and when it came
    megabytes: float = 0.0
    moves_a_second: float = 0.0
    refusal: str = ""  # what the solver cannot express
    mishap: str = ""
    started: bool = False  # whether its model was built in time

    def rank_at(self, seconds: float) -> Rank | None:
        return min((rank for after, rank in self.trace if after <= seconds), default=None)

    @property
    def sort_key(self) -> Rank:
        """The last rank; without a schedule, one that is worse than any."""
        return self.trace[-1][1] if self.trace else [math.inf]


def run_trial(problem: Problem, setting: Setting) -> Trial:
    """The clock starts once the solver is loaded, and so covers building its model."""
    if setting.solver == TIMEFOLD:
        return _timefold_trial(problem, setting)
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_solve, args=(problem, setting, sender), daemon=True)
    child.start()
    sender.close()
    trial, messages = Trial(), []
    try:
        receiver.recv()
        deadline = time.monotonic() + setting.seconds + _GRACE
        with suppress(EOFError):
            while time.monotonic() < deadline and trial.megabytes < _MOST_MEMORY:
                if receiver.poll(_POLL_INTERVAL):
                    messages.append(receiver.recv_bytes())  # read later, to leave the cores to the solver
                trial.megabytes = max(trial.megabytes, _peak_megabytes(child.pid))
        if trial.megabytes >= _MOST_MEMORY:
            trial.mishap = "out of memory"
        elif time.monotonic() < deadline:
            child.join()
            trial.mishap = f"exit code {child.exitcode}" if child.exitcode else ""
    finally:
        child.kill()
        child.join()
    for kind, after, content in map(pickle.loads, messages):
        if kind == "schedule":
            if (rank := checked_rank(problem, content, setting)) < trial.sort_key:
                trial.trace.append((round(after, 3), rank))
        elif kind == "started":
            trial.started = True
        elif kind == "refusal":
            trial.refusal = content
        else:
            trial.moves_a_second = content / after
    return trial


def checked_rank(problem: Problem, schedule: Schedule, setting: Setting) -> Rank:
    if broken := check(problem, schedule):
        raise SystemExit(f"{setting} broke a rule: {broken[0].message}")
    return [float(value) for value in evaluate(problem, schedule).rank]


def _timefold_trial(problem: Problem, setting: Setting) -> Trial:
    """Its JVM is the process, keeps its own clock, and hands over only the last schedule."""
    try:
        schedule, speed, starved = with_timefold.solve(problem, setting.seconds, setting.seed)
    except InexpressibleError as error:
        return Trial(refusal=str(error))
    trace = [(setting.seconds, checked_rank(problem, schedule, setting))]
    return Trial(trace, moves_a_second=speed, mishap="short of a core" if starved else "", started=True)


def _peak_megabytes(pid: int | None) -> float:
    with suppress(OSError):
        if peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            return int(peak[1]) * 1024 / 1e6
    return 0.0


def _solve(problem: Problem, setting: Setting, sender: Connection) -> None:
    solve, moves = _load(setting.solver), []
    sender.send("ready")
    began = time.monotonic()
    budget = Budget.of(setting.seconds, setting.threads, setting.seed)
    try:
        solve(
            problem,
            replace(budget, count_moves=moves.append),
            lambda schedule: sender.send(
                ("schedule" if schedule else "started", time.monotonic() - began, schedule)
            ),
        )
        sender.send(("moves", time.monotonic() - began, sum(moves)))
    except InexpressibleError as error:
        sender.send(("refusal", 0, str(error)))
    sender.close()


def _load(solver: str) -> Callable[[Problem, Budget, OnSchedule], object]:
    if solver != TESTFLOOR:
        return import_module(f"benchmarks.peers.with_{solver.lower()}").solve
    solvers = import_module("app.solvers.solve")
    solvers.warm_up(print)
    return lambda problem, budget, report: solvers.solve(problem, budget, lambda best: report(best.schedule))

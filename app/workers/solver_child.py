"""The process that solves. It holds nothing that its parent lacks, so it can be killed at any time."""

import ctypes
import gc
import json
import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from multiprocessing.connection import Connection
from queue import SimpleQueue

from app.domain.solution import Solution
from app.formats.problem import parse_problem
from app.runs.placements import decode_placements
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError
from app.solvers.solve import solve, warm_up
from app.startup import configure_logging, logging_about, spare_the_collector
from app.storage.records import Ending, Snapshot, StopReason
from app.workers.cores import available_cores
from app.workers.floor_task import replan_floor
from app.workers.messages import Notice, Task, Warm
from app.workers.publisher import Publisher
from app.workers.snapshots import snapshot_of
from app.workers.watchdog import allowed_seconds

_PR_SET_PDEATHSIG = 1
_WINDING_UP_PER_OPERATION = 50e-6  # seconds
_WINDING_UP_PER_READING = 2.5  # which is more on a slow or busy host
_UNUSED_SHARE = 0.1  # a solver that leaves less of its time than this was ended by the limit

log = logging.getLogger("app.workers.solver_child")


def main(pipe: Connection) -> None:
    _die_only_with_parent()
    configure_logging("info")
    tasks: SimpleQueue[tuple[Task, threading.Event]] = SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, tasks), daemon=True).start()
    warm_up(lambda text: pipe.send(Notice(text)))
    spare_the_collector()
    pipe.send(Warm())
    while True:
        task, stop = tasks.get()
        with logging_about(run_id=task.run_id):
            pipe.send(perform(task, stop.is_set, pipe.send))
        gc.collect()


def perform(task: Task, stop_requested: Callable[[], bool], send: Callable[[Snapshot], None]) -> Ending:
    options = task.options
    threads = options["threads"] or available_cores()
    budget = Budget(task.clock_zero + task.time_limit, threads, options["seed"], stop_requested)
    try:
        if task.situation is not None:
            return Ending(_reason(replan_floor(task, budget, send), budget, task.time_limit))
        began = time.monotonic()
        problem = parse_problem(json.loads(task.problem))
        # The last schedule of a large problem takes longer to check and write than the hard deadline leaves.
        hard_deadline = task.clock_zero + allowed_seconds(task.time_limit)
        winding_up = max(
            _WINDING_UP_PER_OPERATION * sum(len(job.operations) for job in problem.jobs),
            _WINDING_UP_PER_READING * (time.monotonic() - began),
        )
        budget = replace(budget, deadline=min(budget.deadline, hard_deadline - winding_up))
        with Publisher[Solution](lambda better: send(snapshot_of(problem, better))) as publisher:
            solution = solve(
                problem,
                budget,
                publisher.offer,
                algorithm=options["algorithm"],
                parameters=options["parameters"],
                start_from=decode_placements(task.start_from) if task.start_from else None,
            )
            return Ending(_reason(solution, budget, task.time_limit))
    except NoScheduleError as error:
        return Ending(StopReason.STOPPED if stop_requested() else StopReason.NO_SCHEDULE, str(error))
    except MemoryError:
        return Ending(StopReason.SOLVER_OUT_OF_MEMORY, "The solver was refused memory.")
    except Exception as error:
        log.exception("The solver failed")
        return Ending(StopReason.INTERNAL_ERROR, f"The solver failed: {type(error).__name__}: {error}")


def _reason(solution: Solution, budget: Budget, time_limit: float) -> StopReason:
    if solution.open_level is None:
        return StopReason.PROVEN
    if budget.stop_requested():
        return StopReason.STOPPED
    return StopReason.TIME_LIMIT if budget.remaining < _UNUSED_SHARE * time_limit else StopReason.FINISHED


def _listen(pipe: Connection, tasks: SimpleQueue[tuple[Task, threading.Event]]) -> None:
    stop = threading.Event()
    try:
        while True:
            message = pipe.recv()
            if isinstance(message, Task):
                stop = threading.Event()
                tasks.put((message, stop))
            else:
                stop.set()
    except (EOFError, OSError):
        os._exit(0)


def _die_only_with_parent() -> None:
    # A service manager signals every process at once, and the parent still wants the last schedule.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    # `_listen` exits when the pipe closes, but cannot while native code hangs with the interpreter's lock.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


if __name__ == "__main__":
    main(Connection(int(sys.argv[1])))

"""One worker: keeps a solver warm, keeps its heartbeat, and lets the queue feed its runner."""

import logging
import threading
import time
from collections.abc import Callable

from app.floors.service.upkeep import tidy
from app.service import Service
from app.startup import StartupError
from app.storage.database import cause_of
from app.webhooks.sender import Sender
from app.workers import workflows
from app.workers.heartbeat import Heartbeat, retire
from app.workers.progress import patiently
from app.workers.runner import Runner
from app.workers.solver_process import STOP_GRACE, SolverProcess

_TICK = 0.25
_TIMER_INTERVAL = 0.1
_PRUNE_INTERVAL = 60

log = logging.getLogger(__name__)


def work(service: Service, worker_id: str, solver: SolverProcess, stopping: threading.Event) -> None:
    """Work until `stopping` is set. Call it on the main thread, and end the process afterwards."""
    settings, database = service.settings, service.database
    runner = Runner(
        service.runs, solver, settings.threads, service.replans, worker_id, settings.max_solver_bytes
    )
    heartbeat = Heartbeat(database, worker_id, settings.worker_timeout)
    try:
        # A cold worker stays off the queue: it would hold a run that a warm one could start.
        while not (solver.wait_until_warm(_TICK) and heartbeat.beat(warm=False)):
            if stopping.wait(_TICK if solver.warm else 0):
                return
        patiently(service.queue.declare)
        workflows.launch(database, worker_id, runner)
        _repeat(
            workflows.Recovery(service.runs, worker_id, runner).recover, settings.heartbeat_interval, stopping
        )
        _repeat(service.queue.prune, _PRUNE_INTERVAL, stopping)
        _repeat(service.replans.start_due, _TIMER_INTERVAL, stopping)
        _repeat(lambda: tidy(database, settings), _PRUNE_INTERVAL, stopping)
        for url in settings.webhook_urls:
            sender = Sender(database, url.get_secret_value(), settings.webhook_keys)
            _repeat(sender.send_due, _TICK, stopping)
        log.info("Worker %s is ready", worker_id)
        _keep_alive(runner, heartbeat, settings.heartbeat_interval, stopping)
    finally:
        runner.drain(timeout=STOP_GRACE + 2)
        runner.solver.kill()
        retire(database, worker_id)
        workflows.shut_down()


def _keep_alive(runner: Runner, heartbeat: Heartbeat, interval: float, stopping: threading.Event) -> None:
    next_beat, reported_warm = 0.0, False
    while True:
        if not runner.solver.alive:
            _replace_solver(runner, stopping)
        warm = runner.solver.warm
        if warm != reported_warm or time.monotonic() >= next_beat:
            heartbeat.beat(warm)
            next_beat, reported_warm = time.monotonic() + interval, warm
        if stopping.wait(min(_TICK, interval)):
            return


def _replace_solver(runner: Runner, stopping: threading.Event) -> None:
    try:
        runner.solver.wait_until_warm()
    except StartupError as error:
        log.error("%s", error)
        stopping.wait(1)
    log.warning("Replacing the solver process")
    runner.solver = SolverProcess(log.info)


def _repeat(chore: Callable[[], None], interval: float, stopping: threading.Event) -> None:
    """On a thread of its own: DBOS blocks while the database is away, and the heartbeat must not."""

    def loop() -> None:
        while not stopping.is_set():
            try:
                chore()
            except Exception as error:
                if not stopping.is_set():
                    log.warning("Upkeep failed: %s", cause_of(error))
                stopping.wait(1)
            stopping.wait(interval)

    threading.Thread(target=loop, name="upkeep", daemon=True).start()

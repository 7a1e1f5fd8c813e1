"""A worker's process, started by `testfloor worker` or, as a module, by `testfloor serve`."""

import logging
import os
import sys
import threading
import uuid
from typing import NoReturn

from app.startup import StartupError, configure_logging, stop_on_signals
from app.workers.solver_process import SolverProcess

log = logging.getLogger("app.workers.main")


def new_worker_id() -> str:
    return uuid.uuid4().hex[:12]


def run_worker(worker_id: str, *, supervised: bool) -> NoReturn:
    stopping = stop_on_signals()
    code = 1
    try:
        _run(worker_id, supervised, stopping)
        code = 0
    except StartupError as error:
        print(error, file=sys.stderr, flush=True)
    except Exception:
        log.exception("The worker failed")
    os._exit(code)  # a job that was handed on still has its thread, which would hold up an ordinary exit


def _run(worker_id: str, supervised: bool, stopping: threading.Event) -> None:
    configure_logging("info")
    solver = SolverProcess(log.info)
    # Imported once the child has started, so that the two load side by side.
    from app.service import Service
    from app.settings import load_settings, warn_of_misspelt_settings
    from app.workers.worker import work

    settings = load_settings()
    configure_logging(settings.log_level)
    service = Service.open(settings)
    if supervised:
        if not sys.stdin.readline():  # the supervisor writes a line once it has migrated
            return
        threading.Thread(target=_stop_with_supervisor, args=(stopping,), daemon=True).start()
    else:
        from app.storage.migrate import migrate

        warn_of_misspelt_settings()
        migrate(service.database)
    work(service, worker_id, solver, stopping)


def _stop_with_supervisor(stopping: threading.Event) -> None:
    sys.stdin.read()
    stopping.set()


if __name__ == "__main__":
    run_worker(sys.argv[1], supervised=True)

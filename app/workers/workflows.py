"""The receiving end of the DBOS queue. DBOS is one to a process, so only a worker imports this."""

import logging
import threading

from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer, WorkflowSerializationFormat

from app.runs.attempts import MAX_ATTEMPTS
from app.runs.lifecycle import Runs
from app.startup import logging_about
from app.storage import workers
from app.storage.database import Database
from app.storage.queue import APPLICATION, APPLICATION_VERSION, RUN_WORKFLOW
from app.workers.runner import Runner

log = logging.getLogger(__name__)


def launch(database: Database, worker_id: str, runner: Runner) -> None:
    """Begin taking jobs. The id must be new to this process, or DBOS would rerun another's live jobs."""
    config: DBOSConfig = {
        "name": APPLICATION,
        "application_version": APPLICATION_VERSION,
        "executor_id": worker_id,
        "system_database_url": database.url,
        "serializer": DBOSPortableJSONSerializer(),
        "run_migrations": False,
        "log_level": "WARNING",
    }
    if not database.is_sqlite:
        config["system_database_engine"] = Database(database.url).engine  # for its timeouts
    DBOS(config=config)

    @DBOS.step(name="solve", retries_allowed=True, max_attempts=MAX_ATTEMPTS + 1)
    def solve(run_id: str) -> None:
        if not runner.run(run_id):
            # Returning would mark the job done. Left pending at exit, it is recovered by another worker.
            threading.Event().wait()

    # `Attempt.claim` counts attempts: a job that DBOS gave up on would leave its run running for ever.
    @DBOS.workflow(
        name=RUN_WORKFLOW, max_recovery_attempts=None, serialization_type=WorkflowSerializationFormat.PORTABLE
    )
    def solve_run(run_id: str) -> None:
        solve(run_id)

    DBOS.launch()


class Recovery:
    """Finds the work that nobody is doing, and puts it back on the queue."""

    def __init__(self, runs: Runs, worker_id: str, runner: Runner) -> None:
        self._runs = runs
        self._worker_id = worker_id
        self._runner = runner
        self._last_look: tuple[set[str], float | None] = set(), None

    def recover(self) -> None:
        pending = DBOS.list_workflows(status="PENDING", load_input=False, load_output=False)
        holders = {job.executor_id for job in pending if job.executor_id}
        # Read after the jobs: a worker has its row before it takes one, so a new one is never thought gone.
        with self._runs.database.reading() as connection:
            gone = sorted(holders - workers.known(connection) - {self._worker_id})
        if self._has_dropped({job.workflow_id for job in pending if job.executor_id == self._worker_id}):
            gone.append(self._worker_id)
        if gone:
            log.info("Recovering the jobs of worker %s", ", ".join(gone))
            DBOS.recover_workflows(gone)
        for run_id in self._runs.requeue_stranded():
            with logging_about(run_id=run_id):
                log.warning("Run %s had lost its job, and has a new one", run_id)

    def _has_dropped(self, own_jobs: set[str]) -> bool:
        """DBOS never starts a job if the database goes away just as the worker takes it."""
        jobs_before, idle_before = self._last_look
        self._last_look = own_jobs, (idle_since := self._runner.idle_since)
        return bool(own_jobs & jobs_before) and idle_since is not None and idle_since == idle_before


def shut_down() -> None:
    DBOS.destroy()

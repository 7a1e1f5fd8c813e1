"""The receiving end of the DBOS queue. DBOS is one to a process, so only a worker imports this."""

import logging
import threading

from dbos import DBOS, DBOSPortableJSONSerializer, WorkflowSerializationFormat

from app.runs.attempts import MAX_ATTEMPTS
from app.storage import workers
from app.storage.database import Database
from app.storage.queue import APPLICATION, APPLICATION_VERSION, RUN_WORKFLOW
from app.workers.runner import Runner

log = logging.getLogger(__name__)


def launch(database: Database, worker_id: str, runner: Runner) -> None:
    """Begin taking jobs. The id must be new to this process, or DBOS would rerun another's live jobs."""
    DBOS(
        config={
            "name": APPLICATION,
            "application_version": APPLICATION_VERSION,
            "executor_id": worker_id,
            "system_database_url": database.url,
            "sys_db_pool_size": 5,
            "serializer": DBOSPortableJSONSerializer(),
            "run_migrations": False,
            "log_level": "WARNING",
        }
    )

    # An unforeseen error then costs an attempt, and does not leave the run without a job.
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


def recover_orphans(database: Database) -> None:
    """Put back on their queues the jobs held by workers that were retired."""
    pending = DBOS.list_workflows(status="PENDING", load_input=False, load_output=False)
    holders = {job.executor_id for job in pending if job.executor_id}
    # Read after the jobs: a worker has its row before it takes one, so a new worker is never thought gone.
    with database.reading() as connection:
        gone = sorted(holders - workers.known(connection))
    if gone:
        log.info("Recovering the jobs of worker %s", ", ".join(gone))
        DBOS.recover_workflows(gone)


def shut_down() -> None:
    DBOS.destroy()

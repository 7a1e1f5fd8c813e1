"""The sending end of the DBOS queue, which lives in the same database as the runs."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa
from dbos import DBOSClient, DBOSPortableJSONSerializer, EnqueueOptions, WorkflowSerializationFormat

from app.storage.database import Database
from app.storage.records import Run

# These are stored with every job. Changing one strands the jobs that an upgrade finds waiting.
APPLICATION = "testfloor"
APPLICATION_VERSION = "1"
RUN_QUEUE = "runs"
RUN_WORKFLOW = "solve_run"

_POLLING_INTERVAL = 0.05


class Queue:
    def __init__(self, database: Database) -> None:
        self._client = DBOSClient(
            system_database_engine=database.engine,
            serializer=DBOSPortableJSONSerializer(),
            application_name=APPLICATION,
            lazy=True,
            retry_connection_errors=False,
        )

    def declare(self) -> None:
        """Workers do this before they launch DBOS, which takes a second to notice a queue declared later."""
        self._client.register_queue(RUN_QUEUE, worker_concurrency=1, polling_interval_sec=_POLLING_INTERVAL)

    def enqueue(self, connection: sa.Connection, run_id: str, priority: int, requeues: int = 0) -> None:
        """Have a worker take the run if the transaction commits. Among equals, one that has begun leads."""
        options: EnqueueOptions = {
            "queue_name": RUN_QUEUE,
            "workflow_name": RUN_WORKFLOW,
            "workflow_id": _job_id(run_id, requeues),
            "app_version": APPLICATION_VERSION,
            "priority": 100 - 2 * priority - bool(requeues),  # DBOS takes the lowest first
            "serialization_type": WorkflowSerializationFormat.PORTABLE,
        }
        self._client.enqueue_in_transaction(connection, options, run_id)

    def without_a_job(self, runs: Sequence[Run]) -> list[Run]:
        by_job = {_job_id(run.id, run.requeues): run for run in runs}
        if by_job:
            for job in self._client.list_workflows(
                workflow_ids=list(by_job), status=["ENQUEUED", "PENDING"], load_input=False, load_output=False
            ):
                del by_job[job.workflow_id]
        return list(by_job.values())

    def prune(self, older_than: timedelta = timedelta(hours=1)) -> None:
        """Forget some finished jobs, to keep the queue's tables small. Their runs stay."""
        finished = self._client.list_workflows(
            name=RUN_WORKFLOW,
            status=["SUCCESS", "ERROR", "CANCELLED"],
            end_time=(datetime.now(UTC) - older_than).isoformat(),
            limit=500,
            load_input=False,
            load_output=False,
        )
        if finished:
            self._client.delete_workflows([job.workflow_id for job in finished])

    def close(self) -> None:
        self._client.destroy()


def _job_id(run_id: str, requeues: int) -> str:
    return f"{RUN_WORKFLOW}-{run_id}" + (f"-{requeues}" if requeues else "")

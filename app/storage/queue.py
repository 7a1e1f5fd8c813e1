"""The sending end of the DBOS queue, which lives in the same database as the runs."""

from datetime import UTC, datetime, timedelta

import sqlalchemy as sa
from dbos import DBOSClient, DBOSPortableJSONSerializer, EnqueueOptions, WorkflowSerializationFormat

from app.storage.database import Database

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

    def enqueue(
        self, connection: sa.Connection, queue: str, workflow: str, subject_id: str, priority: int
    ) -> None:
        """Have `workflow(subject_id)` run if the transaction commits. A lower priority goes first."""
        options: EnqueueOptions = {
            "queue_name": queue,
            "workflow_name": workflow,
            "workflow_id": f"{workflow}-{subject_id}",
            "app_version": APPLICATION_VERSION,
            "priority": priority,
            "serialization_type": WorkflowSerializationFormat.PORTABLE,
        }
        self._client.enqueue_in_transaction(connection, options, subject_id)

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

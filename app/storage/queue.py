"""The sending end of the DBOS queue, which lives in the same database as the runs."""

import sqlalchemy as sa
from dbos import DBOSClient, DBOSPortableJSONSerializer, EnqueueOptions, WorkflowSerializationFormat

from app.storage.database import Database

# These are stored with every job. Changing one strands the jobs that an upgrade finds waiting.
APPLICATION = "testfloor"
APPLICATION_VERSION = "1"
RUN_QUEUE = "runs"
RUN_WORKFLOW = "solve_run"


class Queue:
    def __init__(self, database: Database) -> None:
        self._client = DBOSClient(
            system_database_engine=database.engine,
            serializer=DBOSPortableJSONSerializer(),
            application_name=APPLICATION,
            lazy=True,
            retry_connection_errors=False,
        )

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

    def close(self) -> None:
        self._client.destroy()

"""The parts that the API and the workers share, wired together in one place."""

from dataclasses import dataclass

from app.runs.lifecycle import Runs
from app.settings import Settings
from app.storage import workers
from app.storage.database import Database
from app.storage.queue import Queue


@dataclass(frozen=True, slots=True)
class Service:
    settings: Settings
    database: Database
    queue: Queue
    runs: Runs

    @classmethod
    def open(cls, settings: Settings) -> "Service":
        """Connects on first use."""
        database = Database(settings.database_url)
        queue = Queue(database)
        return cls(settings, database, queue, Runs(database, queue))

    def warm_workers(self) -> set[str]:
        with self.database.reading() as connection:
            return workers.warm(connection, seen_within=self.settings.worker_timeout)

    def close(self) -> None:
        self.queue.close()
        self.database.close()

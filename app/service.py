"""The parts that the API and the workers share, wired together in one place."""

from dataclasses import dataclass

from app.floors.lifecycle import Floors
from app.floors.replans import Replans
from app.floors.views import FloorViews
from app.runs.lifecycle import Runs
from app.settings import Settings
from app.storage import workers
from app.storage.database import Database
from app.storage.queue import Queue
from app.webhooks.outbox import Outbox


@dataclass(frozen=True, slots=True)
class Service:
    settings: Settings
    database: Database
    queue: Queue
    runs: Runs
    floors: Floors
    replans: Replans
    views: FloorViews

    @classmethod
    def open(cls, settings: Settings) -> "Service":
        """Connects on first use."""
        database = Database(settings.database_url)
        queue = Queue(database)
        runs = Runs(database, queue)
        outbox = Outbox([url.get_secret_value() for url in settings.webhook_urls])
        replans = Replans(runs, outbox.plan_published)
        runs.end_hooks += [replans.run_ended, outbox.run_ended]
        return cls(settings, database, queue, runs, Floors(runs), replans, FloorViews(database))

    def warm_workers(self) -> set[str]:
        with self.database.reading() as connection:
            return workers.warm(connection, seen_within=self.settings.worker_timeout)

    def close(self) -> None:
        self.queue.close()
        self.database.close()

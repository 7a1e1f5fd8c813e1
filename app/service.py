"""The parts that the API and the workers share, wired together in one place."""

from dataclasses import dataclass
from datetime import datetime

from app.floors.service.lifecycle import Floors
from app.floors.service.runs import Replans
from app.floors.service.views import FloorViews
from app.formats.json_text import decode_json
from app.formats.limits import Limits
from app.runs.lifecycle import Runs
from app.settings import Settings
from app.storage import figures, workers
from app.storage.database import Database
from app.storage.queue import Queue
from app.webhooks.outbox import Outbox


@dataclass(frozen=True, slots=True)
class Service:
    settings: Settings
    limits: Limits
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
        runs = Runs(database, queue, settings.max_queued_runs)
        limits = Limits(settings.max_operations, settings.max_machines, settings.max_horizon_days)
        outbox = Outbox([url.get_secret_value() for url in settings.webhook_urls])
        replans = Replans(runs, outbox.plan_published, limits=limits)
        runs.end_hooks += [replans.run_ended, outbox.run_ended]
        return cls(
            settings, limits, database, queue, runs, Floors(runs, limits), replans, FloorViews(database)
        )

    def warm_workers(self) -> set[str]:
        with self.database.reading() as connection:
            return workers.warm(connection, seen_within=self.settings.worker_timeout)

    def decode(self, raw: bytes) -> object:
        """The JSON of a request."""
        return decode_json(raw, self.settings.max_nesting)

    def figures(self, ended_since: datetime) -> figures.Figures:
        with self.database.reading() as connection:
            return figures.read(connection, ended_since)

    def close(self) -> None:
        self.queue.close()
        self.database.close()

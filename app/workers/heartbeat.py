"""A worker's sign of life, and its watch over the others. DBOS never notices a worker that is gone."""

import logging
import time
from collections.abc import Callable

from app.storage import workers
from app.storage.database import UNAVAILABLE, Database, cause_of

log = logging.getLogger(__name__)


class Heartbeat:
    def __init__(
        self, database: Database, worker_id: str, timeout: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._database = database
        self._worker_id = worker_id
        self._timeout = timeout
        self._clock = clock
        self._last_beat: float | None = None
        self._steady_since = 0.0

    def beat(self, warm: bool) -> bool:
        """Say that this worker lives, and retire those that do not. False if the database is away."""
        try:
            with self._database.writing() as connection:
                workers.beat(connection, self._worker_id, warm)
            now = self._clock()
            # After an outage everyone looks silent, so the others get a whole timeout to come back.
            if self._last_beat is None or now - self._last_beat > self._timeout / 2:
                self._steady_since = now
            self._last_beat = now
            if now - self._steady_since >= self._timeout:
                with self._database.writing() as connection:
                    workers.retire_silent(connection, self._timeout)
        except UNAVAILABLE as error:
            log.warning("No heartbeat: %s", cause_of(error))
            self._last_beat = None
            return False
        return True


def retire(database: Database, worker_id: str) -> None:
    """Let others take over from a worker known to be gone, without waiting for it to fall silent."""
    try:
        with database.writing() as connection:
            workers.retire(connection, worker_id)
    except UNAVAILABLE as error:
        log.warning("Worker %s is left to time out: %s", worker_id, cause_of(error))

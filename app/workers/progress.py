"""A worker's writes to a database that may be away."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from app.runs.attempts import Attempt
from app.storage.database import UNAVAILABLE, cause_of
from app.storage.records import Snapshot

Result = TypeVar("Result")

log = logging.getLogger(__name__)


class Progress:
    """Stores schedules as they come. While the database is away the solve goes on, and the best is held."""

    def __init__(self, attempt: Attempt) -> None:
        self.has_schedule = attempt.run.has_schedule
        self.best: Snapshot | None = None
        self.unsaved: Snapshot | None = None
        self.made_way = False  # for a floor's replan
        self._attempt = attempt

    def record(self, snapshot: Snapshot) -> None:
        self.has_schedule = True
        self.best = self.unsaved = snapshot
        self._save()

    def is_wanted(self) -> bool:
        self._save()
        with suppress(*UNAVAILABLE):
            return self._attempt.is_wanted()
        return True

    def _save(self) -> None:
        if self.unsaved is not None:
            with suppress(*UNAVAILABLE):
                self._attempt.save(self.unsaved)
                self.unsaved = None


def patiently(action: Callable[[], Result]) -> Result:
    while True:
        try:
            return action()
        except UNAVAILABLE as error:
            log.warning("Waiting for the database: %s", cause_of(error))
            time.sleep(1)

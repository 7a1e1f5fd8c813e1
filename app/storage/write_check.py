"""Whether the database takes writes. One that is full or read-only still answers every query."""

import threading
import time
import uuid
from collections.abc import Callable

from app.storage import workers
from app.storage.database import UNAVAILABLE, Database, cause_of, is_full

_GOOD_FOR = 1  # seconds, so that a flood of probes makes no flood of writes
_FULL_FOR = 10
_PATIENCE = 3


class WriteCheck:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._writing = threading.Lock()
        self._good_until = self._full_until = float("-inf")

    def note_failure(self, error: Exception) -> None:
        """Of a real write. The check's own row may fit in a free corner of a disk that takes no run."""
        self._good_until = float("-inf")
        if is_full(error):
            self._full_until = self._clock() + _FULL_FOR

    def obstacle(self, database: Database) -> str | None:
        """Why a write would fail now, if it would."""
        if self._clock() < self._full_until:
            return "its disk is full"
        if not self._writing.acquire(timeout=_PATIENCE):
            return f"a write has waited for over {_PATIENCE} s"
        try:
            if self._clock() >= self._good_until:
                with database.writing() as connection:  # no other transaction ever sees the row
                    workers.beat(connection, name := f"check-{uuid.uuid4()}", warm=False)
                    workers.retire(connection, name)
                self._good_until = self._clock() + _GOOD_FOR
        except UNAVAILABLE as error:
            self.note_failure(error)
            return "its disk is full" if is_full(error) else cause_of(error)
        finally:
            self._writing.release()
        return None

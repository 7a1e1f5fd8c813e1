"""Passes on a solver's improvements without slowing it down."""

import threading
import time
from collections.abc import Callable
from typing import Generic, Self, TypeVar

Item = TypeVar("Item")

_REST_PER_WORK = 30  # so that publishing takes about 3% of one core, however large the schedule


class Publisher(Generic[Item]):
    """Publishes the first item at once, then the newest at intervals, and the last on leaving the block."""

    def __init__(self, publish: Callable[[Item], None], interval: float = 1.0) -> None:
        self._publish = publish
        self._interval = interval
        self._newest: Item | None = None
        self._published: Item | None = None
        self._publishing = threading.Lock()
        self._rest_until = 0.0
        self._news = threading.Event()
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._run, name="publisher", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._closed.set()
        self._news.set()
        self._thread.join()
        self._flush()

    def offer(self, item: Item) -> None:
        """On any thread. Only the first item is waited for: beside a busy solver it would take far longer."""
        self._newest = item
        if self._published is None:
            self._flush()
        else:
            self._news.set()

    def _run(self) -> None:
        while self._news.wait() and not self._closed.wait(self._rest_until - time.monotonic()):
            self._news.clear()
            self._flush()
            if self._closed.is_set():
                return

    def _flush(self) -> None:
        with self._publishing:
            item, began = self._newest, time.thread_time()
            if item is not None and item is not self._published:
                self._publish(item)
                rest = max(self._interval, _REST_PER_WORK * (time.thread_time() - began))
                self._published, self._rest_until = item, time.monotonic() + rest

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
        """Returns at once, on any thread."""
        self._newest = item
        self._news.set()

    def _run(self) -> None:
        while not self._closed.is_set():
            self._news.wait()
            self._news.clear()
            began = time.thread_time()
            self._flush()
            self._closed.wait(max(self._interval, _REST_PER_WORK * (time.thread_time() - began)))

    def _flush(self) -> None:
        item = self._newest
        if item is not None and item is not self._published:
            self._publish(item)
            self._published = item

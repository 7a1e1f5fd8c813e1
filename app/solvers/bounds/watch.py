"""Stop a native solver when the budget is spent."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from app.solvers.budget import Budget

_POLL_SECONDS = 0.02


@contextmanager
def watching(budget: Budget, stop: Callable[[], object]) -> Iterator[None]:
    """Calls `stop` again and again once it is, because a request made before a solve has begun is lost."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_POLL_SECONDS):
            if budget.spent:
                stop()

    watcher = threading.Thread(target=watch, name="solver-watcher", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()

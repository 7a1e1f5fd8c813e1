"""What a solver may spend."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

_POLL_SECONDS = 0.02


class GaveUpError(Exception):
    """A method ends without its result: the budget is spent, or the problem is too large for it."""


def _never() -> bool:
    return False


def _ignore(moves: int) -> None:
    """Only a benchmark asks how many moves were tried."""


@dataclass(frozen=True, slots=True)
class Budget:
    deadline: float  # on the `time.monotonic` clock
    threads: int = 1
    seed: int = 0
    stop_requested: Callable[[], bool] = _never  # cheap, and safe to call from any thread
    count_moves: Callable[[int], None] = _ignore  # told by each of the search's threads as it goes

    @classmethod
    def of(
        cls, seconds: float, threads: int = 1, seed: int = 0, stop_requested: Callable[[], bool] = _never
    ) -> "Budget":
        return cls(time.monotonic() + seconds, threads, seed, stop_requested)

    @property
    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    @property
    def spent(self) -> bool:
        return time.monotonic() >= self.deadline or self.stop_requested()

    def at_most(self, seconds: float) -> "Budget":
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def share(self, fraction: float) -> "Budget":
        """That part of the time that is left."""
        return self.at_most(self.remaining * fraction)

    def until(self, condition: Callable[[], bool]) -> "Budget":
        """The same budget, which is also spent once the condition holds."""
        return replace(self, stop_requested=lambda: self.stop_requested() or condition())

    def check(self) -> None:
        if self.spent:
            raise GaveUpError

    @contextmanager
    def interrupting(self, stop: Callable[[], object]) -> Iterator[None]:
        """Stops a native solver once spent: again and again, as a request before it has begun is lost."""
        done = threading.Event()

        def watch() -> None:
            while not done.wait(_POLL_SECONDS):
                if self.spent:
                    stop()

        watcher = threading.Thread(target=watch, name="solver-watcher", daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()

"""How a chain measures its progress: in seconds, or in steps when it must be repeatable."""

import time

from app.solvers.budget import Budget

_STEPS_A_TICK = 1e6  # so that a tick is of the order of a second on either clock


class Clock:
    def __init__(self, budget: Budget, steps: int | None = None) -> None:
        self._budget, self._limit = budget, steps
        self._steps_taken = 0

    @property
    def now(self) -> float:
        return time.monotonic() if self._limit is None else self._steps_taken / _STEPS_A_TICK

    @property
    def remaining(self) -> float:
        if self._budget.spent:
            return 0.0
        if self._limit is None:
            return self._budget.remaining
        return max(0, self._limit - self._steps_taken) / _STEPS_A_TICK

    def count(self, steps: int) -> None:
        self._steps_taken += steps
        self._budget.count_moves(steps)

"""How a chain measures its progress: in seconds, or in moves when it must be repeatable."""

import time
from collections.abc import Callable
from copy import copy

from app.solvers.budget import Budget

_MOVES_A_SECOND = 1e6  # on a clock that counts moves, so that settings in seconds suit it too


class Clock:
    def __init__(self, budget: Budget, steps: int | None = None) -> None:
        """With `steps`, it ends after that many moves."""
        self.is_repeatable = steps is not None
        self._budget, self._moves = budget, [0]  # in a list, so that its shares count with it
        self._end = budget.deadline if steps is None else steps / _MOVES_A_SECOND

    @property
    def now(self) -> float:
        return self._moves[0] / _MOVES_A_SECOND if self.is_repeatable else time.monotonic()

    @property
    def remaining(self) -> float:
        return 0.0 if self._budget.spent else max(0.0, self._end - self.now)

    @property
    def is_cut_short(self) -> bool:
        return self.now < self._end

    def share(self, fraction: float, unless: Callable[[], bool]) -> "Clock":
        """That part of what is left. It ends early once the condition holds."""
        part = copy(self)
        part._budget, part._end = self._budget.until(unless), self.now + fraction * self.remaining
        return part

    def count(self, moves: int) -> None:
        self._moves[0] += moves
        self._budget.count_moves(moves)

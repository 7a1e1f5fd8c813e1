"""A machine's setup times as few numbers, none of which overstates the way from one family to another."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Ints
from app.solvers.model.shop import NEVER

_MOST_SHORTCUTS = 8  # from each family


class Changes(NamedTuple):
    leave: Ints
    enter: Ints
    shortcuts: Ints  # rows of: the family before, the family after, the time

    def matrix(self) -> Ints:
        times = self.leave[:, None] + self.enter
        times[self.shortcuts[:, 0], self.shortcuts[:, 1]] = self.shortcuts[:, 2]
        return times


def with_detours(setups: Ints, shortest: Ints) -> Ints:
    """No more than the time between two families with any work in between, so that work may be left out.

    `shortest` is each family's shortest operation.
    """
    changes = np.where(np.eye(len(setups), dtype=np.bool_), NEVER, setups)
    detours = (changes + shortest).min(axis=1)[:, None] + changes.min(axis=0)
    return np.minimum(setups, detours)  # type: ignore[no-any-return]


def through_a_hub(setups: Ints) -> Changes:
    """Exact where a setup is a part for the old family plus a part for the new, but for a few near ones."""
    rank = min(_MOST_SHORTCUTS, len(setups) - 1)
    usual = np.median(setups, axis=0).astype(np.int64)
    enter = np.minimum(usual - usual.min(), np.partition(setups, rank, axis=0)[rank])
    leave = np.maximum(0, np.partition(setups - enter, rank, axis=1)[:, rank])
    before, after = np.nonzero(setups < leave[:, None] + enter)
    return Changes(leave, enter, np.column_stack([before, after, setups[before, after]]))

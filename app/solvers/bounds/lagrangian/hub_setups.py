"""A setup matrix as a hub with shortcuts, so that arcs grow with the families and not with their pairs."""

from typing import NamedTuple

import numpy as np

from app.solvers.model.kernel import Ints
from app.solvers.model.shop import NEVER


class HubSetups(NamedTuple):
    leave: Ints
    enter: Ints
    shortcuts: Ints  # rows of: the family before, the family after, the time


def with_detours(setups: Ints, shortest: Ints) -> Ints:
    """No more than the time between two families with any work in between, so that work may be left out.

    `shortest` is each family's shortest operation.
    """
    changeovers = np.where(np.eye(len(setups), dtype=np.bool_), NEVER, setups)
    detours = (changeovers + shortest).min(axis=1)[:, None] + changeovers.min(axis=0)
    return np.minimum(setups, detours)  # type: ignore[no-any-return]


def through_a_hub(setups: Ints, most_shortcuts: int) -> HubSetups:
    """Overstates no setup. Exact where all but a few are a part for the old family and one for the new."""
    rank = min(most_shortcuts, len(setups) - 1)
    usual = np.median(setups, axis=0).astype(np.int64)
    enter = np.minimum(usual - usual.min(), np.partition(setups, rank, axis=0)[rank])
    leave = np.maximum(0, np.partition(setups - enter, rank, axis=1)[:, rank])
    before, after = np.nonzero(setups < leave[:, None] + enter)
    return HubSetups(leave, enter, np.column_stack([before, after, setups[before, after]]))

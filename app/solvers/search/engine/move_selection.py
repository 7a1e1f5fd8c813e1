"""How often each kind of move is drawn."""

import numpy as np

from app.solvers.model.kernel import Floats, Ints, Rows
from app.solvers.search.engine.protocol import MOVE_STATISTICS, MOVE_TABLE_LENGTH

_MEMORY = 0.97
_EVEN_SHARE = 0.15


class MoveSelector:
    """Favours the kinds that lately changed the cost most often for their effort, but starves none."""

    def __init__(self, shares: Floats) -> None:
        self._shares = shares
        self.statistics: Rows = np.zeros(len(shares), MOVE_STATISTICS)

    def next(self) -> Ints:
        seen = self.statistics
        cost = (seen["effort"] + 1) / (seen["tried"] + 1)
        success = (seen["descended"] + seen["climbed"] + 1) / (seen["effort"] + 1)
        shares = self._shares * np.sqrt(success / cost)
        shares = np.cumsum(shares / shares.sum() + _EVEN_SHARE * self._shares / self._shares.sum())
        for field in ("tried", "effort", "climbed", "descended"):
            seen[field] *= _MEMORY
        selector: Ints = np.searchsorted(
            shares, (np.arange(MOVE_TABLE_LENGTH) + 0.5) / MOVE_TABLE_LENGTH * shares[-1]
        )
        return selector

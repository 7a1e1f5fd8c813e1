"""How often each kind of move is drawn."""

import numpy as np

from app.solvers.search.kernel import Floats, Ints, Records
from app.solvers.search.walker import MENU_LENGTH, MOVE_STATISTICS

_MEMORY = 0.97
_EVEN_SHARE = 0.15


class Menu:
    """Favours the kinds that lately changed the energy most often for their effort, but starves none."""

    def __init__(self, shares: Floats) -> None:
        self._shares = shares
        self.statistics: Records = np.zeros(len(shares), MOVE_STATISTICS)

    def next(self) -> Ints:
        seen = self.statistics
        cost = (seen["effort"] + 1) / (seen["tried"] + 1)
        success = (seen["descended"] + seen["climbed"] + 1) / (seen["effort"] + 1)
        shares = self._shares * np.sqrt(success / cost)
        shares = np.cumsum(shares / shares.sum() + _EVEN_SHARE * self._shares / self._shares.sum())
        for field in ("tried", "effort", "climbed", "descended"):
            seen[field] *= _MEMORY
        menu: Ints = np.searchsorted(shares, (np.arange(MENU_LENGTH) + 0.5) / MENU_LENGTH * shares[-1])
        return menu

"""Adaptive move selection: how often each kind of move is drawn."""

import numpy as np

from app.solvers.model.kernel import Floats, Ints, Rows
from app.solvers.search.engine.protocol import MOVE_STATISTICS, MOVE_TABLE_LENGTH
from app.solvers.search.settings import EngineSettings


class MoveSelector:
    """Favours the kinds that lately changed the cost most often for their effort, but starves none."""

    def __init__(self, probabilities: Floats, settings: EngineSettings, counts_moves: bool = False) -> None:
        """On a clock that `counts_moves`, a quick move uses up as much of the run as a slow one."""
        self._probabilities, self._settings, self._counts_moves = probabilities, settings, counts_moves
        self.statistics: Rows = np.zeros(len(probabilities), MOVE_STATISTICS)

    def next(self) -> Ints:
        """A table of kinds to draw from."""
        seen, settings = self.statistics, self._settings
        effort = seen["effort"]
        if self._counts_moves:
            effort = seen["tried"] * effort.sum() / max(1, seen["tried"].sum())
        usual = self._probabilities / ((effort + 1) / (seen["tried"] + 1)) ** settings.adaptivity
        success = (seen["descended"] + seen["climbed"] + 1) / (effort + settings.unproven_effort)
        favoured = usual * success**settings.adaptivity
        shares = np.cumsum(favoured / favoured.sum() + settings.even_share * usual / usual.sum())
        for field in ("tried", "effort", "climbed", "descended"):
            seen[field] *= settings.memory
        draws: Floats = (np.arange(MOVE_TABLE_LENGTH) + 0.5) / MOVE_TABLE_LENGTH * shares[-1]
        return np.searchsorted(shares, draws)

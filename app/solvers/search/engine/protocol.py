"""What the annealing loop needs of a search engine."""

from typing import NamedTuple, Protocol

import numpy as np

from app.solvers.model.kernel import Floats, Ints, Rows, inline, row_type
from app.solvers.model.timetable import Timetable
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import Score

MOVE_TABLE_LENGTH = 512  # of `Epoch.kinds`
NEUTRAL = 0.2  # a change of cost below this many temperatures is as good as none
# For one kind of move. `effort` estimates its computing time; the last two count accepted moves.
MOVE_STATISTICS = row_type(tried=np.float64, effort=np.float64, climbed=np.float64, descended=np.float64)


class Epoch(NamedTuple):
    """One call of a kernel: some moves at one temperature."""

    moves: int
    temperature: float
    kinds: Ints  # kinds of move, each as often as it should be drawn
    statistics: Rows  # for each kind of move; the kernel adds to them
    hold_back: bool = False  # before the first move, delay operations wherever a wait limit asks for it


class Engine(Protocol):
    """One thread's current schedule, and the best that it has seen since `load`."""

    score: Score
    best: Timetable
    move_probabilities: Floats  # to start with; 0 for a kind that cannot help on this problem

    def load(self, timetable: Timetable) -> None:
        """Take over its machines and its order. The times are worked out by the next `anneal`."""

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        """Try the epoch's moves, and keep `score` and `best` up to date."""


@inline
def count_accepted(epoch: Epoch, kind: int, change: float) -> None:
    """A change far below the temperature is neither a climb nor a descent: it is always accepted."""
    if change > NEUTRAL * epoch.temperature:
        epoch.statistics[kind].climbed += 1
    elif change < -NEUTRAL * epoch.temperature:
        epoch.statistics[kind].descended += 1

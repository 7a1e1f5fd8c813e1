"""What the annealing loop needs of a search engine."""

from typing import NamedTuple, Protocol

import numpy as np

from app.solvers.search.energy import Prices
from app.solvers.search.kernel import Floats, Ints, Records, inline, record
from app.solvers.search.plan import Plan
from app.solvers.search.tally import Score

MENU_LENGTH = 512
MOVE_STATISTICS = record(tried=np.float64, effort=np.float64, climbed=np.float64, descended=np.float64)


class Stretch(NamedTuple):
    """One call of a kernel: some steps at one temperature."""

    steps: int
    temperature: float
    menu: Ints  # kinds of move, each as often as it should be drawn
    statistics: Records  # for each kind of move; the kernel adds to them
    delay_first: bool = False  # before the first step, delay operations wherever a `max_wait` asks for it


class Walker(Protocol):
    """One thread's current schedule, and the best that it has seen since `load`."""

    score: Score
    best: Plan
    move_shares: Floats  # to start with; 0 for a kind that cannot help on this problem

    def load(self, plan: Plan) -> None: ...

    def walk(self, stretch: Stretch, prices: Prices) -> None: ...


@inline
def count_accepted(stretch: Stretch, kind: int, change: float) -> None:
    """A change far below the temperature is neither a climb nor a descent: it is always accepted."""
    if change > 0.2 * stretch.temperature:
        stretch.statistics[kind].climbed += 1
    elif change < -0.2 * stretch.temperature:
        stretch.statistics[kind].descended += 1

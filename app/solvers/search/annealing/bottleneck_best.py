"""The best timetable of the bottleneck stage, and its way to the real problem."""

from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.initial_solution import time_and_rank
from app.solvers.search.instance import Candidate
from app.solvers.search.objective.totals import FIRST_GOAL
from app.solvers.search.reduction.bottleneck import Bottleneck
from app.solvers.search.settings import REDUCTION


class BottleneckBest(SharedBest):
    def __init__(self, bottleneck: Bottleneck, real: SharedBest) -> None:
        first = time_and_rank(bottleneck.instance, bottleneck.restrict(real.best.timetable))
        super().__init__(bottleneck.instance, first)
        self._bottleneck, self._real = bottleneck, real
        self.is_loose = False  # whether its best timetable did much worse on the real problem

    def meets_bound(self, rank: tuple[float, ...], level: int) -> bool:
        """Its own values leave out the other stages, so the real bounds do not apply to them."""
        return rank[level] <= 0 or self._real.is_proven(level)

    def _pass_on(self, found: Candidate, solved_by: str) -> None:
        self._real.submit(time_and_rank(self._real.instance, self._bottleneck.expand(found.timetable)))
        relaxed, real = found.rank[: FIRST_GOAL + 1], self._real.best.rank[: FIRST_GOAL + 1]
        self.is_loose = any(a < (1 - REDUCTION.most_loss) * b for a, b in zip(relaxed, real, strict=True))

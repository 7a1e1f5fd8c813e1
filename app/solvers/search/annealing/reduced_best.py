"""The best timetable of a simpler problem that the search begins with, and its way to the real problem."""

import math
from collections.abc import Callable

from app.solvers.budget import Budget
from app.solvers.model.copies import assign_copies
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.shared_best import SharedBest
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.objective.totals import FIRST_GOAL, LIMITS
from app.solvers.search.reduction.bottleneck import Bottleneck
from app.solvers.search.reduction.lot_aggregation import Merged
from app.solvers.search.settings import CYCLES, REDUCTION, Strategy


class ReducedBest(SharedBest):
    share: float  # of the time
    longest = math.inf  # in seconds
    afterwards: Strategy  # for the real problem, once it has had its share

    def __init__(
        self, instance: Instance, first: Candidate, expand: Callable[[Timetable], Timetable], real: SharedBest
    ) -> None:
        super().__init__(instance, first)
        self._expand, self._real = expand, real
        self.is_loose = False  # whether it is a poor model of the real problem

    def meets_bound(self, rank: tuple[float, ...], level: int) -> bool:
        """Its own values are not the real ones, so the real bounds do not apply to them."""
        return rank[level] <= 0 or self._real.is_proven(level)

    def _pass_on(self, found: Candidate, solved_by: str) -> None:
        self._real.submit(time_and_rank(self._real.instance, self._expand(found.timetable)))


class BottleneckBest(ReducedBest):
    share, afterwards = REDUCTION.bottleneck_share, CYCLES.polish

    def __init__(self, bottleneck: Bottleneck, real: SharedBest) -> None:
        first = time_and_rank(bottleneck.instance, bottleneck.restrict(real.best.timetable))
        super().__init__(bottleneck.instance, first, bottleneck.expand, real)

    def _pass_on(self, found: Candidate, solved_by: str) -> None:
        super()._pass_on(found, solved_by)
        relaxed, real = found.rank[: FIRST_GOAL + 1], self._real.best.rank[: FIRST_GOAL + 1]
        self.is_loose = any(a < (1 - REDUCTION.most_loss) * b for a, b in zip(relaxed, real, strict=True))


class ClusteredBest(ReducedBest):
    share, afterwards = REDUCTION.clustered_share, Strategy(REDUCTION.aggregated_heat)

    def __init__(self, merged: Merged, real: SharedBest, constructing: Budget) -> None:
        initial = InitialSolutions(merged.instance)
        while not constructing.spent and initial.try_another():
            pass
        super().__init__(merged.instance, initial.best, merged.expand, real)
        self.longest = REDUCTION.clustered_length_a_pair * merged.instance.shop.size**2

    def meets_bound(self, rank: tuple[float, ...], level: int) -> bool:
        """Merged lots may be unable to keep the limits, so those get a penalty but no round of their own."""
        return level == LIMITS or super().meets_bound(rank, level)


class AssignedBest(ReducedBest):
    share, afterwards = REDUCTION.assigned_share, Strategy(REDUCTION.aggregated_heat)

    def __init__(self, assigned: Instance, real: SharedBest) -> None:
        def expand(timetable: Timetable) -> Timetable:
            return Timetable(timetable.placed, assign_copies(real.instance.shop, timetable.placed))

        super().__init__(assigned, InitialSolutions(assigned).best, expand, real)

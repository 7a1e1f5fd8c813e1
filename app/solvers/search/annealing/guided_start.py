"""Timetables to start a round from, which the bounds on lateness hand to the search while it runs."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from app.domain.objective import Metric
from app.solvers.bounds.lagrangian.guide import Guide, OnGuide
from app.solvers.model.kernel import NONE
from app.solvers.model.shop import NEVER
from app.solvers.model.timetable import Timetable
from app.solvers.search.instance import Instance
from app.solvers.search.objective.totals import COLUMN_OF

DELAYS = (Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.FLOW_TIME)

# A round from an opening should keep its first campaigns, and let the rest find its place.
_WARMTH_A_STEP, _WARMTHS = 0.1, (0.22, 0.7)


class GuidedStarts:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._guide: Guide | None = None
        self.are_expected = False
        self.heat = _WARMTHS[0]

    @property
    def are_ready(self) -> bool:
        return self._guide is not None

    @contextmanager
    def expected(self) -> Iterator[OnGuide | None]:
        """Gives the way to hand in a guide, unless it would know too little of this problem."""
        self.are_expected = _suits_a_guide(self._instance)
        try:
            yield self._take if self.are_expected else None
        finally:
            self.are_expected = False

    def draw(self, generator: np.random.Generator) -> Timetable:
        assert self._guide is not None
        timetable = Timetable.blank(self._instance.shop)
        for job, machine, start in self._guide.draw(generator):
            timetable.placed[job]["machine"], timetable.placed[job]["start"] = machine, start
        return timetable

    def _take(self, guide: Guide | None) -> None:
        if guide:
            problem, scales = self._instance.problem, self._instance.scales
            (metric,) = problem.objective[0].coefficients(problem.unit_seconds)
            steps = guide.scale / scales.step[COLUMN_OF[metric]]
            self.heat, self._guide = float(np.clip(_WARMTH_A_STEP * steps, *_WARMTHS)), guide
        self.are_expected = False


def _suits_a_guide(instance: Instance) -> bool:
    """A guide knows one metric, and nothing of routes, limits, pins or an earlier plan."""
    problem, shop = instance.problem, instance.shop
    op, first_goal = shop.operations[: shop.size], problem.objective[:1]
    metrics = [metric for goal in first_goal for metric in goal.coefficients(problem.unit_seconds)]
    is_tied = any((op[field] != NONE).any() for field in ("pinned_machine", "planned_machine"))
    limits = (op["deadline"], op["max_wait"], shop.machines["max_workload"])
    is_limited = any((limit != NEVER).any() for limit in limits)
    return len(metrics) == 1 and metrics[0] in DELAYS and not (instance.coupled or is_tied or is_limited)

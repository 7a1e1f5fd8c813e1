"""Guided starts: timetables that follow the multipliers of the Lagrangian bound, once they are known."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from app.solvers.bounds.lagrangian.guide import Guide, OnGuide
from app.solvers.construct.list_scheduling.loop import follow_sequences
from app.solvers.model.timetable import Timetable
from app.solvers.search.instance import Instance
from app.solvers.search.objective.totals import COLUMN_OF, DELAYS, FIRST_GOAL
from app.solvers.search.settings import MULTI_START


class GuidedStarts:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._guide: Guide | None = None
        self.are_expected = False
        self.heat = 1.0

    @property
    def are_ready(self) -> bool:
        return self._guide is not None

    @contextmanager
    def expected(self) -> Iterator[OnGuide | None]:
        """The way to hand in a guide, if the machines are independent and the first goal sums delays."""
        first_goal = self._instance.new_score().levels[FIRST_GOAL : FIRST_GOAL + 1]
        self.are_expected = not self._instance.coupled and bool(first_goal[:, DELAYS].any())
        try:
            yield self._take if self.are_expected else None
        finally:
            self.are_expected = False

    def draw(self, generator: np.random.Generator) -> Timetable:
        assert self._guide is not None
        _, machines, starts = np.array(sorted(self._guide.draw(generator))).T.copy()
        return follow_sequences(self._instance.shop, starts, machines)

    def _take(self, guide: Guide | None) -> None:
        if guide and COLUMN_OF[guide.metric] in DELAYS:
            changes = guide.scale / self._instance.scales.change[COLUMN_OF[guide.metric]]
            self.heat = float(np.clip(MULTI_START.guided_heat_a_change * changes, *MULTI_START.guided_heats))
            self._guide = guide
        self.are_expected = False

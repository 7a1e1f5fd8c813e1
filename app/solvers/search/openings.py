"""Plans to start a round from, which the bounds on lateness hand to the search while it runs."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from app.solvers.bounds.paths.guide import Guide
from app.solvers.bounds.paths.rewards import OnGuide
from app.solvers.search.instance import Instance
from app.solvers.search.kernel import NONE
from app.solvers.search.plan import Plan


class Openings:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._guide: Guide | None = None
        self.are_expected = False

    @property
    def are_ready(self) -> bool:
        return self._guide is not None

    @contextmanager
    def expected(self) -> Iterator[OnGuide | None]:
        """Gives the way to hand in a guide, unless it would know too little of this problem."""
        facts = self._instance.shop.operations[: self._instance.shop.size]
        is_tied = (facts["pinned_machine"] != NONE).any() or (facts["planned_machine"] != NONE).any()
        self.are_expected = not is_tied and not self._instance.coupled
        try:
            yield self._take if self.are_expected else None
        finally:
            self.are_expected = False

    def draw(self, generator: np.random.Generator) -> Plan:
        assert self._guide is not None
        plan = Plan.blank(self._instance.shop)
        for job, machine, start in self._guide.draw(generator):
            plan.placed[job]["machine"], plan.placed[job]["start"] = machine, start
        return plan

    def _take(self, guide: Guide) -> None:
        self._guide, self.are_expected = guide, False

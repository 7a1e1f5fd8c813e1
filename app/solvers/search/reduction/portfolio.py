"""Simpler problems whose timetables carry over to the real one, and which of them a round should take."""

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.solvers.model.timetable import Timetable
from app.solvers.search.flow_shop.line import is_flow_shop
from app.solvers.search.initial_solution import InitialSolutions
from app.solvers.search.instance import Candidate, Instance
from app.solvers.search.reduction.lot_aggregation import merge_equal_lots
from app.solvers.search.settings import REDUCTION


class ReducedProblem(NamedTuple):
    instance: Instance
    expand: Callable[[Timetable], Timetable]  # to a timetable of the real problem
    share: float  # of a round; the rest goes to the real problem
    heat: float  # of that rest


class Portfolio:
    """Shared by all chains."""

    def __init__(self, instance: Instance) -> None:
        self.all = (_entry_order(instance) or _merged_lots(instance)) if instance.coupled else []
        self._best = [InitialSolutions(each.instance).best for each in self.all]
        self._turns = {False: 0, True: 0}
        self._lock = threading.Lock()

    def choose(self, decisive: bool) -> tuple[int, Timetable]:
        """They take turns. For the long last rounds, those that have done best go first."""
        with self._lock:
            choices = list(range(len(self.all)))
            if decisive:
                choices.sort(key=lambda choice: self._best[choice].rank)
            choice = choices[self._turns[decisive] % len(choices)]
            self._turns[decisive] += 1
            return choice, self._best[choice].timetable

    def report(self, choice: int, found: Candidate) -> None:
        with self._lock:
            if found.rank < self._best[choice].rank:
                self._best[choice] = found


def _merged_lots(instance: Instance) -> list[ReducedProblem]:
    """Whole oven loads, and half loads, which can be split between two testers."""
    merged = (merge_equal_lots(instance, loads) for loads in (1.0, 0.5))
    return [
        ReducedProblem(each.instance, each.expand, REDUCTION.aggregated_share, REDUCTION.aggregated_heat)
        for each in merged
        if each
    ]


def _entry_order(instance: Instance) -> list[ReducedProblem]:
    """A plain flow shop, as no more than the order in which its jobs enter."""
    if not is_flow_shop(instance.problem, instance.shop):
        return []
    by_order = replace(instance, by_order=True)
    return [ReducedProblem(by_order, lambda timetable: timetable, REDUCTION.entry_order_share, heat=1.0)]

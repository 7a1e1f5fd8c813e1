"""Methods that beat annealing on one kind of problem and goal, and when each applies."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from app.solvers.model.shop import NEVER
from app.solvers.model.timetable import Timetable
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.flow_shop import lagrangian
from app.solvers.search.flow_shop.line import is_flow_shop
from app.solvers.search.instance import Instance
from app.solvers.search.objective import totals
from app.solvers.search.objective.totals import FIRST_GOAL, new_score
from app.solvers.search.single_machine.memetic import MemeticAlgorithm, tardiness_rates


class SpecialMethod(Protocol):
    """Lengths are in seconds of the `Clock`."""

    @property
    def longest_round(self) -> float:
        """Beyond this, a fresh start gains more."""

    def suits(self, timetable: Timetable, length: float) -> bool:
        """Whether a round that long is worth taking from the annealer."""

    def improve(self, timetable: Timetable, length: float) -> Iterator[Timetable | None]:
        """Yields every few milliseconds: a timetable if it has a better one than before."""


def special_methods_by_level(
    instance: Instance, clock: Clock, generator: np.random.Generator
) -> dict[int, SpecialMethod]:
    """A method sees only its own goal, so no earlier level may be at stake."""
    goals, operations = new_score(instance.problem).levels[FIRST_GOAL:], instance.shop.operations
    if len(goals) and (rates := tardiness_rates(instance, goals[0])) is not None:
        return {FIRST_GOAL: MemeticAlgorithm(instance, rates, clock, generator)}
    if not (lagrangian.SCOPE.takes(instance.problem) and is_flow_shop(instance.problem, instance.shop)):
        return {}
    has_dues = (operations["due"][: instance.shop.size] != NEVER).any()
    for level, goal in enumerate(goals, FIRST_GOAL):
        columns = np.flatnonzero(goal).tolist()
        if columns == [totals.MAKESPAN]:
            return {level: lagrangian.LagrangianHeuristic(instance, clock, generator)}
        if has_dues or {totals.FLOW_TIME, totals.WEIGHTED_FLOW_TIME, totals.MAKESPAN} & set(columns):
            break
    return {}

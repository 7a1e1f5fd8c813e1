"""Earliest due date with least changeovers (EDDLC; Wang, Wang and Chen 2012, section 4.1).

A machine stays with its recipe, which is a family, until waiting lots are about to miss their due dates.
"""

import numpy as np

from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.edd import run_rule
from app.solvers.classic.dispatching.rule import DispatchingRule, first_of
from app.solvers.classic.dispatching.urgency import choose_lot, new_urgency
from app.solvers.classic.running import shop_to_schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.shop import Shop

_DECISIONS_BETWEEN_CLOCKS = 256


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    if shop := shop_to_schedule(incumbent, "eddlc"):
        run_rule(incumbent, budget, LeastChangeovers(shop, budget))


class LeastChangeovers(DispatchingRule):
    """Once the budget is spent, it leaves the remaining lots to plain EDD, and its name says so."""

    name = "eddlc"

    def __init__(self, shop: Shop, budget: Budget) -> None:
        super().__init__(shop)
        self._budget, self._decisions = budget, 0
        self._urgency = new_urgency(shop, self.operation_of, self.due - self.time_after)

    def machines_in_turn(self, idle: list[int], lots: int) -> list[int]:
        """A lot that waits alone goes to the machine that would finish it first."""
        if self.name != "eddlc" or len(idle) < 2 or lots & (lots - 1):
            return idle
        machines = np.array(idle)
        _, ends = self.schedule.next_loads(self.operation_of[[first_of(lots)]], machines)
        in_turn: list[int] = machines[ends.argsort(kind="stable")].tolist()
        return in_turn

    def choose(self, machine: int, lots: int, now: int) -> int:
        self._decisions += 1
        if self._decisions % _DECISIONS_BETWEEN_CLOCKS == 0 and self._budget.spent:
            self.name = "eddlc+edd"
        if self.name != "eddlc" or not lots & (lots - 1):
            return first_of(lots)
        words = np.frombuffer(lots.to_bytes(8 * (first_of(lots) // 64 + 1), "little"), "<i8")
        machine_states = self.schedule.state.machine_states
        return choose_lot(self.shop, machine_states, self._urgency, words, machine, now, self._decisions)

"""Earliest due date with least changeovers (Wang, Wang and Chen 2012, section 4.1).

A machine stays with its recipe until inequality 14 says that waiting lots are about to miss their due dates.
"""

from collections.abc import Sequence

import numpy as np

from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.classic.shared.dispatcher import dispatch
from app.solvers.classic.shared.floor import Floor
from app.solvers.classic.shared.rule import Rule, first_of
from app.solvers.classic.shared.running import add_bounds, keep_pins_by_search
from app.solvers.classic.shared.shop import NEVER, Flags, Ints, Shop, Step
from app.solvers.incumbent import Incumbent

_DECISIONS_BETWEEN_CLOCKS = 256


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    rule = LeastChangeovers(budget)
    if floor := dispatch(Shop(incumbent.problem), rule):
        incumbent.offer(floor.schedule(), rule.name)
        add_bounds(incumbent, budget)
    else:
        keep_pins_by_search(incumbent, budget)


class LeastChangeovers(Rule):
    """Once the budget is spent, it leaves the remaining lots to plain EDD, and its name says so."""

    def __init__(self, budget: Budget) -> None:
        self._budget, self._decisions, self._hurried = budget, 0, False

    @property
    def name(self) -> str:
        return "eddlc+edd" if self._hurried else "eddlc"

    def prepare(self, floor: Floor, by_due: Sequence[Step]) -> None:
        self._floor, self._by_due, shop = floor, by_due, floor.shop
        self._recipe = np.array([step.family for step in by_due], np.min_scalar_type(shop.idle))
        self._due = np.array([step.due - step.work_after for step in by_due], np.int64)
        self._durations = shop.duration_matrix()[[step.index for step in by_due]].T
        self._longest = np.zeros(shop.idle + 1, np.int64)
        np.maximum.at(self._longest, self._recipe, self._durations.max(axis=0, initial=0))

    def machines_in_turn(self, free: list[int], queue: int, now: int) -> list[int]:
        """A lot that waits alone goes to the machine that would finish it first."""
        if self._hurried or queue & (queue - 1):
            return free
        step, shop, stations = self._by_due[first_of(queue)], self._floor.shop, self._floor.stations

        def finish(machine: int) -> int:
            station = stations[machine]
            setup = shop.setup(station.machine, station.family, step.family)
            set_up_from = now if station.machine.setups.needs_job else station.free
            return max(now, set_up_from + setup) + step.on(machine)

        return sorted(filter(step.on, free), key=finish)

    def choose(self, machine: int, queue: int, now: int) -> int:
        self._decisions += 1
        if self._decisions % _DECISIONS_BETWEEN_CLOCKS == 0 and self._budget.spent:
            self._hurried = True
        if self._hurried or not queue & (queue - 1):
            return first_of(queue)
        station = self._floor.stations[machine]
        bits = np.frombuffer(queue.to_bytes(queue.bit_length() // 8 + 1, "little"), np.uint8)
        lots = np.flatnonzero(np.unpackbits(bits, bitorder="little").view(np.bool_))
        recipes = self._recipe[lots].astype(np.int64)
        setups = self._floor.shop.changeovers_from(station.machine.setups, station.family)[recipes]
        urgent = self._urgent(machine, lots, recipes, setups + station.machine.load_time, now)
        if urgent.any():
            preference = np.where(urgent, -np.bincount(recipes, urgent)[recipes], NEVER)
        else:
            preference = np.where(recipes == station.family, -1, setups)
        return int(lots[preference.argmin()])  # of equals, the first is due first

    def _urgent(self, machine: int, lots: Ints, recipes: Ints, setups: Ints, now: int) -> Flags:
        """Inequality 14: now + p_max + (s + p * i) / N_r >= d_i, for the i-th lot of each recipe."""
        queued = np.bincount(recipes)
        place = np.empty_like(lots)
        place[self._recipe[lots].argsort(kind="stable")] = np.arange(1, len(lots) + 1)
        place -= (queued.cumsum() - queued)[recipes]
        running = np.bincount([station.family for station in self._floor.stations], minlength=len(queued))
        work = (setups + self._durations[machine][lots] * place) / np.maximum(running[recipes], 1)
        urgent: Flags = now + self._longest[recipes] + work >= self._due[lots]
        return urgent

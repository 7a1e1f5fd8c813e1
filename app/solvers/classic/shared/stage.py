"""One serial stage as a routing problem with time windows: lots to visit, and a route for each machine."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from app.domain.setups import SetupTable
from app.solvers.budget import Budget
from app.solvers.classic.shared.floor import Floor, earliest_setup
from app.solvers.classic.shared.running import check_time
from app.solvers.classic.shared.shop import NEVER, Flags, Floats, Ints, Step

_LINKS_IN_A_BLOCK = 2048


class Lot(NamedTuple):
    step: Step
    ready: int
    due: int  # the latest end at this stage


class Route:
    """The lots that a machine runs at this stage, after whatever it has from earlier stages."""

    def __init__(self, floor: Floor, machine: int, capacity: int, durations: bytes) -> None:
        self.machine, self.capacity, self.lots = machine, capacity, list[Lot]()
        self._shop, self._station = floor.shop, floor.stations[machine]
        self.host = self._station.machine
        self.insert((), 0)
        state = (self._station.free, self._station.family, capacity)
        # Equal for machines that would run any of the stage's lots at the same times.
        self.likeness = (*state, self.host.setups, self.host.load_time, self.host.downtime, durations)

    def added_setup(self, family: int, position: int) -> int:
        before = self._families[position]
        added = self._shop.setup(self.host, before, family)
        if position < len(self.lots):
            added += (
                self._shop.setup(self.host, family, self._families[position + 1]) - self._setups[position]
            )
        return added

    def overrun(self, lots: Sequence[Lot], position: int) -> int:
        """By how much inserting the lots there would miss due dates and the capacity; 0 if it is feasible."""
        end, family, workload, late = self._ends[position], self._families[position], self.workload, 0
        for lot in lots:
            if not (length := lot.step.on(self.machine)):
                return NEVER
            end, setup = self._after(end, family, lot)
            family, workload, late = lot.step.family, workload + setup + length, late + max(0, end - lot.due)
        if position < len(self.lots):
            end, setup = self._after(end, family, self.lots[position])
            workload += setup - self._setups[position]
            late += max(0, end - self._latest_ends[position])
        return late + max(0, workload - max(self.capacity, self.workload))

    def insert(self, lots: Sequence[Lot], position: int) -> None:
        self.lots[position:position] = lots
        self._ends, self._families = [self._station.free], [self._station.family]
        self._setups: list[int] = []
        for lot in self.lots:
            end, setup = self._after(self._ends[-1], self._families[-1], lot)
            self._ends.append(end)
            self._families.append(lot.step.family)
            self._setups.append(setup)
        self.workload = sum(self._setups) + sum(lot.step.on(self.machine) for lot in self.lots)
        self._latest_ends, latest = [0] * len(self.lots), NEVER
        for nth, lot in reversed(list(enumerate(self.lots))):
            # A lot that is late already may stay as late.
            latest = self._latest_ends[nth] = max(self._ends[nth + 1], min(latest, lot.due))
            busy = self._setups[nth] + lot.step.on(self.machine)
            for down in reversed(self.host.downtime):
                if down.start < latest and latest - busy < down.end:
                    latest = down.start
            latest -= busy

    def _after(self, free: int, family: int, lot: Lot) -> tuple[int, int]:
        """The lot's end and its setup."""
        setup, length = self._shop.setup(self.host, family, lot.step.family), lot.step.on(self.machine)
        return earliest_setup(self.host, free, lot.ready, setup, length) + setup + length, setup


class Stage:
    """Lots are numbered by due date, so that of equally good choices the most urgent comes first."""

    def __init__(
        self, floor: Floor, lots: Iterable[Lot], capacities: Mapping[int, int], budget: Budget
    ) -> None:
        self.shop, self.budget = floor.shop, budget
        self.lots = sorted(lots, key=lambda lot: (lot.due, lot.ready))
        durations = np.array([lot.step.durations for lot in self.lots]).T
        self.routes = [
            Route(floor, machine, capacity, durations[machine].tobytes())
            for machine, capacity in capacities.items()
        ]
        self.unplaced = np.ones(len(self.lots), np.bool_)
        self.ready, self.due, self.shortest, self._family = (
            (
                np.array(
                    [(lot.ready, lot.due, lot.step.shortest, lot.step.family) for lot in self.lots], np.int64
                )
            )
            .reshape(-1, 4)
            .T
        )
        self.setups = cache(self._setups)

    def _setups(self, table: SetupTable) -> tuple[Ints, Ints, Ints]:
        """From idle to each lot, from each lot to each other, and from each lot to idle."""
        shop = self.shop
        families, of_lot = np.unique(self._family, return_inverse=True)
        columns = np.append(families, shop.idle)
        times = np.array([shop.changeovers_from(table, int(family))[columns] for family in columns])
        return times[-1, of_lot], times[np.ix_(of_lot, of_lot)], times[of_lot, -1]

    def savings(self, table: SetupTable) -> Ints:
        """Clarke and Wright's: s(i, idle) + s(idle, j) - s(i, j), for lot j straight after lot i."""
        from_idle, between, to_idle = self.setups(table)
        return to_idle[:, None] + from_idle - between

    def savings_list(self, savings: Ints | Floats) -> Ints:
        """The pairs as `i * lots + j`, greatest savings first, without those that can never be on time."""
        possible = (self.ready + self.shortest)[:, None] + self.shortest <= self.due
        np.fill_diagonal(possible, False)
        pairs = np.flatnonzero(possible)
        return pairs[np.argsort(-savings.ravel()[pairs], kind="stable")]

    def pairs(self, savings_list: Ints, firsts: Flags, seconds: Flags) -> Iterator[tuple[int, int]]:
        """Go down the list, skipping lots that are not flagged. Flags may be cleared along the way."""
        for begin in range(0, len(savings_list), _LINKS_IN_A_BLOCK):
            check_time(self.budget)
            i, j = np.divmod(savings_list[begin : begin + _LINKS_IN_A_BLOCK], len(self.lots))
            flagged = firsts[i] & seconds[j]
            for first, second in zip(i[flagged].tolist(), j[flagged].tolist(), strict=True):
                if firsts[first] and seconds[second]:
                    yield first, second

    def place(self, lots: Sequence[int], route: Route, position: int) -> None:
        route.insert([self.lots[lot] for lot in lots], position)
        self.unplaced[list(lots)] = False

    def place_stranded(self) -> None:
        """The papers stop at lots that fit nowhere. Each goes where it overruns, then sets up, least."""
        for number in np.flatnonzero(self.unplaced).tolist():
            check_time(self.budget)
            lot = self.lots[number]
            *_, position, best = min(
                (route.overrun((lot,), position), route.added_setup(lot.step.family, position), position, nth)
                for nth, route in enumerate(self.routes)
                if lot.step.on(route.machine)
                for position in range(len(route.lots) + 1)
            )
            self.place([number], self.routes[best], position)

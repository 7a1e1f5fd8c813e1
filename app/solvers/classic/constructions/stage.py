"""One serial stage as a vehicle routing problem with time windows: each machine visits some lots."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.lookups import durations, sequence_totals, setups
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.model.kernel import NONE, Flags, Floats, Ints
from app.solvers.model.shop import IDLE, NEVER, Shop
from app.solvers.search.objective.totals import EXCESS, SETUP_TIME

_LARGEST_BLOCK = 2048


def growing_blocks(count: int) -> Iterator[slice]:
    """For a search of the first hit in a list, which is usually near the top."""
    begin, size = 0, 2
    while begin < count:
        yield slice(begin, begin + size)
        begin, size = begin + size, min(4 * size, _LARGEST_BLOCK)


class Stage:
    """Lots are numbered by due date, so that of equally good choices the most urgent comes first."""

    def __init__(
        self, done: PartialSchedule, operations: Ints, due: Ints, capacities: dict[int, int], budget: Budget
    ) -> None:
        """`due` has the latest end at this stage of each of the operations."""
        order = np.lexsort((done.ready[operations], due))
        self.operations, self.due, self.ready = operations[order], due[order], done.ready[operations[order]]
        self.machines, self.budget = list(capacities), budget
        self.shop = shop = self._as_shop(done, capacities)
        self.families = shop.operations["family"][self.operations]
        self.lengths = durations(shop, self.operations)  # by lot and machine
        self.shortest = self.lengths.min(axis=1, where=self.lengths > 0, initial=NEVER)
        first: dict[int, int] = {}
        self.first_with_table = {m: first.setdefault(shop.machines["table"][m], m) for m in self.machines}
        self.changeovers = cache(self._changeovers)
        self.unplaced = np.ones(len(order), np.bool_)
        self._placed = np.zeros(0, np.int64)  # the lots, machine by machine
        self._bounds = np.zeros(len(shop.machines) + 1, np.int64)
        self._totals = sequence_totals(shop, np.arange(len(shop.machines)), self._placed)

    def _as_shop(self, done: PartialSchedule, capacities: dict[int, int]) -> Shop:
        """The stage alone, after the work so far. Its due dates and capacities are its only limits."""
        shop, states = done.shop, done.state.machine_states
        rows, machines = shop.operations.copy(), shop.machines.copy()
        window = {
            "release": self.ready,
            "deadline": self.due,
            "min_wait": 0,
            "max_wait": NEVER,
            "after": NONE,
        }
        for field, values in window.items():
            rows[field][self.operations] = values
        rows["family"][shop.size :] = rows["family"][states["last"]]
        machines["available_from"] = states["free"]
        machines["max_workload"][self.machines] = list(capacities.values())
        return shop._replace(operations=rows, machines=machines)

    def sequence(self, machine: int) -> Ints:
        return self._placed[self._bounds[machine] : self._bounds[machine + 1]]

    def unlike_machines(self) -> Ints:
        """One of each set of machines that would run any of the lots at the same times."""
        states = self.shop.machines[["timing_class", "available_from", "max_workload"]].tolist()
        families = self.shop.operations["family"][self.shop.size :]
        keys = {(states[m], families[m], self.lengths[:, m].tobytes()): m for m in self.machines}
        return np.array(list(keys.values()))

    def fits(self, machines: Ints | int, chains: Ints, positions: Ints | int) -> Flags:
        """Whether each row of lots, inserted there, adds to no miss of a due date or of the capacity."""
        return self._added_totals(machines, chains, positions)[:, EXCESS] <= 0

    def first_fit(self, machine: int, chains: Ints, positions: Ints) -> int | None:
        for block in growing_blocks(len(chains)):
            if (fits := self.fits(machine, chains[block], positions[block])).any():
                return int(block.start + fits.argmax())
        return None

    def _added_totals(self, machines: Ints | int, chains: Ints, positions: Ints | int) -> Floats:
        """A single machine, chain or position serves for all of the others."""
        firsts = len(self._placed) + chains.shape[1] * np.arange(len(chains))
        hosts = machines + np.zeros(np.broadcast(machines, firsts, positions).shape, np.int64)
        begins, ends = self._bounds[hosts], self._bounds[hosts + 1]
        pieces = (begins, begins + positions), (firsts, firsts + chains.shape[1]), (begins + positions, ends)
        operations = self.operations[np.concatenate((self._placed, chains.ravel()))]
        added: Floats = sequence_totals(self.shop, hosts, operations, *pieces) - self._totals[hosts]
        return added

    def place(self, machine: int, lots: Ints, position: int) -> None:
        self._totals[machine] += self._added_totals(machine, lots[None], position)[0]
        cut = self._bounds[machine] + position
        self._placed = np.concatenate((self._placed[:cut], lots, self._placed[cut:]))
        self._bounds[machine + 1 :] += len(lots)
        self.unplaced[lots] = False

    def place_stranded(self) -> None:
        """The papers stop at lots that fit nowhere. Each goes where it overruns, then sets up, least."""
        machines = np.array(self.machines)
        for lot in np.flatnonzero(self.unplaced):
            self.budget.check()
            positions, which = np.nonzero(
                np.arange(len(self._placed) + 1)[:, None] <= np.diff(self._bounds)[machines]
            )
            added = self._added_totals(machines[which], np.array([[lot]]), positions)
            best = np.lexsort((added[:, SETUP_TIME], added[:, EXCESS]))[0]
            self.place(machines[which[best]], np.array([lot]), positions[best])

    def added_setups(self, machine: int, families: Ints) -> Ints:
        """By family and position, what inserting a lot adds to the machine's setups."""
        shop, present = self.shop, self.families[self.sequence(machine)]
        before = np.append(shop.operations["family"][shop.size + machine], present)
        added = setups(shop, machine, before, families).T
        added[:, :-1] += setups(shop, machine, families, present)
        added[:, :-1] -= setups(shop, machine, before, present).diagonal()
        return added

    def _changeovers(self, machine: int) -> tuple[Ints, Ints, Ints]:
        """From idle to each lot, from each lot to each other, and from each lot to idle."""
        shop, host = self.shop, self.shop.machines[machine]
        families = np.append(self.families, IDLE)
        times = setups(shop, machine, families, families) - host["load_time"]
        return times[-1, :-1], times[:-1, :-1], times[:-1, -1]

    def savings(self, machine: int) -> Ints:
        """Clarke and Wright's: s(i, idle) + s(idle, j) - s(i, j), for lot j straight after lot i."""
        from_idle, between, to_idle = self.changeovers(machine)
        return to_idle[:, None] + from_idle - between

    def savings_list(self, savings: Ints | Floats) -> Ints:
        """The pairs as `i * lots + j`, greatest savings first, without those that can never be on time."""
        possible = (self.ready + self.shortest)[:, None] + self.shortest <= self.due
        np.fill_diagonal(possible, False)
        pairs = np.flatnonzero(possible)
        return pairs[np.argsort(-savings.ravel()[pairs], kind="stable")]

    def pairs(self, savings_list: Ints, firsts: Flags, seconds: Flags) -> Iterator[Ints]:
        """Go down the list in blocks of rows, without lots that are not flagged when a block's turn comes."""
        for begin in range(0, len(savings_list), _LARGEST_BLOCK):
            self.budget.check()
            i, j = np.divmod(savings_list[begin : begin + _LARGEST_BLOCK], len(self.due))
            yield np.column_stack((i, j))[firsts[i] & seconds[j]]

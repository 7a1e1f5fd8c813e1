"""EffROP (Wang, Wang and Chen 2012, section 4.3): a dispatching rule, then three kinds of move."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np

from app.solvers.budget import Budget, GaveUpError
from app.solvers.classic.local_search.neighbourhoods import (
    Reporter,
    Scored,
    across_machines,
    starting_sequences,
    within_machine,
)
from app.solvers.classic.local_search.sequences import Sequences, is_gain, least
from app.solvers.classic.parameters import EffropParameters
from app.solvers.incumbent import Incumbent

_INTERCHANGE, _TRANSLOCATION = range(2)


def run(incumbent: Incumbent, budget: Budget, parameters: EffropParameters) -> None:
    sequences = starting_sequences(incumbent, budget, parameters.starting_rule, "effrop")  # step 1
    if sequences is None:
        return
    with suppress(GaveUpError):
        _Reoptimization(sequences, budget, parameters.position_limit, Reporter(incumbent, "effrop")).perform()
    incumbent.offer(sequences.schedule(), "effrop")


class _Reoptimization:
    def __init__(
        self, sequences: Sequences, budget: Budget, position_limit: int | None, reporter: Reporter
    ) -> None:
        self.sequences, self.budget, self.reporter = sequences, budget, reporter
        self.position_limit = position_limit or sequences.shop.size
        # By kind of move and pair of machines: nothing was gained there, and neither has changed since.
        self.settled = np.zeros((2, len(sequences.machines), len(sequences.machines)), np.bool_)
        self.moves = 0

    def perform(self) -> None:
        self._interchange_critical()  # step 2
        while True:
            before = self.moves
            while self._on_each_machine(self._interchange):  # step 3
                pass
            self._on_each_machine(self._translocate)  # step 4
            self._on_each_machine(self._transpose)  # step 5
            if self.moves == before:  # step 7
                return
            self._interchange_critical()  # step 6

    def _interchange_critical(self) -> None:
        while self._interchange(self.sequences.critical):
            pass

    def _on_each_machine(self, mechanism: Callable[[int], bool]) -> bool:
        before = self.moves
        for machine in range(len(self.sequences.machines)):
            while mechanism(machine):
                pass
        return self.moves > before

    def _interchange(self, machine: int) -> bool:
        """Swap a segment of the machine's sequence with one of another's."""
        segments = partial(self.sequences.segments, shortest=1, longest=self.position_limit)
        ones = segments(np.array([machine]))
        others = segments(np.flatnonzero(~self.settled[_INTERCHANGE, machine]))
        if self._take_best(across_machines(self.sequences, ones, others, self.budget)):
            return True
        self.settled[_INTERCHANGE, machine] = self.settled[_INTERCHANGE, :, machine] = True
        return False

    def _translocate(self, machine: int) -> bool:
        """Move one of the machine's jobs to any place on another."""
        jobs = self.sequences.segments(np.array([machine]), 1, 1)
        places = self.sequences.segments(np.flatnonzero(~self.settled[_TRANSLOCATION, machine]), 0, 0)
        if self._take_best(across_machines(self.sequences, jobs, places, self.budget)):
            return True
        self.settled[_TRANSLOCATION, machine] = True
        return False

    def _transpose(self, machine: int) -> bool:
        """Move one job within the machine."""
        return self._take_best(within_machine(self.sequences, machine, self.budget))

    def _take_best(self, scored: Scored) -> bool:
        """Make the best move of the first block that has a gain."""
        for swaps, changes in scored:
            if is_gain(changes[:, best := least(changes)]):
                peaks = self.sequences.peaks
                self.sequences.apply(swaps, best)
                changed = [swaps.one.machine[best], swaps.other.machine[best], self.sequences.critical]
                if (self.sequences.peaks > peaks).any() or self.sequences.peaks[1] != peaks[1]:
                    self.settled[:] = False  # what a move may do elsewhere has changed
                self.settled[:, changed] = self.settled[:, :, changed] = False
                self.moves += 1
                self.reporter.now_and_then(self.sequences)
                return True
        return False

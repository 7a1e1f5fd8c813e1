"""Rough plans from the rewards, for the search to start from."""

import heapq
from collections.abc import Iterator

import numpy as np

from app.solvers.bounds.lagrangian.dual import Market
from app.solvers.model.kernel import Floats

_WHIM = 0.02  # in stakes, so that plans differ


class Guide:
    """The machine that is free first takes the job that gains it most, with all that it can earn afterwards.

    Such a plan neglects some jobs badly, but it opens with campaigns that annealing alone seldom finds.
    """

    def __init__(self, market: Market, rewards: Floats) -> None:
        self._relaxation, self._cell, self._rewards = market.relaxation, market.cell, rewards
        # What a job typically loses to the others, and so how much is at stake in a choice.
        self.stake = float((rewards - market.relaxation.penalties(0)).mean())
        self._outlooks = market.outlooks(rewards)
        self._setups = [bank.changes.matrix() for bank in self._relaxation.banks]

    def draw(self, generator: np.random.Generator) -> Iterator[tuple[int, int, int]]:
        """Each job, with its machine and a start that gives its place there."""
        relaxation, whim = self._relaxation, _WHIM * self.stake
        waiting = np.ones(len(self._rewards), np.bool_)
        queue = sorted(
            (*host, number)
            for number, bank in enumerate(relaxation.banks)
            for host in np.column_stack([bank.available, bank.machines, bank.first_families]).tolist()
        )
        while queue:
            free, machine, family, number = heapq.heappop(queue)
            bank, outlook = relaxation.banks[number], self._outlooks[number]
            if not len(open_ := np.flatnonzero(waiting[bank.jobs])):
                continue
            jobs, families = bank.jobs[open_], bank.families[open_]
            starts = np.maximum(free + self._setups[number][family, families], relaxation.heads[jobs])
            ends = starts + bank.durations[open_]
            gains = self._rewards[jobs] - relaxation.penalties_of(jobs, ends)
            gains += outlook[families, np.minimum(ends // self._cell, outlook.shape[1] - 1)]
            best = (gains + whim * generator.gumbel(size=len(jobs))).argmax()
            waiting[jobs[best]] = False
            heapq.heappush(queue, (int(ends[best]), machine, int(families[best]), number))
            yield int(jobs[best]), machine, int(starts[best])

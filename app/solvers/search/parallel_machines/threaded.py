"""Several threads on one set of sequences. For each epoch the machines are dealt out anew."""

from concurrent.futures import ThreadPoolExecutor
from copy import copy

import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel import Ints
from app.solvers.model.shop import Shop
from app.solvers.search.annealing.threads import SharedThreads
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.random_state import new_random_state
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import Score
from app.solvers.search.parallel_machines.engine import SequenceEngine, anneal_sequences
from app.solvers.search.parallel_machines.state import Sequences, confined

_FEWEST_JOBS = 400  # below this, separate chains gain as much by their luck
_FEWEST_MACHINES = 8  # for each thread
_FEWEST_STEPS = 2000  # for each thread in a epoch, to pay for dealing
_MOST_HELPERS = 63


def can_share_threads(shop: Shop) -> bool:
    return shop.size >= _FEWEST_JOBS and len(shop.machines) >= 2 * _FEWEST_MACHINES


class ThreadedSequenceEngine(SequenceEngine):
    def __init__(
        self, shop: Shop, score: Score, generator: np.random.Generator, threads: SharedThreads
    ) -> None:
        super().__init__(shop, score, new_random_state(generator))
        self._generator, self._threads = generator, threads
        self._helpers = ThreadPoolExecutor(_MOST_HELPERS)  # starts threads as needed; they end with it

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        state = self.state
        count = min(
            self._threads.count, epoch.steps // _FEWEST_STEPS, len(state.sequences) // _FEWEST_MACHINES
        )
        if count < 2 or weights.makespan or weights.max_tardiness:  # a peak ties all machines together
            super().anneal(epoch, weights)
            return
        owners = self._deal(count)
        shares = [self._share(owners == hand) for hand in range(count)]
        parts = [
            epoch._replace(
                steps=epoch.steps // count if len(share.own_jobs) else 0,
                statistics=np.zeros_like(epoch.statistics),
            )
            for share in shares
        ]
        scores = [self.score._replace(totals=self.score.totals.copy()) for _ in shares]
        calls = [
            (self.shop, share, score, self.best, new_random_state(self._generator), part, weights)
            for share, score, part in zip(shares, scores, parts, strict=True)
        ]
        others = [self._helpers.submit(anneal_sequences, *call) for call in calls[1:]]
        anneal_sequences(*calls[0])
        for other in others:
            other.result()
        for share, part in zip(shares, parts, strict=True):
            for link in ("previous", "next"):
                np.copyto(state.nodes[link], share.nodes[link], where=share.owns)
            for field in part.statistics.dtype.names or ():
                epoch.statistics[field] += part.statistics[field]
        state.credits[:] = shares[0].credits
        super().anneal(
            epoch._replace(steps=0), weights
        )  # times the sequences, and keeps them if they are best

    def _deal(self, count: int) -> Ints:
        """Each machine's thread, at random, with about as many jobs for each."""
        order = self._generator.permutation(len(self.shop.machines))
        weights = self.state.sequences["jobs"][order] + 1
        owners = np.empty_like(order)
        owners[order] = (np.cumsum(weights) - weights) * count // weights.sum()
        return owners

    def _share(self, owned: NDArray[np.bool_]) -> Sequences:
        """A copy: threads that write to neighbouring nodes would slow each other to one thread's speed."""
        share = Sequences._make(copy(part) for part in self.state)
        return confined(share, owned)._replace(keeps_best=False)

"""Several threads on one set of sequences. For each epoch the machines are dealt out anew."""

from copy import copy
from functools import partial

import numpy as np

from app.solvers.model.kernel import Flags, Ints
from app.solvers.model.shop import Shop
from app.solvers.search.engine.protocol import Epoch
from app.solvers.search.engine.random_state import RandomState, new_random_state
from app.solvers.search.engine.threads import SharedThreads
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import Score
from app.solvers.search.parallel_machines.engine import SequenceEngine, anneal_sequences
from app.solvers.search.parallel_machines.settings import SETTINGS
from app.solvers.search.parallel_machines.state import Sequences, confined


def can_share_threads(shop: Shop) -> bool:
    return shop.size >= SETTINGS.fewest_shared_jobs and len(shop.machines) >= 2 * SETTINGS.machines_a_thread


class ThreadedSequenceEngine(SequenceEngine):
    def __init__(
        self, shop: Shop, score: Score, generator: np.random.Generator, threads: SharedThreads
    ) -> None:
        super().__init__(shop, score, new_random_state(generator))
        self._generator, self._threads = generator, threads

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        state = self.state
        count = min(
            self._threads.count,
            epoch.moves // SETTINGS.moves_a_thread,
            len(state.sequences) // SETTINGS.machines_a_thread,
        )
        if count < 2 or weights.makespan or weights.max_tardiness:  # a peak ties all machines together
            super().anneal(epoch, weights)
            return
        owners = self._deal(count)
        shares = [self._share(owners == thread) for thread in range(count)]
        self._threads.share(
            epoch,
            [
                partial(self._anneal_share, share, new_random_state(self._generator), weights)
                for share in shares
            ],
        )
        for share in shares:
            for link in ("previous", "next"):
                np.copyto(state.nodes[link], share.nodes[link], where=share.owns)
        state.credits[:] = shares[0].credits
        super().anneal(epoch._replace(moves=0), weights)  # times the sequences, and keeps them if best

    def _anneal_share(self, share: Sequences, rng: RandomState, weights: CostWeights, epoch: Epoch) -> None:
        if len(share.own_jobs):
            score = self.score._replace(totals=self.score.totals.copy())
            anneal_sequences(self.shop, share, score, self.best, rng, epoch, weights)

    def _deal(self, count: int) -> Ints:
        """Each machine's thread, at random, with about as many jobs for each."""
        order = self._generator.permutation(len(self.shop.machines))
        weights = self.state.sequences["jobs"][order] + 1
        owners = np.empty_like(order)
        owners[order] = (np.cumsum(weights) - weights) * count // weights.sum()
        return owners

    def _share(self, owned: Flags) -> Sequences:
        """A copy: threads that write to neighbouring nodes would slow each other to one thread's speed."""
        share = Sequences._make(copy(part) for part in self.state)
        return confined(share, owned)._replace(keeps_best=False)

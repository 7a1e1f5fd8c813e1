"""Several threads on one set of lanes. For each stretch the machines are dealt out anew."""

from concurrent.futures import ThreadPoolExecutor
from copy import copy

import numpy as np
from numpy.typing import NDArray

from app.solvers.search.chance import new_chance
from app.solvers.search.crew import Crew
from app.solvers.search.energy import Prices
from app.solvers.search.kernel import Ints
from app.solvers.search.lanes.state import Lanes, confined
from app.solvers.search.lanes.walker import LaneWalker, walk_lanes
from app.solvers.search.shop import Shop
from app.solvers.search.tally import Score
from app.solvers.search.walker import Stretch

_FEWEST_JOBS = 400  # below this, separate chains gain as much by their luck
_FEWEST_MACHINES = 8  # for each thread
_FEWEST_STEPS = 2000  # for each thread in a stretch, to pay for dealing
_MOST_HELPERS = 63


def suits_a_team(shop: Shop) -> bool:
    return shop.size >= _FEWEST_JOBS and len(shop.machines) >= 2 * _FEWEST_MACHINES


class LaneTeam(LaneWalker):
    def __init__(self, shop: Shop, score: Score, generator: np.random.Generator, crew: Crew) -> None:
        super().__init__(shop, score, new_chance(generator))
        self._generator, self._crew = generator, crew
        self._helpers = ThreadPoolExecutor(_MOST_HELPERS)  # starts threads as needed; they end with it

    def walk(self, stretch: Stretch, prices: Prices) -> None:
        state = self.state
        hands = min(self._crew.hands, stretch.steps // _FEWEST_STEPS, len(state.lanes) // _FEWEST_MACHINES)
        if hands < 2 or prices.makespan or prices.max_tardiness:  # a peak ties all machines together
            super().walk(stretch, prices)
            return
        owners = self._deal(hands)
        shares = [self._share(owners == hand) for hand in range(hands)]
        parts = [
            stretch._replace(
                steps=stretch.steps // hands if len(share.own_jobs) else 0,
                statistics=np.zeros_like(stretch.statistics),
            )
            for share in shares
        ]
        scores = [self.score._replace(tally=self.score.tally.copy()) for _ in shares]
        calls = [
            (self.shop, share, score, self.best, new_chance(self._generator), part, prices)
            for share, score, part in zip(shares, scores, parts, strict=True)
        ]
        others = [self._helpers.submit(walk_lanes, *call) for call in calls[1:]]
        walk_lanes(*calls[0])
        for other in others:
            other.result()
        for share, part in zip(shares, parts, strict=True):
            for link in ("previous", "next"):
                np.copyto(state.slots[link], share.slots[link], where=share.owns)
            for field in part.statistics.dtype.names or ():
                stretch.statistics[field] += part.statistics[field]
        state.credits[:] = shares[0].credits
        super().walk(stretch._replace(steps=0), prices)  # times the lanes, and keeps them if they are best

    def _deal(self, hands: int) -> Ints:
        """Each machine's thread, at random, with about as many jobs for each."""
        order = self._generator.permutation(len(self.shop.machines))
        weights = self.state.lanes["jobs"][order] + 1
        owners = np.empty_like(order)
        owners[order] = (np.cumsum(weights) - weights) * hands // weights.sum()
        return owners

    def _share(self, owned: NDArray[np.bool_]) -> Lanes:
        """A copy: threads that write to neighbouring slots would slow each other to one thread's speed."""
        share = Lanes._make(copy(part) for part in self.state)
        return confined(share, owned)._replace(keeps_best=False)

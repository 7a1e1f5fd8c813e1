"""The bound that a set of rewards proves, on one grid of time cells."""

import numpy as np

from app.solvers.bounds.lagrangian.network import Gains
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.subproblem import earn
from app.solvers.model.kernel import Floats

_ROUNDING = 1e-9  # of the sums, and far more than floats can lose on them


class Market:
    """A schedule runs each job once, so its penalty is all the rewards less what its machines earn.

    They cannot earn more than on their best paths, which bounds the penalty, whatever the rewards are.
    """

    def __init__(self, relaxation: Relaxation, cell: int, seconds: int) -> None:
        horizon = seconds // cell + 1
        self.relaxation, self.cell = relaxation, cell
        self._networks = [relaxation.network(bank, cell, horizon) for bank in relaxation.banks]
        self._gains = Gains.blank(max(relaxation.families), horizon)
        self._lowest = relaxation.penalties(0)
        # No path holds a job that starts beyond the horizon or is shorter than a cell, so it must not pay.
        beyond = relaxation.penalties(horizon * cell)
        self._highest = np.where(relaxation.shortest >= cell, beyond, self._lowest)

    def allowed(self, rewards: Floats) -> Floats:
        return np.clip(rewards, self._lowest, self._highest)

    def clear(self, rewards: Floats, cut: float) -> tuple[float, Floats]:
        """The bound, and for each job by how many runs it falls short of one."""
        rewards = self.allowed(rewards)
        offers, total = rewards.copy(), float(rewards.sum())
        earned = sum(earn(network, rewards, self._gains, offers, cut) for network in self._networks)
        return total - earned - _ROUNDING * (total + earned), 1 - (rewards - offers) / cut

    def outlooks(self, rewards: Floats) -> list[Floats]:
        """For each bank, the most that a machine can still earn, by its last family and the cell."""
        outlooks = []
        for network in self._networks:
            earn(network, rewards, self._gains, rewards.copy(), 0.0)
            outlooks.append(self._gains.after[: len(network.families)].copy())
        return outlooks

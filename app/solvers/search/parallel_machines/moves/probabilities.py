"""How often each kind of move is drawn at first. Those of `kinds` come first, then the ruins."""

import numpy as np

from app.solvers.model.kernel import Floats
from app.solvers.model.shop import Shop
from app.solvers.search.objective import totals
from app.solvers.search.objective.scales import Scales
from app.solvers.search.parallel_machines.moves import kinds, ruin_and_recreate
from app.solvers.search.parallel_machines.settings import SETTINGS

_PACKING_GOALS = (totals.EXCESS, totals.WORKLOAD, totals.SETUP_TIME, totals.CHANGEOVERS, totals.TOOL_OVERUSE)


def usual_probabilities(shop: Shop) -> Floats:
    shares = np.ones((kinds.AIMS, kinds.ACTIONS))
    # These pairs of an aim and an action would only repeat others, or make no move.
    shares[[kinds.NEARBY, kinds.OWN_MACHINE], kinds.INSERT_AT_BEST_GAP : kinds.INSERT_BEST_SEGMENT] = 0
    shares[kinds.OWN_MACHINE, kinds.INSERT_AT_BEST_GAP] = 1
    shares[kinds.SAME_TIME, kinds.INSERT_AT_BEST_GAP] = 0
    if len(shop.machines) == 1:
        shares[kinds.SAME_TIME :] = shares[:, [kinds.SWAP_TO_BEST_GAPS, kinds.SWAP_TAILS]] = 0
    operations = shop.operations[: shop.size]
    if (operations["card_to"] - operations["card_from"]).max() == 1:
        shares[kinds.SIMILAR] = 0
    short_enough = shop.size <= SETTINGS.longest_sequence * len(shop.machines)
    return np.append(shares, np.full(ruin_and_recreate.RUINS, SETTINGS.ruin_otherwise * short_enough))


def probabilities_for_goal(usual: Floats, scales: Scales, goal: Floats) -> Floats:
    """`goal` is a row of `Score.levels`."""
    shares = usual.copy()
    if not np.delete(goal, _PACKING_GOALS).any():
        shares[-ruin_and_recreate.RUINS :] *= SETTINGS.ruin_for_packing / SETTINGS.ruin_otherwise
    elif goal[totals.MAKESPAN] and scales.waste > 1:
        shares[-ruin_and_recreate.RUINS :] *= SETTINGS.ruin_for_makespan / SETTINGS.ruin_otherwise
    return shares

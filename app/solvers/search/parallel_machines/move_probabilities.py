"""How often each kind of move is drawn at first. The kinds of `moves` come first, then the rebuildings."""

import numpy as np

from app.solvers.model.kernel import Floats
from app.solvers.model.shop import Shop
from app.solvers.search.objective import totals
from app.solvers.search.objective.scales import Scales
from app.solvers.search.parallel_machines import moves, ruin_and_recreate

# Rebuilding pays where setups are to be saved on full machines. For due dates, plain moves do more.
_PACKING_GOALS = (totals.EXCESS, totals.WORKLOAD, totals.SETUP_TIME, totals.CHANGEOVERS)
_REBUILDING_FOR_PACKING, _REBUILDING_FOR_MAKESPAN, _REBUILDING_ELSE = 50.0, 15.0, 1.5


def usual_probabilities(shop: Shop) -> Floats:
    shares = np.ones((moves.AIMS, moves.ACTIONS))
    shares[[moves.NEARBY, moves.OWN_MACHINE], moves.INSERT_AT_BEST_GAP : moves.INSERT_BEST_RUN] = 0
    shares[moves.OWN_MACHINE, moves.INSERT_AT_BEST_GAP] = 1
    shares[moves.SAME_TIME, moves.INSERT_AT_BEST_GAP] = 0
    if len(shop.machines) == 1:
        shares[moves.SAME_TIME :] = shares[:, [moves.SWAP_TO_BEST_GAPS, moves.SWAP_TAILS]] = 0
    operations = shop.operations[: shop.size]
    if (operations["card_to"] - operations["card_from"]).max() == 1:
        shares[moves.SIMILAR] = 0
    short_enough = shop.size <= ruin_and_recreate.LONGEST_SEQUENCE * len(shop.machines)
    return np.append(shares, np.full(ruin_and_recreate.RUINS, _REBUILDING_ELSE * short_enough))


def probabilities_for_goal(usual: Floats, scales: Scales, goal: Floats) -> Floats:
    """`goal` is a row of `Score.levels`."""
    shares = usual.copy()
    if not np.delete(goal, _PACKING_GOALS).any():
        shares[-ruin_and_recreate.RUINS :] *= _REBUILDING_FOR_PACKING / _REBUILDING_ELSE
    elif goal[totals.MAKESPAN] and scales.waste > 1:
        shares[-ruin_and_recreate.RUINS :] *= _REBUILDING_FOR_MAKESPAN / _REBUILDING_ELSE
    return shares

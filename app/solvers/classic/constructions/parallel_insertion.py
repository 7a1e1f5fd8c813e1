"""The parallel insertion algorithm (Pearn, Chung, Chen and Yang 2004, section 4.4).

All machines are filled at once. The next lot is the one that would lose most by missing its best machine.
"""

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.constructions.stage import Stage, growing_blocks
from app.solvers.classic.constructions.stage_by_stage import run_stage_by_stage
from app.solvers.classic.parameters import StageParameters
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Ints

# The cost on a machine with no feasible place. It puts lots with few machines left first.
_NO_PLACE = 2**40


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    run_stage_by_stage(incumbent, budget, "parallel_insertion", [_construct], parameters.slack_share)


def _construct(stage: Stage) -> None:
    """Step 1 is given: each sequence begins where its machine's earlier work ends."""
    costs = np.where(stage.lengths[:, stage.machines] > 0, 0, _NO_PLACE)
    positions = np.zeros_like(costs)
    for number, machine in enumerate(stage.machines):
        _find_best_places(stage, machine, costs[:, number], positions[:, number])
    while True:
        least = costs.min(axis=1)
        if not (candidates := stage.unplaced & (least < _NO_PLACE)).any():
            return
        regret = costs.sum(axis=1) - least * len(stage.machines)  # step 2.2
        lot = np.where(candidates, regret, -1).argmax()
        number = int(costs[lot].argmin())  # step 2.3
        stage.place(stage.machines[number], np.array([lot]), positions[lot, number])
        _find_best_places(stage, stage.machines[number], costs[:, number], positions[:, number])


def _find_best_places(stage: Stage, machine: int, costs: Ints, positions: Ints) -> None:
    """Step 2.1: each lot's cheapest feasible place on the machine, and of equals the last."""
    stage.budget.check()
    # A machine that has no place for a lot will have none when it is fuller.
    lots = np.flatnonzero(stage.unplaced & (costs < _NO_PLACE))
    costs[lots] = _NO_PLACE
    families, rows = np.unique(stage.families[lots], return_inverse=True)
    added = stage.added_setups(machine, families)
    cheapest_first = added.shape[1] - 1 - added[:, ::-1].argsort(axis=1, kind="stable")
    for block in growing_blocks(added.shape[1]):
        if not len(lots):
            return
        stage.budget.check()
        tried = cheapest_first[rows, block]
        fits = stage.fits(machine, lots.repeat(tried.shape[1])[:, None], tried.ravel()).reshape(tried.shape)
        found = fits.any(axis=1)
        positions[lots[found]] = best = tried[found, fits[found].argmax(axis=1)]
        costs[lots[found]] = added[rows[found], best]
        lots, rows = lots[~found], rows[~found]

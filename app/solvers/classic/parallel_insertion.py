"""The parallel insertion algorithm (Pearn, Chung, Chen and Yang 2004, section 4.4).

All machines are filled at once. The next lot is the one that would lose most by missing its best machine.
"""

from functools import cache

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.parameters import StageParameters
from app.solvers.classic.shared.running import check_time
from app.solvers.classic.shared.stage import Stage
from app.solvers.classic.shared.stage_by_stage import run_stage_by_stage
from app.solvers.incumbent import Incumbent

# The cost on a machine with no feasible place. It puts lots with few machines left first.
_NO_PLACE = 2**40


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    run_stage_by_stage(incumbent, budget, _construct, "parallel_insertion", parameters.slack_share)


def _construct(stage: Stage) -> None:
    """Step 1 is given: each route begins where its machine's earlier work ends."""
    costs = np.zeros((len(stage.lots), len(stage.routes)), np.int64)
    positions = np.zeros_like(costs)

    def find_best_places(number: int) -> None:  # step 2.1
        check_time(stage.budget)
        route = stage.routes[number]

        @cache
        def cheapest_first(family: int) -> list[tuple[int, int]]:
            places = [(route.added_setup(family, place), place) for place in range(len(route.lots), -1, -1)]
            return sorted(places, key=lambda place: place[0])

        # A machine that has no place for a lot will have none when it is fuller.
        for nth in np.flatnonzero(stage.unplaced & (costs[:, number] < _NO_PLACE)).tolist():
            lot = stage.lots[nth]
            places = cheapest_first(lot.step.family) if lot.step.on(route.machine) else []
            feasible = (place for place in places if not route.overrun((lot,), place[1]))
            costs[nth, number], positions[nth, number] = next(feasible, (_NO_PLACE, 0))

    for number in range(len(stage.routes)):
        find_best_places(number)
    while True:
        least = costs.min(axis=1)
        if not (candidates := stage.unplaced & (least < _NO_PLACE)).any():
            return
        regret = costs.sum(axis=1) - least * len(stage.routes)  # step 2.2
        lot = int(np.where(candidates, regret, -1).argmax())
        number = int(costs[lot].argmin())  # step 2.3
        stage.place((lot,), stage.routes[number], int(positions[lot, number]))
        find_best_places(number)

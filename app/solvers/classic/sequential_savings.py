"""The sequential savings algorithm (Pearn, Chung, Chen and Yang 2004, section 4.1): one machine at a time."""

from collections.abc import Callable
from functools import cache

import numpy as np

from app.domain.setups import SetupTable
from app.solvers.budget import Budget
from app.solvers.classic.parameters import StageParameters
from app.solvers.classic.shared.running import check_time
from app.solvers.classic.shared.shop import Flags, Floats, Ints
from app.solvers.classic.shared.stage import Route, Stage
from app.solvers.classic.shared.stage_by_stage import run_stage_by_stage
from app.solvers.incumbent import Incumbent


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    def construct(stage: Stage) -> None:
        build_in_sequence(stage, stage.savings)  # step 1

    run_stage_by_stage(incumbent, budget, construct, "sequential_savings", parameters.slack_share)


def build_in_sequence(stage: Stage, savings_under: Callable[[SetupTable], Ints | Floats]) -> None:
    @cache
    def listed(table: SetupTable) -> tuple[Ints | Floats, Ints]:
        savings = savings_under(table)
        return savings, stage.savings_list(savings)  # step 2

    for route in stage.routes:  # steps 3.2 and 4
        if not stage.unplaced.any():
            return
        savings, savings_list = listed(route.host.setups)
        candidates = stage.unplaced & [lot.step.on(route.machine) > 0 for lot in stage.lots]
        leaders = candidates.copy()
        leaders[candidates] = [not route.overrun((stage.lots[lot],), 0) for lot in np.flatnonzero(candidates)]
        for first, last in stage.pairs(savings_list, leaders, candidates):  # step 3
            if not route.overrun((stage.lots[first], stage.lots[last]), 0):
                stage.place((first, last), route, 0)
                _extend(stage, route, savings, candidates, [first, last])
                break


def _extend(stage: Stage, route: Route, savings: Ints | Floats, candidates: Flags, ends: list[int]) -> None:
    """Step 3.1: take the list's first feasible link to either end of the route, while there is one."""
    while True:
        check_time(stage.budget)
        lots = np.flatnonzero(candidates & stage.unplaced)
        links = np.concatenate((savings[ends[1], lots], savings[lots, ends[0]]))
        for link in np.argsort(-links, kind="stable").tolist():
            lot, at_end = int(lots[link % len(lots)]), link < len(lots)
            position = len(route.lots) if at_end else 0
            if not route.overrun((stage.lots[lot],), position):
                stage.place((lot,), route, position)
                ends[at_end] = lot
                break
        else:
            return

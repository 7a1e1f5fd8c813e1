"""The sequential savings algorithm (Pearn, Chung, Chen and Yang 2004, section 4.1): one machine at a time."""

from collections.abc import Callable
from functools import cache

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.constructions.stage import Stage
from app.solvers.classic.constructions.stage_by_stage import run_stage_by_stage
from app.solvers.classic.parameters import StageParameters
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Flags, Floats, Ints


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    def construct(stage: Stage) -> None:
        build_in_sequence(stage, stage.savings)  # step 1

    run_stage_by_stage(incumbent, budget, "sequential_savings", [construct], parameters.slack_share)


def build_in_sequence(stage: Stage, savings_on: Callable[[int], Ints | Floats]) -> None:
    @cache
    def listed(machine: int) -> tuple[Ints | Floats, Ints]:
        savings = savings_on(machine)
        return savings, stage.savings_list(savings)  # step 2

    for machine in stage.machines:  # steps 3.2 and 4
        if not stage.unplaced.any():
            return
        savings, savings_list = listed(stage.first_with_table[machine])
        candidates = stage.unplaced & (stage.lengths[:, machine] > 0)
        leaders = candidates.copy()
        leaders[candidates] = stage.fits(machine, np.flatnonzero(candidates)[:, None], 0)
        for pairs in stage.pairs(savings_list, leaders, candidates):  # step 3
            if (found := stage.first_fit(machine, pairs, np.zeros(len(pairs), np.int64))) is not None:
                stage.place(machine, pairs[found], 0)
                _extend(stage, machine, savings, candidates)
                break


def _extend(stage: Stage, machine: int, savings: Ints | Floats, candidates: Flags) -> None:
    """Step 3.1: take the list's first feasible link to either end of the sequence, while there is one."""
    while len(lots := np.flatnonzero(candidates & stage.unplaced)):
        stage.budget.check()
        sequence = stage.sequence(machine)
        links = np.argsort(-np.append(savings[sequence[-1], lots], savings[lots, sequence[0]]), kind="stable")
        linked, positions = lots[links % len(lots), None], np.where(links < len(lots), len(sequence), 0)
        if (found := stage.first_fit(machine, linked, positions)) is None:
            return
        stage.place(machine, linked[found], positions[found])

"""The matching-based savings algorithm (Pearn, Chung, Chen and Yang 2004, section 4.2).

Every lot begins as a chain of its own, and the two chains that save most are merged until none can be.
"""

from typing import NamedTuple

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.constructions.stage import Stage
from app.solvers.classic.constructions.stage_by_stage import run_stage_by_stage
from app.solvers.classic.parameters import StageParameters
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import Ints


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    run_stage_by_stage(incumbent, budget, "matching_savings", [_construct], parameters.slack_share)


def _construct(stage: Stage) -> None:
    for chain in sorted(_merge(stage), key=lambda lots: (-len(lots), min(lots))):
        _give_a_machine(stage, np.array(chain))


class _Chain(NamedTuple):
    """Its times leave out setups. They serve to turn down most mergers at a glance."""

    lots: list[int]
    work: int
    earliest_end: int
    latest_start: int

    def then(self, other: "_Chain") -> "_Chain":
        return _Chain(
            self.lots + other.lots,
            self.work + other.work,
            max(self.earliest_end + other.work, other.earliest_end),
            min(self.latest_start, other.latest_start - self.work),
        )


def _merge(stage: Stage) -> list[list[int]]:
    count, windows = len(stage.due), np.column_stack([stage.shortest, stage.ready, stage.due]).tolist()
    beginning_with = {  # step 0
        lot: _Chain([lot], length, ready + length, due - length)
        for lot, (length, ready, due) in enumerate(windows)
    }
    ending_with = dict(beginning_with)
    is_first, is_last = np.ones(count, np.bool_), np.ones(count, np.bool_)
    savings = np.zeros((count, count), np.int64)  # step 1b: never below 0
    for machine in set(stage.first_with_table.values()):
        stage.budget.check()
        np.maximum(savings, stage.savings(machine), out=savings)
    unlike = stage.unlike_machines()
    capacity = int(stage.shop.machines["max_workload"][unlike].max())
    # A merger's savings depend only on the two lots that meet, and one that fails is not tried again.
    # So one pass down the list makes the best feasible merger each time (steps 2 and 3).
    for pairs in stage.pairs(stage.savings_list(savings), is_last, is_first):
        for last, first in pairs.tolist():
            u, v = ending_with.get(last), beginning_with.get(first)
            if not (u and v) or u is v or u.earliest_end > v.latest_start or u.work + v.work > capacity:
                continue
            stage.budget.check()
            merged = u.then(v)
            if stage.fits(unlike, np.array([merged.lots]), 0).any():  # step 1a
                del ending_with[last], beginning_with[first]
                is_last[last] = is_first[first] = False
                beginning_with[merged.lots[0]] = ending_with[merged.lots[-1]] = merged
    return [chain.lots for chain in beginning_with.values()]


def _give_a_machine(stage: Stage, lots: Ints) -> None:
    """The paper assumes a machine for every chain. One that finds none leaves its lots stranded."""
    stage.budget.check()
    empty = np.array([machine for machine in stage.machines if not len(stage.sequence(machine))], np.int64)
    if fitting := empty[stage.fits(empty, lots[None], 0)].tolist():
        family = stage.families[lots[:1]]
        stage.place(min(fitting, key=lambda machine: stage.added_setups(machine, family).item()), lots, 0)

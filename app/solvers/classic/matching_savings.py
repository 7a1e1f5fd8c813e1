"""The matching-based savings algorithm (Pearn, Chung, Chen and Yang 2004, section 4.2).

Every lot begins as a schedule of its own, and the two schedules that save most are merged until none can be.
"""

from typing import NamedTuple

import numpy as np

from app.solvers.budget import Budget
from app.solvers.classic.parameters import StageParameters
from app.solvers.classic.shared.running import check_time
from app.solvers.classic.shared.stage import Stage
from app.solvers.classic.shared.stage_by_stage import run_stage_by_stage
from app.solvers.incumbent import Incumbent


def run(incumbent: Incumbent, budget: Budget, parameters: StageParameters) -> None:
    run_stage_by_stage(incumbent, budget, _construct, "matching_savings", parameters.slack_share)


def _construct(stage: Stage) -> None:
    for schedule in sorted(_merge(stage), key=lambda lots: (-len(lots), min(lots))):
        _give_a_machine(stage, schedule)


class _Schedule(NamedTuple):
    """Its times leave out setups. They serve to turn down most mergers at a glance."""

    lots: list[int]
    work: int
    earliest_end: int
    latest_start: int

    def then(self, other: "_Schedule") -> "_Schedule":
        return _Schedule(
            self.lots + other.lots,
            self.work + other.work,
            max(self.earliest_end + other.work, other.earliest_end),
            min(self.latest_start, other.latest_start - self.work),
        )


def _merge(stage: Stage) -> list[list[int]]:
    count = len(stage.lots)
    beginning_with = {  # step 0
        number: _Schedule([number], step.shortest, ready + step.shortest, due - step.shortest)
        for number, (step, ready, due) in enumerate(stage.lots)
    }
    ending_with = dict(beginning_with)
    is_first, is_last = np.ones(count, np.bool_), np.ones(count, np.bool_)
    savings = np.zeros((count, count), np.int64)  # step 1b: never below 0
    for table in {route.host.setups for route in stage.routes}:
        check_time(stage.budget)
        np.maximum(savings, stage.savings(table), out=savings)
    unlike = list({route.likeness: route for route in stage.routes}.values())
    capacity = max(route.capacity for route in unlike)
    # A merger's savings depend only on the two lots that meet, and one that fails is not tried again.
    # So one pass down the list makes the best feasible merger each time (steps 2 and 3).
    for last, first in stage.pairs(stage.savings_list(savings), is_last, is_first):
        u, v = ending_with[last], beginning_with[first]
        if u is v or u.earliest_end > v.latest_start or u.work + v.work > capacity:
            continue
        check_time(stage.budget)
        merged = u.then(v)
        lots = [stage.lots[lot] for lot in merged.lots]
        if any(not route.overrun(lots, 0) for route in unlike):  # step 1a
            del ending_with[last], beginning_with[first]
            is_last[last] = is_first[first] = False
            beginning_with[merged.lots[0]] = ending_with[merged.lots[-1]] = merged
    return [schedule.lots for schedule in beginning_with.values()]


def _give_a_machine(stage: Stage, schedule: list[int]) -> None:
    """The paper assumes a machine for every schedule. One that finds none leaves its lots stranded."""
    check_time(stage.budget)
    lots = [stage.lots[lot] for lot in schedule]
    fitting = [route for route in stage.routes if not route.lots and not route.overrun(lots, 0)]
    if fitting:
        stage.place(schedule, min(fitting, key=lambda route: route.added_setup(lots[0].step.family, 0)), 0)

"""Decomposition by stage: solve the stages in turn (Pearn, Chung, Chen and Yang 2004, section 4)."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.classic.constructions.ovens import full_loads, run_ovens
from app.solvers.classic.constructions.stage import Stage
from app.solvers.classic.lookups import durations, job_dates
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.classic.running import edd_in_reserve, shop_to_schedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.kernel import NONE, Floats, Ints
from app.solvers.model.shop import NEVER, Shop, has_routes
from app.solvers.model.timetable import Timetable, to_schedule
from app.solvers.model.waits import ends_within_waits

Construction = Callable[[Stage], None]

_SLACK_SHARES = (0.3, 0.15, 0.5, 0.2, 0.1, 0.4, 0.7, 0.05, 1.0)


def run_stage_by_stage(
    incumbent: Incumbent,
    budget: Budget,
    method: str,
    constructions: Sequence[Construction],
    slack_share: float | None,
) -> None:
    """Offer the schedule of each construction, with each share of the slack."""
    if not (shop := shop_to_schedule(incumbent, method)):
        return
    shares = _SLACK_SHARES if slack_share is None and has_routes(shop) else (slack_share or 1,)
    with edd_in_reserve(incumbent, shop):
        stages = _Stages(incumbent.problem, shop, budget)
        for construct, share in product(constructions, shares):
            incumbent.offer(to_schedule(incumbent.problem, stages.solve(construct, share)), method)


class _StageWork(NamedTuple):
    in_ovens: Ints  # operations, like the next
    serial: Ints
    work: Floats  # by machine, with each serial operation shared evenly by those that may run it


class _Stages:
    def __init__(self, problem: Problem, shop: Shop, budget: Budget) -> None:
        self._shop, self._budget, self._stages = shop, budget, list[_StageWork]()
        self._shortest, is_serial = np.zeros(shop.size, np.int64), shop.machines["batch_size"] == 0
        for operations in _stages(problem, shop):
            budget.check()
            lengths = durations(shop, operations)
            self._shortest[operations] = lengths.min(axis=1, where=lengths > 0, initial=NEVER)
            serial = lengths[:, is_serial].any(axis=1)
            work = (lengths / np.count_nonzero(lengths, axis=1, keepdims=True))[serial].sum(axis=0)
            self._stages.append(_StageWork(operations[~serial], operations[serial], work * is_serial))
        self._due = job_dates(shop)[0]
        self._latest_ends = self._back_from_due_dates()

    def _back_from_due_dates(self) -> Ints:
        """Lots that will have to fill a load for a more urgent one take on its date."""
        rows, latest = self._shop.operations, self._due.copy()
        for in_ovens, serial, _ in reversed(self._stages):
            operations = np.append(in_ovens, serial)
            after = rows["after"][operations[rows["after"][operations] != NONE]]
            latest[rows["before"][after]] = latest[after] - self._shortest[after] - rows["min_wait"][after]
            for load, _ in full_loads(self._shop, in_ovens[latest[in_ovens].argsort(kind="stable")]):
                latest[load] = latest[load[0]]
        return latest

    def solve(self, construct: Construction, slack_share: float) -> Timetable:
        schedule = PartialSchedule(self._shop)
        work_left = np.sum([each.work for each in self._stages], axis=0)
        for in_ovens, serial, work in self._stages:
            self._budget.check()
            run_ovens(schedule, in_ovens, self._due)
            if not len(serial):
                continue
            capacities = {
                machine: _capacity(schedule, machine, work[machine] / work_left[machine])
                for machine in np.flatnonzero(work).tolist()
            }
            work_left = np.maximum(work_left - work, 1e-9)
            due = self._stage_due_dates(serial, schedule.ready[serial], slack_share)
            stage = Stage(schedule, serial, due, capacities, self._budget)
            construct(stage)
            stage.place_stranded()
            for machine in stage.machines:
                schedule.append_all(machine, stage.operations[stage.sequence(machine)].tolist())
        return schedule.timetable

    def _stage_due_dates(self, operations: Ints, ready: Ints, slack_share: float) -> Ints:
        rows, latest = self._shop.operations[operations], self._latest_ends[operations]
        soonest = np.maximum(0, ready) + self._shortest[operations]
        shared = soonest + ((latest - soonest) * slack_share).astype(np.int64)
        latest = np.where((rows["after"] != NONE) & (soonest < latest), shared, latest)
        arrivals = ready - rows["min_wait"]
        return np.minimum(latest, ends_within_waits(rows, arrivals, self._shortest[operations]))


def _stages(problem: Problem, shop: Shop) -> Iterator[Ints]:
    """Operations with one id form a stage, which waits for routes that reach it later."""
    ids = [name for _, name in problem.operation_by_key]
    after = shop.operations["after"][: shop.size].tolist()
    front = np.flatnonzero(shop.operations["before"][: shop.size] == NONE).tolist()
    behind = Counter(ids[operation] for operation in after if operation != NONE)
    while front:
        stage = [
            operation for operation in front if not behind[ids[operation]]
        ] or front  # routes may disagree
        yield np.array(stage)
        done, following = set(stage), [after[operation] for operation in stage if after[operation] != NONE]
        behind.subtract(ids[operation] for operation in following)
        front = [operation for operation in front if operation not in done] + following


def _capacity(schedule: PartialSchedule, machine: int, share: float) -> int:
    """A machine that lots come back to gives this pass only its share of what is left."""
    limit = schedule.shop.machines["max_workload"][machine]
    used = schedule.state.machine_states["work"][machine]
    return NEVER if limit == NEVER else round((limit - used) * min(1.0, share))

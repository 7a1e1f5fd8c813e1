"""Solve the stages of the routes in turn (Pearn, Chung, Chen and Yang 2004, section 4)."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from app.domain.schedule import Schedule
from app.solvers.budget import Budget
from app.solvers.classic.shared.floor import Floor
from app.solvers.classic.shared.ovens import full_loads, run_ovens
from app.solvers.classic.shared.running import check_time, edd_in_reserve
from app.solvers.classic.shared.shop import NEVER, Floats, Shop, Step
from app.solvers.classic.shared.stage import Lot, Stage
from app.solvers.incumbent import Incumbent

Construction = Callable[[Stage], None]

_SLACK_SHARES = (0.3, 0.15, 0.5, 0.2, 0.1, 0.4, 0.7, 0.05, 1.0)


def run_stage_by_stage(
    incumbent: Incumbent, budget: Budget, construct: Construction, method: str, slack_share: float | None
) -> None:
    shop = Shop(incumbent.problem)
    shares = _SLACK_SHARES if slack_share is None else (slack_share,)
    with edd_in_reserve(incumbent, shop):
        for share in shares if any(step.work_after for step in shop.steps) else (1.0,):
            incumbent.offer(stage_by_stage(shop, budget, construct, share), method)


def stage_by_stage(shop: Shop, budget: Budget, construct: Construction, slack_share: float = 1) -> Schedule:
    floor, stages = Floor(shop), list(_stages(shop))
    serial = np.array([machine.batch_size is None for machine in shop.machines])
    in_oven = [not step.durations[serial].any() for step in shop.steps]
    latest_ends = _latest_ends(shop, stages, in_oven)
    work_left = sum((_spread(step) for step in shop.steps), np.zeros(len(serial)))
    for steps in stages:
        check_time(budget)
        run_ovens(floor, (step for step in steps if in_oven[step.index]))
        if not (steps := [step for step in steps if not in_oven[step.index]]):
            continue
        work = sum((_spread(step) for step in steps), np.zeros(len(serial)))
        capacities = {
            machine: _capacity(floor, machine, work[machine] / work_left[machine])
            for machine in np.flatnonzero(serial & (work > 0)).tolist()
        }
        work_left = np.maximum(work_left - work, 1e-9)
        lots = (_lot(floor, step, latest_ends[step.index], slack_share) for step in steps)
        stage = Stage(floor, lots, capacities, budget)
        construct(stage)
        stage.place_stranded()
        for route in stage.routes:
            floor.run_in_order(route.machine, (lot.step for lot in route.lots))
    return floor.schedule()


def _stages(shop: Shop) -> Iterator[list[Step]]:
    """Operations with one id form a stage, which waits for routes that reach it later."""
    front = [step for step in shop.steps if step.is_first]
    behind = Counter(step.operation.id for step in shop.steps if not step.is_first)
    while front:
        stage = [step for step in front if not behind[step.operation.id]] or front  # routes may disagree
        yield stage
        done = set(stage)
        following = [shop.steps[step.index + 1] for step in stage if step.work_after]
        behind.subtract(step.operation.id for step in following)
        front = [step for step in front if step not in done] + following


def _latest_ends(shop: Shop, stages: Sequence[list[Step]], in_oven: Sequence[bool]) -> list[int]:
    """Back from the due dates. Lots that will have to fill a load for a more urgent one take on its date."""
    latest = [step.due for step in shop.steps]
    for steps in reversed(stages):
        for step in steps:
            if step.work_after:
                after = shop.steps[step.index + 1]
                latest[step.index] = latest[after.index] - after.shortest - after.operation.min_wait
        baked = sorted((step for step in steps if in_oven[step.index]), key=lambda step: latest[step.index])
        for load in full_loads(shop, baked):
            for step in load:
                latest[step.index] = latest[load[0].index]
    return latest


def _lot(floor: Floor, step: Step, latest_end: int, slack_share: float) -> Lot:
    ready, operation = floor.ready(step), step.operation
    soonest = max(0, ready) + step.shortest
    if step.work_after and soonest < latest_end:
        latest_end = soonest + int((latest_end - soonest) * slack_share)
    if operation.max_wait is not None:
        latest_end = min(latest_end, ready - operation.min_wait + operation.max_wait + step.shortest)
    return Lot(step, ready, latest_end)


def _spread(step: Step) -> Floats:
    """The step's work, shared evenly by the machines that may run it."""
    return step.durations / np.count_nonzero(step.durations)


def _capacity(floor: Floor, machine: int, share: float) -> int:
    """A machine that lots come back to gives this pass only its share of what is left."""
    station = floor.stations[machine]
    limit = station.machine.max_workload
    return NEVER if limit is None else round((limit - station.workload) * min(1.0, share))

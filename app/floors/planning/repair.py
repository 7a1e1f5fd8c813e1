"""The previous plan, made to fit the floor as it is now. This loads the solvers."""

from contextlib import suppress
from typing import NamedTuple

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Exact
from app.domain.problem import Pin, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Solution
from app.floors.planning.fitness import Caution
from app.floors.planning.freeze import frozen_problems
from app.floors.planning.remaining import RemainingWork, remaining_work
from app.floors.planning.situation import Situation
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError
from app.solvers.solve import solve

# The search for which lots get a machine's last hours, before it goes down with no end known.
_LAST_HOURS_STEPS, _LAST_HOURS_SECONDS = 5000, 1
_FEW_NEW_STEPS = 20  # which the search places well from any start


class Repair(NamedTuple):
    remaining: RemainingWork
    problem: Problem  # with its frozen work pinned
    solution: Solution


def repair(situation: Situation, whole: Problem, draft: Schedule | None) -> Repair:
    """Where not all work fits before a machine goes down for good, the least weight is left blocked."""
    unbarred = _following_changeovers(situation, whole, draft, [])
    remaining, problem, solution = unbarred
    if not remaining.too_late_in(solution.schedule):
        return unbarred
    budget, steps = Budget.of(_LAST_HOURS_SECONDS), {"steps": _LAST_HOURS_STEPS}
    found = solve(
        problem, budget, algorithm="search", parameters=steps, start_from=solution.schedule
    ).schedule
    unplanned = [each for each in solution.schedule.placements if each.key not in remaining.previous.by_key]
    choices = (
        _in_time(situation, whole, draft, [each for each in unplanned if each.machine in remaining.closing]),
        _in_time(situation, whole, found, remaining.too_late_in(found)),
    )
    return min(choices, key=_blocked_weight)  # in a tie, the plan stays as it was


def _blocked_weight(repaired: Repair) -> tuple[Exact, int]:
    jobs = repaired.remaining.whole.job_by_id
    weight = sum(jobs[each.job].weight for each in repaired.remaining.blocked)
    return weight, -len(repaired.problem.operation_by_key)


def _in_time(situation: Situation, whole: Problem, draft: Schedule | None, barred: list[Placement]) -> Repair:
    while True:
        repaired = _following_changeovers(situation, whole, draft, barred)
        if not (too_late := repaired.remaining.too_late_in(repaired.solution.schedule)):
            return repaired
        barred = barred + too_late


def _following_changeovers(
    situation: Situation, whole: Problem, draft: Schedule | None, barred: list[Placement]
) -> Repair:
    doubted: set[str] = set()
    while True:
        repaired = _with_least_caution(situation, whole, draft, barred, doubted)
        if not (doubts := _doubts(situation, repaired) - doubted):
            return repaired
        doubted |= doubts


def _with_least_caution(
    situation: Situation, whole: Problem, draft: Schedule | None, barred: list[Placement], doubted: set[str]
) -> Repair:
    """Lots that fit a shift only after a short changeover are blocked, if the plan would fail with them."""
    for caution in Caution:
        remaining = remaining_work(situation, whole, doubted, barred, caution)
        with suppress(NoScheduleError):
            return _first_that_solves(situation, remaining, draft or _previous(situation, remaining))
    raise NoScheduleError("No schedule was found for the floor.")


def _doubts(situation: Situation, repaired: Repair) -> set[str]:
    """Machines whose lot cannot be next though only the plan said so, or cannot end the loading it began."""
    remaining, problem, solution = repaired
    passed_over, steps = remaining.passed_over_by(solution.schedule), problem.operation_by_key
    doubts = {name for name in passed_over if not situation.state.machines[name].setup}
    for name, (load, *_) in remaining.changeovers.items():
        is_held = any(each.key in steps and steps[each.key].pin == Pin(name, each.start) for each in load)
        if problem.machine_by_id[name].available_from < situation.now and not is_held:
            doubts.add(name)
    return doubts


def _previous(situation: Situation, remaining: RemainingWork) -> Schedule | None:
    """In the remaining problem's terms: a changeover that is under way is no longer to be done."""
    if situation.previous is None:
        return None
    ready = {(machine, each.load[0].start) for machine, each in remaining.changeovers.items()}
    machines = remaining.problem.machine_by_id
    return Schedule(
        tuple(
            each._replace(setup_start=machines[each.machine].available_from, remount=False)
            if (each.machine, each.start) in ready
            else each
            for each in remaining.previous.placements
        ),
        remaining.previous.maintenance,
    )


def _first_that_solves(situation: Situation, remaining: RemainingWork, earlier: Schedule | None) -> Repair:
    for problem in frozen_problems(remaining, situation.now, situation.freeze):
        if earlier is not None and problem.operation_by_key and not check(problem, earlier):
            bounds = (0, *(None for _ in problem.objective))
            return Repair(
                remaining, problem, Solution(earlier, evaluate(problem, earlier), "previous_plan", bounds)
            )
        with suppress(NoScheduleError):
            return Repair(remaining, problem, _constructed(problem, earlier))
    raise NoScheduleError


def _constructed(problem: Problem, earlier: Schedule | None) -> Solution:
    """A plan that lacks most of the work, as when a tool comes back, may be a worse start than none."""
    found = solve(problem, Budget.of(0), algorithm="search", start_from=earlier)
    known = len(earlier.placements) if earlier else 0
    if known and len(problem.operation_by_key) - known > max(known, _FEW_NEW_STEPS):
        with suppress(NoScheduleError):
            afresh = solve(problem, Budget.of(0), algorithm="search")
            return min(found, afresh, key=lambda each: each.evaluation.rank)
    return found

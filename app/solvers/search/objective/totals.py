"""The true metrics inside a kernel, and the test for a new best schedule.

The totals have a column for each metric. A schedule's rank has a value for each level, which is a weighted
sum of those columns. Ranks are compared lexicographically.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.domain.evaluation import evaluate
from app.domain.objective import Metric
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.model.kernel import NONE, Floats, Row, inline
from app.solvers.model.kernel.arguments import by_address
from app.solvers.model.shop import BEYOND_CALENDARS, IDLE, NEVER

# Columns of the totals. The two peaks, which are maxima and do not add up, come last.
(
    PIN_MISS,  # the seconds by which pinned starts are missed, and far more for work that fits no shift
    EXCESS,  # the seconds by which limits are missed
    WORKLOAD,
    SETUP_TIME,
    CHANGEOVERS,
    MOVES,  # the metric: operations that are not on the machine of an earlier plan
    TOOL_OVERUSE,  # only where tools are relaxed: the seconds for which copies are short
    SURCHARGE,  # see `Surcharge.seconds`
    TARDY_JOBS,
    WEIGHTED_TARDY_JOBS,
    TOTAL_TARDINESS,
    WEIGHTED_TARDINESS,
    FLOW_TIME,
    WEIGHTED_FLOW_TIME,
    MAKESPAN,
    MAX_TARDINESS,
) = range(16)
SUMS = MAKESPAN  # how many columns add up
COLUMNS = MAX_TARDINESS + 1
COLUMN_OF = {
    Metric.WORKLOAD: WORKLOAD,
    Metric.SETUP_TIME: SETUP_TIME,
    Metric.CHANGEOVERS: CHANGEOVERS,
    Metric.MOVES: MOVES,
    Metric.TARDY_JOBS: TARDY_JOBS,
    Metric.WEIGHTED_TARDY_JOBS: WEIGHTED_TARDY_JOBS,
    Metric.TOTAL_TARDINESS: TOTAL_TARDINESS,
    Metric.WEIGHTED_TARDINESS: WEIGHTED_TARDINESS,
    Metric.FLOW_TIME: FLOW_TIME,
    Metric.WEIGHTED_FLOW_TIME: WEIGHTED_FLOW_TIME,
    Metric.MAKESPAN: MAKESPAN,
    Metric.MAX_TARDINESS: MAX_TARDINESS,
}
DELAYS = [TOTAL_TARDINESS, WEIGHTED_TARDINESS, FLOW_TIME, WEIGHTED_FLOW_TIME]
LATE_COUNTS = [TARDY_JOBS, WEIGHTED_TARDY_JOBS]
PINS, LIMITS, FIRST_GOAL = range(3)  # the levels of a kernel's rank: what it misses, and then the goals


@by_address
class Score(NamedTuple):
    levels: Floats  # for each level of the rank, what each column adds to it
    totals: Floats  # of the current schedule
    best_rank: Floats  # of the best schedule that the engine has seen
    least_makespan: int  # set by jobs that have no operations
    least_max_tardiness: int
    ranks_peaks: bool  # whether any level counts the makespan or the largest tardiness


def new_score(problem: Problem) -> Score:
    levels = np.zeros((FIRST_GOAL + len(problem.objective), COLUMNS))
    levels[0, PIN_MISS] = levels[1, EXCESS] = 1
    for level, goal in enumerate(problem.objective, FIRST_GOAL):
        for metric, coefficient in goal.coefficients(problem.unit_seconds).items():
            levels[level, COLUMN_OF[metric]] = coefficient
    if problem.surcharge and problem.objective:
        levels[FIRST_GOAL, SURCHARGE] = problem.surcharge.price / problem.unit_seconds
    done = [job for job in problem.jobs if not job.operations]
    return Score(
        levels=levels,
        totals=np.zeros(COLUMNS),
        best_rank=np.full(len(levels), float(NEVER)),
        least_makespan=max([0, *(job.release for job in done)]),
        least_max_tardiness=max([0, *(j.release - j.late_after for j in done if j.late_after is not None)]),
        ranks_peaks=bool(levels[:, SUMS:].any()),
    )


def rank_offsets(problem: Problem) -> Floats:
    """From a kernel's sums to the true ones: it misses jobs without operations, and counts maintenance."""
    totals = np.zeros(COLUMNS)
    done = tuple(job for job in problem.jobs if not job.operations)
    evaluation = evaluate(replace(problem, jobs=done, machines=()), Schedule(()))
    for metric, column in COLUMN_OF.items():
        totals[column] = evaluation.metrics[metric] if column < SUMS else 0
    totals[EXCESS] = evaluation.excess
    totals[WORKLOAD] -= sum(task.duration for machine in problem.machines for task in machine.maintenance)
    return new_score(problem).levels @ totals


@inline
def count_operation(totals: Floats, sign: int, op: Row, machine: int, start: int, end: int) -> None:
    """Add what follows from one operation's machine and times; with a negative sign, take it back."""
    if op.pinned_start != NONE:
        totals[PIN_MISS] += sign * (start - op.pinned_start)
    if op.planned_machine != NONE and op.planned_machine != machine:
        totals[MOVES] += sign
    if op.after != NONE:
        return
    if end >= BEYOND_CALENDARS:
        totals[PIN_MISS] += sign * BEYOND_CALENDARS
    if op.family == IDLE:
        return
    totals[FLOW_TIME] += sign * (end - op.release)
    totals[WEIGHTED_FLOW_TIME] += sign * op.weight * (end - op.release)
    if end > op.deadline:
        totals[EXCESS] += sign * (end - op.deadline)
    if end > op.due:
        totals[TARDY_JOBS] += sign
        totals[WEIGHTED_TARDY_JOBS] += sign * op.weight
        totals[TOTAL_TARDINESS] += sign * (end - op.due)
        totals[WEIGHTED_TARDINESS] += sign * op.weight * (end - op.due)


@inline
def _level_value(score: Score, level: int) -> float:
    value = 0.0
    for column in range(COLUMNS):
        value += score.levels[level, column] * score.totals[column]
    return value


@inline
def record_if_best(score: Score) -> bool:
    """Whether the current schedule ranks before the best one, whose rank it then replaces."""
    for level in range(len(score.best_rank)):
        value = _level_value(score, level) if level >= FIRST_GOAL else score.totals[level]
        rounding = 1e-7 + 1e-12 * abs(value)
        if value > score.best_rank[level] + rounding:
            return False
        if value < score.best_rank[level] - rounding:
            for each in range(len(score.best_rank)):
                score.best_rank[each] = _level_value(score, each)
            return True
    return False

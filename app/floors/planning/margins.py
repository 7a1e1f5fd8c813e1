"""Safety margins: the search aims at earlier due dates, and favours the lots with little slack.

A lot that is planned to end just in time ends late as often as not. Only the search sees these terms.
"""

from dataclasses import replace
from fractions import Fraction

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Schedule
from app.floors.learning.estimates import Estimates, Value
from app.floors.planning.goals import has_default_goal, shortest_duration, typical_duration
from app.floors.state import FloorState

# The margin on a floor with no noise, where lots still come unannounced, and what noise adds to it.
_LEAST_MARGIN, _PER_VARIATION, _PER_BREAKDOWN_SHARE, _MOST_MARGIN = 0.06, 0.4, 1.0, 0.4
_URGENCY = 2  # a lot with no slack weighs this much more than one whose slack is as long as its work
_NEAR = 3 * 3600  # nobody prepares for a step that is further off, so moving it has no price


def margin_of(state: FloorState, estimates: Estimates) -> Value:
    if state.learning.margin is not None:
        return Value(state.learning.margin, "set")
    if not has_default_goal(state.layout):
        return Value(0, "default")
    variation, breakdowns = estimates.variation, estimates.breakdown_share
    share = _LEAST_MARGIN + _PER_VARIATION * variation.value + _PER_BREAKDOWN_SHARE * breakdowns.value
    is_default = variation.source == breakdowns.source == "default"
    return Value(round(min(share, _MOST_MARGIN), 3), "default" if is_default else "learned")


def with_margins(problem: Problem, margin: float, now: int) -> Problem:
    if not margin or all(job.late_after is None for job in problem.jobs):
        return problem
    typical = typical_duration(problem)
    return replace(problem, jobs=tuple(_with_margin(job, margin, now, typical) for job in problem.jobs))


def _with_margin(job: Job, margin: float, now: int, typical: float) -> Job:
    if (due := job.late_after) is None or not job.operations:
        return job
    work = sum(step.min_wait + shortest_duration(step) for step in job.operations)
    slack = due - max(now, job.release) - work
    urgency = 1 + _URGENCY * min(1, max(0, 1 - slack / (work + typical)))
    spare = int(margin * max(0, due - now))
    return replace(job, due=due - spare // 60 * 60, weight=job.weight * Fraction(round(urgency * 4), 4))


def without_far_moves(problem: Problem, previous: Schedule, now: int) -> Problem:
    """Only steps that the previous plan had near keep their `planned_machine`."""
    far = {each.key for each in previous.placements if each.start > now + _NEAR}

    def freed(job: Job, step: Operation) -> Operation:
        return replace(step, planned_machine=None) if (job.id, step.id) in far else step

    if not far:
        return problem
    jobs = (
        replace(job, operations=tuple(freed(job, step) for step in job.operations)) for job in problem.jobs
    )
    return replace(problem, jobs=tuple(jobs))

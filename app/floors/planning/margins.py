"""Safety margins: the search aims at earlier due dates, and favours the lots with little slack.

A lot that is planned to end just in time ends late as often as not. Only the search sees these terms.
"""

import math
from dataclasses import replace
from fractions import Fraction
from statistics import median_low

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Schedule
from app.floors.learning.estimates import Estimates, Value
from app.floors.planning.goals import has_default_goal, typical_duration
from app.floors.state import FloorState

# The margin on a floor with no noise, where lots still come unannounced, and what noise adds to it.
_LEAST_MARGIN, _PER_VARIATION, _PER_BREAKDOWN_SHARE, _MOST_MARGIN = 0.14, 0.8, 1.5, 0.6
_URGENCY = 2  # what a lot with no slack gains, in median weights
_LOOK_AHEAD = 2.5  # typical steps; this much slack beyond a lot's own work divides its gain by e
_WAIT_SHARE = 1 / 3  # times the margin: how much of a wait limit is kept in hand
_NEAR = 130 * 60  # nobody prepares for a step that is further off, so moving it has no price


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
    typical, usual = (
        typical_duration(problem),
        median_low([j.weight for j in problem.jobs if j.weight] or [1]),
    )

    def aimed(job: Job) -> Job:
        if (due := job.late_after) is None or not job.operations:
            return job
        # Delays add up like independent errors, so the margin grows with the root of the time left.
        left = max(0, due - now)
        spare = int(min(margin * math.sqrt(left * typical), left / 2))
        heavy = max(0, job.weight - usual)  # counts twice, or urgency would dilute it
        gain = min(job.weight, usual) * _urgency(job, due, now, typical) + heavy
        return replace(job, due=due - spare + spare % _step_of(typical), weight=job.weight + gain)

    return replace(problem, jobs=tuple(map(aimed, problem.jobs)))


def with_wait_margins(problem: Problem, margin: float, now: int) -> Problem:
    """A step that is planned to start just at its wait limit misses it as often as not."""
    typical = typical_duration(problem)

    def shortened(limit: int, least: int) -> int:
        spare = int(
            min(_WAIT_SHARE * margin * max(0, limit - least), margin * typical, max(0, limit - least))
        )
        return limit - spare + spare % _step_of(typical)

    def aimed(step: Operation) -> Operation:
        if step.max_wait is None and step.start_by is None and not step.max_wait_after:
            return step
        return replace(
            step,
            max_wait=None if step.max_wait is None else shortened(step.max_wait, step.min_wait),
            start_by=None if step.start_by is None else shortened(step.start_by, now),
            max_wait_after=tuple(
                (name, shortened(most, step.min_wait)) for name, most in step.max_wait_after
            ),
        )

    jobs = tuple(replace(job, operations=tuple(map(aimed, job.operations))) for job in problem.jobs)
    return problem if jobs == problem.jobs else replace(problem, jobs=jobs)


def _urgency(job: Job, due: int, now: int, typical: float) -> Fraction:
    """As in the apparent tardiness cost rule, but none for a lot that would be late if it never waited."""
    work = sum(step.min_wait + step.shortest_duration for step in job.operations)
    if (slack := due - max(now, job.release) - work) < 0:
        return Fraction(0)
    return Fraction(round(20 * _URGENCY * math.exp(-slack / (work + _LOOK_AHEAD * typical))), 20)


def _step_of(typical: float) -> int:
    """Whole minutes keep the solvers' common tick coarse."""
    return 60 if typical >= 1200 else 1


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

"""Each lot's chance of being on time: a logistic curve of its slack, refitted to the floor's track record."""

import math
import zlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.domain.problem import Job, Problem
from app.domain.schedule import Schedule
from app.floors.history import TrackRecord
from app.floors.learning.estimates import Estimates
from app.floors.planning.situation import Situation

AT_RISK = 0.8  # a lot that is planned on time, with less of a chance than this
_OUTCOMES_KEPT = 1000
_MOST_SLACK, _OUT_OF_REACH = 50, 3  # standard deviations
# The standard deviation of the wait for a lot's last step, as a share of it, and what variation adds to it.
_LEAST_DRIFT, _DRIFT_PER_VARIATION = 0.05, 0.3
_NEWTON_STEPS = 8


class Curve(NamedTuple):
    intercept: float
    slope: float

    def chance(self, slack: float) -> float:
        return (1 + math.tanh((self.intercept + self.slope * slack) / 2)) / 2


# Before a floor has a record, and how far each parameter may plausibly be from that.
_USUAL, _USUAL_ERROR = Curve(0.2, 1.2), Curve(0.4, 0.3)


class Forecaster:
    def __init__(self, situation: Situation, estimates: Estimates) -> None:
        self._now, self._estimates = situation.now, estimates
        self._record = _with_outcomes(situation)
        self._curve = fit(self._record.outcomes if situation.state.learning.enabled else ())

    def forecast(self, problem: Problem, schedule: Schedule) -> tuple[dict[str, float], TrackRecord]:
        """For the dated lots of the problem, whose whole routes are planned. With the record to keep."""
        slacks = {job.id: self._slack(job, schedule) for job in problem.jobs if job.late_after is not None}
        chances = {job: self._curve.chance(slack) for job, slack in slacks.items()}
        return chances, TrackRecord(_sampled(self._record.pending, slacks), self._record.outcomes)

    def _slack(self, job: Job, schedule: Schedule) -> float:
        """In standard deviations of the lot's end, on a scale that is logarithmic far from 0.

        Breakdowns, holds and retests make long delays far likelier than a normal distribution would.
        """
        assert job.late_after is not None
        steps = [schedule.by_key[job.id, step.id] for step in job.operations]
        variation, breakdowns = self._estimates.variation.value, self._estimates.breakdown_share.value
        own = sum((variation * (each.end - each.start)) ** 2 for each in steps)
        ahead = max(0, steps[-1].start - self._now)
        others = ((_LEAST_DRIFT + _DRIFT_PER_VARIATION * variation + breakdowns) * ahead) ** 2
        slack = (job.late_after - steps[-1].end) / max(1, math.sqrt(own + others))
        work = sum(
            min(s.shortest_duration, p.end - self._now) for s, p in zip(job.operations, steps, strict=True)
        )
        if self._now + work - _OUT_OF_REACH * math.sqrt(own) > job.late_after:  # no replan can save it
            slack = -_MOST_SLACK
        return round(math.asinh(min(max(slack, -_MOST_SLACK), _MOST_SLACK)), 2)


def _with_outcomes(situation: Situation) -> TrackRecord:
    """The previous plan's record, with the lots that have ended since."""
    record, state = situation.previous.track_record if situation.previous else TrackRecord(), situation.state
    ended = {each.job: each for each in state.history.completions}
    pending, outcomes, zero = {}, list(record.outcomes), int(state.origin.timestamp())
    for job, sample in record.pending.items():
        lot, end = state.lots.get(job), ended.get(job)
        if end and end.due is not None and (lot is None or end.at > zero + lot.arrived):
            outcomes.append((sample[0], end.at <= end.due))
        elif lot and not lot.removed:
            pending[job] = sample
    return TrackRecord(pending, tuple(outcomes[-_OUTCOMES_KEPT:]))


def _sampled(
    pending: Mapping[str, tuple[float, int]], slacks: Mapping[str, float]
) -> dict[str, tuple[float, int]]:
    """Reservoir sampling: each of a lot's plans is as likely as any other to be the one that is judged."""
    kept = dict(pending)
    for job, slack in slacks.items():
        old, plans = pending.get(job, (slack, 0))
        is_chosen = zlib.crc32(f"{plans} {job}".encode(errors="replace")) % (plans + 1) == 0
        kept[job] = slack if is_chosen else old, plans + 1
    return kept


def fit(outcomes: Sequence[tuple[float, bool]]) -> Curve:
    """Logistic regression with a normal prior at the usual curve, by Newton's method with bounded steps."""
    curve = _USUAL
    for _ in range(_NEWTON_STEPS if outcomes else 0):
        aa, ab, bb = _USUAL_ERROR.intercept**-2, 0.0, _USUAL_ERROR.slope**-2
        a, b = (_USUAL.intercept - curve.intercept) * aa, (_USUAL.slope - curve.slope) * bb
        for slack, on_time in outcomes:
            chance = curve.chance(slack)
            error, weight = on_time - chance, chance * (1 - chance)
            a, b = a + error, b + error * slack
            aa, ab, bb = aa + weight, ab + weight * slack, bb + weight * slack**2
        steps = (a * bb - b * ab) / (aa * bb - ab**2), (b * aa - a * ab) / (aa * bb - ab**2)
        shrink = max(1, abs(steps[0]), abs(steps[1]) * 2 / curve.slope)
        curve = Curve(curve.intercept + steps[0] / shrink, curve.slope + steps[1] / shrink)
    return curve

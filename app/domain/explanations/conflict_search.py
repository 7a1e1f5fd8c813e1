"""Finds a few lots and limits that cannot go together, and what would mend them.

A set of suspects grows until it is proven impossible, and then sheds whatever the proof can do without.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from app.domain.evaluation import Limit
from app.domain.explanations.conflict_trials import (
    Judge,
    LimitKey,
    Limits,
    Trial,
    Verdict,
    detour_lots,
    limits_of,
    misses,
    suspects,
)
from app.domain.problem import Problem
from app.domain.schedule import Schedule

Item = TypeVar("Item")

_LOTS_SHARE, _LIMITS_SHARE = 0.55, 0.2  # of the time; the rest is for mends
_TRIAL_SHARE = 0.1
_SHORTEST_TRIAL = 0.05
_MENDS_OF_A_KIND = 6
_HALVINGS = 4


@dataclass(frozen=True, slots=True)
class Mend:
    remove: str | None = None
    relax: Limits = field(default_factory=dict)  # by how much
    whole: bool = False


@dataclass(frozen=True, slots=True)
class Conflict:
    status: Literal["confirmed", "unconfirmed", "avoidable", "none"]
    jobs: Sequence[str] = ()
    limits: Limits = field(default_factory=dict)
    minimal: bool = False
    mends: Sequence[Mend] = ()
    solves: int = 0


class ConflictSearch:
    def __init__(self, problem: Problem, judge: Judge, seconds: float) -> None:
        self._problem = problem
        self._judge = judge
        self._limits = limits_of(problem)
        self._everyone = list(problem.job_by_id)
        self._missed: Limits = {}  # by the schedule of the whole problem
        self._verdicts: dict[Trial, Verdict] = {}
        self._trial_seconds = max(1, seconds * _TRIAL_SHARE)
        self._end = time.monotonic() + seconds
        self._until = self._end - seconds * (1 - _LOTS_SHARE)
        self._seconds_for_limits = seconds * _LIMITS_SHARE

    def run(self, known: Verdict) -> Conflict:
        """`known` is a schedule of the whole problem, with what is proven of it."""
        assert known.schedule is not None
        if not (missed := misses(self._problem, self._everyone, known.schedule)):
            return Conflict("none")
        self._missed = missed
        if known.impossible:
            self._verdicts[Trial.of(self._everyone, self._limits)] = known
        jobs, verdict = self._grow(suspects(self._problem, known.schedule, missed))
        if verdict.kept:
            return Conflict("avoidable", solves=self._solves(known))
        limits: Mapping[LimitKey, int] = self._limits
        if verdict.impossible:
            jobs = self._shed(jobs, lambda fewer: self._try(fewer, self._limits).impossible)
            if any(key.maintenance for key in self._limits) and self._try([], self._limits).impossible:
                jobs = []
            self._until += self._seconds_for_limits
            limits = self._needed_limits(jobs)
            verdict = self._verdicts[Trial.of(jobs, limits)]
        present = {None, *jobs}
        limits = {key: value for key, value in limits.items() if key.job in present}
        self._until = self._end
        mends = list(self._mends(jobs, limits, verdict.schedule or known.schedule))
        minimal = verdict.impossible and self._is_minimal(jobs, limits)
        mends = [replace(mend, whole=self._mends_whole(mend)) for mend in mends]
        status: Literal["confirmed", "unconfirmed"] = "confirmed" if verdict.impossible else "unconfirmed"
        in_order = [job for job in self._everyone if job in present]
        return Conflict(status, in_order, limits, minimal, mends, self._solves(known))

    def _solves(self, known: Verdict) -> int:
        return sum(each is not known and each.outcome is not None for each in self._verdicts.values())

    def _try(self, jobs: Sequence[str], limits: Limits, hurry: str | None = None) -> Verdict:
        trial = Trial.of(jobs, limits, hurry)
        if trial not in self._verdicts:
            if (left := self._until - time.monotonic()) < _SHORTEST_TRIAL:
                return Verdict()
            verdict = self._verdicts[trial] = self._judge(trial, min(left, self._trial_seconds))
            # Lots that fail alone may fit by way of another family. They are no conflict then.
            if verdict.impossible and (helpers := detour_lots(self._problem, jobs)):
                helped = self._try([*jobs, *helpers], dict(trial.limits), hurry)
                self._verdicts[trial] = Verdict(helped.outcome) if helped.kept else verdict
        return self._verdicts[trial]

    def _grow(self, ordered: list[str]) -> tuple[list[str], Verdict]:
        """The first set that is proven impossible, else the first for which no way was found."""
        sizes = [2**power for power in range(len(ordered).bit_length())]
        whole = list(dict.fromkeys([*ordered, *self._everyone]))
        unproven = []
        for jobs in (*(ordered[:size] for size in sizes), ordered, whole):
            verdict = self._try(jobs, self._limits)
            if verdict.impossible or (verdict.kept and len(jobs) == len(whole)):
                return jobs, verdict
            if verdict.outcome is not None and not verdict.kept:
                unproven.append((jobs, verdict))
        return unproven[0] if unproven else (whole, Verdict())

    def _shed(self, items: list[Item], still_impossible: Callable[[list[Item]], bool]) -> list[Item]:
        """Drops ever smaller runs of items, the last ones first."""
        chunk = len(items)
        while chunk > 1:
            chunk = (chunk + 1) // 2
            end = len(items)
            while end > 0 and time.monotonic() < self._until:
                start = max(0, end - chunk)
                if (fewer := items[:start] + items[end:]) and still_impossible(fewer):
                    items = fewer
                end = start
        return items

    def _needed_limits(self, jobs: list[str]) -> Limits:
        def only(keys: Sequence[LimitKey]) -> Limits:
            return {key: self._limits[key] for key in keys}

        present = {None, *jobs}
        keys = [key for key in self._limits if key.job in present]
        for kind in Limit:
            if (fewer := [key for key in keys if key.kind is not kind]) and self._try(
                jobs, only(fewer)
            ).impossible:
                keys = fewer
        return only(self._shed(keys, lambda fewer: self._try(jobs, only(fewer)).impossible))

    def _is_minimal(self, jobs: list[str], limits: Limits) -> bool:
        return all(self._try(_but(jobs, job), limits).kept for job in jobs) and all(
            self._try(jobs, _without(limits, key)).kept for key in limits
        )

    def _mends(self, jobs: list[str], limits: Limits, least_bad: Schedule) -> Iterator[Mend]:
        witnesses = [(jobs, _within(misses(self._problem, jobs, least_bad), limits))]
        # By way of another family, less may do among other lots than alone.
        if helpers := detour_lots(self._problem, jobs):
            helped = [*jobs, *helpers]
            if schedule := self._try(helped, limits).schedule:
                witnesses.append((helped, _within(misses(self._problem, helped, schedule), limits)))
        whole = _within(self._missed, limits)
        options = [*(each for _, each in witnesses), whole]
        missed = min(filter(None, options), key=lambda each: sum(each.values()), default={})
        singles = {}
        for key in sorted(limits, key=lambda key: key not in missed)[:_MENDS_OF_A_KIND]:
            found = [self._least_relaxation(lots, limits, key, each) for lots, each in witnesses]
            if by := min(filter(None, [*found, whole.keys() == {key} and whole[key]]), default=None):
                singles[key] = by
        for key in sorted(singles, key=singles.__getitem__):
            yield Mend(relax={key: singles[key]})
        if len(missed) > 1 or not missed.keys() <= singles.keys():
            yield Mend(relax=missed)
        for job in jobs[:_MENDS_OF_A_KIND]:
            if self._try(_but(jobs, job), limits).kept:
                yield Mend(remove=job)

    def _least_relaxation(self, jobs: list[str], limits: Limits, key: LimitKey, missed: Limits) -> int | None:
        """The least that was found to be enough."""

        def needed(verdict: Verdict) -> int | None:
            if verdict.schedule is None or not verdict.kept:
                return None
            return misses(self._problem, jobs, verdict.schedule).get(key, 0)

        hurry = key.job if key.kind is Limit.DEADLINE else None
        found = needed(self._try(jobs, _without(limits, key), hurry))
        if missed.keys() == {key}:
            found = min(found or missed[key], missed[key])
        if found is None or hurry:
            return found
        too_little, guess = 0, min(sum(missed.values()), found - 1)
        for _ in range(_HALVINGS):
            if not too_little < guess < found:
                break
            if (enough := needed(self._try(jobs, {**limits, key: limits[key] + guess}))) is None:
                too_little = guess
            else:
                found = enough
            guess = (too_little + found) // 2
        return found

    def _mends_whole(self, mend: Mend) -> bool:
        if all(mend.relax.get(key, 0) >= by for key, by in self._missed.items()):
            return True  # the run's own schedule shows it
        limits = {key: value + mend.relax.get(key, 0) for key, value in self._limits.items()}
        return self._try(_but(self._everyone, mend.remove), limits).kept


def _but(jobs: Sequence[str], left_out: str | None) -> list[str]:
    return [job for job in jobs if job != left_out]


def _without(limits: Limits, left_out: LimitKey) -> Limits:
    return {key: value for key, value in limits.items() if key != left_out}


def _within(missed: Limits, limits: Limits) -> Limits:
    return {key: by for key, by in missed.items() if key in limits}

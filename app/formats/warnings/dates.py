"""Dates that do not fit the plan's start, or each other."""

from collections.abc import Iterator
from datetime import timedelta

from app.formats.faults import Fault
from app.formats.warnings.subject import DAY, Subject

_FAR = 30 * DAY
_STRAY = 365 * DAY


def far_from_the_start(subject: Subject) -> Iterator[Fault]:
    problem, now = subject.problem, subject.now
    dated = {index: job.late_after for index, job in enumerate(problem.jobs) if job.late_after is not None}
    dated = dated or {index: job.release for index, job in enumerate(problem.jobs) if job.release > now}
    if not dated:
        return
    first, last = min(dated.values()) - now, max(dated.values()) - now
    if first > _FAR and first > 2 * _longest_route(subject):
        gap = f"{first // DAY:,} days before its lots' first date"
    elif last < -_FAR:
        gap = f"{-last // DAY:,} days after its lots' last date"
    else:
        middle = sorted(dated.values())[len(dated) // 2]
        if stray := [index for index, date in dated.items() if abs(date - middle) > _STRAY]:
            text = f"The date of {subject.lots(stray)} is over a year from the other lots'. Check the year."
            yield Fault(f"/jobs/{stray[0]}", "stray_date", text)
        return
    if problem.origin is None:
        text = (
            f"The plan starts {gap}. Numbers count from the start, in `time_unit`: check that none is a date."
        )
        yield Fault(f"/jobs/{next(iter(dated))}", "far_start", text)
    else:
        start = (problem.origin + timedelta(seconds=now)).astimezone(
            problem.time_zone or problem.origin.tzinfo
        )
        text = f"The plan starts on {start.day} {start:%B %Y}, {gap}. Set `origin` to the real start."
        yield Fault("/origin", "far_start", text)


def out_of_order(subject: Subject) -> Iterator[Fault]:
    jobs = list(enumerate(subject.problem.jobs))
    if early := [
        index
        for index, job in jobs
        if job.late_after is not None and job.release > max(job.late_after, subject.now)
    ]:
        text = f"The due date of {subject.lots(early)} is before its `release`, so no plan is on time."
        yield Fault(f"/jobs/{early[0]}/release", "due_before_release", f"{text} Check both dates.")
    if swapped := [
        index
        for index, job in jobs
        if job.due is not None and job.deadline is not None and job.deadline < job.due
    ]:
        text = (
            f"The `deadline` of {subject.lots(swapped)} is before its `due` date, which then means nothing."
        )
        yield Fault(f"/jobs/{swapped[0]}/deadline", "deadline_before_due", f"{text} Are they swapped?")


def _longest_route(subject: Subject) -> int:
    lengths: dict[int, int] = {}
    for index, operation in subject.operations():
        lengths[index] = lengths.get(index, 0) + operation.min_wait + operation.shortest_duration
    return max(lengths.values(), default=0)

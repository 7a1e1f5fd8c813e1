"""A late lot, and a missed limit, explained in a sentence or two."""

from collections.abc import Iterable, Mapping
from typing import Any

from app.domain.evaluation import Limit
from app.domain.explanations.delays import Cause, Delays, Part
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.formats.wording import span

_PHRASES = {
    Cause.RELEASE: "until its release",
    Cause.PAST: "before time 0",
    Cause.PROCESSING: "of its own processing on {machine}",
    Cause.MIN_WAIT: "of required waiting before step {operation}",
    Cause.TRANSFER: "on its way to {machine}",
    Cause.SETUP: "of setup on {machine}",
    Cause.MACHINE: "waiting for {machine}",
    Cause.SETUPS_AHEAD: "of other lots' setups on {machine}",
    Cause.RESERVED: "while {machine} was kept for a lot ahead",
    Cause.TOOL: "waiting for the tool {tool}",
    Cause.CREW: "while {machine} waited for a technician of the crew {crew}",
    Cause.BATCH: "waiting for its batch in {machine}",
    Cause.DOWNTIME: "lost to downtime of {machine}",
    Cause.CLOSED: "lost because the shift had ended on {machine}",
    Cause.MAINTENANCE: "lost to maintenance of {machine}",
    Cause.UNAVAILABLE: "until {machine} became available",
    Cause.PIN: "waiting for its pinned start on {machine}",
    Cause.IDLE: "held back while {machine} was free",
}
_NAMED = 3


def longest_times(parts: Iterable[Part], unit: int, when: str = "") -> str:
    """A sentence with a space before it, or nothing."""
    phrases = [
        f"{span(part.seconds, unit)} {_PHRASES[part.cause].format_map(part._asdict())}"
        + _behind(part.behind, part.behind_count)
        for part in sorted(parts, key=lambda part: -part.seconds)[:_NAMED]
    ]
    return f" Its longest times{when}: {'; '.join(phrases)}." if phrases else ""


def missed_limit(problem: Problem, schedule: Schedule, delays: Delays, miss: Mapping[str, Any]) -> str:
    """`miss` is one of the schedule document's violations."""
    unit = problem.unit_seconds
    excess = span(round(miss["excess"] * unit), unit)
    if miss["kind"] == Limit.MAX_WORKLOAD:
        return f"{miss['machine']} works {excess} more than its max_workload."
    if miss["kind"] == Limit.MAINTENANCE:
        text = f"Maintenance {miss['maintenance']} of {miss['machine']} starts {excess} too late."
        return text + _before_maintenance(problem, schedule, delays, miss["machine"], miss["maintenance"])
    job = problem.job_by_id[miss["job"]]
    if miss["kind"] == Limit.DEADLINE:
        return f"{job.id} ends {excess} after its deadline.{longest_times(delays.of(job), unit)}"
    steps = [operation.id for operation in job.operations]
    first = last = steps.index(miss["operation"])
    operation, text = job.operations[last], f"{job.id} starts step {steps[last]} {excess} too late"
    start = schedule.by_key[job.id, operation.id].start
    if after := miss.get("after"):
        first = steps.index(after) + 1
        text += f", over {span(dict(operation.max_wait_after)[after], unit)} after step {after} ended"
    elif operation.start_by is not None and start - operation.start_by == round(miss["excess"] * unit):
        first = 0
    return f"{text}.{longest_times(delays.between(job, first, last), unit, ' until then')}"


def _before_maintenance(problem: Problem, schedule: Schedule, delays: Delays, machine: str, name: str) -> str:
    line = delays.timeline(machine)
    since = next(task.earliest for task in problem.machine_by_id[machine].maintenance if task.id == name)
    start = next(placed.start for placed in schedule.maintenance_on(machine) if placed.id == name)
    lots, count = line.ahead(since, start)
    times = {
        f"working{_behind(lots, count, 'on')}": sum(
            spans.within(since, start) for spans in (line.working, line.setting_up)
        ),
        "in other maintenance": line.maintained.within(since, start),
        "closed": line.closed.within(since, start),
        "down": line.down.within(since, start),
        "not yet available": line.unavailable.within(since, start),
        "free": line.idle.within(since, start),
    }
    longest = sorted(filter(times.get, times), key=lambda state: -times[state])[:_NAMED]
    phrases = [f"{span(times[state], problem.unit_seconds)} {state}" for state in longest]
    return f" From its earliest start, the machine was {'; '.join(phrases)}." if phrases else ""


def _behind(lots: tuple[str, ...], count: int | None, word: str = "behind") -> str:
    if not (named := lots[-_NAMED:]):
        return ""
    more = (count or len(lots)) - len(named)
    return f" {word} {', '.join(dict.fromkeys(named))}" + (f" and {more} more" if more else "")

"""Which events cannot wait for the timer."""

from app.domain.problem import Job
from app.floors.events.event import Event
from app.floors.events.intake import Intake
from app.floors.planning.goals import shortest_duration

_ALWAYS = ("machine_down", "machine_up", "tool_changed")
_TIGHT = 3600  # a lot with less slack than this is hot, whatever its weight


def is_urgent(intake: Intake, hot_weight: float) -> bool:
    def urgent(event: Event) -> bool:
        if event.urgent is not None:
            return event.urgent
        if event.fields.keys() & {"weight", "due", "deadline"}:
            return _is_hot(intake.jobs[event.job_id], intake.now, hot_weight)
        return event.type in _ALWAYS

    return any(map(urgent, intake.events))


def _is_hot(job: Job, now: int, hot_weight: float) -> bool:
    work = sum(step.min_wait + shortest_duration(step) for step in job.operations)
    dates = [date for date in (job.due, job.deadline) if date is not None]
    return job.weight >= hot_weight or any(date - now - work < _TIGHT for date in dates)

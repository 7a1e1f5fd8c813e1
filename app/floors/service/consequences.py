"""What new events mean for the plan: whether they can wait for the timer, and whether their pins can hold."""

from app.domain.problem import Job, Pin
from app.floors.events.event import Event
from app.floors.events.intake import Intake
from app.floors.planning.pins import clash_of
from app.formats.faults import Fault

_ALWAYS = (
    "machine_down",
    "machine_up",
    "machine_removed",
    "maintenance_started",
    "maintenance_finished",
    "tool_changed",
    "crew_changed",
    "floor_changed",
    "operation_aborted",
    "operation_pinned",
    "operation_unpinned",
)
_TIGHT = 3600  # a lot with less slack than this is hot, whatever its weight
_MOST_PINS_CHECKED = 10  # of one list; a plan's `unpinned` lists all that fail


def is_urgent(intake: Intake, hot_weight: float) -> bool:
    def urgent(event: Event) -> bool:
        if event.urgent is not None:
            return event.urgent
        if event.fields.keys() & {"weight", "due", "deadline"} and event.job_id in intake.jobs:
            return _is_hot(intake.jobs[event.job_id], intake.now, hot_weight)
        return event.type in _ALWAYS

    return any(map(urgent, intake.events))


def pin_clashes(intake: Intake, now: int) -> list[Fault]:
    pins = [event for event in intake.events if event.type == "operation_pinned" and event.start is not None]
    clashes = []
    for event in pins[:_MOST_PINS_CHECKED]:
        wanted = Pin(event.machine or "", event.start)
        for operation, pin in intake.state.lots[event.job_id].pins.items():
            if pin == wanted and (clash := clash_of(intake.state, now, (event.job_id, operation))):
                clashes.append(Fault(f"{intake.events[event]}/start", *clash))
    return clashes


def _is_hot(job: Job, now: int, hot_weight: float) -> bool:
    work = sum(step.min_wait + step.shortest_duration for step in job.operations)
    dates = [date for date in (job.due, job.deadline) if date is not None]
    return job.weight >= hot_weight or any(date - now - work < _TIGHT for date in dates)

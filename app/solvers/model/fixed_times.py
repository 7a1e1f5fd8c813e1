"""The times that a problem fixes, whatever the schedule."""

from app.domain.crews import Crew
from app.domain.problem import Problem


def crews_in_use(problem: Problem) -> list[Crew]:
    return [problem.crews[name] for name in {m.setups.crew for m in problem.machines} if name is not None]


def last_fixed_time(problem: Problem) -> int:
    """From then on, only other work and calendars can hold work back."""
    crews = crews_in_use(problem)
    return max(
        [
            0,
            *(job.release for job in problem.jobs),
            *(machine.available_from for machine in problem.machines),
            *(down.end for machine in problem.machines for down in machine.downtime),
            *(task.earliest for machine in problem.machines for task in machine.maintenance),
            *(shift.end for crew in crews for shift in crew.shifts),
            *(end for crew in crews for end in crew.busy_until),
            *(step.pin.start or 0 for step in problem.operation_by_key.values() if step.pin),
        ]
    )

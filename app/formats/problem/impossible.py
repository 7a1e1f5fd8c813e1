"""Work that can never be done, refused with its cause."""

from collections import defaultdict

from app.domain.obstacles import Obstacle, Obstacles, Refusal, Unfit
from app.domain.problem import Job, Machine, Operation, Problem
from app.formats.faults import MAX_FAULTS, FaultLog
from app.formats.problem.jobs import JobReader
from app.formats.wording import named, quote, span

_LONGER_SHIFT = "Lengthen the shift, or set `pauses` on a machine that is not an oven."
# The field at fault, the code and the likely fix. The last cause is the nearest to a machine that would do.
_FAULTS = {
    Unfit.SIZE: ("", "no_eligible_machine", "Split the lot."),
    Unfit.MAX_DURATION: ("/max_duration", "no_eligible_machine", "Raise `max_duration`."),
    Unfit.TOOLS: ("", "tool_unavailable", "Raise the count, or name the tool less often."),
    Unfit.SHIFT: ("/duration", "fits_no_shift", _LONGER_SHIFT),
    Unfit.CHANGEOVER: ("/duration", "fits_no_shift", _LONGER_SHIFT),
    Unfit.CREW: ("/duration", "fits_no_shift", "Change the crew's shifts, or give it a `count`."),
}
_REPORTED_AT_THE_PIN = {Unfit.NOT_ELIGIBLE, Unfit.SIZE, Unfit.MAX_DURATION, Unfit.TOOLS}
_REST_ON_OTHER_JOBS = {Unfit.CHANGEOVER, Unfit.CREW}
_CAUSES_NAMED = 3


def check_possible(problem: Problem, jobs: JobReader, pointer: str, log: FaultLog) -> None:
    """All but the jobs must have been read without a fault."""
    obstacles, has_every_job = Obstacles(problem), not log.touches(pointer)
    for index, machine in enumerate(problem.machines):
        for position, task in enumerate(machine.maintenance):
            if task.duration > (longest := obstacles.shifts_of(machine).longest):
                takes = f"Maintenance {quote(task.id)} takes {span(task.duration, problem.unit_seconds)}"
                text = f"{takes}, but {_longest_shift(problem, machine, longest)}. {_LONGER_SHIFT}"
                log.add(f"{pointer}/machines/{index}/maintenance/{position}/duration", "fits_no_shift", text)
    described: set[str] = set()
    for job in problem.jobs if jobs.has_step_rules or obstacles.any_machine_is_limited else ():
        if len(described) > MAX_FAULTS:
            break
        if (obstacle := obstacles.first(job)) is None:
            continue
        causes = {refusal.cause for refusal in obstacle.refusals}
        at = jobs.step_pointer(job.id, obstacle.operation.id)
        if at in described or (obstacle.operation.pin and causes & _REPORTED_AT_THE_PIN):
            continue
        if has_every_job or causes.isdisjoint(_REST_ON_OTHER_JOBS):
            described.add(at)
            field, code, fix = (
                _FAULTS[max(causes, key=lambda cause: cause.value)]
                if causes
                else ("/same_machine_as", "no_common_machine", "Let one machine run all, or drop the tie.")
            )
            log.add(at + field, code, f"{describe(problem, obstacles, job, obstacle)} {fix}")


def describe(problem: Problem, obstacles: Obstacles, job: Job, obstacle: Obstacle) -> str:
    operation = obstacle.operation
    subject = f"step {quote(operation.id)} of lot {quote(job.id)}"
    if obstacle.tied_to:
        steps = [*obstacle.tied_to, operation]
        pins = [
            f" Step {quote(each.id)} is pinned to {quote(each.pin.machine)}." for each in steps if each.pin
        ]
        others = named("step", (step.id for step in obstacle.tied_to))
        return (
            f"No machine can run both {subject} and {others}, as `same_machine_as` asks.{''.join(pins[:3])}"
        )
    machines = defaultdict(list)
    for refusal in sorted(obstacle.refusals, key=lambda refusal: -refusal.cause.value):
        machines[_cause(problem, obstacles, job, operation, refusal)].append(refusal.machine.id)
        if len(machines) > _CAUSES_NAMED:
            break
    causes = [f" On {named('machine', names)} {cause}." for cause, names in machines.items()]
    return f"No machine can run {subject}.{''.join(causes[:_CAUSES_NAMED])}"


def _cause(problem: Problem, obstacles: Obstacles, job: Job, operation: Operation, refusal: Refusal) -> str:
    machine, cause, unit = refusal.machine, refusal.cause, problem.unit_seconds
    duration = operation.duration_on(machine) or 0
    if cause is Unfit.NOT_ELIGIBLE:
        return "it has no duration"
    if cause is Unfit.SIZE:
        return f"its size of {job.size_at(operation)} is above the `batch_size` of {machine.batch_size}"
    if cause is Unfit.MAX_DURATION:
        most = span(operation.max_duration or 0, unit)
        return f"it takes {span(duration, unit)}, which is above its `max_duration` of {most}"
    if cause is Unfit.TOOLS:
        needs = problem.tools_needed(machine, [operation]).items()
        tool, copies = next((tool, copies) for tool, copies in needs if copies > problem.tools[tool])
        return f"it needs {copies} of tool {quote(tool)}, whose count is {problem.tools[tool]}"
    takes = f"it takes {span(machine.load_time + duration, unit)}{' with loading' * bool(machine.load_time)}"
    if refusal.changeover:
        takes += f" after a changeover of at least {span(refusal.changeover, unit)}"
    if cause is not Unfit.CREW:
        return f"{takes}, but {_longest_shift(problem, machine, obstacles.shifts_of(machine).longest)}"
    when = " at a time that suits the machine's shifts" * bool(machine.calendar)
    return f"{takes}, but crew {quote(machine.setups.crew)} is never on duty for a whole changeover{when}"


def _longest_shift(problem: Problem, machine: Machine, seconds: float) -> str:
    name, length = machine.calendar and machine.calendar.id, span(int(seconds), problem.unit_seconds)
    return f"calendar {quote(name)} is open for at most {length} at a time"

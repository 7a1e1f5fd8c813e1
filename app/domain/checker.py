"""The rules that no schedule may break. It imports no solver, so a solver's mistake cannot hide here."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from app.domain.problem import Machine, Maintenance, Problem
from app.domain.schedule import Load, PlacedMaintenance, Schedule
from app.domain.tool_holds import copies_in_use, crew_holds, tool_holds


@dataclass(frozen=True, slots=True)
class BrokenRule:
    """Times in the message are in the problem's own unit."""

    rule: str
    message: str
    job: str | None = None
    operation: str | None = None
    machine: str | None = None


def check(problem: Problem, schedule: Schedule) -> list[BrokenRule]:
    """Every rule that the schedule breaks. Times are looked at only once the right operations are there."""
    if faults := [*_coverage(problem, schedule), *_maintenance_coverage(problem, schedule)]:
        return faults
    for machine in problem.machines:
        faults.extend(_machine_rules(problem, machine, schedule))
    faults.extend(_route_rules(problem, schedule))
    faults.extend(_tool_rules(problem, schedule))
    faults.extend(_crew_rules(problem, schedule))
    return faults


def _time(problem: Problem, seconds: int) -> str:
    return f"{seconds / problem.unit_seconds:.10g}"


def _fault(rule: str, job: str, operation: str, machine: str | None, text: str) -> BrokenRule:
    return BrokenRule(rule, f"Operation {operation!r} of job {job!r} {text}.", job, operation, machine)


def _coverage(problem: Problem, schedule: Schedule) -> Iterator[BrokenRule]:
    operations, machines, unknown = problem.operation_by_key, problem.machine_by_id, False
    for job, operation_id, machine_id, _, _, _, _ in schedule.placements:
        operation, machine = operations.get((job, operation_id)), machines.get(machine_id)
        if operation is None:
            unknown = True
            yield _fault("unknown_operation", job, operation_id, machine_id, "is not in the problem")
        elif machine is None:
            text = f"runs on {machine_id!r}, which is not in the problem"
            yield _fault("unknown_machine", job, operation_id, machine_id, text)
        elif operation.duration_on(machine) is None:
            yield _fault("eligibility", job, operation_id, machine_id, f"may not run on {machine_id!r}")
    if not unknown and len(schedule.placements) == len(schedule.by_key) == len(operations):
        return
    times_placed = Counter(placement[:2] for placement in schedule.placements)
    for key in problem.operation_by_key:
        if times_placed[key] == 0:
            yield _fault("missing_operation", *key, None, "is not scheduled")
        elif times_placed[key] > 1:
            yield _fault("repeated_operation", *key, None, f"is scheduled {times_placed[key]} times")


def _maintenance_coverage(problem: Problem, schedule: Schedule) -> Iterator[BrokenRule]:
    asked = {(machine.id, task.id) for machine in problem.machines for task in machine.maintenance}
    times_placed = Counter(placed[:2] for placed in schedule.maintenance)
    for machine, name in sorted(asked | times_placed.keys()):
        if (machine, name) not in asked:
            yield _maintenance_fault("unknown_maintenance", machine, name, "is not in the problem")
        elif (times := times_placed[machine, name]) == 0:
            yield _maintenance_fault("missing_maintenance", machine, name, "is not scheduled")
        elif times > 1:
            yield _maintenance_fault("repeated_maintenance", machine, name, f"is scheduled {times} times")


def _maintenance_fault(rule: str, machine: str, name: str, text: str) -> BrokenRule:
    return BrokenRule(rule, f"Maintenance {name!r} of {machine!r} {text}.", machine=machine)


def _machine_rules(problem: Problem, machine: Machine, schedule: Schedule) -> Iterator[BrokenRule]:
    operations, free, family = problem.operation_by_key, machine.available_from, machine.initial_family
    is_ever_down, tasks = machine.is_ever_down, {task.id: task for task in machine.maintenance}
    for load in schedule.sequence_on(machine.id):
        if isinstance(load, PlacedMaintenance):
            yield from _maintenance_rules(problem, machine, tasks[load.id], load, free)
            free, family = max(free, load.end), None
            continue
        job, operation_id, _, _, start, _, remount = load[0]
        operation = operations[job, operation_id]
        length = operation.duration_on(machine) or 0
        if len(load) > 1 or machine.batch_size is not None:
            yield from _batch_rules(problem, machine, load)
            length = max(operations[member.key].duration_on(machine) or 0 for member in load)
        setup = problem.setup_time(machine, family, operation.family, remount)
        setup_start, end = start - setup, start + length
        if machine.pauses:
            setup_start, end = machine.start_of(start, setup), machine.end_of(start, length)
        for member in load:
            if member.setup_start != setup_start:
                given, right = _time(problem, member.setup_start), _time(problem, setup_start)
                yield _fault("setup", *member[:3], f"sets up from {given}, but its setup fills from {right}")
            if member.end != end:
                given, right = _time(problem, member.end), _time(problem, end)
                yield _fault("duration", *member[:3], f"ends at {given}, but its work ends at {right}")
            most = (operation if member is load[0] else operations[member.key]).max_duration
            if most is not None and length > most:
                text = f"stays in for {_time(problem, length)}, but may for only {_time(problem, most)}"
                yield _fault("max_duration", *member[:3], text)
        if setup_start < free:
            begins, until = _time(problem, setup_start), _time(problem, free)
            text = f"needs {machine.id!r} from {begins}, which is busy until {until}"
            yield _fault("overlap", *load[0][:3], text)
        if is_ever_down and _meets_downtime(machine, setup_start, start, end):
            yield _fault("downtime", *load[0][:3], f"overlaps downtime of {machine.id!r}")
        free, family = max(free, end), operation.family


def _meets_downtime(machine: Machine, setup_start: int, start: int, end: int) -> bool:
    if machine.pauses:
        return bool(machine.down_in(start, start + 1))
    if machine.calendar is None:  # the quicker way
        return machine.first_gap(setup_start, end - setup_start) != setup_start
    return bool(machine.down_in(setup_start, end))


def _maintenance_rules(
    problem: Problem, machine: Machine, task: Maintenance, placed: PlacedMaintenance, free: int
) -> Iterator[BrokenRule]:
    where, starts = placed[:2], f"starts at {_time(problem, placed.start)}"
    if placed.end != (end := machine.end_of(placed.start, task.duration)):
        text = f"ends at {_time(problem, placed.end)}, but its work ends at {_time(problem, end)}"
        yield _maintenance_fault("duration", *where, text)
    if placed.start < task.earliest:
        text = f"{starts}, before its earliest start at {_time(problem, task.earliest)}"
        yield _maintenance_fault("not_ready", *where, text)
    if placed.start < free:
        text = f"{starts}, but the machine is busy until {_time(problem, free)}"
        yield _maintenance_fault("overlap", *where, text)
    if _meets_downtime(machine, placed.start, placed.start, end):
        yield _maintenance_fault("downtime", *where, "overlaps downtime")


def _batch_rules(problem: Problem, machine: Machine, load: Load) -> Iterator[BrokenRule]:
    last = load[-1]
    where = (last.job, last.operation, machine.id)
    if machine.batch_size is None:
        text = f"starts together with job {load[0].job!r} on {machine.id!r}, which is not an oven"
        yield _fault("overlap", *where, text)
        return
    if len(families := {problem.operation_by_key[member.key].family for member in load}) > 1:
        yield _fault("batch_family", *where, f"is in a batch that mixes the families {sorted(families)}")
    size = sum(problem.job_by_id[each.job].size_at(problem.operation_by_key[each.key]) for each in load)
    if size > machine.batch_size:
        text = f"is in a batch of size {size}, but {machine.id!r} holds {machine.batch_size}"
        yield _fault("batch_size", *where, text)
    if len({member.remount for member in load}) > 1:
        yield _fault("remount", *where, "is in a batch whose members disagree on `remount`")


def _route_rules(problem: Problem, schedule: Schedule) -> Iterator[BrokenRule]:
    placements, need_job = schedule.by_key, {m.id for m in problem.machines if m.setups.needs_job}
    machines = problem.machine_by_id
    for job in problem.jobs:
        arrival, source = job.release, job.arrives_from
        for operation in job.operations:
            placed = placements[job.id, operation.id]
            needed = placed.setup_start if placed.machine in need_job else placed.start
            ready = arrival + operation.min_wait
            if problem.transfers and source is not None:
                ready = arrival + problem.least_wait(operation, machines[source], machines[placed.machine])
            if needed < ready:
                text = (
                    f"needs the lot at {_time(problem, needed)}, but it is ready at {_time(problem, ready)}"
                )
                yield _fault("not_ready", *placed[:3], text)
            pin = operation.pin
            if pin and (pin.machine != placed.machine or pin.start not in (None, placed.start)):
                when = "" if pin.start is None else f" at {_time(problem, pin.start)}"
                yield _fault("pin", *placed[:3], f"is pinned to {pin.machine!r}{when}")
            if (earlier := operation.same_machine_as) and (
                (there := placements[job.id, earlier].machine) != placed.machine
            ):
                yield _fault("same_machine", *placed[:3], f"must run on {there!r}, as {earlier!r} does")
            arrival, source = placed.end, placed.machine


def _tool_rules(problem: Problem, schedule: Schedule) -> Iterator[BrokenRule]:
    for tool, holds in tool_holds(problem, schedule).items():
        count = problem.tools[tool]
        for time, held in copies_in_use(holds):
            if held > count:
                at = _time(problem, time)
                yield BrokenRule(
                    "tool", f"Tool {tool!r} is held {held} times at {at}, but its count is {count}."
                )
                break


def _crew_rules(problem: Problem, schedule: Schedule) -> Iterator[BrokenRule]:
    for crew, holds in crew_holds(problem, schedule).items():
        if not holds:
            continue
        # The last entry of each time is the one that stands.
        busy = dict(copies_in_use(holds))
        on_duty = dict(problem.crews[crew].on_duty(min(busy), max(busy)))
        needed = present = 0
        for time in sorted(busy.keys() | on_duty.keys()):
            needed, present = busy.get(time, needed), on_duty.get(time, present)
            if needed > present:
                text = f"Crew {crew!r} is needed for {needed} changeovers at {_time(problem, time)}"
                yield BrokenRule("crew", f"{text}, but has {present} on duty.")
                break

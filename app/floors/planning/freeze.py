"""The freeze window, as pins. Frozen work that reality has delayed keeps its machine and its turn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Operation, Pin, Problem
from app.domain.schedule import Load, Placement, Schedule
from app.domain.tool_holds import copies_in_use, tool_holds
from app.floors.planning.blocking import Key
from app.floors.planning.remaining import RemainingWork, with_steps


def frozen_problems(remaining: RemainingWork, now: int, freeze: int) -> Iterator[Problem]:
    """The problem to solve, then looser ones in case no schedule keeps its pins. The last pins no start."""
    own = _without_conflicts(remaining.problem)
    begun = [each.load for name, each in remaining.changeovers.items() if name not in remaining.passed_over]
    under_way = {member.key for load in begun for member in load}
    loads = begun + _frozen_loads(remaining, under_way, now, freeze)
    pins, timed = _retime(own, loads, set())
    if short := _tools_short(own, timed):  # a changeover that is under way has its tools already
        steps = own.operation_by_key
        pins, _ = _retime(own, loads, {key for key in pins if short & {*steps[key].tools}} - under_way)
    frozen = _without_conflicts(_pinned(own, pins))
    yield frozen
    if under_way & pins.keys() and pins.keys() - under_way:
        yield _without_starts(frozen, pins.keys() - under_way)
    yield _pinned(own, {key: Pin(pin.machine) for key, pin in pins.items()})
    yield _without_starts(frozen, set(frozen.operation_by_key))


def _frozen_loads(remaining: RemainingWork, taken: set[Key], now: int, freeze: int) -> list[Load]:
    planned = [
        tuple(member for member in load if member.key not in taken)
        for machine in (remaining.problem.machines if freeze else ())
        for load in remaining.previous.loads_on(machine.id)
        if load[0].start <= now + freeze
    ]
    return sorted(filter(None, planned), key=lambda load: load[0].start)


def _retime(problem: Problem, loads: list[Load], lacking: set[Key]) -> tuple[dict[Key, Pin], Schedule]:
    """Each load at its planned start, or as soon after as it can. Those `lacking` a tool get no time."""
    pins: dict[Key, Pin] = {}
    timed: list[Placement] = []
    free = {machine.id: (machine.available_from, machine.initial_family) for machine in problem.machines}
    progress: dict[str, list[Placement]] = defaultdict(list)
    untimed: set[str] = set()  # machines on which an earlier load lost its time
    for planned in loads:
        machine = problem.machine_by_id[planned[0].machine]
        if not (members := _still_possible(problem, planned)):
            continue
        steps = [problem.operation_by_key[member.key] for member in members]
        length = max(step.duration_on(machine) or 0 for step in steps)
        since, family = free[machine.id]
        remount = members[0].remount and bool(steps[0].tools)
        setup = problem.setup_time(machine, family, steps[0].family, remount)
        ready = [_ready(problem, member, progress[member.job]) for member in members]
        lead = setup if machine.setups.needs_job else 0
        start = max(members[0].start, since + setup, *(time + lead for time in ready if time is not None))
        if machine.first_gap(start - setup, setup + length) != start - setup:
            continue  # its tester is down then, so it may go anywhere
        if None in ready or machine.id in untimed or any(member.key in lacking for member in members):
            untimed.add(machine.id)
            pins |= {member.key: Pin(machine.id) for member in members}
            continue
        free[machine.id] = (start + length, steps[0].family)
        for member in members:
            pins[member.key] = Pin(machine.id, start)
            timed.append(Placement(*member[:3], start - setup, start, start + length, remount))
            progress[member.job].append(timed[-1])
    return pins, Schedule(tuple(timed))


def _still_possible(problem: Problem, load: Load) -> list[Placement]:
    """The members that may still run there, together. A lot may have changed since it was planned."""
    machine, members = problem.machine_by_id[load[0].machine], []
    room, family = machine.batch_size or 1, None
    for member in load:
        step = problem.operation_by_key.get(member.key)
        if step is None or step.duration_on(machine) is None or family not in (None, step.family):
            continue
        size = problem.job_by_id[member.job].size if machine.batch_size else 1
        if size <= room and (step.pin is None or step.pin.machine == machine.id):
            room, family = room - size, step.family
            members.append(member)
    return members


def _ready(problem: Problem, member: Placement, earlier: list[Placement]) -> int | None:
    """None if the step before it has no fixed time."""
    job = problem.job_by_id[member.job]
    step = job.operations[len(earlier)] if len(earlier) < len(job.operations) else None
    if step is None or step.id != member.operation:
        return None
    return (earlier[-1].end if earlier else job.release) + step.min_wait


def _tools_short(problem: Problem, timed: Schedule) -> set[str]:
    return {
        tool
        for tool, holds in tool_holds(problem, timed).items()
        if any(held > problem.tools[tool] for _, held in copies_in_use(holds))
    }


def _pinned(problem: Problem, pins: Mapping[Key, Pin]) -> Problem:
    """A start that the MES pinned wins."""
    steps = problem.operation_by_key
    return with_steps(
        problem, {key: replace(steps[key], pin=pin) for key, pin in pins.items() if not _is_timed(steps[key])}
    )


def _without_conflicts(problem: Problem) -> Problem:
    return _without_starts(problem, {(each.job, each.operation) for each in pin_conflicts(problem)})


def _without_starts(problem: Problem, keys: set[Key]) -> Problem:
    steps = ((key, problem.operation_by_key[key]) for key in keys)
    return with_steps(
        problem, {key: replace(step, pin=Pin(step.pin.machine)) for key, step in steps if step.pin}
    )


def _is_timed(step: Operation) -> bool:
    return step.pin is not None and step.pin.start is not None

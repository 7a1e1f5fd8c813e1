"""Work that has begun: running steps, changeovers and maintenance. No plan can move it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from app.domain.problem import Machine, Pin, Problem
from app.domain.schedule import Load, PlacedMaintenance, Placement, Schedule
from app.domain.spans import Spans
from app.floors.planning.crews import held_by
from app.floors.planning.situation import Situation
from app.floors.routes import Routes
from app.floors.state import FloorState, MachineState
from app.floors.work_time import pausing

_OVERRUN_SHARE = 10  # work that overruns is expected to need another tenth of its time
_JOINING_SHARE = 10  # a lot that is being loaded joins an oven's batch within a tenth of its time, or never


class Changeover(NamedTuple):
    load: Load  # what it prepares for, from the time that it began
    family: str
    tools: tuple[str, ...]
    attended: Spans  # when it holds a member of its crew, if it has one


def running_steps(state: FloorState, now: int) -> Iterator[Placement]:
    """Lots in one oven bake from the last one's entry, for as long as the longest needs."""
    routes = Routes(state)
    for name, machine in state.machines.items():
        members = [(job, lot, lot.running) for job in machine.lots if (lot := state.lots[job]).running]
        if not members:
            continue
        start = max(started.at for _, _, started in members)
        timed = [(routes.seconds(lot, routes.running(lot), name), each.progress) for _, lot, each in members]
        whole = max(length for length, _ in timed)
        since, length = start, whole
        if reports := [each for own, each in timed if each and own == whole and each.at >= start]:
            latest = max(reports, key=lambda each: (each.at, each.remaining))
            since, length = latest.at, latest.remaining
        end = _expected_end(pausing(state, routes, name, now), since, length, now)
        keys = [(job, started.operation) for job, _, started in members]
        if machine.setup and now - max(start, machine.setup.at) <= whole // _JOINING_SHARE:
            keys += [key for key in machine.setup.keys if _is_next(state, routes, *key)]
        yield from (Placement(*key, name, start, start, max(end, start + 1)) for key in keys)


def running_maintenance(state: FloorState, now: int) -> Iterator[PlacedMaintenance]:
    for name, machine in state.machines.items():
        for task, known in machine.maintenance.items():
            if known.started is not None:
                end = _expected_end(
                    pausing(state, Routes(state), name, now), known.started, known.duration, now
                )
                yield PlacedMaintenance(name, task, known.started, end)


def _expected_end(machine: Machine, since: int, length: int, now: int) -> int:
    end = machine.end_of(since, length)
    return end if end >= now else machine.end_of(now, max(1, length // _OVERRUN_SHARE))


def _is_next(state: FloorState, routes: Routes, job: str, operation: str) -> bool:
    lot = state.lots.get(job)
    if lot is None or lot.running or lot.held:
        return False
    rivals = [each for each in state.machines.values() if each.setup and (job, operation) in each.setup.keys]
    return len(rivals) == 1 and [step.id for step in routes.left(lot)[:1]] == [operation]


def is_stalled(machine: MachineState, now: int) -> bool:
    """Whether its lots are paused with no end known."""
    return any(each.end is None and each.start <= now for each in machine.pauses)


def reported_changeover(
    problem: Problem, situation: Situation, machine: Machine, previous: Schedule, reload: bool
) -> Changeover | None:
    """It stops for a breakdown, which also frees its lots. With `reload`, any loading is still to be done.

    `problem` and `previous` hold the work that has not begun.
    """
    state, now = situation.state, situation.now
    machine_state = state.machines[machine.id]
    if machine_state.lots or (setup := machine_state.setup) is None:
        return None
    family = machine_state.family or ""
    stops = [e for e in machine_state.outages if e.is_breakdown and not e.pending and not e.pauses]
    worked = pausing(state, Routes(state), machine.id, now, stops)
    length = problem.setup_time(machine, setup.family_before, family, setup.remount)
    earliest = max(machine.end_of(now, reload * machine.load_time), machine.end_of(0, machine.load_time))
    start = _working_time(machine, max(earliest, worked.end_of(setup.at, length)))
    load = [Placement(*key, machine.id, 0, 0, 0) for key in setup.keys]
    for planned in previous.loads_on(machine.id):
        if any(member.key in setup.keys for member in planned):
            load += [m for m in planned if m.key not in setup.keys and _can_start(problem, m, start)]
    if any(setup.at <= each.start <= now and each.end != setup.at for each in stops):
        load = [Placement("", "", machine.id, 0, 0, 0)]
    attended = held_by(worked, setup.at, length - machine.load_time)
    return Changeover(_timed(tuple(load), setup.at, start), family, machine_state.tools, attended)


def planned_changeover(
    problem: Problem, situation: Situation, machine: Machine, previous: Schedule
) -> Changeover | None:
    """With a freeze window and an MES that reports none, the one that the previous plan has under way."""
    machine_state, now = situation.state.machines[machine.id], situation.now
    planned = next(previous.sequence_on(machine.id), ())
    if isinstance(planned, PlacedMaintenance) or machine_state.maintenance_under_way:
        return None
    is_busy = machine_state.lots or any(outage.covers(now) for outage in machine_state.outages)
    if is_busy or not planned or not situation.freeze or situation.state.reports_setups:
        return None
    first, steps = planned[0], [problem.operation_by_key[member.key] for member in planned]
    began = max(first.setup_start, idle_since(machine_state, now) or machine.available_from)
    length = problem.setup_time(machine, machine_state.family, steps[0].family, first.remount)
    start = machine.end_of(began, length)
    # Nobody has said that loading has begun.
    loaded = _working_time(machine, max(start, machine.end_of(now, machine.load_time)))
    possible = all(_can_start(problem, member, loaded) for member in planned)
    if possible and first.setup_start < first.start and began < now <= start:
        tools = tuple(Counter(problem.tools_needed(machine, steps)).elements())
        attended = held_by(machine, began, length - machine.load_time)
        return Changeover(_timed(planned, began, loaded), steps[0].family, tools, attended)
    return None


def idle_since(machine: MachineState, now: int) -> int | None:
    """When work or an outage last ended there."""
    ends = [each.end for each in machine.outages if each.end is not None and each.end <= now]
    return max(ends if machine.used_at is None else [machine.used_at, *ends], default=None)


def _working_time(machine: Machine, time: int) -> int:
    """On a machine that pauses, processing starts only when it is up."""
    return machine.first_gap(time, 1) if machine.pauses else time


def _can_start(problem: Problem, planned: Placement, start: int) -> bool:
    job, machine = problem.job_by_id[planned.job], problem.machine_by_id[planned.machine]
    step = job.operations[0]
    length = step.duration_on(machine)
    source = None if job.arrives_from is None else problem.machine_by_id[job.arrives_from]
    needed = machine.start_of(start, machine.setups.needs_job * machine.load_time)
    return (
        step.id == planned.operation
        and job.release + problem.least_wait(step, source, machine) <= needed
        and step.pin in (None, Pin(machine.id), Pin(machine.id, start))
        and length is not None
        and machine.first_gap(start, length) == start
    )


def _timed(load: Load, began: int, start: int) -> Load:
    return tuple(member._replace(setup_start=began, start=start, remount=False) for member in load)

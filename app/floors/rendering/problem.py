"""The remaining problem as JSON, so that a floor's run can be read and checked like any other."""

from collections.abc import Container

from app.domain.crews import Crew
from app.domain.objective import Goal
from app.domain.problem import Job, Machine, Operation, Problem, Transfers
from app.floors.state import Json
from app.formats.scores_out import number


def render_problem(problem: Problem, layout: Json) -> Json:
    unit = problem.unit_seconds
    places = {place for machine in problem.machines for place in (machine.id, machine.group)}
    tables, families = layout.get("setups") or (), layout.get("families")
    return _given(
        name=layout.get("name"),
        origin=layout["origin"],
        time_unit=layout.get("time_unit"),
        time_zone=layout.get("time_zone"),
        calendars=layout.get("calendars"),
        machines=[_machine(machine, unit) for machine in problem.machines],
        jobs=[_job(job, unit) for job in problem.jobs],
        families=families and [_family(family, places) for family in families],
        tools=[
            _given(id=tool, count=count, per_lot=tool in problem.per_lot_tools or None)
            for tool, count in problem.tools.items()
        ],
        crews=[_crew(name, crew, unit) for name, crew in problem.crews.items()] or None,
        transfers=problem.transfers and _transfers(problem.transfers, places, unit),
        setups=[table for table in tables if table.get("on") is None or str(table["on"]) in places],
        objective=[_goal(goal) for goal in problem.objective],
    )


def _given(**fields: object) -> Json:
    return {name: value for name, value in fields.items() if value is not None}


def _times(unit: int, **times: int | None) -> Json:
    return {name: number(time, unit) for name, time in times.items() if time is not None}


def _goal(goal: Goal) -> object:
    terms = {metric.value: number(weight) for metric, weight in goal.terms}
    return next(iter(terms)) if list(terms.values()) == [1] else terms


def _family(written: Json, places: Container[str | None]) -> Json:
    if not isinstance(kits := written.get("tools"), dict):
        return written
    return written | {"tools": {at: kit for at, kit in kits.items() if at in places}}


def _crew(name: str, crew: Crew, unit: int) -> Json:
    shifts = [
        {"count": each.count}
        | ({"calendar": each.calendar.id} if each.calendar else _times(unit, start=each.start, end=each.end))
        for each in crew.shifts
    ]
    busy_until = [number(time, unit) for time in crew.busy_until]
    return _given(id=name, count=crew.count, shifts=shifts or None, busy_until=busy_until or None)


def _transfers(transfers: Transfers, places: Container[str | None], unit: int) -> Json:
    between = {
        source: {target: number(time, unit) for target, time in row.items() if target in places}
        for source, row in transfers.between.items()
        if source in places
    }
    return {"default": number(transfers.default, unit), "between": between}


def _machine(machine: Machine, unit: int) -> Json:
    return _given(
        id=machine.id,
        group=machine.group,
        initial_family=machine.initial_family,
        mounted_tools=list(machine.mounted_tools) or None,
        downtime=[_times(unit, start=down.start, end=down.end) for down in machine.downtime] or None,
        batch_size=machine.batch_size,
        tools=list(machine.tools) or None,
        calendar=machine.calendar and machine.calendar.id,
        pauses=machine.pauses or None,
        maintenance=[
            {
                "id": task.id,
                **_times(unit, duration=task.duration, earliest=task.earliest, latest=task.latest),
            }
            for task in machine.maintenance
        ]
        or None,
        meta=machine.meta,
        **_times(unit, available_from=machine.available_from, max_workload=machine.max_workload),
        **_times(unit, load_time=machine.load_time or None),
    )


def _job(job: Job, unit: int) -> Json:
    return _given(
        id=job.id,
        weight=number(job.weight),
        quantity=number(job.quantity),
        size=job.size,
        operations=[_operation(step, unit) for step in job.operations] or [{"duration": 0}],
        arrives_from=job.arrives_from,
        meta=job.meta,
        **_times(unit, release=job.release, due=job.due, deadline=job.deadline),
    )


def _operation(step: Operation, unit: int) -> Json:
    times, kits = step.duration, step.tools_by_place
    return _given(
        id=step.id,
        family=step.family,
        duration=number(times, unit)
        if isinstance(times, int)
        else {at: number(times[at], unit) for at in times},
        tools=list(step.tools) if kits is None else {at: list(kit) for at, kit in kits.items()},
        size=step.size,
        max_wait_after={earlier: number(most, unit) for earlier, most in step.max_wait_after} or None,
        same_machine_as=step.same_machine_as,
        pin=step.pin and {"machine": step.pin.machine, **_times(unit, start=step.pin.start)},
        planned_machine=step.planned_machine,
        **_times(unit, min_wait=step.min_wait or None, max_wait=step.max_wait),
        **_times(unit, start_by=step.start_by, max_duration=step.max_duration),
    )

"""The remaining problem as JSON, so that a floor's run can be read and checked like any other."""

from app.domain.objective import Goal
from app.domain.problem import Job, Machine, Operation, Problem
from app.floors.state import Json
from app.formats.scores_out import number


def render_problem(problem: Problem, layout: Json) -> Json:
    unit = problem.unit_seconds
    places = {place for machine in problem.machines for place in (machine.id, machine.group)}
    tables = layout.get("setups") or ()
    return _given(
        name=layout.get("name"),
        origin=layout["origin"],
        time_unit=layout.get("time_unit"),
        machines=[_machine(machine, unit) for machine in problem.machines],
        jobs=[_job(job, unit) for job in problem.jobs],
        families=layout.get("families"),
        tools=[{"id": tool, "count": count} for tool, count in problem.tools.items()],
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


def _machine(machine: Machine, unit: int) -> Json:
    return _given(
        id=machine.id,
        group=machine.group,
        initial_family=machine.initial_family,
        mounted_tools=list(machine.mounted_tools) or None,
        downtime=[_times(unit, start=down.start, end=down.end) for down in machine.downtime] or None,
        batch_size=machine.batch_size,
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
        meta=job.meta,
        **_times(unit, release=job.release, due=job.due, deadline=job.deadline),
    )


def _operation(step: Operation, unit: int) -> Json:
    times = step.duration
    return _given(
        id=step.id,
        family=step.family,
        duration=number(times, unit)
        if isinstance(times, int)
        else {at: number(times[at], unit) for at in times},
        tools=list(step.tools),
        pin=step.pin and {"machine": step.pin.machine, **_times(unit, start=step.pin.start)},
        planned_machine=step.planned_machine,
        **_times(unit, min_wait=step.min_wait or None, max_wait=step.max_wait),
    )

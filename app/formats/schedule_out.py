"""A solution as the schedule document: plain data, built without pydantic for speed."""

from typing import Any

from app.domain.calendars import END_OF_TIME, Calendar
from app.domain.explanations.utilization import (
    capacities,
    crew_use,
    first_moment,
    machine_groups,
    oven_use,
    stage_use,
    tool_use,
)
from app.domain.objective import Exact, Metric
from app.domain.problem import Job, Machine, Problem
from app.domain.solution import Solution
from app.domain.spans import Spans
from app.formats.problem.times import UNIT_SECONDS, write_timestamp
from app.formats.schedule_models import ScheduleOut
from app.formats.scores_out import number, render_scores

__all__ = ["ScheduleOut", "render_schedule"]

Json = dict[str, Any]


def render_schedule(problem: Problem, solution: Solution) -> dict[str, Any]:
    """JSON-ready data in the shape of `ScheduleOut`."""
    parts = _Parts(problem, solution)
    return {
        "name": problem.name,
        "time_unit": next(name for name, length in UNIT_SECONDS.items() if length == problem.unit_seconds),
        "origin": parts.timestamp(0),
        "time_zone": problem.time_zone and str(problem.time_zone),
        "outcome": solution.outcome.value,
        "solved_by": solution.solved_by,
        **render_scores(problem, solution.evaluation, solution.goal_bounds),
        "machines": [parts.machine(machine) for machine in problem.machines],
        "jobs": [parts.job(job) for job in problem.jobs],
        "stages": parts.stages(),
        "groups": [parts.group(name, machines) for name, machines in machine_groups(problem).items()],
        "ovens": [
            parts.oven(machine, machine.batch_size) for machine in problem.machines if machine.batch_size
        ],
        "tools": parts.tools(),
        "crews": parts.crews(),
        "calendars": parts.calendars(),
    }


def _share(part: Exact, whole: int) -> int | float:
    share = round(float(part / whole), 4) if whole else 0.0
    return int(share) if share.is_integer() else share


def _closed(calendar: Calendar, first: int, last: int) -> Spans:
    """If it is closed as the plan ends, that span runs on to the next opening."""
    if first < last < END_OF_TIME and calendar.closed_in(last - 1, last):
        last = Machine(calendar.id, calendar=calendar).first_gap(last, 1)
    return calendar.closed_in(first, last)


class _Parts:
    def __init__(self, problem: Problem, solution: Solution) -> None:
        self._problem = problem
        self._schedule = solution.schedule
        self._evaluation = solution.evaluation
        self._unit = problem.unit_seconds
        self._makespan = int(solution.evaluation.metrics[Metric.MAKESPAN])
        self._capacities = capacities(problem, self._makespan)
        self._timestamps: dict[int, str | None] = {}

    def timestamp(self, seconds: int | None) -> str | None:
        if (origin := self._problem.origin) is None or seconds is None:
            return None
        if seconds not in self._timestamps:
            self._timestamps[seconds] = write_timestamp(origin, seconds, self._problem.time_zone)
        return self._timestamps[seconds]

    def machine(self, machine: Machine) -> Json:
        figures, limit = self._evaluation.machines[machine.id], machine.max_workload
        return {
            "id": machine.id,
            "group": machine.group,
            "batch_size": machine.batch_size,
            "max_workload": None if limit is None else number(limit, self._unit),
            **self._instants(available_from=machine.available_from),
            "downtime": [self._instants(start=down.start, end=down.end) for down in machine.downtime],
            "calendar": machine.calendar and machine.calendar.id,
            "pauses": machine.pauses,
            "workload": number(figures.workload, self._unit),
            "setup_time": number(figures.setup_time, self._unit),
            "changeovers": figures.changeovers,
            "utilization": _share(figures.workload, self._capacities[machine.id]),
            "meta": machine.meta,
            "operations": self._operations(machine),
            "maintenance": self._maintenance(machine),
        }

    def _maintenance(self, machine: Machine) -> list[Json]:
        latest = {task.id: task.latest for task in machine.maintenance}
        return [
            {"id": name, **self._instants(start=start, end=end, latest=latest.get(name))}
            for _, name, start, end in self._schedule.maintenance_on(machine.id)
        ]

    def _operations(self, machine: Machine) -> list[Json]:
        """`_instants` is written out, since this is most of the time that a large schedule takes."""
        unit, is_dated, by_key = self._unit, self._problem.origin is not None, self._problem.operation_by_key
        rows = []
        for batch, load in enumerate(self._schedule.loads_on(machine.id), 1):
            for job, operation, _, setup_start, start, end, remount in load:
                row: Json = {
                    "job": job,
                    "operation": operation,
                    "family": by_key[job, operation].family,
                    "setup_start": setup_start / unit if setup_start % unit else setup_start // unit,
                    "start": start / unit if start % unit else start // unit,
                    "end": end / unit if end % unit else end // unit,
                }
                if is_dated:
                    row["setup_start_at"] = self.timestamp(setup_start)
                    row["start_at"] = self.timestamp(start)
                    row["end_at"] = self.timestamp(end)
                row["batch"] = batch if machine.batch_size else None
                row["remount"] = bool(remount)
                rows.append(row)
        return rows

    def job(self, job: Job) -> Json:
        figures = self._evaluation.jobs[job.id]
        return {
            "id": job.id,
            **self._instants(release=job.release, due=job.due, deadline=job.deadline, end=figures.end),
            "tardiness": number(figures.tardiness, self._unit),
            "weight": number(job.weight),
            "meta": job.meta,
        }

    def stages(self) -> list[Json]:
        return [
            {
                "id": name,
                "operations": stage.operations,
                "workload": number(stage.workload, self._unit),
                "setup_time": number(stage.setup_time, self._unit),
            }
            for name, stage in stage_use(self._problem, self._schedule).items()
        ]

    def group(self, name: str | None, machines: list[Machine]) -> Json:
        figures = [self._evaluation.machines[machine.id] for machine in machines]
        workload = sum(each.workload for each in figures)
        return {
            "id": name,
            "machines": len(machines),
            "workload": number(workload, self._unit),
            "setup_time": number(sum(each.setup_time for each in figures), self._unit),
            "utilization": _share(workload, sum(self._capacities[machine.id] for machine in machines)),
        }

    def oven(self, machine: Machine, batch_size: int) -> Json:
        use = oven_use(self._problem, self._schedule, machine)
        return {
            "id": machine.id,
            "batches": use.batches,
            "fill": _share(use.filled, use.batches * batch_size),
        }

    def tools(self) -> list[Json]:
        counts = self._problem.tools
        return [
            {
                "id": name,
                "count": counts[name],
                "peak": use.peak,
                "held_time": number(use.held, self._unit),
                "utilization": _share(use.held, counts[name] * self._makespan),
            }
            for name, use in tool_use(self._problem, self._schedule, self._makespan).items()
        ]

    def crews(self) -> list[Json]:
        return [
            {
                "id": name,
                "count": self._problem.crews[name].count,
                "peak": use.peak,
                "held_time": number(use.held, self._unit),
                "duty_time": number(use.on_duty, self._unit),
                "utilization": _share(use.held, use.on_duty),
            }
            for name, use in crew_use(self._problem, self._schedule, self._makespan).items()
        ]

    def calendars(self) -> list[Json]:
        """Once for all the machines that share one: a month of breaks on each would dwarf the rest."""
        last = max([self._makespan, *(placed.end for placed in self._schedule.maintenance)])
        first = first_moment(self._problem, self._schedule)
        used = {each.id: each for machine in self._problem.machines if (each := machine.calendar)}
        closed = {name: _closed(calendar, first, last) for name, calendar in used.items()}
        return [
            {"id": name, "closed": [self._instants(start=start, end=end) for start, end in spans]}
            for name, spans in closed.items()
        ]

    def _instants(self, **times: int | None) -> Json:
        """Each time in the user's unit and, with an origin, as a timestamp."""
        unit = self._unit
        fields: Json = {
            name: None if time is None else time / unit if time % unit else time // unit
            for name, time in times.items()
        }
        if self._problem.origin is not None:
            for name, time in times.items():
                fields[f"{name}_at"] = self.timestamp(time)
        return fields

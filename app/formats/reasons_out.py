"""Why lots are late, what holds the floor back, and how far a schedule may be from the best."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from app.domain.evaluation import JobFigures, evaluate
from app.domain.explanations.alone import Alone
from app.domain.explanations.bottlenecks import Resource, bottleneck, most_awaited_first
from app.domain.explanations.delays import Cause, Delays, Part
from app.domain.problem import Job, Problem
from app.formats.reason_words import longest_times, missed_limit
from app.formats.schedule_in import read_schedule
from app.formats.scores_out import number
from app.formats.wording import span

Json = dict[str, Any]


def render_reasons(problem: Problem, document: Mapping[str, Any]) -> Json:
    """Data in the shape of `ReasonsOut`, for a schedule document of that problem."""
    schedule, unit = read_schedule(document), problem.unit_seconds
    figures = evaluate(problem, schedule).jobs
    late = [job for job in problem.jobs if figures[job.id].tardiness]
    late.sort(key=lambda job: (-job.weight * figures[job.id].tardiness, -figures[job.id].tardiness))
    delays, alone = Delays(problem, schedule), Alone(problem)
    parts = {job.id: delays.of(job) for job in late}
    every_part = [part for each in parts.values() for part in each]
    resources = most_awaited_first(problem, schedule, every_part)
    worst = bottleneck(resources, any_late=bool(late))
    return {
        "time_unit": document["time_unit"],
        "outcome": document["outcome"],
        "late_jobs": [
            _late_job(job, figures[job.id], parts[job.id], alone.earliest_end(job), unit) for job in late
        ],
        "totals": _totals(every_part, unit),
        "bottleneck": worst and _resource(worst, unit),
        "resources": [_resource(each, unit) for each in resources],
        "gaps": [_gap(goal) for goal in document["objective"]],
        "violations": [
            miss | {"summary": missed_limit(problem, schedule, delays, miss)}
            for miss in document["violations"]
        ],
    }


def _late_job(job: Job, figures: JobFigures, parts: list[Part], earliest_end: int, unit: int) -> Json:
    due = figures.end - figures.tardiness
    summary = f"{job.id} is {span(figures.tardiness, unit)} late."
    if earliest_end > due:
        summary += f" Even alone it would be at least {span(earliest_end - due, unit)} late."
    summary += longest_times(parts, unit)
    return {
        "id": job.id,
        "release": number(job.release, unit),
        "due": number(due, unit),
        "end": number(figures.end, unit),
        "tardiness": number(figures.tardiness, unit),
        "weight": number(job.weight),
        "earliest_end_alone": number(earliest_end, unit),
        "late_even_alone": earliest_end > due,
        "total": number(sum(part.seconds for part in parts), unit),
        "totals": _totals(parts, unit),
        "parts": [
            {
                "kind": part.cause.value,
                "time": number(part.seconds, unit),
                "seconds": part.seconds,
                "operation": part.operation,
                "machine": part.machine,
                "tool": part.tool,
                "crew": part.crew,
                "behind": list(part.behind),
                "behind_count": part.behind_count,
            }
            for part in parts
        ],
        "summary": summary,
    }


def _totals(parts: Iterable[Part], unit: int) -> Json:
    seconds: Counter[Cause] = Counter()
    for part in parts:
        seconds[part.cause] += part.seconds
    return {cause.value: number(seconds[cause], unit) for cause in Cause if cause in seconds}


def _resource(resource: Resource, unit: int) -> Json:
    return {
        "kind": resource.kind,
        "id": resource.id,
        "count": resource.count,
        "utilization": round(float(resource.utilization), 4),
        "late_wait": number(resource.late_wait, unit),
    }


def _gap(goal: Json) -> Json:
    if goal["bound"] is None:
        return goal | {"gap": None, "relative_gap": None}
    gap = round(goal["value"] - goal["bound"], 9)
    return goal | {"gap": gap, "relative_gap": gap / abs(goal["value"]) if goal["value"] else 0}

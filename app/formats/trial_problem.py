"""A trial of the search for a conflict, written as a problem of its own."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from app.domain.evaluation import Limit
from app.domain.explanations.conflict_trials import LimitKey, Trial
from app.domain.problem import Problem
from app.formats.problem.times import MAX_INSTANT
from app.formats.scores_out import number

Json = dict[str, Any]

TRIAL_NAME = "Part of a search for a conflict"
_ANY_SCHEDULE = {"makespan": 0}  # so the solver ends as soon as the limits are kept


def trial_problem(posted: Mapping[str, Any], problem: Problem, trial: Trial) -> Json:
    """`posted` is the JSON that `problem` was read from."""
    limits = {key: number(value, problem.unit_seconds) for key, value in trial.limits}
    never = MAX_INSTANT // problem.unit_seconds
    routes = {str(product["id"]): product["operations"] for product in posted.get("products") or ()}
    families = {step.family for job in trial.jobs for step in problem.job_by_id[job].operations}
    families.update(machine.initial_family for machine in problem.machines if machine.initial_family)
    jobs = [_job(job, routes, limits) for job in posted["jobs"] if str(job["id"]) in trial.jobs]
    for job in jobs:
        if job["id"] == trial.hurry:
            job["due"] = number(problem.job_by_id[job["id"]].deadline or 0, problem.unit_seconds)
    return {
        **posted,
        "name": TRIAL_NAME,
        "objective": ["total_tardiness" if trial.hurry else _ANY_SCHEDULE],
        "products": None,
        "jobs": jobs,
        "machines": [_machine(machine, limits, never) for machine in posted["machines"]],
        "setups": [_table(table, families) for table in posted.get("setups") or ()],
    }


def _machine(posted: Json, limits: Mapping[LimitKey, float], never: int) -> Json:
    """Maintenance without its limit is still to be done."""
    name = str(posted["id"])
    latest = partial(LimitKey, Limit.MAINTENANCE, machine=name)
    return posted | {
        "max_workload": limits.get(LimitKey(Limit.MAX_WORKLOAD, machine=name)),
        "maintenance": [
            task | {"latest": limits.get(latest(maintenance=str(task["id"])), never)}
            for task in posted.get("maintenance") or ()
        ],
    }


def _job(posted: Json, routes: Mapping[str, list[Json]], limits: Mapping[LimitKey, float]) -> Json:
    """With its own copy of its product's route, because its waits are limits of its own."""
    name = str(posted["id"])
    job: Json = posted | {"id": name, "due": None, "deadline": limits.get(LimitKey(Limit.DEADLINE, name))}
    if (product := job.pop("product", None)) is not None:
        job["operations"] = routes[str(product)]
        if job.get("family") is None:
            job["family"] = product
    if job.get("operations"):
        steps = []
        for position, step in enumerate(job["operations"], 1):
            step_id = str(position if step.get("id") is None else step["id"])
            wait = partial(LimitKey, Limit.MAX_WAIT, name, step_id)
            after = {earlier: limits.get(wait(after=earlier)) for earlier in step.get("max_wait_after") or ()}
            kept = {
                "max_wait": limits.get(wait()),
                "start_by": limits.get(wait(is_start_by=True)),
                "max_wait_after": {earlier: most for earlier, most in after.items() if most is not None},
            }
            steps.append(step | kept)
        job["operations"] = steps
    return job


def _table(table: Json, families: set[str]) -> Json:
    rows = table.get("between") or {}
    between = {
        before: {after: time for after, time in row.items() if after in families}
        for before, row in rows.items()
        if before in families
    }
    return table | {"between": between}

"""Which problems each method cannot take. The API asks, so this is quick and loads no solver."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from app.domain.objective import Metric
from app.domain.problem import Problem
from app.solvers.algorithm import Parameters
from app.solvers.classic.integer_models.position_estimate import estimate_positions
from app.solvers.classic.parameters import PositionParameters
from app.solvers.rules import FIELDS, Rule, Scope

MOST_VARIABLES = 30_000
MOST_MODEL_JOBS = 400
MOST_SAVINGS_LOTS = 2_000  # a savings list has every pair of them
MOST_TABLE_ENTRIES = 20_000_000

# The models state each rule themselves. The other methods ask the array model, and are held back only by
# how they keep a schedule: as independent sequences, or as such sequences and ovens, stage by stage.
INTEGER_MODELS = Scope(
    handles=Rule.EMPTY_ROUTES | Rule.RELEASES | Rule.MIN_WAIT | Rule.AVAILABILITY | Rule.PINNED_MACHINES
    | Rule.SETUPS | Rule.SETUP_NEEDS_JOB | Rule.LOAD_TIME | Rule.DEADLINES | Rule.MAX_WAIT
    | Rule.MAX_WORKLOAD,
    metrics=(
        Metric.WORKLOAD, Metric.SETUP_TIME, Metric.CHANGEOVERS, Metric.MOVES, Metric.MAKESPAN,
        Metric.FLOW_TIME, Metric.WEIGHTED_FLOW_TIME, Metric.TARDY_JOBS, Metric.WEIGHTED_TARDY_JOBS,
        Metric.TOTAL_TARDINESS, Metric.WEIGHTED_TARDINESS, Metric.MAX_TARDINESS,
    ),
)  # fmt: skip
SEQUENCES = Scope(handles=INTEGER_MODELS.handles | Rule.DOWNTIME)
STAGES = Scope(handles=SEQUENCES.handles | Rule.ROUTES | Rule.OVENS)

_ANY = "Use auto, or edd or eddlc, which take every problem."


def _unknown_rules(problem: Problem, scope: Scope) -> str | None:
    for rule in scope.unknown_rules(problem):
        name = str(rule.name).lower().replace("_", " ")
        where = next(_uses(problem, rule), "this problem has some")
        return f"This algorithm does not take {name}, and {where}. {_ANY}"
    return None


def _uses(problem: Problem, rule: Rule) -> Iterator[str]:
    """The machines and jobs that bring the rule in."""
    parts: list[tuple[str, Any]] = [(f"machine {machine.id!r}", machine) for machine in problem.machines]
    for job in problem.jobs:
        if rule is Rule.ROUTES and len(job.operations) > 1:
            yield f"job {job.id!r} has {len(job.operations)} operations"
        pins = (operation.pin for operation in job.operations if operation.pin)
        parts += [(f"job {job.id!r}", part) for part in (job, *job.operations, *pins)]
    for owner, part in parts:
        for field in fields(part):
            if FIELDS[type(part)].get(field.name) is rule and getattr(part, field.name) != field.default:
                yield f"{owner} sets `{field.name}`"


def _too_large(size: int, most: int, what: str) -> str | None:
    if size <= most:
        return None
    return f"This algorithm takes at most {most:,} {what}, and this problem has {size:,}. {_ANY}"


def _too_many_lots(problem: Problem) -> str | None:
    return _too_large(len(problem.jobs), MOST_SAVINGS_LOTS, "jobs")


def of_stage_methods(problem: Problem, parameters: Parameters) -> str | None:
    return _unknown_rules(problem, STAGES) or _too_many_lots(problem)


def of_weighted_savings(problem: Problem, parameters: Parameters) -> str | None:
    return _unknown_rules(problem, SEQUENCES) or _too_many_lots(problem)


def of_local_searches(problem: Problem, parameters: Parameters) -> str | None:
    families = {operation.family for operation in problem.operation_by_key.values()}
    entries = len({machine.setups for machine in problem.machines}) * len(families) ** 2
    entries += len(problem.machines) * len(problem.jobs)
    too_large = _too_large(entries, MOST_TABLE_ENTRIES, "setup and processing times")
    return _unknown_rules(problem, SEQUENCES) or too_large


def of_precedence_model(problem: Problem, parameters: Parameters) -> str | None:
    if refusal := _of_any_model(problem):
        return refusal
    return _model_too_large(sum(2 * len(families) ** 2 for families in _families_by_machine(problem)))


def of_position_model(problem: Problem, parameters: PositionParameters) -> str | None:
    if refusal := _of_any_model(problem):
        return refusal
    most = estimate_positions(problem) if parameters.reduce_positions else len(problem.jobs)
    counts = [(len(families), len(set(families))) for families in _families_by_machine(problem)]
    return _model_too_large(
        sum(min(most, jobs) * (jobs + recipes + recipes**2 + 2) for jobs, recipes in counts)
    )


def _of_any_model(problem: Problem) -> str | None:
    for number, goal in enumerate(problem.objective, 1):
        if not INTEGER_MODELS.knows(goal):
            return f"This algorithm cannot state goal {number} of the objective. {_ANY}"
    return _unknown_rules(problem, INTEGER_MODELS) or _too_large(len(problem.jobs), MOST_MODEL_JOBS, "jobs")


def _model_too_large(variables: int) -> str | None:
    return _too_large(variables, MOST_VARIABLES, "variables in its model")


def _families_by_machine(problem: Problem) -> list[list[str]]:
    """For each machine, the family of each job that it may run."""
    families: dict[str, list[str]] = {}
    for job in problem.jobs:
        for operation in job.operations:
            for machine, _ in problem.options(job, operation):
                families.setdefault(machine.id, []).append(operation.family)
    return list(families.values())

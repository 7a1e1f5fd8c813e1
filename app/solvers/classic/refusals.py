"""Which problems each method cannot take. The API asks, so this is quick and loads no solver."""

from collections.abc import Iterator

from app.domain.problem import Problem
from app.solvers.algorithm import Parameters
from app.solvers.classic.parameters import PositionParameters
from app.solvers.classic.position_estimate import estimate_positions

MOST_VARIABLES = 30_000
MOST_MODEL_JOBS = 400
MOST_SAVINGS_LOTS = 2_000  # a savings list has every pair of them
MOST_TABLE_ENTRIES = 20_000_000

ROUTES, OVENS, TOOLS, PINS, DOWNTIME = "routes", "ovens", "tools", "pinned starts", "downtime"
_ANY = "Use auto, or edd or eddlc, which take every problem."


def _features(problem: Problem) -> Iterator[tuple[str, str]]:
    """Each feature that some method lacks, wherever it is used."""
    for machine in problem.machines:
        if machine.batch_size is not None:
            yield OVENS, f"machine {machine.id!r} has a batch_size"
        if machine.downtime:
            yield DOWNTIME, f"machine {machine.id!r} has some"
    for job in problem.jobs:
        if len(job.operations) > 1:
            yield ROUTES, f"job {job.id!r} has {len(job.operations)} operations"
        for operation in job.operations:
            if operation.tools:
                yield TOOLS, f"job {job.id!r} needs {operation.tools[0]!r}"
            if operation.pin and operation.pin.start is not None:
                yield PINS, f"job {job.id!r} has one"


def _lacking(problem: Problem, *lacks: str) -> str | None:
    for feature, where in _features(problem):
        if feature in lacks:
            return f"This algorithm does not take {feature}, and {where}. {_ANY}"
    return None


def _too_large(size: int, most: int, what: str) -> str | None:
    if size <= most:
        return None
    return f"This algorithm takes at most {most:,} {what}, and this problem has {size:,}. {_ANY}"


def _too_many_lots(problem: Problem) -> str | None:
    return _too_large(len(problem.jobs), MOST_SAVINGS_LOTS, "jobs")


def of_stage_methods(problem: Problem, parameters: Parameters) -> str | None:
    return _lacking(problem, TOOLS, PINS) or _too_many_lots(problem)


def of_weighted_savings(problem: Problem, parameters: Parameters) -> str | None:
    return _lacking(problem, ROUTES, OVENS, TOOLS, PINS) or _too_many_lots(problem)


def of_local_searches(problem: Problem, parameters: Parameters) -> str | None:
    families = {operation.family for operation in problem.operation_by_key.values()}
    entries = len({machine.setups for machine in problem.machines}) * len(families) ** 2
    entries += len(problem.machines) * len(problem.jobs)
    too_large = _too_large(entries, MOST_TABLE_ENTRIES, "setup and processing times")
    return _lacking(problem, ROUTES, OVENS, TOOLS, PINS) or too_large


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
    lacking = _lacking(problem, ROUTES, OVENS, TOOLS, PINS, DOWNTIME)
    return lacking or _too_large(len(problem.jobs), MOST_MODEL_JOBS, "jobs")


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

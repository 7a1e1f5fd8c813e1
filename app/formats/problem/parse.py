"""From decoded JSON to a checked problem."""

from datetime import datetime

from pydantic import ValidationError

from app.domain.objective import DEFAULT_OBJECTIVE, Goal, Metric
from app.domain.pin_conflicts import NO_TIME_TO_SET_UP, pin_conflicts
from app.domain.problem import Problem
from app.formats.calendar_size import likely_end
from app.formats.faults import FaultLog, InvalidInputError
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem.crews import check_staffed
from app.formats.problem.equipment import Equipment
from app.formats.problem.goals import NAMED_GOALS
from app.formats.problem.impossible import check_possible
from app.formats.problem.jobs import JobReader
from app.formats.problem.repeats import with_shared_operations
from app.formats.problem.routes import RouteReader
from app.formats.problem.salvage import salvage
from app.formats.problem.times import UNIT_SECONDS, Clock, exact_weight, read_timestamp
from app.formats.problem.wire import ProblemIn
from app.formats.wording import quote

# With a fault in these, what seems impossible may not be.
_FLOOR = ("machines", "tools", "calendars", "time_unit", "time_zone", "origin")
_CHANGEOVERS = ("setups", "families", "crews")


def parse_problem(data: object, pointer: str = "", limits: Limits = ANY_SIZE) -> Problem:
    """Raises `InvalidInputError` with every fault found. `pointer` is where `data` lies in the request."""
    limits.check_size(data, pointer)
    log = FaultLog(pointer)
    wire = _shape(with_shared_operations(data), pointer, log)
    unit_seconds = UNIT_SECONDS[wire.time_unit or "minute"]
    origin = _origin(wire.origin, f"{pointer}/origin", log)
    clock = Clock(
        unit_seconds, origin, log, quiet=log.touches(f"{pointer}/origin"), horizon_days=limits.horizon_days
    )
    equipment = Equipment(wire, pointer, clock, log)
    check_staffed(wire.crews, f"{pointer}/crews", log)
    jobs = JobReader(wire, pointer, RouteReader(equipment, clock, log), clock, log)
    goals = NAMED_GOALS[wire.objective] if isinstance(wire.objective, str) else wire.objective
    problem = Problem(
        machines=equipment.machines,
        jobs=tuple(jobs.jobs),
        families=equipment.families,
        tools=equipment.tool_counts,
        objective=tuple(map(_goal, goals)) if goals else DEFAULT_OBJECTIVE,
        unit_seconds=unit_seconds,
        origin=origin,
        name=wire.name,
        per_lot_tools=equipment.per_lot_tools,
        crews=equipment.crews,
        transfers=equipment.transfers,
        time_zone=equipment.time_zone,
    )
    limits.check_calendars(problem, likely_end(problem, jobs.work, jobs.longest), f"{pointer}/calendars", log)
    if not any(log.touches(f"{pointer}/{field}") for field in _FLOOR):
        has_every_job = not log.touches(pointer)
        if not any(log.touches(f"{pointer}/{field}") for field in _CHANGEOVERS):
            check_possible(problem, jobs, pointer, log)
        for conflict in pin_conflicts(problem) if jobs.pin_pointers else ():
            # A job that was left out for its faults could be the one that shortens a setup.
            if has_every_job or conflict.rule != NO_TIME_TO_SET_UP:
                log.add(jobs.pin_pointers[conflict.job, conflict.operation], conflict.rule, conflict.message)
    _check_magnitude(problem, jobs.work, f"{pointer}/jobs", log)
    log.raise_if_any()
    return problem


def _shape(data: object, pointer: str, log: FaultLog) -> ProblemIn:
    try:
        return ProblemIn.model_validate(data)
    except ValidationError as error:
        log.add_validation(error, ProblemIn, pointer)
    if isinstance(data, dict):
        data = data | {field: [] for field in ("machines", "jobs") if not isinstance(data.get(field), list)}
    if (sound := salvage(ProblemIn, data)) is None:
        raise InvalidInputError(log.faults)
    return sound


def _origin(text: str | None, pointer: str, log: FaultLog) -> datetime | None:
    origin = None if text is None else read_timestamp(text, pointer, log)
    if origin is None or 1900 <= origin.year <= 2999:
        return origin
    log.add(pointer, "out_of_range", f"{quote(text)} is outside the years 1900 to 2999. Check the year.")
    return None


def _goal(goal: Metric | dict[Metric, int | float]) -> Goal:
    if isinstance(goal, dict):
        return Goal(tuple((metric, exact_weight(weight)) for metric, weight in goal.items()))
    return Goal.of(goal)


def _check_magnitude(problem: Problem, work: int, pointer: str, log: FaultLog) -> None:
    """Solvers add up weighted seconds in 64 bits."""
    span = max((machine.available_from for machine in problem.machines), default=0)
    span += max((abs(job.release) + abs(job.late_after or 0) for job in problem.jobs), default=0)
    span += work
    if (weight := sum(max(1, int(job.weight)) for job in problem.jobs)) * span >= 2**62:
        text = f"Weights that add up to {weight} over {span} seconds are too large to score exactly."
        log.add(pointer, "out_of_range", f"{text} Scale the weights down, or check `time_unit`.")

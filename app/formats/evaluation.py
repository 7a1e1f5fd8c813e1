"""Checking and scoring a plan made elsewhere."""

from dataclasses import asdict
from typing import Any, Literal

from pydantic import BaseModel, Field, ValidationError

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.domain.solution import Outcome
from app.formats.faults import Fault, FaultLog, InvalidInputError, WarningOut, WireModel
from app.formats.limits import ANY_SIZE, Limits
from app.formats.plan_in import PlanIn, read_plan
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.times import UNIT_SECONDS
from app.formats.schedule_models import GoalOut, MetricsOut, ViolationOut
from app.formats.scores_out import render_scores
from app.formats.warnings import problem_warnings
from app.formats.wording import quote

# With any of these broken, some operation has no single, known time to score.
_COVERAGE_RULES = {
    "unknown_operation",
    "unknown_machine",
    "eligibility",
    "missing_operation",
    "repeated_operation",
    "unknown_maintenance",
    "missing_maintenance",
    "repeated_maintenance",
}


class EvaluationIn(WireModel):
    problem: ProblemIn = Field(description="The floor and its lots.")
    schedule: PlanIn | None = Field(None, description="Without it, only the problem is validated.")


class _Envelope(EvaluationIn):
    problem: Any  # left to `parse_problem`


class BrokenRuleOut(BaseModel):
    rule: str = Field(description="The rule's name, such as `overlap`, `tool` or `crew`.")
    message: str = Field(description="What is wrong, with times in the problem's `time_unit`.")
    job: str | None = Field(description="The lot that breaks it, if it is one lot.")
    operation: str | None = Field(description="That lot's step.")
    machine: str | None = Field(description="Where it is broken, if on one machine.")


class EvaluationOut(BaseModel):
    """The scores are null unless all work is there once, each operation on a machine that may run it."""

    valid: bool = Field(description="No rule is broken. Limits may still be missed.")
    outcome: Literal["feasible", "limits_missed"] | None = Field(description="Of a valid schedule.")
    broken_rules: list[BrokenRuleOut] = Field(description="Empty for a valid schedule.")
    objective: list[GoalOut] | None = Field(description="Each goal's value. No bound is worked out.")
    metrics: MetricsOut | None = Field(description="Every metric, whether or not a goal counts it.")
    violations: list[ViolationOut] | None = Field(description="The limits that it misses.")
    warnings: list[WarningOut] = Field(description="Of the problem.")


def evaluate_request(body: object, limits: Limits = ANY_SIZE) -> dict[str, Any]:
    """Data in the shape of `EvaluationOut`. Raises `InvalidInputError` if the body cannot be read."""
    problem, schedule, warnings = _read(body, limits)
    broken = [] if schedule is None else check(problem, schedule)
    answer: dict[str, Any] = dict.fromkeys(EvaluationOut.model_fields)
    answer |= {"valid": not broken, "broken_rules": [asdict(rule) for rule in broken]}
    answer["warnings"] = [asdict(warning) for warning in warnings]
    if schedule is not None and _COVERAGE_RULES.isdisjoint(rule.rule for rule in broken):
        evaluation = evaluate(problem, schedule)
        answer |= render_scores(problem, evaluation)
        if not broken:
            answer["outcome"] = (Outcome.LIMITS_MISSED if evaluation.violations else Outcome.FEASIBLE).value
    return answer


def _read(body: object, limits: Limits) -> tuple[Problem, Schedule | None, list[Fault]]:
    log = FaultLog()
    plan = problem = schedule = None
    warnings = []
    try:
        plan = _Envelope.model_validate(body).schedule
    except ValidationError as error:
        log.add_validation(error, _Envelope, "")
    if isinstance(body, dict) and "problem" in body:
        try:
            problem = parse_problem(body["problem"], "/problem", limits)
        except InvalidInputError as error:
            raise InvalidInputError([*error.faults, *log.faults]) from None
        warnings = problem_warnings(body["problem"], problem)
    if problem is not None and plan is not None:
        if plan.time_unit is not None and UNIT_SECONDS.get(plan.time_unit) != problem.unit_seconds:
            text = f"{quote(plan.time_unit)} is not the problem's time unit. Give the times in that unit."
            log.add("/schedule/time_unit", "invalid_value", text)
        schedule = read_plan(problem, plan, "/schedule", log, limits)
    if log.faults:
        raise InvalidInputError(log.faults, warnings)
    assert problem is not None  # a missing one is a fault
    return problem, schedule, warnings

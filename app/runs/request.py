"""The body of a request for a run, checked as a whole so that all its faults are reported at once."""

import hashlib
import json
from typing import Annotated, Any

from pydantic import ConfigDict, Field, ValidationError

from app.domain.problem import Problem
from app.formats.faults import Fault, InvalidInputError, WireModel, faults_from_validation
from app.formats.json_text import encode_json
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem import ProblemIn, parse_problem
from app.formats.warnings import problem_warnings
from app.formats.wording import quote, suggest
from app.runs.new_run import HIGHEST_PRIORITY, NewRun
from app.solvers.registry import ALGORITHMS

Priority = Annotated[
    int | None,
    Field(
        strict=True,
        ge=-HIGHEST_PRIORITY,
        le=HIGHEST_PRIORITY,
        description="Of the runs that wait, the highest goes first. A floor's replans go before all.",
    ),
]


class Options(WireModel):
    """How to solve."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False)

    algorithm: str = Field(
        "auto",
        json_schema_extra={"examples": [*ALGORITHMS]},
        description="One that `GET /v1/algorithms` lists.",
    )
    time_limit: float = Field(10, gt=0, description="Seconds for all of the work, from the run's start.")
    threads: int | None = Field(None, ge=1, le=256, description="Default: the worker's cores.")
    seed: int = Field(0, ge=0, le=2**31 - 1, description="The seed of the algorithm's random choices.")
    parameters: dict[str, Any] = Field({}, description="The algorithm's own; see `GET /v1/algorithms`.")


class RunIn(WireModel):
    """A problem to solve."""

    problem: ProblemIn = Field(description="The machines and the lots.")
    options: Options | None = Field(None, description="How to solve it.")
    priority: Priority = 0


class _Envelope(WireModel):
    """`RunIn` without its insides, which are checked apart."""

    problem: Any
    options: Any = None
    priority: Priority = 0


def open_envelope(
    body: object, envelope: type[WireModel], rest: str, problem_pointer: str, limits: Limits
) -> tuple[dict[str, Any], Problem | None, list[Fault]]:
    """A request's fields, its problem and the faults so far. `rest` shows its other fields in a message."""
    faults: list[Fault] = []
    if isinstance(body, dict) and "problem" not in body and body.keys() & {"machines", "jobs"}:
        message = f'The body is a bare problem. Wrap it: {{"problem": {{...}}, {rest}}}.'
        raise InvalidInputError([Fault("/problem", "missing_field", message)])
    try:
        envelope.model_validate(body)
    except ValidationError as error:
        faults += faults_from_validation(error, envelope)
    if not isinstance(body, dict):
        raise InvalidInputError(faults)
    problem = None
    try:
        if "problem" in body:
            problem = parse_problem(body["problem"], problem_pointer, limits)
    except InvalidInputError as error:
        faults += error.faults
    return body, problem, faults


def parse_run_request(
    body: object, max_time_limit: float, problem_pointer: str = "/problem", limits: Limits = ANY_SIZE
) -> NewRun:
    body, problem, faults = open_envelope(body, _Envelope, '"options": {...}', problem_pointer, limits)
    try:
        options = parse_options(body.get("options"), problem, max_time_limit)
    except InvalidInputError as error:
        faults += error.faults
    warnings = problem_warnings(body["problem"], problem, problem_pointer) if problem else []
    if faults or problem is None:
        raise InvalidInputError(faults, warnings)
    document, priority = encode_json(body["problem"]), body.get("priority") or 0
    return NewRun(document, options.model_dump(), problem.name, priority, warnings=warnings)


def parse_options(
    data: object, problem: Problem | None, max_time_limit: float, pointer: str = "/options"
) -> Options:
    """With a problem, also checks that the algorithm takes it."""
    faults: list[Fault] = []
    try:
        options = Options.model_validate({} if data is None else data)
    except ValidationError as error:
        faults += faults_from_validation(error, Options, pointer)
        # Go on with the sound fields, for the faults that they may still hold.
        unsound = {details["loc"][0] for details in error.errors() if details["loc"]}
        if not isinstance(data, dict) or "algorithm" in unsound:
            raise InvalidInputError(faults) from None
        options = Options.model_validate({key: data[key] for key in data.keys() - unsound})
    if options.time_limit > max_time_limit:
        if "time_limit" in options.model_fields_set:
            message = f"Expected at most {max_time_limit:g} seconds, but got {options.time_limit:g}."
            faults.append(Fault(f"{pointer}/time_limit", "out_of_range", message))
        options.time_limit = max_time_limit
    faults += _algorithm_faults(options, problem, pointer)
    if faults:
        raise InvalidInputError(faults)
    return options


def fingerprint(body: object) -> str:
    """The same for the same JSON, however it is spaced and its keys are ordered."""
    return hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()


def _algorithm_faults(options: Options, problem: Problem | None, pointer: str) -> list[Fault]:
    algorithm = ALGORITHMS.get(options.algorithm)
    if algorithm is None:
        fix = suggest(options.algorithm, ALGORITHMS) or f"Use one of {', '.join(ALGORITHMS)}."
        message = f"There is no algorithm {quote(options.algorithm)}. {fix}"
        return [Fault(f"{pointer}/algorithm", "unknown_reference", message)]
    try:
        parameters = algorithm.parameters.model_validate(options.parameters)
    except ValidationError as error:
        return faults_from_validation(error, algorithm.parameters, f"{pointer}/parameters")
    if problem is not None and (refusal := algorithm.refusal(problem, parameters)):
        return [Fault(f"{pointer}/algorithm", "unsuitable_algorithm", refusal)]
    return []

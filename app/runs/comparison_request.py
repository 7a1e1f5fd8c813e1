"""The body of a request for a comparison, checked as a whole so that all its faults are reported at once."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import Field, ValidationError

from app.domain.problem import Problem
from app.formats.faults import Fault, InvalidInputError, WireModel, faults_from_validation
from app.formats.json_text import encode_json
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem import ProblemIn
from app.formats.warnings import problem_warnings
from app.formats.wording import quote
from app.runs.new_run import NewRun
from app.runs.request import Options, Priority, open_envelope, parse_options
from app.solvers.registry import ALGORITHMS

MOST_ENTRIES = 32
_PRIORITY = -1  # a comparison is many runs, and must not hold up a single one
_OWN_OPTIONS = ("algorithm", "parameters")


class EntryIn(WireModel):
    """An algorithm with parameters."""

    algorithm: str = Field(description="One that `GET /v1/algorithms` lists.")
    parameters: dict[str, Any] = Field({}, description="The algorithm's own; see `GET /v1/algorithms`.")


class SharedOptions(WireModel):
    """The options of each run. The time limit is for each algorithm."""

    time_limit: float = Options.model_fields["time_limit"]  # type: ignore[assignment]
    threads: int | None = Options.model_fields["threads"]  # type: ignore[assignment]
    seed: int = Options.model_fields["seed"]  # type: ignore[assignment]


class ComparisonIn(WireModel):
    """A problem to solve with several algorithms."""

    problem: ProblemIn = Field(description="The machines and the lots.")
    algorithms: list[str | EntryIn] | None = Field(
        None, min_length=1, max_length=MOST_ENTRIES, description="Default: every one that takes the problem."
    )
    options: SharedOptions | None = Field(None, description="The options of every run.")
    priority: Priority = _PRIORITY


class _Envelope(WireModel):
    """`ComparisonIn` without its insides, which are checked apart."""

    problem: Any
    algorithms: list[Any] | None = Field(None, min_length=1, max_length=MOST_ENTRIES)
    options: dict[str, Any] | None = None
    priority: Priority = _PRIORITY


@dataclass(frozen=True, slots=True)
class NewComparison:
    runs: tuple[NewRun, ...]
    named: bool  # whether the request listed its algorithms
    refusals: Mapping[str, str]  # by algorithm; one that is named and refuses is a fault instead


def parse_comparison_request(
    body: object, max_time_limit: float, problem_pointer: str = "/problem", limits: Limits = ANY_SIZE
) -> NewComparison:
    body, problem, faults = open_envelope(body, _Envelope, '"algorithms": [...]', problem_pointer, limits)
    shared = _shared_options(body.get("options"), max_time_limit, faults)
    entries, refused = body.get("algorithms"), {}
    if not (named := isinstance(entries, list)):
        refused = refusals(problem) if problem else {}
        entries = [name for name in ALGORITHMS if name not in refused]
    assert isinstance(entries, list)
    chosen = [
        _entry(entry, shared, problem, max_time_limit, f"/algorithms/{nth}", faults)
        for nth, entry in enumerate(entries[:MOST_ENTRIES])
    ]
    warnings = problem_warnings(body["problem"], problem, problem_pointer) if problem else []
    if faults or problem is None:
        raise InvalidInputError(faults, warnings)
    document = encode_json(body["problem"])
    priority = _PRIORITY if body.get("priority") is None else body["priority"]
    return NewComparison(
        tuple(NewRun(document, each, problem.name, priority, warnings=warnings) for each in chosen),
        named,
        refused,
    )


def refusals(problem: Problem) -> dict[str, str]:
    """The algorithms that do not take the problem with their default parameters, and why."""
    reasons = {name: each.refusal(problem, each.parameters()) for name, each in ALGORITHMS.items()}
    return {name: reason for name, reason in reasons.items() if reason}


def _shared_options(data: object, max_time_limit: float, faults: list[Fault]) -> dict[str, Any]:
    given = data if isinstance(data, dict) else {}
    for name in _OWN_OPTIONS:
        if name in given:
            message = (
                f'A comparison has no {quote(name)} for all its runs. Put it in an entry of "algorithms".'
            )
            faults.append(Fault(f"/options/{name}", "unknown_field", message))
    shared = {name: value for name, value in given.items() if name not in _OWN_OPTIONS}
    try:
        parse_options(shared, None, max_time_limit)
    except InvalidInputError as error:
        faults += error.faults
        return {}
    return shared


def _entry(
    entry: object,
    shared: dict[str, Any],
    problem: Problem | None,
    max_time_limit: float,
    pointer: str,
    faults: list[Fault],
) -> dict[str, Any]:
    """The options of the entry's run."""
    try:
        own = EntryIn.model_validate({"algorithm": entry} if isinstance(entry, str) else entry)
        return parse_options(shared | own.model_dump(), problem, max_time_limit, pointer).model_dump()
    except ValidationError as error:
        faults += faults_from_validation(error, EntryIn, pointer)
    except InvalidInputError as error:
        bare_name = isinstance(entry, str)
        faults += [Fault(pointer, each.code, each.message) if bare_name else each for each in error.faults]
    return {}

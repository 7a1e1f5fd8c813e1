"""The bodies that put a floor and ask for a plan."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, Field, ValidationError

from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Problem
from app.floors.as_problem import read_problem, with_every_tool
from app.floors.events.layout import says_how_it_is_set_up, state_of
from app.floors.events.wire import AnyEventIn
from app.floors.learning.digest import digest
from app.floors.service.learning import LearningIn, read_learning, unused_factors
from app.floors.state import FloorState, Json
from app.formats.faults import Fault, FaultLog, InvalidInputError, WireModel, faults_from_validation
from app.formats.limits import ANY_SIZE, Limits
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.times import Clock, Written
from app.formats.scalars import Duration, Instant, Weight
from app.formats.warnings import problem_warnings
from app.runs.request import Options, Priority, parse_options

_BLOCKING = ("crew_unavailable", "fits_no_shift", "no_common_machine", "no_eligible_machine", "more_faults")

Model = TypeVar("Model", bound=BaseModel)
TimeLimit = Annotated[
    float | None, Field(strict=True, gt=0, description="Seconds for the run. Default: the floor's.")
]


class _Settings(WireModel):
    every: float | None = Field(
        600, strict=True, ge=0.1, le=366 * 86400, description="Seconds between plans. Null for no timer."
    )
    freeze: Duration | None = Field(0, description="What is planned to start within this of now stays put.")
    min_gain: float = Field(
        0.05, strict=True, ge=0, le=1, description="With no news, the share by which a goal must improve."
    )
    hot_weight: Weight = Field(2, description="A new or changed lot of this weight is replanned at once.")
    now: Instant | None = Field(None, description="Sets the clock of a floor without a timer.")
    learning: LearningIn | None = Field(None, description="Default: the settings that the floor has.")


class FloorIn(_Settings):
    """A snapshot of a floor, and how to plan it."""

    problem: ProblemIn = Field(description="The floor's machines and lots.")
    options: Options | None = Field(None, description="How each replan is solved.")
    progress: list[AnyEventIn] | None = Field(
        None, description="What has happened to the problem's lots and machines, as events that need no id."
    )


class _FloorEnvelope(_Settings):
    problem: Any
    options: Any = None
    progress: Any = None


class ReplanIn(WireModel):
    """May be left out."""

    now: Instant | None = Field(None, description="Sets the clock of a floor without a timer.")
    time_limit: TimeLimit = None  # at most the floor's


class WhatIfIn(WireModel):
    """Events to suppose. They need no id."""

    events: list[AnyEventIn] | None = Field(None, description="What to suppose has happened.")
    now: Instant | None = Field(None, description="Default: the floor's clock.")
    time_limit: TimeLimit = None
    priority: Priority = 0


class WhatIfEnvelope(WireModel):
    events: Any = None
    now: Instant | None = None
    time_limit: TimeLimit = None
    priority: Priority = 0


@dataclass(frozen=True, slots=True)
class NewSnapshot:
    state: FloorState
    options: Json
    every: float | None
    freeze: int
    min_gain: float
    hot_weight: float
    now: int | None
    progress: object
    warnings: Callable[[int], list[Fault]]  # of its problem, given the floor's clock
    sets_learning: bool = False


def read_body(model: type[Model], body: object) -> Model:
    try:
        return model.model_validate(body)
    except ValidationError as error:
        raise InvalidInputError(faults_from_validation(error, model)) from None


def read_now(written: Written | None, unit_seconds: int, origin: datetime) -> int | None:
    log = FaultLog()
    now = Clock(unit_seconds, origin, log).instant(written, "/now", math.ceil)
    log.raise_if_any()
    return now and max(0, now)


def parse_snapshot(
    body: object, default_origin: datetime, max_time_limit: float, limits: Limits = ANY_SIZE
) -> NewSnapshot:
    faults: list[Fault] = []
    wire = problem = options = None
    given = body if isinstance(body, dict) else {}
    written = given.get("problem")
    if isinstance(written, dict) and written.get("origin") is None:
        written = written | {"origin": default_origin.isoformat()}
    try:
        wire = read_body(_FloorEnvelope, body)
    except InvalidInputError as error:
        faults += error.faults
    try:
        if "problem" in given:
            problem = _parse_problem(written, given.get("progress"), limits)
    except InvalidInputError as error:
        faults += error.faults
    try:
        options = parse_options(given.get("options"), problem, max_time_limit)
    except InvalidInputError as error:
        faults += error.faults
    if wire is None or problem is None or options is None or not isinstance(written, dict):
        raise InvalidInputError(faults)
    state, log = state_of(written), FaultLog()
    freeze = Clock(problem.unit_seconds, problem.origin, log).duration(wire.freeze, "/freeze") or 0
    log.raise_if_any()
    now = read_now(wire.now, problem.unit_seconds, state.origin)
    progress = [] if wire.progress is None else wire.progress
    unused = []
    if wire.learning:
        state.learning, unused = (
            read_learning(wire.learning),
            unused_factors(wire.learning, state, "/learning"),
        )
    warnings = partial(problem_warnings, written, problem, "/problem")
    return NewSnapshot(
        state,
        options.model_dump(),
        wire.every,
        freeze,
        wire.min_gain,
        wire.hot_weight,
        now,
        progress,
        lambda now: [*warnings(now), *unused],
        wire.learning is not None,
    )


def _parse_problem(written: object, progress: object, limits: Limits) -> Problem:
    """A floor under way may have finished steps beyond the limit, overtaken pins, and blocked lots."""
    if not isinstance(written, dict) or not isinstance(progress, list):
        return parse_problem(
            with_every_tool(written) if isinstance(written, dict) else written, "/problem", limits
        )
    finished = sum(isinstance(each, dict) and each.get("type") == "operation_finished" for each in progress)
    try:
        return parse_problem(
            with_every_tool(written), "/problem", replace(limits, operations=limits.operations + finished)
        )
    except InvalidInputError as error:
        if not all(map(_may_come_about, error.faults)):
            raise
        problem = read_problem(written, written["jobs"], "/problem")
        if any(
            conflict.rule == "pin_ineligible" for conflict in pin_conflicts(problem)
        ):  # even with every tool
            raise
        return problem


def _may_come_about(fault: Fault) -> bool:
    """Whether events can bring a sound floor to have this fault."""
    if fault.code == "tool_unavailable":
        return not fault.pointer.endswith("/mounted_tools")
    return fault.code in _BLOCKING or fault.code.startswith("pin_")


def keep_setups(state: FloorState, before: FloorState) -> None:
    """A machine whose family a snapshot does not give is still set up as it was."""
    state.reports_setups = before.reports_setups
    for machine in state.layout["machines"]:
        name = str(machine["id"])
        if name in before.machines and not says_how_it_is_set_up(machine):
            machine_state, old = state.machines[name], before.machines[name]
            machine_state.family, machine_state.tools = (
                old.family,
                tuple(tool for tool in old.tools if tool in state.tools),
            )


def keep_history(state: FloorState, before: FloorState, now: int) -> None:
    """`now` is on the clock of the state before. Its history is digested while its setup tables are known."""
    digest(before, now)
    state.history = before.history

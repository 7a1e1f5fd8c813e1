"""A floor's JSON as a problem. Unlike in a run, what is impossible is no fault: planning deals with it."""

from collections.abc import Iterable
from dataclasses import replace

from app.domain.problem import Problem
from app.floors.state import FloorState, Json
from app.formats.faults import FaultLog
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.equipment import Equipment
from app.formats.problem.jobs import JobReader
from app.formats.problem.routes import RouteReader
from app.formats.problem.times import Clock


def with_every_tool(problem: Json) -> Json:
    """On a floor, a tool with no copy blocks its lots. It is not a fault."""
    if not isinstance(tools := problem.get("tools"), list):
        return problem
    lacking = [
        isinstance(tool, dict) and tool.get("count") == 0 and tool["count"] is not False for tool in tools
    ]
    return problem | {
        "tools": [t | {"count": 1} if lacks else t for t, lacks in zip(tools, lacking, strict=True)]
    }


def read_problem(state: FloorState, jobs: Iterable[Json]) -> Problem:
    """The snapshot's equipment with these jobs, whose shape is sound. Their pins may be in conflict.

    Raises `InvalidInputError`, with pointers that begin `/jobs/N`.
    """
    layout, log = with_every_tool(state.layout), FaultLog()
    bare = parse_problem(layout | {"jobs": [], "setups": None})  # the tables are large, so read them once
    wire = ProblemIn.model_validate(layout | {"jobs": list(jobs)})
    clock = Clock(bare.unit_seconds, bare.origin, log)
    equipment = Equipment(wire, "", clock, log)
    reader = JobReader(wire, "", RouteReader(equipment, clock, log), clock, log)
    log.raise_if_any()
    return replace(bare, machines=equipment.machines, jobs=tuple(reader.jobs))

"""A floor's JSON as a problem. Unlike in a run, what is impossible is no fault: planning deals with it."""

from collections.abc import Iterable
from dataclasses import replace

from app.domain.problem import Problem
from app.floors.state import Json
from app.formats.faults import FaultLog
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.equipment import Equipment
from app.formats.problem.jobs import JobReader
from app.formats.problem.routes import RouteReader
from app.formats.problem.times import Clock
from app.formats.scalars import MAX_COUNT


def with_every_tool(problem: Json) -> Json:
    """On a floor, a tool with no copy blocks its lots. It is not a fault."""
    if not isinstance(tools := problem.get("tools"), list):
        return problem
    lacking = [
        isinstance(tool, dict) and tool.get("count") == 0 and tool["count"] is not False for tool in tools
    ]
    return problem | {
        "tools": [t | {"count": MAX_COUNT} if lacks else t for t, lacks in zip(tools, lacking, strict=True)]
    }


def read_problem(layout: Json, jobs: Iterable[Json], pointer: str = "") -> Problem:
    """The layout with these jobs, whose shape is sound. Their pins may be in conflict, and tools abound.

    Raises `InvalidInputError`.
    """
    layout = layout | {"tools": [tool | {"count": MAX_COUNT} for tool in layout.get("tools") or ()]}
    log = FaultLog(pointer)
    # The setup tables are large, so they are read only once. Crews and maintenance may be impossible.
    machines = [machine | {"maintenance": None} for machine in layout["machines"]]
    bare = parse_problem(layout | {"jobs": [], "setups": None, "crews": None, "machines": machines}, pointer)
    wire = ProblemIn.model_validate(layout | {"jobs": list(jobs)})
    clock = Clock(bare.unit_seconds, bare.origin, log)
    equipment = Equipment(wire, pointer, clock, log)
    reader = JobReader(wire, pointer, RouteReader(equipment, clock, log), clock, log)
    log.raise_if_any()
    return replace(bare, machines=equipment.machines, crews=equipment.crews, jobs=tuple(reader.jobs))

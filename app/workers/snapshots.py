"""A solution as it is stored."""

from collections.abc import Mapping
from typing import Any

from pydantic_core import to_json  # five times as quick as `json`

from app.domain.problem import Problem
from app.domain.solution import Solution
from app.formats.schedule_out import render_schedule
from app.runs.placements import encode_placements
from app.storage.records import Snapshot


def snapshot_of(problem: Problem, solution: Solution, extras: Mapping[str, Any] | None = None) -> Snapshot:
    document = {**render_schedule(problem, solution), **(extras or {})}
    return Snapshot(to_json(document), encode_placements(solution.schedule), summary_of(document))


def summary_of(document: Mapping[str, Any]) -> dict[str, Any]:
    summary = {field: document[field] for field in ("outcome", "solved_by", "objective", "metrics")}
    return summary | {"violation_count": len(document["violations"])}

"""Why a run's lots are late, and why its limits are missed."""

import json
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query, Response

from app.api.bodies import JsonBytes
from app.api.context import Context
from app.api.errors import RETRY_SOON
from app.api.openapi import errors
from app.api.run_results import BestSchedule
from app.api.runs import RunId
from app.domain.solution import Outcome
from app.formats.conflict_out import find_conflict
from app.formats.json_text import encode_json
from app.formats.problem import parse_problem
from app.formats.reasons_models import ConflictOut, ReasonsOut
from app.formats.reasons_out import render_reasons
from app.runs.lifecycle import UnknownRunError
from app.runs.request import parse_run_request
from app.service import Service

_PAUSE = 0.02

router = APIRouter(prefix="/runs/{id}", tags=["Reasons"], responses=errors(404, 409, 422, 503))

TimeLimit = Annotated[float, Query(ge=1, le=300, description="The most seconds to search for.")]


@router.get("/reasons", response_model=ReasonsOut)
async def get_reasons(context: Context, run_id: RunId, document: BestSchedule) -> Response:
    """Where each late lot's time went, the bottleneck, and the gap to the lower bound."""
    return JsonBytes(await context.compute(partial(_explain, run_id, document), len(document)))


@router.post("/conflict", response_model=ConflictOut)
async def search_conflict(
    context: Context, run_id: RunId, document: BestSchedule, time_limit: TimeLimit = 20
) -> Response:
    """Find a few lots and limits that cannot go together, and what would mend them.

    The workers solve parts of the problem as short runs, so this needs a key that may write.
    """
    search = partial(_search, run_id, document, time.monotonic() + time_limit)
    settings = context.service.settings
    return JsonBytes(await context.conflict_searches.perform(settings, search, time_limit, context.closing))


def _explain(run_id: str, document: bytes, service: Service) -> bytes:
    problem = parse_problem(json.loads(service.runs.problem(run_id)))
    return encode_json(render_reasons(problem, json.loads(document)))


def _search(run_id: str, document: bytes, give_up: float, service: Service) -> bytes:
    schedule = json.loads(document)
    if schedule["violations"] and not service.warm_workers():
        raise HTTPException(503, "The search needs a worker, and none is ready.", RETRY_SOON)
    posted, solve = json.loads(service.runs.problem(run_id)), partial(_solve, service, give_up)
    return encode_json(find_conflict(posted, schedule, solve, give_up - time.monotonic()))


def _solve(service: Service, give_up: float, body: dict[str, Any]) -> Mapping[str, Any] | None:
    runs, longest = service.runs, service.settings.max_time_limit
    body["options"]["time_limit"] = min(body["options"]["time_limit"], longest)
    run = runs.submit(replace(parse_run_request(body, longest), is_trial=True))
    try:
        while not run.ended and time.monotonic() < give_up:
            if run.summary and run.summary["outcome"] == Outcome.INFEASIBLE:
                break
            time.sleep(_PAUSE)
            run = runs.get(run.id)
        document = runs.schedule(run.id)
        return json.loads(document) if document else None
    except UnknownRunError:  # swept away as a leftover
        return None
    finally:
        with suppress(UnknownRunError):
            runs.delete(run.id)

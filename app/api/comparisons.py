"""Solving one problem with several algorithms."""

import time
import uuid
from contextlib import suppress
from functools import partial
from typing import Annotated, Any, Literal

from anyio import to_thread
from fastapi import APIRouter, HTTPException, Path, Request, Response
from pydantic import BaseModel, Field

from app.api.bodies import JsonBytes, RawBody
from app.api.catalogue import example_bodies
from app.api.context import ApiContext, Context
from app.api.openapi import errors, json_body
from app.api.run_out import render_run
from app.api.runs import IdempotencyKey
from app.api.waiting import Wait, wait_for_end
from app.domain.solution import Outcome
from app.formats.faults import Fault, InvalidInputError
from app.formats.json_text import encode_json
from app.formats.schedule_models import GoalOut, MetricsOut
from app.formats.wording import quote
from app.runs import comparisons
from app.runs.comparison_request import ComparisonIn, parse_comparison_request
from app.runs.comparisons import Comparison
from app.runs.lifecycle import UnknownRunError
from app.runs.request import fingerprint
from app.service import Service
from app.storage.database import UNAVAILABLE
from app.storage.records import Run, Status, StopReason

router = APIRouter(prefix="/comparisons", tags=["Comparisons"], responses=errors(503))

ComparisonId = Annotated[str, Path(alias="id", description="From the answer that created the comparison.")]
_LOCATION = {"Location": {"description": "The comparison's path.", "schema": {"type": "string"}}}


class ComparedRunOut(BaseModel):
    """One algorithm's row. Its figures are null until it has a schedule."""

    algorithm: str = Field(description="The algorithm's name.")
    parameters: dict[str, Any] = Field(description="The parameters that it was given.")
    run_id: str = Field(description="An ordinary run, with its schedule and chart under `/v1/runs`.")
    status: Status = Field(
        description="Where it is in its life. `completed` means that it ended with a schedule."
    )
    stop_reason: StopReason | None = Field(description="Why its run ended.")
    error: str | None = Field(description="What went wrong, if anything.")
    seconds: float | None = Field(description="From the run's start to its end, without time in the queue.")
    outcome: Outcome | None = Field(
        description="Whether the schedule keeps every limit, and what is proven about it."
    )
    solved_by: str | None = Field(description="The algorithm that found the schedule.")
    objective: list[GoalOut] | None = Field(description="Each goal with its value, most important first.")
    metrics: MetricsOut | None = Field(description="Every metric of the schedule.")
    violation_count: int | None = Field(description="How many limits the schedule misses.")


class RefusalOut(BaseModel):
    algorithm: str = Field(description="The algorithm's name.")
    reason: str = Field(description="Why it cannot take this problem.")


class ComparisonOut(BaseModel):
    id: str = Field(description="The comparison's id.")
    name: str | None = Field(description="The problem's name.")
    status: Literal["queued", "running", "completed"] = Field(
        description="Completed once every run has ended."
    )
    results: list[ComparedRunOut] = Field(description="In the order asked for.")
    refused: list[RefusalOut] = Field(description="Those left out of a comparison that named no algorithms.")


@router.post(
    "",
    status_code=202,
    response_model=ComparisonOut,
    responses={202: {"description": "Its runs are stored.", "headers": _LOCATION}, **errors(413, 422)},
    openapi_extra=json_body(ComparisonIn, example_bodies()),
)
async def create_comparison(
    context: Context, request: Request, body: RawBody, wait: Wait = None, key: IdempotencyKey = None
) -> Response:
    """Start a run for each algorithm, and answer with one table of their metrics and times."""
    comparison = await context.read_problem(partial(_submit, body, key), len(body))
    location = request.url_for("get_comparison", id=comparison.id).path
    return JsonBytes(_render(await _wait(context, request, comparison, wait)), 202, {"Location": location})


@router.get("/{id}", response_model=ComparisonOut, responses=errors(404, 422))
async def get_comparison(
    context: Context, request: Request, comparison_id: ComparisonId, wait: Wait = None
) -> Response:
    """The table as it stands."""
    comparison = await to_thread.run_sync(_existing, context.service, comparison_id)
    return JsonBytes(_render(await _wait(context, request, comparison, wait)))


@router.delete("/{id}", status_code=204, responses=errors(404))
def delete_comparison(context: Context, comparison_id: ComparisonId) -> None:
    """Delete its runs. Those still running are stopped."""
    for run in reversed(_existing(context.service, comparison_id).runs):
        with suppress(UnknownRunError):
            context.service.runs.delete(run.id)


def _submit(raw: bytes, key: str | None, service: Service) -> Comparison:
    body = service.decode(raw)
    comparison_id, this_body = comparisons.id_for_key(key) if key else str(uuid.uuid4()), fingerprint(body)
    if not (key and (comparison := comparisons.find(service.runs, comparison_id))):
        new = parse_comparison_request(body, service.settings.max_time_limit, limits=service.limits)
        comparison = comparisons.submit(service.runs, comparison_id, new, this_body)
    if comparison.runs[0].fingerprint != this_body:
        message = (
            f"The key {quote(key)} was used for comparison {comparison_id} with another body. Use a new key."
        )
        raise InvalidInputError([Fault("/header/Idempotency-Key", "idempotency_key_reused", message)])
    return comparison


def _existing(service: Service, comparison_id: str) -> Comparison:
    if (comparison := comparisons.find(service.runs, comparison_id)) is None:
        raise HTTPException(404, f"There is no comparison {quote(comparison_id)}, or its runs were deleted.")
    return comparison


async def _wait(
    context: ApiContext, request: Request, comparison: Comparison, seconds: float | None
) -> Comparison:
    if not seconds:
        return comparison
    give_up = time.monotonic() + seconds
    for run in comparison.runs:
        with suppress(UnknownRunError):
            await wait_for_end(context, run, max(0, give_up - time.monotonic()), request)
    with suppress(*UNAVAILABLE):  # a 503 now would hide that the comparison was accepted
        comparison = await to_thread.run_sync(_existing, context.service, comparison.id)
    return comparison


def _render(comparison: Comparison) -> bytes:
    runs = comparison.runs
    waiting = all(run.status is Status.QUEUED for run in runs)
    return encode_json(
        {
            "id": comparison.id,
            "name": runs[0].name,
            "status": "completed" if all(run.ended for run in runs) else "queued" if waiting else "running",
            "results": [_row(run) for run in runs],
            "refused": [{"algorithm": name, "reason": why} for name, why in comparison.refusals.items()],
        }
    )


def _row(run: Run) -> dict[str, object]:
    seconds = (
        round((run.ended_at - run.started_at).total_seconds(), 3) if run.started_at and run.ended_at else None
    )
    known = {**render_run(run), **run.options, "run_id": run.id, "seconds": seconds}
    return {field: known[field] for field in ComparedRunOut.model_fields}

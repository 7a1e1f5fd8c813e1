"""Starting, listing, reading, stopping and deleting runs."""

from functools import partial
from typing import Annotated

from anyio import to_thread
from fastapi import APIRouter, Header, Path, Query, Request, Response

from app.api.bodies import JsonBytes, RawBody
from app.api.catalogue import example_bodies
from app.api.context import Context
from app.api.openapi import errors, json_body
from app.api.run_out import AcceptedRunOut, RunOut, RunPageOut, render_run
from app.api.run_query import RunQuery, cursor_after
from app.api.waiting import Wait, accepted, current, wait_for_end
from app.formats.json_text import encode_json
from app.runs.new_run import Idempotency
from app.runs.request import RunIn, fingerprint, parse_run_request
from app.service import Service
from app.storage.records import Run

_STOP_PATIENCE = 3  # a worker that has not answered by then is dead or cut off

router = APIRouter(prefix="/runs", tags=["Runs"], responses=errors(503))

RunId = Annotated[str, Path(alias="id", description="From the answer that created the run.")]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        min_length=1,
        max_length=255,
        description="Makes a retry safe: the same key and body give the same run.",
    ),
]
_LOCATION = {"Location": {"description": "The run's path.", "schema": {"type": "string"}}}


@router.post(
    "",
    status_code=202,
    response_model=AcceptedRunOut,
    responses={202: {"description": "The run is stored.", "headers": _LOCATION}, **errors(413, 422)},
    openapi_extra=json_body(RunIn, example_bodies()),
)
async def create_run(
    context: Context, request: Request, body: RawBody, wait: Wait = None, key: IdempotencyKey = None
) -> Response:
    """Solve a problem in the background. With `wait`, the answer carries the schedule."""
    run = await context.read_problem(partial(_submit, body, key), len(body))
    return await accepted(context, request, run, wait)


@router.get("", response_model=RunPageOut, responses=errors(422))
def list_runs(context: Context, query: Annotated[RunQuery, Query()]) -> Response:
    """The runs, newest first."""
    found = context.service.runs.newest(query.wanted(), query.limit + 1, query.older_than())
    page = found[: query.limit]
    next_cursor = cursor_after(page[-1]) if len(found) > len(page) else None
    return JsonBytes(encode_json({"runs": [render_run(run) for run in page], "next_cursor": next_cursor}))


@router.get("/{id}", response_model=RunOut, responses=errors(404, 422))
async def get_run(context: Context, request: Request, run_id: RunId, wait: Wait = None) -> Response:
    """The run's state and best figures so far. Cheap to poll."""
    run = await wait_for_end(context, await current(context, run_id), wait or 0, request)
    return JsonBytes(encode_json(render_run(run)))


@router.post("/{id}/stop", response_model=RunOut, responses=errors(404))
async def stop_run(context: Context, run_id: RunId) -> Response:
    """End the run and keep its best schedule; one without any is cancelled. Answers once it has ended."""
    stop = context.service.runs.stop
    run = await wait_for_end(context, await to_thread.run_sync(stop, run_id), _STOP_PATIENCE)
    if not run.ended:
        run = await to_thread.run_sync(partial(stop, run_id, force=True))
    return JsonBytes(encode_json(render_run(run)))


@router.delete("/{id}", status_code=204, responses=errors(404))
def delete_run(context: Context, run_id: RunId) -> None:
    """Delete the run with its problem and schedule. A running one is stopped."""
    context.service.runs.delete(run_id)


def _submit(raw: bytes, key: str | None, service: Service) -> Run:
    body = service.decode(raw)
    once = None if key is None else Idempotency(key, fingerprint(body))
    if once is not None and (first := service.runs.submitted(once)) is not None:
        return first
    new = parse_run_request(body, service.settings.max_time_limit, limits=service.limits)
    return service.runs.submit(new, once)

"""What a run has to show: its schedule in three forms, its problem, and its progress."""

import math
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Response
from fastapi.sse import EventSourceResponse, ServerSentEvent

from app.api.bodies import JsonBytes
from app.api.context import Context
from app.api.errors import RETRY_SOON
from app.api.openapi import errors, input_schema, text_of
from app.api.renderings import render
from app.api.run_out import render_run
from app.api.runs import RunId
from app.api.waiting import current, follow
from app.formats.gantt import gantt_svg
from app.formats.json_text import encode_json
from app.formats.problem import ProblemIn
from app.formats.schedule_csv import schedule_csv
from app.formats.schedule_out import ScheduleOut
from app.runs.lifecycle import UnknownRunError
from app.storage.records import Run

# The chart holds users' text and is opened as a page of this site, so nothing in it may run or load.
INERT = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}

router = APIRouter(prefix="/runs/{id}", tags=["Runs"], responses=errors(404, 503))


def _best_schedule(context: Context, run_id: RunId) -> bytes:
    run = context.service.runs.get(run_id)
    if document := context.service.runs.schedule(run_id):
        return document
    if run.ended:
        raise HTTPException(409, f"The run is {run.status}, and has no schedule. {run.error or ''}".strip())
    raise HTTPException(409, f"The run is {run.status}, and has no schedule yet.", RETRY_SOON)


async def _existing_run(context: Context, run_id: RunId) -> Run:
    return await current(context, run_id)


BestSchedule = Annotated[bytes, Depends(_best_schedule)]


@router.get("/schedule", response_model=ScheduleOut, responses=errors(409))
async def get_schedule(document: BestSchedule) -> Response:
    """The schedule; while the run goes on, the best so far."""
    return JsonBytes(document)


@router.get(
    "/gantt.svg",
    response_class=Response,
    responses={**text_of("image/svg+xml", "The chart."), **errors(409, 422)},
)
async def get_gantt_chart(context: Context, document: BestSchedule) -> Response:
    """The schedule as a chart, with a row for each machine."""
    chart = await render(context, gantt_svg, document)
    return Response(chart, headers=INERT, media_type="image/svg+xml")


@router.get(
    "/schedule.csv",
    response_class=Response,
    responses={**text_of("text/csv", "The table."), **errors(409, 422)},
)
async def get_schedule_table(context: Context, document: BestSchedule) -> Response:
    """The schedule as a table, with a row for each operation."""
    return Response(await render(context, schedule_csv, document), media_type="text/csv")


@router.get(
    "/problem", responses={200: {"content": {"application/json": {"schema": input_schema(ProblemIn)}}}}
)
def get_problem(context: Context, run_id: RunId) -> Response:
    """The problem as it was posted."""
    return JsonBytes(context.service.runs.problem(run_id))


_EVENT_FIELDS = {
    "event": {"description": "`progress`, `end` or `deleted`."},
    "data": {"description": "The run, as JSON."},
    "id": {"description": "Not sent."},
    "retry": {"description": "Not sent."},
}


@router.get(
    "/events",
    response_class=EventSourceResponse,
    responses={200: {"content": {"text/event-stream": {"itemSchema": {"properties": _EVENT_FIELDS}}}}},
)
async def get_events(
    context: Context, run: Annotated[Run, Depends(_existing_run)]
) -> AsyncIterator[ServerSentEvent]:
    """Server-sent events whose data is the run: `progress` at once and on each change, then `end`.

    If the run is deleted, the last event is `deleted`, with only its `id`.
    """
    shown = None
    try:
        async for latest in follow(context, run, math.inf):
            if (view := render_run(latest)) != shown:
                shown = view
                yield _event("end" if latest.ended else "progress", view)
    except UnknownRunError:
        yield _event("deleted", {"id": run.id})


def _event(name: str, data: object) -> ServerSentEvent:
    return ServerSentEvent(event=name, raw_data=encode_json(data).decode())

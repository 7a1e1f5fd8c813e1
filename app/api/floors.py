"""Putting, listing, feeding, replanning and deleting floors."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from typing import Annotated

from anyio import to_thread
from fastapi import APIRouter, Path, Query, Request, Response

from app.api import floor_examples
from app.api.bodies import JsonBytes, RawBody
from app.api.context import ApiContext, Context, Result
from app.api.floor_models import EventPageOut, EventsOut, FloorOut, FloorPageOut, FloorRunOut, LotsOut
from app.api.openapi import errors, input_schema, json_body
from app.api.runs import IdempotencyKey
from app.api.waiting import Wait, accepted
from app.floors.events.wire import EventsIn
from app.floors.service.request import FloorIn, ReplanIn, WhatIfIn
from app.formats.json_text import encode_json
from app.runs.new_run import Idempotency
from app.runs.request import fingerprint
from app.service import Service
from app.storage.records import Run, Trigger

router = APIRouter(prefix="/floors", tags=["Floors"], responses=errors(422, 503))
# Under a heading of its own, so that Swagger lists it after the requests that need the floor.
deleting = APIRouter(prefix="/floors", tags=["Deleting a floor"], responses=errors(422, 503))

FloorId = Annotated[
    str,
    Path(
        alias="id",
        description="The floor's id, which you choose.",
        max_length=200,
        pattern=r"^[^\x00]*$",
        openapi_examples={"a name": {"value": "probe"}},
    ),
]
Limit = Annotated[int, Query(ge=1, le=500, description="The most entries on a page.")]
_A_SNAPSHOT = {"content": {"application/json": {"schema": input_schema(FloorIn)}}}


@router.get("", response_model=FloorPageOut)
def list_floors(
    context: Context,
    limit: Limit = 50,
    cursor: Annotated[str | None, Query(description="The `next_cursor` of the page before.")] = None,
) -> Response:
    """The floors by id, each with the figures and the age of its plan."""
    return JsonBytes(encode_json(context.service.views.floors(limit, cursor)))


@router.put(
    "/{id}",
    response_model=FloorOut,
    responses={201: {"model": FloorOut, "description": "The floor is new."}, **errors(404, 413)},
    openapi_extra=json_body(FloorIn, floor_examples.SNAPSHOTS),
)
async def put_floor(context: Context, floor_id: FloorId, body: RawBody) -> Response:
    """Create the floor, or replace its snapshot and settings. With a timer, a plan follows at once."""
    return JsonBytes(
        *await on_floor(context, floor_id, partial(_put, floor_id, body), body, has_problem=True)
    )


@router.get("/{id}", response_model=FloorOut, responses=errors(404))
def get_floor(context: Context, floor_id: FloorId) -> Response:
    """The floor's settings and clock, and the figures and the age of its plan. Cheap to poll."""
    return JsonBytes(encode_json(context.service.views.floor(floor_id)))


@router.get("/{id}/lots", response_model=LotsOut, responses=errors(404))
async def list_lots(context: Context, floor_id: FloorId) -> Response:
    """Where the events so far leave each lot."""
    return JsonBytes(await on_floor(context, floor_id, partial(_lots, floor_id)))


@router.get("/{id}/snapshot", responses={200: _A_SNAPSHOT, **errors(404)})
async def get_snapshot(context: Context, floor_id: FloorId) -> Response:
    """The floor as it is now, as a body that PUT takes."""
    return JsonBytes(await on_floor(context, floor_id, partial(_snapshot, floor_id)))


@router.post(
    "/{id}/events",
    response_model=EventsOut,
    responses=errors(404, 413),
    openapi_extra=json_body(EventsIn, floor_examples.EVENTS),
)
async def add_events(
    context: Context,
    floor_id: FloorId,
    body: RawBody,
    in_part: Annotated[
        bool, Query(alias="partial", description="Take the good events, and list the others in `refused`.")
    ] = False,
) -> Response:
    """Report what has happened. The list is taken whole or not at all, and is safe to send again."""
    return JsonBytes(await on_floor(context, floor_id, partial(_add, floor_id, body, in_part), body))


@router.get("/{id}/events", response_model=EventPageOut, responses=errors(404))
def list_events(
    context: Context,
    floor_id: FloorId,
    limit: Limit = 100,
    cursor: Annotated[
        int | None, Query(ge=0, lt=2**63, description="The `next_cursor` of the page before, or a `number`.")
    ] = None,
) -> Response:
    """The events that were taken and are still kept, in the order in which they came."""
    return JsonBytes(encode_json(context.service.views.events(floor_id, limit, cursor)))


@router.post(
    "/{id}/runs",
    status_code=202,
    response_model=FloorRunOut,
    responses=errors(404, 413),
    openapi_extra=json_body(ReplanIn, {"now": {"value": {}}}, required=False),
)
async def replan_floor(
    context: Context,
    request: Request,
    floor_id: FloorId,
    body: RawBody,
    wait: Wait = None,
    key: IdempotencyKey = None,
) -> Response:
    """Replan now. The plan is published as the run ends."""
    run = await context.compute(partial(_start, Trigger.REQUEST, floor_id, body, key), len(body))
    return await accepted(context, request, run, wait)


@router.post(
    "/{id}/what-if",
    status_code=202,
    response_model=FloorRunOut,
    responses=errors(404, 413),
    openapi_extra=json_body(WhatIfIn, floor_examples.WHAT_IFS),
)
async def try_what_if(
    context: Context,
    request: Request,
    floor_id: FloorId,
    body: RawBody,
    wait: Wait = None,
    key: IdempotencyKey = None,
) -> Response:
    """A run on a copy of the floor. Its schedule's `changes` are the difference from the current plan."""
    run = await on_floor(context, floor_id, partial(_start, Trigger.WHAT_IF, floor_id, body, key), body)
    return await accepted(context, request, run, wait)


@deleting.delete("/{id}", status_code=204, responses=errors(404))
def delete_floor(context: Context, floor_id: FloorId) -> None:
    """Delete the floor with its events and plans, and stop its replan."""
    context.service.floors.delete(floor_id)


async def on_floor(
    context: ApiContext,
    floor_id: str,
    work: Callable[[Service], Result],
    body: bytes = b"",
    has_problem: bool = False,
) -> Result:
    """For work that has the whole floor read, as the smallest event does."""
    size = len(body) + await to_thread.run_sync(context.service.views.state_size, floor_id)
    async with context.floor_turns.take(floor_id, size):
        return await (context.read_problem if has_problem else context.compute)(work, size)


def _put(floor_id: str, raw: bytes, service: Service) -> tuple[bytes, int]:
    is_new = service.floors.put(floor_id, service.decode(raw), service.settings.max_time_limit)
    return encode_json(service.views.floor(floor_id)), 201 if is_new else 200


def _lots(floor_id: str, service: Service) -> bytes:
    return encode_json(service.views.lots(floor_id))


def _snapshot(floor_id: str, service: Service) -> bytes:
    return encode_json(service.views.snapshot(floor_id))


def _add(floor_id: str, raw: bytes, in_part: bool, service: Service) -> bytes:
    return encode_json(asdict(service.floors.add_events(floor_id, service.decode(raw), in_part)))


def _start(trigger: Trigger, floor_id: str, raw: bytes, key: str | None, service: Service) -> Run:
    body = service.decode(raw) if raw.strip() else None
    once = None if key is None else Idempotency(key, fingerprint([trigger, floor_id, body]))
    if first := once and service.runs.submitted(once):
        return first
    body = {} if body is None else body
    if trigger is Trigger.WHAT_IF:
        return service.replans.what_if(floor_id, body, once, service.settings.max_time_limit)
    return service.replans.request(floor_id, body, once)

"""A floor's current plan in its several forms, and the plans before it."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from anyio import to_thread
from fastapi import APIRouter, HTTPException, Path, Query, Response

from app.api.bodies import JsonBytes
from app.api.context import ApiContext, Context
from app.api.exports import WORKBOOK, workbook_response
from app.api.floor_models import DispatchListsOut, DispatchOut, PlanOut, PlanPageOut
from app.api.floors import FloorId, Limit, on_floor
from app.api.openapi import errors, text_of
from app.api.reasons import get_reasons
from app.api.renderings import Form, render
from app.api.run_results import INERT
from app.floors.rendering.chart import from_now
from app.formats.gantt import gantt_svg
from app.formats.json_text import encode_json
from app.formats.reasons_models import ReasonsOut
from app.formats.schedule_csv import schedule_csv, stops_csv
from app.formats.tables.schedule_xlsx import schedule_xlsx
from app.service import Service

_LAST_NUMBER = 2**31 - 1

ListLength = Annotated[int | None, Query(ge=1, description="Operations in a list. Default: all.")]

router = APIRouter(prefix="/floors/{id}", tags=["Floors"], responses=errors(404, 422, 503))


@router.get("/schedule", response_model=PlanOut, responses=errors(409))
def get_plan(context: Context, floor_id: FloorId) -> Response:
    """The current plan, with its age, its blocked lots and what changed from the one before."""
    return JsonBytes(context.service.views.plan(floor_id))


@router.get(
    "/gantt.svg", response_class=Response, responses={**text_of("image/svg+xml", "The chart."), **errors(409)}
)
async def get_plan_chart(context: Context, floor_id: FloorId) -> Response:
    """The current plan as a chart."""
    chart = await _rendered(context, floor_id, _chart)
    return Response(chart, headers=INERT, media_type="image/svg+xml")


@router.get(
    "/schedule.csv", response_class=Response, responses={**text_of("text/csv", "The table."), **errors(409)}
)
async def get_plan_table(context: Context, floor_id: FloorId) -> Response:
    """The current plan as a table, with a row for each operation."""
    table = await _rendered(context, floor_id, schedule_csv)
    return Response(table, media_type="text/csv")


@router.get(
    "/stops.csv", response_class=Response, responses={**text_of("text/csv", "The table."), **errors(409)}
)
async def get_plan_stops(context: Context, floor_id: FloorId) -> Response:
    """Each machine's downtime, closed time and planned maintenance in the current plan, as a table."""
    return Response(await _rendered(context, floor_id, stops_csv), media_type="text/csv")


@router.get("/schedule.xlsx", response_class=Response, responses={**WORKBOOK, **errors(409)})
async def get_plan_workbook(context: Context, floor_id: FloorId) -> Response:
    """The current plan as a workbook: its operations, lots, machines, violations and figures."""
    return workbook_response(await _rendered(context, floor_id, schedule_xlsx), "schedule.xlsx")


@router.get("/reasons", response_model=ReasonsOut, responses=errors(409))
async def get_plan_reasons(context: Context, floor_id: FloorId) -> Response:
    """Why the current plan's lots are late, as for the run that made it."""
    run_id = await to_thread.run_sync(context.service.views.current_run, floor_id)
    if (document := await to_thread.run_sync(context.service.runs.schedule, run_id)) is None:
        raise HTTPException(409, "The run that made this plan is no longer kept. POST to the floor's /runs.")
    return await get_reasons(context, run_id, document)


@router.get("/dispatch", response_model=DispatchListsOut, responses=errors(409))
async def get_dispatch_lists(context: Context, floor_id: FloorId, limit: ListLength = None) -> Response:
    """Every machine's dispatch list."""
    return JsonBytes(await on_floor(context, floor_id, partial(_dispatch_lists, floor_id, limit)))


@router.get("/machines/{machine:path}/dispatch", response_model=DispatchOut, responses=errors(409))
def get_dispatch_list(
    context: Context,
    floor_id: FloorId,
    machine: Annotated[
        str, Path(description="The machine's id.", openapi_examples={"a tester": {"value": "T1"}})
    ],
    limit: ListLength = None,
) -> Response:
    """What the machine runs now and next. Events show here at once, before the next plan."""
    return JsonBytes(encode_json(context.service.views.dispatch(floor_id, machine, limit)))


@router.get("/plans", response_model=PlanPageOut)
def list_plans(
    context: Context,
    floor_id: FloorId,
    limit: Limit = 50,
    cursor: Annotated[
        int | None, Query(ge=1, le=_LAST_NUMBER, description="The `next_cursor` of the page before.")
    ] = None,
) -> Response:
    """The figures of the floor's plans, newest first."""
    return JsonBytes(encode_json(context.service.views.plans(floor_id, limit, cursor)))


@router.get("/plans/{number}", response_model=PlanOut)
def get_earlier_plan(
    context: Context,
    floor_id: FloorId,
    number: Annotated[
        int,
        Path(
            ge=1,
            le=_LAST_NUMBER,
            description="The plan's number.",
            openapi_examples={"the first": {"value": 1}},
        ),
    ],
) -> Response:
    """A plan as it was published."""
    return JsonBytes(context.service.views.plan(floor_id, number))


async def _rendered(context: ApiContext, floor_id: str, writer: Callable[[Any], Form]) -> Form:
    return await render(context, writer, await to_thread.run_sync(context.service.views.plan, floor_id))


def _dispatch_lists(floor_id: str, limit: int | None, service: Service) -> bytes:
    return encode_json(service.views.dispatch_lists(floor_id, limit))


def _chart(plan: dict[str, Any]) -> str:
    return gantt_svg(from_now(plan))

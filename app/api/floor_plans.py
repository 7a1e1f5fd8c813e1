"""A floor's current plan in its several forms, and the plans before it."""

from typing import Annotated, Any

from anyio import to_thread
from fastapi import APIRouter, Path, Query, Response

from app.api.bodies import JsonBytes
from app.api.context import Context
from app.api.floor_models import DispatchOut, PlanOut, PlanPageOut
from app.api.floors import FloorId, Limit
from app.api.openapi import errors, text_of
from app.api.renderings import render
from app.api.run_results import INERT
from app.floors.rendering.chart import from_now
from app.formats.gantt import gantt_svg
from app.formats.json_text import encode_json
from app.formats.schedule_csv import schedule_csv

_LAST_NUMBER = 2**31 - 1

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
    chart = await render(context, _chart, await to_thread.run_sync(context.service.views.plan, floor_id))
    return Response(chart, headers=INERT, media_type="image/svg+xml")


@router.get(
    "/schedule.csv", response_class=Response, responses={**text_of("text/csv", "The table."), **errors(409)}
)
async def get_plan_table(context: Context, floor_id: FloorId) -> Response:
    """The current plan as a table, with a row for each operation."""
    table = await render(
        context, schedule_csv, await to_thread.run_sync(context.service.views.plan, floor_id)
    )
    return Response(table, media_type="text/csv")


@router.get("/machines/{machine:path}/dispatch", response_model=DispatchOut, responses=errors(409))
def get_dispatch_list(
    context: Context,
    floor_id: FloorId,
    machine: str,
    limit: Annotated[int | None, Query(ge=1, description="Default: all of them.")] = None,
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
    context: Context, floor_id: FloorId, number: Annotated[int, Path(ge=1, le=_LAST_NUMBER)]
) -> Response:
    """A plan as it was published."""
    return JsonBytes(context.service.views.plan(floor_id, number))


def _chart(plan: dict[str, Any]) -> str:
    return gantt_svg(from_now(plan))

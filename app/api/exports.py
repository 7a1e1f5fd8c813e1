"""A run's schedule as a workbook, and its machines' stops as a table."""

from fastapi import APIRouter, Response

from app.api.context import Context
from app.api.openapi import Responses, errors, text_of
from app.api.renderings import render
from app.api.run_results import BestSchedule
from app.formats.schedule_csv import stops_csv
from app.formats.tables.schedule_xlsx import schedule_xlsx
from app.formats.tables.writing import MEDIA_TYPE

router = APIRouter(prefix="/runs/{id}", tags=["Runs"], responses=errors(404, 409, 422, 503))

WORKBOOK: Responses = {
    200: {
        "description": "The workbook.",
        "content": {MEDIA_TYPE: {"schema": {"type": "string", "format": "binary"}}},
    }
}


def workbook_response(content: bytes, filename: str) -> Response:
    """`filename` must not be users' text."""
    headers = {"Content-Disposition": f'attachment; filename="{filename}"'}
    return Response(content, headers=headers, media_type=MEDIA_TYPE)


@router.get("/schedule.xlsx", response_class=Response, responses=WORKBOOK)
async def get_schedule_workbook(context: Context, document: BestSchedule) -> Response:
    """The schedule as a workbook: its operations, lots, machines, violations, figures and resources."""
    return workbook_response(await render(context, schedule_xlsx, document), "schedule.xlsx")


@router.get("/stops.csv", response_class=Response, responses=text_of("text/csv", "The table."))
async def get_stops_table(context: Context, document: BestSchedule) -> Response:
    """Each machine's downtime, closed time and planned maintenance, as a table."""
    return Response(await render(context, stops_csv, document), media_type="text/csv")

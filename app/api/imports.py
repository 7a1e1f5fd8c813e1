"""Lots and whole problems from spreadsheets."""

from base64 import b64encode
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response

from app.api.bodies import JsonBytes, RawBody
from app.api.context import Context
from app.api.exports import WORKBOOK, workbook_response
from app.api.openapi import Responses, errors, input_schema, json_body
from app.formats.json_text import encode_json
from app.formats.tables import imports
from app.formats.tables.models import ImportedJobsOut, ImportedProblemOut, LotsIntoIn, PreviewOut
from app.formats.tables.options import ProblemOptions, TableOptions
from app.formats.tables.preview import preview
from app.formats.tables.template import template_xlsx
from app.service import Service

router = APIRouter(prefix="/imports", tags=["Imports"])

_FILE = {"schema": {"type": "string", "format": "binary"}}
_LOTS = "Lot ID,Family,Duration,Due\nL1,A,90,120\nL2,B,45.5,200\n"
_BODY: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "description": "A CSV or XLSX file, whatever the `Content-Type`.",
        "content": {
            "application/octet-stream": _FILE,
            "text/csv": {"schema": {"type": "string"}, "example": _LOTS},
        },
    }
}


_INTO = {
    "two lots": {
        "value": {
            "problem": {"machines": [{"id": "T1"}], "jobs": []},
            "file": b64encode(_LOTS.encode()).decode(),
        }
    }
}


def _answers(model: type[ImportedJobsOut | ImportedProblemOut]) -> Responses:
    """As input schemas: the answers hold jobs and problems just as a run takes them."""
    return {200: {"content": {"application/json": {"schema": input_schema(model)}}}, **errors(413, 422)}


@router.post("/jobs", responses=_answers(ImportedJobsOut), openapi_extra=_BODY)
async def import_jobs(context: Context, body: RawBody, options: Annotated[TableOptions, Query()]) -> Response:
    """Read a lot list. Nothing is stored."""
    return JsonBytes(await context.read_file(partial(_jobs, body, options)))


@router.post("/problem", responses=_answers(ImportedProblemOut), openapi_extra=_BODY)
async def import_problem(
    context: Context, body: RawBody, options: Annotated[ProblemOptions, Query()]
) -> Response:
    """Read a whole problem from a workbook like the template, or from a lot list and `testers`."""
    return JsonBytes(await context.read_file(partial(_problem, body, options)))


@router.post("/lots", responses=_answers(ImportedProblemOut), openapi_extra=json_body(LotsIntoIn, _INTO))
async def import_lots(
    context: Context, body: RawBody, options: Annotated[ProblemOptions, Query()]
) -> Response:
    """Put a lot list in place of a problem's jobs, and check the two together."""
    return JsonBytes(await context.read_file(partial(_lots, body, options)))


@router.post("/preview", response_model=PreviewOut, responses=errors(413, 422), openapi_extra=_BODY)
async def preview_lots(
    context: Context, body: RawBody, options: Annotated[ProblemOptions, Query()]
) -> Response:
    """The first rows of a lot list, and what each column is taken to hold."""
    return JsonBytes(await context.read_file(partial(_preview, body, options)))


@router.get("/template.xlsx", response_class=Response, responses=WORKBOOK)
async def get_template(context: Context) -> Response:
    """A workbook to fill in. As it is, it holds a small shift that can be solved."""
    return workbook_response(await context.compute(lambda _: template_xlsx(), 0), "testfloor-template.xlsx")


def _jobs(file: bytes, options: TableOptions, service: Service) -> bytes:
    imported = imports.import_jobs(file, options, service.settings.max_body_bytes)
    service.limits.check_size(imported, "")
    return encode_json(imported)


def _problem(file: bytes, options: ProblemOptions, service: Service) -> bytes:
    most = service.settings.max_body_bytes
    return encode_json(imports.import_problem(file, options, most, limits=service.limits))


def _lots(raw: bytes, options: ProblemOptions, service: Service) -> bytes:
    return encode_json(
        imports.import_lots_request(
            service.decode(raw), options, service.settings.max_body_bytes, service.limits
        )
    )


def _preview(file: bytes, options: ProblemOptions, service: Service) -> bytes:
    return encode_json(preview(file, options, service.settings.max_body_bytes))

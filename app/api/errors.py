"""Every error as RFC 9457 problem details."""

import logging
import re
from collections.abc import Mapping, Sequence
from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.routing import Match

from app.floors.service.loading import NotOnFloorError
from app.floors.service.views import NoPlanError
from app.formats.faults import Fault, InvalidInputError, WarningOut
from app.formats.wording import child, quote
from app.runs.lifecycle import KeyReusedError, QueueFullError, UnknownRunError
from app.startup import WithoutRepeats
from app.storage.database import UNAVAILABLE, UnstorableTextError, cause_of

MEDIA_TYPE = "application/problem+json"
RETRY_SOON = {"Retry-After": "1"}
_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE")

log = logging.getLogger(__name__)
log.addFilter(WithoutRepeats())


class FaultOut(BaseModel):
    pointer: str = Field(description="A JSON pointer into the body, or `/query/NAME` or `/header/NAME`.")
    code: str = Field(description="The kind of fault, for programs.")
    message: str = Field(description="The fault in words, with the value and the likely fix.")


class ErrorOut(BaseModel):
    """RFC 9457 problem details."""

    type: str = Field(description="Always `about:blank`.")
    title: str = Field(description="The name of the HTTP status.")
    status: int = Field(description="The HTTP status.")
    detail: str = Field(description="What went wrong, in words.")
    errors: list[FaultOut] = Field([], description="With 422: every fault in the request.")
    warnings: list[WarningOut] = Field(
        [], description="With 422: what else was noticed. It may be the cause."
    )


def error_response(
    status: int,
    detail: str,
    faults: Sequence[Fault] = (),
    headers: Mapping[str, str] | None = None,
    warnings: Sequence[Fault] = (),
) -> Response:
    body = ErrorOut(
        type="about:blank",
        title=HTTPStatus(status).phrase,
        status=status,
        detail=detail,
        errors=[FaultOut.model_validate(fault, from_attributes=True) for fault in faults],
        warnings=[WarningOut.model_validate(each, from_attributes=True) for each in warnings],
    )
    return Response(body.model_dump_json(exclude_defaults=True), status, headers, MEDIA_TYPE)


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(InvalidInputError)
    async def invalid_input(_request: Request, error: InvalidInputError) -> Response:
        return _invalid(error.faults, error.warnings)

    @app.exception_handler(RequestValidationError)
    async def invalid_parameters(_request: Request, error: RequestValidationError) -> Response:
        return _invalid([_parameter_fault(details) for details in error.errors()])

    @app.exception_handler(KeyReusedError)
    async def key_reused(_request: Request, error: KeyReusedError) -> Response:
        return _invalid([Fault("/header/Idempotency-Key", "idempotency_key_reused", str(error))])

    @app.exception_handler(UnknownRunError)
    @app.exception_handler(NotOnFloorError)
    async def unknown(_request: Request, error: LookupError) -> Response:
        return error_response(404, str(error))

    @app.exception_handler(NoPlanError)
    async def no_plan(_request: Request, error: NoPlanError) -> Response:
        return error_response(409, str(error), (), RETRY_SOON if error.is_coming else None)

    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> Response:
        path = quote(request.scope["path"])
        if _has_slash_in_floor_id(request, error):
            text = 'A floor\'s id cannot hold "/". Use "-" or "." in its place.'
            return _invalid([Fault("/path/id", "invalid_value", text)])
        if error.status_code == 405:
            allowed = ", ".join(method for method in _METHODS if _has_route(request, method))
            return error_response(
                405, f"{path} takes {allowed}, not {request.method}.", (), {"Allow": allowed}
            )
        if error.detail == HTTPStatus.NOT_FOUND.phrase:
            return error_response(404, f"There is nothing at {path}. /docs lists the routes.")
        return error_response(error.status_code, error.detail, (), error.headers)

    @app.exception_handler(ClientDisconnect)
    async def hung_up(_request: Request, _error: ClientDisconnect) -> Response:
        return error_response(400, "The connection closed before the body was complete.")

    @app.exception_handler(QueueFullError)
    async def queue_full(_request: Request, error: QueueFullError) -> Response:
        return error_response(429, str(error), (), {"Retry-After": "10"})

    @app.exception_handler(UnstorableTextError)
    async def unstorable(_request: Request, _error: UnstorableTextError) -> Response:
        text = "A name or an id has a character that the database cannot hold, because it is not UTF8."
        return _invalid(
            [Fault("", "invalid_text", f"{text} Change the text, or have the database converted.")]
        )

    async def database_away(request: Request, error: Exception) -> Response:
        request.app.state.context.write_check.note_failure(error)
        log.warning("The database is unavailable: %s", cause_of(error))
        return error_response(503, "The database is unavailable. Try again shortly.", (), RETRY_SOON)

    for kind in UNAVAILABLE:
        app.add_exception_handler(kind, database_away)


def _invalid(faults: Sequence[Fault], warnings: Sequence[Fault] = ()) -> Response:
    detail = faults[0].message if len(faults) == 1 else "The request has several faults, listed in errors."
    return error_response(422, detail, faults, warnings=warnings)


def _parameter_fault(details: Mapping[str, object]) -> Fault:
    location = details["loc"]
    assert isinstance(location, Sequence)
    place, name = location[:2]
    pointer = child(f"/{place}", name)
    if details["type"] == "extra_forbidden":
        return Fault(
            pointer, "unknown_field", f"Unknown parameter {quote(name)}. /docs lists the known ones."
        )
    expected = str(details["msg"]).replace("Input should be", "Expected").removeprefix("Value error, ")
    return Fault(pointer, "invalid_value", f"{expected}, but got {quote(details['input'])}.")


def _has_slash_in_floor_id(request: Request, error: HTTPException) -> bool:
    """Routing sees it decoded, and so finds no route, or another one."""
    found = re.search(rb"/v1/floors/([^/]+)(/[^/]+)?", request.scope.get("raw_path") or b"")
    is_put_nowhere = request.method == "PUT" and error.status_code == 404
    return bool(found and (b"%2f" in found[1].lower() or (found[2] and is_put_nowhere)))


def _has_route(request: Request, method: str) -> bool:
    """The router's own Allow header names only the first route of a path."""
    scope = {"type": "http", "method": method, "headers": []}
    scope |= {key: request.scope.get(key, "") for key in ("path", "root_path")}
    return any(route.matches(dict(scope))[0] is Match.FULL for route in request.app.routes)

"""Gives each request an id, a line in the log and a place in the metrics."""

import logging
import re
import time
import uuid

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.api.errors import error_response
from app.startup import logging_about

_PLAIN_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
_RUN = re.compile(r"/v1/runs/([0-9a-f-]{36})")

log = logging.getLogger(__name__)


class RequestLog:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        given = Headers(scope=scope).get("x-request-id", "")
        request_id = given if _PLAIN_ID.fullmatch(given) else uuid.uuid4().hex
        began, answered = time.monotonic(), False

        async def send_noted(message: Message) -> None:
            nonlocal answered
            if message["type"] == "http.response.start":
                answered, headers = True, MutableHeaders(scope=message)
                headers["X-Request-ID"] = request_id
                _note(scope, message["status"], headers.get("location", ""), time.monotonic() - began)
            await send(message)

        with logging_about(request_id=request_id):
            try:
                await self._app(scope, receive, send_noted)
            except Exception:
                log.exception("The request failed")
                if not answered:
                    detail = (
                        f"The service failed to answer. Its log has the cause, under the id {request_id}."
                    )
                    await error_response(500, detail)(scope, receive, send_noted)
        return None


def _note(scope: Scope, status: int, location: str, seconds: float) -> None:
    """Neither headers nor the query are logged: a careless client could put its key there."""
    method, path = scope["method"], scope["path"][:300]
    operation = getattr(scope.get("route"), "name", "none")
    scope["app"].state.context.traffic.count(operation, status, seconds)
    is_polling = method in ("GET", "HEAD") and (status < 400 or status == 409 or path.startswith("/health/"))
    if log.isEnabledFor(level := logging.DEBUG if is_polling else logging.INFO):
        about = {"method": method, "path": path, "status": status, "milliseconds": round(seconds * 1000, 1)}
        if run := _RUN.search(location) or _RUN.search(path):
            about["run_id"] = run[1]
        with logging_about(**about, client=(scope.get("client") or [None])[0]):
            log.log(level, "%s %r: %d", method, path, status)

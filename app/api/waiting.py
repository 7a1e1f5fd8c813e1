"""Following a run. It is read from the database, because any replica may be asked about any run."""

import time
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Annotated

from anyio import sleep, to_thread
from fastapi import Query, Request, Response

from app.api.bodies import JsonBytes
from app.api.context import ApiContext
from app.api.run_out import render_run
from app.formats.json_text import encode_json
from app.storage.database import UNAVAILABLE
from app.storage.records import Run, Status

_FIRST_PAUSE, _LONGEST_PAUSE = 0.02, 0.2

# Its default is None rather than 0, because Swagger UI prefills a default in preference to an example.
Wait = Annotated[
    float | None,
    Query(
        ge=0,
        allow_inf_nan=False,
        description="Hold the answer until the run ends, for at most this many seconds.",
        openapi_examples={"until it ends": {"value": 30}, "not at all": {"value": 0}},
    ),
]


async def current(context: ApiContext, run_id: str) -> Run:
    return await to_thread.run_sync(context.service.runs.get, run_id)


async def follow(context: ApiContext, run: Run, seconds: float) -> AsyncIterator[Run]:
    """The run, again and again, until it ends, the time passes or the server closes."""
    give_up, pause = time.monotonic() + seconds, _FIRST_PAUSE
    yield run
    while not run.ended and not context.closing() and (left := give_up - time.monotonic()) > 0:
        await sleep(min(pause, left))
        pause = min(pause * 1.2, _LONGEST_PAUSE)
        with suppress(*UNAVAILABLE):  # a 503 now would hide that the run was accepted
            run = await current(context, run.id)
        yield run


async def wait_for_end(context: ApiContext, run: Run, seconds: float, request: Request | None = None) -> Run:
    """Given the request, the wait also ends when its client hangs up."""
    async for latest in follow(context, run, seconds):
        run = latest
        if seconds and request is not None and await request.is_disconnected():
            break
    return run


async def accepted(context: ApiContext, request: Request, run: Run, wait: float | None) -> Response:
    """The answer of every route that starts a run: an `AcceptedRunOut`."""
    run = await wait_for_end(context, run, wait or 0, request)
    body = encode_json(render_run(run))
    if wait and run.status is Status.COMPLETED:
        with suppress(*UNAVAILABLE):
            if schedule := await to_thread.run_sync(context.service.runs.schedule, run.id):
                body = b'%b,"schedule":%b}' % (body[:-1], schedule)
    return JsonBytes(body, 202, {"Location": request.url_for("get_run", id=run.id).path})

"""Bodies in and out as bytes. FastAPI's own parsing would run on the event loop and stop at the syntax."""

from typing import Annotated

from fastapi import Depends, HTTPException, Request, Response

from app.api.context import Context


class JsonBytes(Response):
    """JSON that is encoded already."""

    media_type = "application/json"


async def _read(request: Request, context: Context) -> bytes:
    limit = context.service.settings.max_body_bytes
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise HTTPException(
                413, f"The body is over {limit} bytes. Send less, or raise TESTFLOOR_MAX_BODY_BYTES."
            )
    return bytes(body)


# Whatever the Content-Type: `curl -d` calls JSON a form.
RawBody = Annotated[bytes, Depends(_read)]

"""Bodies in and out as bytes. FastAPI's own parsing would run on the event loop and stop at the syntax."""

import gzip
import io
import zlib
from typing import Annotated

from anyio import to_thread
from fastapi import Depends, HTTPException, Request, Response

from app.api.context import Context
from app.formats.faults import Fault, InvalidInputError
from app.formats.wording import quote


class JsonBytes(Response):
    """JSON that is encoded already."""

    media_type = "application/json"


async def _read(request: Request, context: Context) -> bytes:
    limit = context.service.settings.max_body_bytes
    encoding = request.headers.get("content-encoding", "").strip().lower() or "identity"
    if encoding not in ("identity", "gzip", "x-gzip", "deflate"):
        detail = f"Content-Encoding {quote(encoding)} is not supported. Use gzip or deflate, or none."
        raise HTTPException(415, detail, {"Accept-Encoding": "gzip, deflate"})
    declared = request.headers.get("content-length", "")
    _check_length(int(declared) if declared.isdecimal() else 0, limit)
    received = bytearray()
    async for chunk in request.stream():
        received += chunk
        _check_length(len(received), limit)
    if encoding == "identity" or not received:
        return bytes(received)
    body = await to_thread.run_sync(_unpack, received, encoding, limit + 1)
    _check_length(len(body), limit, " when unpacked")
    return body


def _check_length(length: int, limit: int, when: str = "") -> None:
    if length > limit:
        detail = f"The body is over {limit} bytes{when}. Send less, or raise TESTFLOOR_MAX_BODY_BYTES."
        raise HTTPException(413, detail)


def _unpack(packed: bytearray, encoding: str, most: int) -> bytes:
    try:
        if encoding != "deflate":
            return gzip.GzipFile(fileobj=io.BytesIO(packed)).read(most)
        reader = zlib.decompressobj()
        body = reader.decompress(packed, most)
        if len(body) < most and (reader.unused_data or not reader.eof):
            raise EOFError("the data does not end where the body does")
        return body
    except (OSError, EOFError, zlib.error) as error:
        message = f"The body is not valid {encoding}: {error}. Check Content-Encoding."
        raise InvalidInputError([Fault("/header/Content-Encoding", "invalid_value", message)]) from None


# Whatever the Content-Type: `curl -d` calls JSON a form.
RawBody = Annotated[bytes, Depends(_read)]

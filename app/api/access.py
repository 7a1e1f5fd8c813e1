"""API keys, their roles, and each caller's rate."""

import hashlib
import hmac
import math
from collections.abc import Iterable
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, Field, SecretStr

from app.api.context import ApiContext, Context

_bearer = HTTPBearer(
    auto_error=False,
    scheme_name="ApiKey",
    description="One of `TESTFLOOR_API_KEYS` or, to read only, of `TESTFLOOR_READ_API_KEYS`.",
)
Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]


async def require_key(context: Context, request: Request, credentials: Credentials) -> None:
    """Any key reads, and only a writing one does more."""
    if not _admit(context, request, credentials) and request.method not in ("GET", "HEAD"):
        raise HTTPException(403, "This key may only read. Use one of TESTFLOOR_API_KEYS.")


async def require_any_key(context: Context, request: Request, credentials: Credentials) -> None:
    """For routes that take a body, but store nothing and use no worker."""
    request.state.can_write = _admit(context, request, credentials)


class AccessOut(BaseModel):
    can_write: bool = Field(description="False for a key that may only read.")


router = APIRouter(tags=["Catalogue"])


@router.get("/access")
async def get_access(request: Request) -> AccessOut:
    """What the caller's key may do."""
    return AccessOut(can_write=request.state.can_write)


def _admit(context: ApiContext, request: Request, credentials: HTTPAuthorizationCredentials | None) -> bool:
    """Whether the caller may write."""
    settings = context.service.settings
    given = _digest(credentials.credentials if credentials else "")
    writes, reads = _is_among(given, settings.api_keys), _is_among(given, settings.read_api_keys)
    # Wrong keys count against their address, so they cannot use up a right one's share.
    caller = given if writes or reads else request.client and request.client.host
    if delay := context.rates.delay(caller, rate := settings.max_requests_per_second):
        detail = f"Over {rate:g} requests a second. Slow down, or raise TESTFLOOR_MAX_REQUESTS_PER_SECOND."
        raise HTTPException(429, detail, {"Retry-After": str(math.ceil(delay))})
    if not settings.has_keys:
        return True
    if credentials is None:
        raise _refusal("This service needs a key. Send the header Authorization: Bearer KEY.")
    if not (writes or reads):
        raise _refusal("The key is not one of this service's keys.")
    return not reads  # a key in both lists has the lesser role


def _is_among(given: bytes, keys: Iterable[SecretStr]) -> bool:
    """Digests, all of them compared, so that the time taken shows neither a key's length nor its place."""
    return sum(hmac.compare_digest(given, _digest(key.get_secret_value())) for key in keys) > 0


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode()).digest()


def _refusal(detail: str) -> HTTPException:
    return HTTPException(401, detail, headers={"WWW-Authenticate": "Bearer"})

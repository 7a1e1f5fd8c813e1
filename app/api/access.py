"""API keys."""

import hashlib
import hmac
from typing import Annotated

from fastapi import Depends, HTTPException
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from app.api.context import Context

_bearer = HTTPBearer(
    auto_error=False, scheme_name="ApiKey", description="Needed when the service has `TESTFLOOR_API_KEYS`."
)


async def require_key(
    context: Context, credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> None:
    keys = context.service.settings.api_keys
    if not keys:
        return
    if credentials is None:
        raise _refusal("This service needs a key. Send the header Authorization: Bearer KEY.")
    # Digests, all of them compared, so that the time taken shows neither a key's length nor its place.
    given = _digest(credentials.credentials)
    if not sum(hmac.compare_digest(given, _digest(key.get_secret_value())) for key in keys):
        raise _refusal("The key is not one of this service's keys.")


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode()).digest()


def _refusal(detail: str) -> HTTPException:
    return HTTPException(401, detail, headers={"WWW-Authenticate": "Bearer"})

"""Without keys, any page in a user's browser could reach the service. This keeps other sites out."""

import ipaddress
import re

from starlette.datastructures import Headers
from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

from app.api.errors import error_response
from app.formats.wording import quote
from app.settings import Settings

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?")
_EXPOSED = ("Location", "Retry-After", "X-Request-ID", "Content-Disposition")


class SiteGuard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app
        if scope["type"] == "http":
            settings: Settings = scope["app"].state.context.service.settings
            headers = Headers(scope=scope)
            if not settings.has_keys and (refusal := _refusal(settings, scope["method"], headers)):
                answer = error_response(403, refusal)
            elif settings.allowed_origins and "origin" in headers:
                answer = CORSMiddleware(
                    answer, settings.allowed_origins, ("*",), ("*",), expose_headers=_EXPOSED
                )
        await answer(scope, receive, send)


def _refusal(settings: Settings, method: str, headers: Headers) -> str | None:
    host, origin = headers.get("host", "").lower(), headers.get("origin", "").lower()
    if host and not _is_own(host, settings):  # a browser always sends one
        text = f"This service has no keys, and does not answer to the name {quote(host)}."
        return f"{text} Use localhost, or set TESTFLOOR_API_KEYS or TESTFLOOR_ALLOWED_HOSTS."
    if _is_from_another_site(method, headers, host, origin) and not {"*", origin} & {
        *settings.allowed_origins
    }:
        text = "This service has no keys, and does not answer the pages of other sites."
        return f"{text} Name the site in TESTFLOOR_ALLOWED_ORIGINS."
    return None


def _is_own(host: str, settings: Settings) -> bool:
    """Another site can point a name of its own at this machine, but not a bare address."""
    name = (found[1] or found[2]) if (found := _HOST.fullmatch(host)) else ""
    if name == "localhost" or {"*", name} & {*settings.allowed_hosts}:
        return True
    try:
        return ipaddress.ip_address(name).is_loopback or settings.open_to_network
    except ValueError:
        return False


def _is_from_another_site(method: str, headers: Headers, host: str, origin: str) -> bool:
    site = headers.get("sec-fetch-site")
    if site is None:  # browsers leave it out over plain HTTP, except to localhost
        return bool(origin) and origin.partition("://")[2] != host
    follows_a_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
    return site not in ("same-origin", "none") and not follows_a_link

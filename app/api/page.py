"""The planner's page: the files of app/web. They hold no data, so they need no key."""

import hashlib
from functools import cache
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response

_FOLDER = Path(__file__).parents[1] / "web"
# Not `mimetypes`, which follows the host's settings: a browser refuses a module of the wrong type.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",  # no string can become markup
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",  # kept but revalidated, so that an upgrade never mixes old and new modules
}

router = APIRouter(include_in_schema=False)


@router.api_route("/", methods=["GET", "HEAD"])
async def get_page(request: Request) -> Response:
    return _send(request, _FOLDER / "index.html")


@router.api_route("/assets/{name:path}", methods=["GET", "HEAD"])
async def get_asset(request: Request, name: str) -> Response:
    if name not in _assets():
        raise HTTPException(404)
    return _send(request, _assets()[name])


@cache
def _assets() -> dict[str, Path]:
    files = (file for file in _FOLDER.rglob("*") if file.suffix in _MEDIA_TYPES.keys() - {".html"})
    return {file.relative_to(_FOLDER).as_posix(): file for file in files}


@cache
def _content_and_tag(file: Path) -> tuple[bytes, str]:
    content = file.read_bytes()
    return content, f'"{hashlib.sha256(content).hexdigest()[:20]}"'


def _send(request: Request, file: Path) -> Response:
    content, tag = _content_and_tag(file)
    headers = {**_HEADERS, "ETag": tag}
    if tag in request.headers.get("If-None-Match", ""):
        return Response(status_code=304, headers=headers)
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[file.suffix])

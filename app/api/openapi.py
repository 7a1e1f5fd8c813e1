"""The OpenAPI description. Handlers read and write bytes, so routes name their schemas with these helpers."""

from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from app.api.errors import MEDIA_TYPE, ErrorOut

_SCHEMAS = "#/components/schemas/"
_MEANINGS = {
    401: "The service has API keys, and the request has none of them.",
    403: "The key may only read or, without keys, the request comes from another site.",
    404: "There is no such thing.",
    409: "There is no schedule. With `Retry-After`, one is still to come.",
    413: "The body is too large.",
    415: "The body's `Content-Encoding` is not gzip or deflate.",
    422: "The request has faults, all listed in `errors`. Nothing was stored.",
    429: "Too many requests, or the queue is full. Try again after `Retry-After` seconds.",
    500: "A bug in the service.",
    503: "Not now. Try again after `Retry-After` seconds.",
}

Responses = dict[int | str, dict[str, Any]]
_body_models: dict[str, type[BaseModel]] = {}
_shared_examples: dict[str, dict[str, object]] = {}


def errors(*statuses: int) -> Responses:
    content = {MEDIA_TYPE: {"schema": {"$ref": _SCHEMAS + ErrorOut.__name__}}}
    return {status: {"description": _MEANINGS[status], "content": content} for status in statuses}


def text_of(media_type: str, description: str) -> Responses:
    return {200: {"description": description, "content": {media_type: {"schema": {"type": "string"}}}}}


def input_schema(model: type[BaseModel]) -> dict[str, Any]:
    """A reference to a model that FastAPI never sees, and so would not list."""
    _body_models[model.__name__] = model
    return {"$ref": _SCHEMAS + model.__name__}


def shared_example(name: str, summary: str, value: object) -> dict[str, str]:
    """A reference to an example that the description states once, however many routes offer it."""
    _shared_examples[name] = {"summary": summary, "value": value}
    return {"$ref": f"#/components/examples/{name}"}


def json_body(
    model: type[BaseModel], examples: Mapping[str, object], required: bool = True
) -> dict[str, Any]:
    """The `openapi_extra` of a route that reads `model` from its `RawBody`."""
    content = {"application/json": {"schema": input_schema(model), "examples": examples}}
    return {"requestBody": {"required": required, "content": content}}


def describe(app: FastAPI) -> dict[str, Any]:
    document = get_openapi(
        title=app.title, version=app.version, description=app.description, routes=app.routes
    )
    schemas = document["components"]["schemas"]
    models: list[type[BaseModel]] = [ErrorOut, *_body_models.values()]
    _, inputs = models_json_schema(
        [(model, "validation") for model in models], ref_template=_SCHEMAS + "{model}"
    )
    # FastAPI assumes its own 422 wherever there is a parameter.
    for name in ("HTTPValidationError", "ValidationError"):
        schemas.pop(name, None)
    document["components"]["schemas"] = dict(sorted({**inputs["$defs"], **schemas}.items()))
    document["components"]["examples"] = _shared_examples
    for operations in document["paths"].values():
        for operation in operations.values():
            responses = operation["responses"]
            if MEDIA_TYPE not in responses.get("422", {}).get("content", {}):
                responses.pop("422", None)
            if "requestBody" in operation:
                responses |= {str(status): answer for status, answer in errors(413, 415).items()}
            operation["responses"] = dict(sorted(responses.items()))
            if "security" in operation:
                operation["security"].append({})  # a service without keys asks for none
    return document

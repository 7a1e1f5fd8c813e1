"""A stored schedule in its other forms."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from app.api.context import ApiContext
from app.service import Service

Form = TypeVar("Form", str, bytes)


async def render(context: ApiContext, writer: Callable[[Any], Form], document: bytes) -> Form:
    return await context.compute(partial(_write, writer, document), len(document))


def _write(writer: Callable[[Any], Form], document: bytes, _service: Service) -> Form:
    return writer(json.loads(document))

"""A lot's steps, read straight from its JSON. Events are applied far quicker without parsing it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from app.floors.state import FloorState, Json, Lot


class RouteStep(NamedTuple):
    id: str
    family: str
    tools: tuple[str, ...]
    skipped: bool


class Routes:
    def __init__(self, state: FloorState) -> None:
        layout = state.layout
        self._products = {str(each["id"]): each["operations"] for each in layout.get("products") or ()}
        self._tools = {str(each["id"]): each.get("tools") or () for each in layout.get("families") or ()}

    def of(self, lot: Lot) -> list[RouteStep]:
        return list(self._steps(lot.job))

    def left(self, lot: Lot) -> list[RouteStep]:
        """The steps that have not finished. There are none once the lot has left the floor."""
        if lot.removed:
            return []
        return [step for step in self._steps(lot.job) if not step.skipped and step.id not in lot.finished]

    def _steps(self, job: Json) -> Iterator[RouteStep]:
        if job.get("duration") is not None:
            written = [{"duration": job["duration"], "tools": job.get("tools")}]
        else:
            written = job.get("operations") or self._products.get(str(job.get("product")), [])
        for position, step in enumerate(written, 1):
            family = _first(step.get("family"), job.get("family"), job.get("product"), job["id"])
            tools = self._tools.get(family, ()) if step.get("tools") is None else step["tools"]
            skipped = _is_zero(step["duration"]) or (bool(step.get("per_unit")) and job.get("quantity") == 0)
            yield RouteStep(
                _first(step.get("id"), position), family, tuple(dict.fromkeys(map(str, tools))), skipped
            )


def _first(*ids: object) -> str:
    return next(str(each) for each in ids if each is not None)


def _is_zero(duration: object) -> bool:
    if isinstance(duration, dict):
        return all(map(_is_zero, duration.values()))
    return not re.search("[1-9]", duration) if isinstance(duration, str) else duration == 0

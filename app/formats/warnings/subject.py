"""A problem both as it was written and as it was understood, and how a warning names its cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.domain.problem import Operation, Problem
from app.formats.wording import named

Json = dict[str, Any]
DAY = 86400


@dataclass(frozen=True)
class Subject:
    written: Json
    problem: Problem  # its jobs are those of `written`, in the same order
    now: int

    @cached_property
    def steps(self) -> list[tuple[str, Json]]:
        """Each written step that some lot follows, with its pointer. A job's short form is a step too."""
        return [step for route in self.routes for step in route]

    @cached_property
    def routes(self) -> list[list[tuple[str, Json]]]:
        """Each written route that some lot follows, once."""
        return list({id(route): route for route in self.route_of_job}.values())

    @cached_property
    def route_of_job(self) -> list[list[tuple[str, Json]]]:
        products = {
            str(product["id"]): _route(product, f"/products/{index}")
            for index, product in enumerate(self.written.get("products") or ())
        }
        return [
            _route(job, f"/jobs/{index}") if job.get("product") is None else products[str(job["product"])]
            for index, job in enumerate(self.written["jobs"])
        ]

    def operations(self) -> Iterator[tuple[int, Operation]]:
        """With the index of its job. A route that several lots share comes once."""
        seen = set()
        for index, job in enumerate(self.problem.jobs):
            if id(job.operations) not in seen:
                seen.add(id(job.operations))
                yield from ((index, operation) for operation in job.operations)

    def lots(self, indices: Sequence[int]) -> str:
        return named("lot", (self.problem.jobs[index].id for index in indices))


def shortest(operation: Operation) -> int:
    return operation.duration if isinstance(operation.duration, int) else min(operation.duration.values())


def _route(owner: Json, pointer: str) -> list[tuple[str, Json]]:
    if owner.get("operations") is None:
        return [(pointer, owner)]
    return [(f"{pointer}/operations/{index}", step) for index, step in enumerate(owner["operations"])]

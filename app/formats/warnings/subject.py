"""A problem both as it was written and as it was understood, and how a warning names its cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.domain.problem import Job, Operation, Problem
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
    def step_fields(self) -> set[str]:
        """Those that any of the steps gives, so that a check of a field which none has costs nothing."""
        return set().union(*(step for _, step in self.steps))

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

    def steps_by_id(self, index: int) -> dict[str, tuple[str, Json]]:
        """The written steps of the job with that index, each with its pointer."""
        route = self.route_of_job[index]
        if self.written["jobs"][index].get("duration") is not None:
            return {"1": route[0]}
        return {
            str(position if step.get("id") is None else step["id"]): (at, step)
            for position, (at, step) in enumerate(route, 1)
        }

    def distinct_jobs(self) -> Iterator[tuple[int, Job]]:
        """With its index. Of lots that share their operations, only the first."""
        seen = set()
        for index, job in enumerate(self.problem.jobs):
            if id(job.operations) not in seen:
                seen.add(id(job.operations))
                yield index, job

    def operations(self) -> Iterator[tuple[int, Operation]]:
        """With the index of its job. A route that several lots share comes once."""
        return ((index, operation) for index, job in self.distinct_jobs() for operation in job.operations)

    def lots(self, indices: Sequence[int]) -> str:
        return named("lot", (self.problem.jobs[index].id for index in indices))


def is_skipped(step: Json) -> bool:
    times = step["duration"].values() if isinstance(step["duration"], dict) else [step["duration"]]
    return all(time == 0 or (isinstance(time, str) and not time.strip("PTWDHMS0.,")) for time in times)


def _route(owner: Json, pointer: str) -> list[tuple[str, Json]]:
    if owner.get("operations") is None:
        return [(pointer, owner)]
    return [(f"{pointer}/operations/{index}", step) for index, step in enumerate(owner["operations"])]

"""Several lots of one route as one job."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from app.domain.problem import Job, Operation, Problem


def as_one(problem: Problem, lots: list[Job], in_oven: list[bool]) -> Job:
    """They run in that order, back to back or in one batch."""
    job, count = lots[0], len(lots)
    if count == 1:
        return job
    steps = [[lot.operations[step] for lot in lots] for step in range(len(in_oven))]
    # For each step, the work that comes before each lot's own and after it.
    lengths = (
        np.array([[each.shortest_duration for each in same] for same in steps]) * ~np.array(in_oven)[:, None]
    )
    ahead = lengths.cumsum(axis=1) - lengths
    behind = lengths.sum(axis=1, keepdims=True) - lengths - ahead
    step_of = {operation.id: step for step, operation in enumerate(job.operations)}

    def tightened(most: int, earlier: int, later: int) -> int:
        """A lot waits for those behind it at the one step, and for those ahead of it at the other."""
        return most - min(most, int((behind[earlier] + ahead[later]).max()))

    operations = []
    for step, (first, *others) in enumerate(steps):
        merged = replace(
            first,
            duration=_together([first, *others], max if in_oven[step] else sum),
            size=sum(map(Job.size_at, lots, steps[step])) if in_oven[step] else None,
            max_wait_after=tuple(
                (name, tightened(most, step_of[name], step)) for name, most in first.max_wait_after
            ),
        )
        if in_oven[step] and problem.per_lot_tools:
            merged = _with_tools_for(count, merged, problem.per_lot_tools)
        if step and first.max_wait is not None:
            merged = replace(merged, max_wait=max(first.min_wait, tightened(first.max_wait, step - 1, step)))
        if step:  # the first lot moves on while the others still run, which a negative wait stands for
            merged = replace(merged, min_wait=first.min_wait - int((behind[step - 1] + ahead[step]).min()))
        operations.append(merged)
    weight, dated = sum(lot.weight for lot in lots), [lot for lot in lots if lot.late_after is not None]
    dues, weights = [lot.late_after for lot in dated], [float(lot.weight) + 1e-9 for lot in dated]
    return replace(
        job,
        operations=tuple(operations),
        release=max(lot.release - work for lot, work in zip(lots, ahead[0].tolist(), strict=True)),
        due=round(np.average(np.array(dues), weights=weights)) if dated else None,
        deadline=min((lot.deadline for lot in lots if lot.deadline is not None), default=None),
        weight=weight,
    )


def _together(same: Sequence[Operation], combine: Callable[[list[int]], int]) -> int | dict[str, int]:
    times: list[Any] = [operation.duration for operation in same]
    if isinstance(times[0], int):
        return combine(times)
    return {place: combine([each[place] for each in times]) for place in times[0]}


def _with_tools_for(lots: int, operation: Operation, per_lot: frozenset[str]) -> Operation:
    def scaled(tools: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(tool for tool in tools for _ in range(lots if tool in per_lot else 1))

    by_place = operation.tools_by_place and {k: scaled(v) for k, v in operation.tools_by_place.items()}
    return replace(operation, tools=scaled(operation.tools), tools_by_place=by_place)

"""The tools that can run short, as numbered copies."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.domain.problem import Operation, Pin, Problem
from app.solvers.model.encode_eligibility import Eligibility
from app.solvers.model.kernel import Rows
from app.solvers.model.shop import USE


class ScarceTools(NamedTuple):
    needs: list[tuple[str, ...]]  # for each operation, and then what each machine starts with
    uses: Rows
    copies: int


def encode_tools(problem: Problem, operations: Sequence[Operation], eligibility: Eligibility) -> ScarceTools:
    needs = _with_pinned_batches_merged(operations) + [machine.mounted_tools for machine in problem.machines]
    spans: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for row, tools in enumerate(needs):
        machine = row - len(operations)
        for tool in tools:
            spans[tool].add(tuple(eligibility.ranges[row]) if machine < 0 else (machine, machine + 1))

    copies_of: dict[str, tuple[int, int, int]] = {}
    copies = 0
    for tool, ranges in spans.items():
        hosts = np.unique(np.concatenate([eligibility.options[begin:end] for begin, end in ranges]))
        if problem.tools[tool] < len(hosts):  # otherwise each machine can keep a copy of its own
            copies_of[tool] = (len(copies_of), copies, copies := copies + problem.tools[tool])
    scarce = [tuple(sorted(copies_of.keys() & tools)) if tools else () for tools in needs]
    uses = [(row, *copies_of[tool]) for row, tools in enumerate(scarce) for tool in tools]
    return ScarceTools(scarce, np.array(uses, USE), copies)


def _with_pinned_batches_merged(operations: Sequence[Operation]) -> list[tuple[str, ...]]:
    """The insertion heuristic batches only operations with equal tools, and these must be batched."""
    together: dict[Pin | None, set[str]] = defaultdict(set)
    for operation in operations:
        if operation.pin and operation.pin.start is not None:
            together[operation.pin].update(operation.tools)
    return [tuple(together[o.pin]) if o.pin in together else o.tools for o in operations]

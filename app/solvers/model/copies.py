"""Which copy of a tool each operation of a timetable takes: the colouring of an interval graph."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import NEVER, Shop


@dataclass(slots=True)
class _Stay:
    """One copy's unbroken stay on a machine."""

    machine: int
    begin: int
    end: int = 0
    uses: list[int] = field(default_factory=list)


def assign_copies(shop: Shop, placed: Rows) -> Ints:
    """Give each stay the copy that has been free for longest.

    Where none is free, a machine still gets different copies for what it holds at once.
    """
    copies = np.full(len(shop.uses), NONE)
    free, ranges = [-1] * shop.copies, shop.uses[["copies_from", "copies_to"]].tolist()
    held_until: dict[tuple[int, int], int] = {}  # by machine and copy
    for stay in sorted(_stays(shop, placed), key=lambda stay: (stay.begin, stay.end)):
        choices = range(*ranges[stay.uses[0]])
        times = [
            NEVER if held_until.get((stay.machine, c), -NEVER) > stay.begin else free[c] for c in choices
        ]
        copies[stay.uses] = copy = choices[times.index(min(times))]
        free[copy] = held_until[stay.machine, copy] = stay.end
    return copies


def _stays(shop: Shop, placed: Rows) -> list[_Stay]:
    if not shop.copies:
        return []
    machines = np.concatenate([placed["machine"], np.arange(len(shop.machines))])
    is_needed = shop.needed[shop.uses["where"], shop.machines["kit"][machines[shop.uses["operation"]]]]
    uses_of: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for use, (operation, tool, _, _, rank, per_lot, _) in enumerate(shop.uses.tolist()):
        if is_needed[use]:  # a number that no other use has keeps a copy to itself
            uses_of[operation].append((use, tool, -1 - use if per_lot else rank))
    starting = [(m, -1, free, 0, 0, 0) for m, free in enumerate(shop.machines["available_from"].tolist())]
    rows = sorted((row, operation) for operation, row in enumerate(placed.tolist() + starting))
    stays: list[_Stay] = []
    mounted: dict[tuple[int, int], _Stay] = {}  # by tool and rank
    for _, load in groupby(rows, lambda each: each[0][:2]):
        members = list(load)
        machine, start, end, setup, remount, _ = members[0][0]
        earlier: dict[int, list[_Stay]] = defaultdict(list)
        for (tool, _), stay in () if remount or start < 0 else reversed(mounted.items()):
            earlier[tool].append(stay)
        mounted = {}
        for use, tool, rank in (each for _, operation in members for each in uses_of[operation]):
            if (tool, rank) not in mounted:
                if not earlier[tool]:
                    stays.append(_Stay(machine, start - setup))
                mounted[tool, rank] = earlier[tool].pop() if earlier[tool] else stays[-1]
            mounted[tool, rank].end = end
            mounted[tool, rank].uses.append(use)
    return stays

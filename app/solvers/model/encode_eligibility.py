"""Which machines run each operation, and for how long, without a table of operations by machines."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Machine, Operation
from app.solvers.model.kernel import Ints


class Eligibility(NamedTuple):
    kinds: Ints  # for each machine; machines that no duration tells apart share one
    durations: NDArray[np.int32]  # by operation and kind
    options: Ints  # lists of machines, end to end
    ranges: Ints  # for each operation, where its list begins and ends


def encode_eligibility(machines: Sequence[Machine], operations: Sequence[Operation]) -> Eligibility:
    anywhere: list[tuple[int, int]] = []
    by_name: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for row, operation in enumerate(operations):
        if isinstance(operation.duration, int):
            anywhere.append((row, operation.duration))
        else:
            for name, duration in operation.duration.items():
                by_name[name].append((row, duration))
    columns = {name: np.array(entries).T for name, entries in by_name.items()}

    kind_of: dict[tuple[str | None, ...], int] = {}
    names = ((m.group if m.group in by_name else None, m.id if m.id in by_name else None) for m in machines)
    kinds = np.array([kind_of.setdefault(pair, len(kind_of)) for pair in names], np.int64)
    durations = np.zeros((len(operations), len(kind_of)), np.int32)
    if anywhere:
        rows, times = np.array(anywhere).T
        durations[rows] = times[:, None]
    for group_then_id, kind in kind_of.items():
        for known_as in filter(None, group_then_id):  # the id comes last, so it wins over the group
            rows, times = columns[known_as]
            durations[rows, kind] = times
    return Eligibility(kinds, durations, *_options(machines, operations, kinds, durations))


def _options(
    machines: Sequence[Machine], operations: Sequence[Operation], kinds: Ints, durations: NDArray[np.int32]
) -> tuple[Ints, Ints]:
    index_of = {machine.id: index for index, machine in enumerate(machines)}
    lists, total = [np.arange(len(machines))], len(machines)  # a pin points into this first list
    known: dict[bytes, tuple[int, int]] = {}
    ranges = []
    for row, (operation, mask) in enumerate(zip(operations, np.packbits(durations > 0, axis=1), strict=True)):
        if operation.pin:
            ranges.append((index_of[operation.pin.machine], index_of[operation.pin.machine] + 1))
            continue
        if (key := mask.tobytes()) not in known:
            lists.append(np.flatnonzero(durations[row][kinds]))
            known[key] = (total, total := total + len(lists[-1]))
        ranges.append(known[key])
    return np.concatenate(lists), np.array(ranges, np.int64)

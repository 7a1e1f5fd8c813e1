"""Which machines run each operation, and for how long, without a table of operations by machines."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.domain.problem import Machine, Operation
from app.solvers.model.kernel import NONE, Ints, Rows
from app.solvers.model.shop import NEVER


class Eligibility(NamedTuple):
    kinds: Ints  # for each machine; machines that no duration tells apart share one
    durations: NDArray[np.int32]  # by operation and kind
    options: Ints  # lists of machines, end to end
    ranges: Ints  # for each operation, where its list begins and ends


class Barred(NamedTuple):
    """Where operations need more copies of a tool than there are."""

    kit_of: Sequence[int]  # by machine
    rows: Mapping[int, list[int]]  # by kit


def encode_eligibility(
    machines: Sequence[Machine], operations: Sequence[Operation], rows: Rows, barred: Barred
) -> Eligibility:
    anywhere: list[tuple[int, int]] = []
    by_name: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for row, operation in enumerate(operations):
        if isinstance(operation.duration, int):
            anywhere.append((row, operation.duration))
        else:
            for name, duration in operation.duration.items():
                by_name[name].append((row, duration))
    columns = {name: np.array(entries).T for name, entries in by_name.items()}

    tied = np.flatnonzero(rows["same_machine_as"] != NONE)
    kind_of: dict[tuple[str | None, str | None, int, int], int] = {}
    traits = (
        (
            machine.group if machine.group in by_name else None,
            machine.id if machine.id in by_name else None,
            kit if kit in barred.rows else NONE,
            (machine.batch_size or 0) if len(tied) else 0,
        )
        for machine, kit in zip(machines, barred.kit_of, strict=True)
    )
    kinds = np.array([kind_of.setdefault(each, len(kind_of)) for each in traits], np.int64)
    durations = np.zeros((len(operations), len(kind_of)), np.int32)
    if anywhere:
        chosen, times = np.array(anywhere).T
        durations[chosen] = times[:, None]
    for (*group_then_id, kit, room), kind in kind_of.items():
        for known_as in filter(None, group_then_id):  # the id comes last, so it wins over the group
            chosen, times = columns[known_as]
            durations[chosen, kind] = times
        durations[barred.rows.get(kit, []), kind] = 0
        if room:
            durations[rows["size"] > room, kind] = 0
    limited = np.flatnonzero(rows["max_duration"] != NEVER)
    durations[limited] *= durations[limited] <= rows["max_duration"][limited, None]
    # Operations that must share a machine may run only where all of them can.
    firsts = rows["same_machine_as"][tied]
    np.multiply.at(durations, firsts, durations[tied] > 0)
    durations[tied] *= durations[firsts] > 0
    return Eligibility(kinds, durations, *_options(rows["pinned_machine"].tolist(), kinds, durations))


def _options(pins: list[int], kinds: Ints, durations: NDArray[np.int32]) -> tuple[Ints, Ints]:
    lists, total = [np.arange(len(kinds))], len(kinds)  # a pin points into this first list
    known: dict[bytes, tuple[int, int]] = {}
    ranges = []
    for row, (pin, mask) in enumerate(zip(pins, np.packbits(durations > 0, axis=1), strict=True)):
        if pin != NONE:
            ranges.append((pin, pin + 1))
            continue
        if (key := mask.tobytes()) not in known:
            lists.append(np.flatnonzero(durations[row][kinds]))
            known[key] = (total, total := total + len(lists[-1]))
        ranges.append(known[key])
    return np.concatenate(lists), np.array(ranges, np.int64)

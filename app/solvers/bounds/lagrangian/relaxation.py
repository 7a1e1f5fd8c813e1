"""A problem cut down to one operation a job, on machines that know nothing of each other."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.lagrangian.hub_setups import Changes, through_a_hub, with_detours
from app.solvers.bounds.lagrangian.network import FAMILY, SHORTCUT, START, TASK, Network
from app.solvers.bounds.linear.setup_flow import TooLargeError
from app.solvers.model.encode import encode
from app.solvers.model.kernel import Floats, Ints
from app.solvers.model.shop import NEVER, Shop

_MOST_FAMILY_PAIRS = 10_000_000  # over all banks


class Bank(NamedTuple):
    """Machines with the same durations and setups. Times are in seconds, and families are its own."""

    jobs: Ints  # in order of family
    families: Ints
    durations: Ints
    changes: Changes
    machines: Ints
    first_families: Ints
    available: Ints


class Relaxation:
    """Each job keeps its operation on the busiest machines, and takes the least time before and after it.

    Left out are tools, limits, downtime after a machine's first free moment, and whatever an oven may run.
    """

    def __init__(self, work: Work, metric: Metric) -> None:
        shop, kept = encode(work.problem), _busiest_operations(work)
        jobs = [work.problem.jobs[job] for job in work.job[kept]]
        dues = [job.release if metric is Metric.FLOW_TIME else job.late_after for job in jobs]
        self.weights = np.array([float(job.weight) if metric.is_weighted else 1.0 for job in jobs])
        available = np.array([m.first_gap(m.available_from, 1) for m in work.problem.machines], np.int64)
        self.origin = int(available.min())  # of its times: a live floor's own may lie months back
        self.dues = np.array([NEVER if due is None else due for due in dues], np.int64)
        self.dues -= work.tail[kept] + self.origin
        self.heads, self.shortest = np.maximum(0, work.head[kept] - self.origin), work.duration[kept]
        self._by_the_second = metric.is_time
        self.banks = list(_banks(shop, kept, available - self.origin))

    @property
    def arcs(self) -> int:
        """The ways on from one cell, over all banks."""
        return sum(len(b.jobs) + 3 * len(b.changes.leave) + len(b.changes.shortcuts) for b in self.banks)

    @property
    def families(self) -> list[int]:
        return [len(bank.changes.leave) for bank in self.banks]

    def penalties(self, start: int) -> Floats:
        """The least that each job costs if its operation starts no earlier."""
        return self.penalties_of(np.arange(len(self.heads)), np.maximum(start, self.heads) + self.shortest)

    def penalties_of(self, jobs: Ints, ends: Ints) -> Floats:
        late = np.maximum(0, ends - self.dues[jobs])
        return self.weights[jobs] * (late if self._by_the_second else late > 0)  # type: ignore[no-any-return]

    def network(self, bank: Bank, cell: int, horizon: int) -> Network:
        """Every time is rounded down to whole cells, so each real schedule is still a path."""
        lasting = bank.durations >= cell
        jobs, durations = bank.jobs[lasting], bank.durations[lasting]
        tasks = np.zeros(len(jobs), TASK)
        tasks["job"], tasks["family"], tasks["cells"] = jobs, bank.families[lasting], durations // cell
        tasks["earliest"], tasks["latest"] = self.heads[jobs] / cell, (self.dues[jobs] - durations) / cell
        if self._by_the_second:
            tasks["rate"] = self.weights[jobs] * cell
        else:
            tasks["fine"] = self.weights[jobs]
        leave, enter, listed = bank.changes
        families, numbers = np.zeros(len(leave), FAMILY), np.arange(len(leave))
        families["leave"], families["enter"] = leave // cell, enter // cell
        for name, owners in (("tasks", tasks["family"]), ("shortcuts", listed[:, 0])):
            families[f"{name}_from"] = np.searchsorted(owners, numbers, "left")
            families[f"{name}_to"] = np.searchsorted(owners, numbers, "right")
        shortcuts, starts = np.zeros(len(listed), SHORTCUT), np.zeros(len(bank.available), START)
        shortcuts["family"], shortcuts["cells"] = listed[:, 1], listed[:, 2] // cell
        starts["family"], starts["cell"] = bank.first_families, bank.available // cell
        return Network(tasks, families, shortcuts, starts, horizon, int(tasks["cells"].min(initial=horizon)))


def _loads_of_sets(work: Work) -> Floats:
    """For each set of machines, their mean load if every operation is spread evenly over its own set."""
    count = len(work.problem.machines)
    masks = (np.frombuffer(mask.to_bytes(count // 8 + 1, "little"), np.uint8) for mask in work.masks)
    sets, loads = [np.flatnonzero(np.unpackbits(mask, bitorder="little")) for mask in masks], np.zeros(count)
    for machines, total in zip(sets, np.bincount(work.machine_set, work.duration), strict=True):
        loads[machines] += total / len(machines)
    return np.array([loads[machines].mean() for machines in sets])


def _busiest_operations(work: Work) -> Ints:
    loads = _loads_of_sets(work)[work.machine_set]
    serial = np.flatnonzero(work.batch_size == 0)
    order = serial[np.lexsort((-work.duration[serial], -loads[serial], work.job[serial]))]
    return order[np.unique(work.job[order], return_index=True)[1]]


def _banks(shop: Shop, kept: Ints, available: Ints) -> Iterator[Bank]:
    serial, pairs = np.flatnonzero(shop.machines["batch_size"] == 0), 0
    keys, bank_of = np.unique(shop.machines[["kind", "table", "load_time"]][serial], return_inverse=True)
    for number, (kind, table, load_time) in enumerate(keys.tolist()):
        machines, durations = serial[bank_of == number], shop.durations[:, kind].astype(np.int64)
        runnable, jobs = np.flatnonzero(durations), np.flatnonzero(durations[kept])
        if not len(jobs):
            continue
        family, setups = _own_families(shop, table, np.concatenate([runnable, shop.size + machines]))
        if (pairs := pairs + setups.size) > _MOST_FAMILY_PAIRS:
            raise TooLargeError
        shortest = np.full(len(setups), NEVER)
        np.minimum.at(shortest, family[runnable], durations[runnable])
        jobs = jobs[np.argsort(family[kept[jobs]], kind="stable")]
        changes = through_a_hub(with_detours(setups + load_time, shortest))
        rows, first_families = kept[jobs], family[shop.size + machines]
        yield Bank(
            jobs, family[rows], durations[rows], changes, machines, first_families, available[machines]
        )


def _own_families(shop: Shop, table: int, rows: Ints) -> tuple[Ints, Ints]:
    """Numbers for the families of those rows, and their setups. All are one where no matrix parts them."""
    family = np.zeros(len(shop.operations), np.int64)
    if not shop.setups.size or not shop.setups[table].any():
        return family, np.zeros((1, 1), np.int64)
    used, family[rows] = np.unique(shop.operations["family"][rows], return_inverse=True)
    return family, shop.setups[table][np.ix_(used, used)].astype(np.int64)

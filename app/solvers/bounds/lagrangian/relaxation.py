"""The relaxed problem: one operation a job, on parallel machines that know nothing of each other."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.domain.objective import Metric
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.lagrangian.hub_setups import HubSetups, through_a_hub, with_detours
from app.solvers.bounds.lagrangian.network import FAMILY, SHORTCUT, SOURCE, TASK, Network
from app.solvers.bounds.lagrangian.settings import Settings
from app.solvers.budget import GaveUpError
from app.solvers.model.encode import encode
from app.solvers.model.kernel import NONE, Floats, Ints
from app.solvers.model.shop import IDLE, NEVER, Shop


class MachineClass(NamedTuple):
    """Machines with the same durations and setups. Times are in seconds, and families are its own."""

    jobs: Ints  # in order of family
    families: Ints
    durations: Ints
    setups: Ints  # by family before and after, with the load time
    hub: HubSetups
    machines: Ints
    first_families: Ints
    available: Ints


class Relaxation:
    """Each job keeps its operation on the busiest machines, and takes the least time before and after it.

    Jobs that an oven may run at every step are left out, and the others are numbered anew.
    """

    def __init__(self, work: Work, metric: Metric, settings: Settings) -> None:
        self.work, self.metric, self.settings = work, metric, settings
        self.operations = kept = _bottleneck_operations(work)
        shop, jobs = encode(work.problem), [work.problem.jobs[job] for job in work.job[kept]]
        self.rows = shop.operations[kept]
        self.weights = np.array([float(job.weight) if metric.is_weighted else 1.0 for job in jobs])
        available = np.array([m.first_gap(m.available_from, 1) for m in work.problem.machines], np.int64)
        self.origin = int(available.min())  # of its times: a live floor's own may lie months back
        is_flow_time = metric in (Metric.FLOW_TIME, Metric.WEIGHTED_FLOW_TIME)
        self.dues = self.latest_ends([job.release if is_flow_time else job.late_after for job in jobs])
        self.heads, self.shortest = np.maximum(0, work.head[kept] - self.origin), work.duration[kept]
        resets = [
            min((task.duration for task in m.maintenance), default=NEVER) for m in work.problem.machines
        ]
        self.classes = list(_machine_classes(shop, kept, available - self.origin, np.array(resets), settings))

    def latest_ends(self, job_ends: list[int | None]) -> Ints:
        """When each kept operation must end for its job to end by that time."""
        times = np.array([NEVER if end is None else end for end in job_ends], np.int64)
        return times - self.work.tail[self.operations] - self.origin

    def costs(self, ends: Ints, jobs: Ints | slice = slice(None)) -> Floats:
        late = np.maximum(0, ends - self.dues[jobs])
        return self.weights[jobs] * (late if self.metric.is_time else late > 0)  # type: ignore[no-any-return]

    def least_costs(self, start: int = 0) -> Floats:
        """The least that each job costs if its operation starts no earlier."""
        return self.costs(np.maximum(start, self.heads) + self.shortest)

    def outlier_limit(self, values: Floats | Ints) -> float:
        positive = np.sort(values[values > 0])
        return self.settings.outlier * float(positive[(len(positive) - 1) // 2]) if len(positive) else 0.0

    def typical(self, values: Floats | Ints) -> float:
        """A winsorised mean, which a lot that weighs a million hardly moves."""
        return float(np.clip(values, 0, self.outlier_limit(values)).mean())

    def network(self, machines: MachineClass, period: int, horizon: int) -> Network:
        """Every time is rounded down to whole periods, so each real schedule is still a path."""
        lasting = machines.durations >= period
        jobs, durations = machines.jobs[lasting], machines.durations[lasting]
        tasks = np.zeros(len(jobs), TASK)
        tasks["job"], tasks["family"], tasks["length"] = jobs, machines.families[lasting], durations // period
        tasks["earliest"], tasks["latest"] = self.heads[jobs] / period, (self.dues[jobs] - durations) / period
        if self.metric.is_time:
            tasks["rate"] = self.weights[jobs] * period
        else:
            tasks["fixed"] = self.weights[jobs]
        leave, enter, listed = machines.hub
        families, numbers = np.zeros(len(leave), FAMILY), np.arange(len(leave))
        families["leave"], families["enter"] = leave // period, enter // period
        for name, owners in (("tasks", tasks["family"]), ("shortcuts", listed[:, 0])):
            families[f"{name}_from"] = np.searchsorted(owners, numbers, "left")
            families[f"{name}_to"] = np.searchsorted(owners, numbers, "right")
        shortcuts, sources = np.zeros(len(listed), SHORTCUT), np.zeros(len(machines.available), SOURCE)
        shortcuts["family"], shortcuts["length"] = listed[:, 1], listed[:, 2] // period
        sources["family"], sources["period"] = machines.first_families, machines.available // period
        return Network(
            tasks, families, shortcuts, sources, horizon, int(tasks["length"].min(initial=horizon))
        )


def _bottleneck_operations(work: Work) -> Ints:
    """Each job's operation on the machines with most work, were all work spread evenly over its machines."""
    sets, busy = [work.machines_of(mask) for mask in work.masks], np.zeros(len(work.problem.machines))
    for machines, total in zip(sets, np.bincount(work.machine_set, work.duration), strict=True):
        busy[machines] += total / len(machines)
    mean_busy = np.array([busy[machines].mean() for machines in sets])[work.machine_set]
    serial = np.flatnonzero(work.batch_size == 0)
    order = serial[np.lexsort((-work.duration[serial], -mean_busy[serial], work.job[serial]))]
    return order[np.unique(work.job[order], return_index=True)[1]]


def _machine_classes(
    shop: Shop, kept: Ints, available: Ints, resets: Ints, settings: Settings
) -> Iterator[MachineClass]:
    """`resets` is each machine's shortest maintenance, after which it sets up from idle."""
    serial, pairs = np.flatnonzero(shop.machines["batch_size"] == 0), 0
    pinned = shop.operations["pinned_machine"][kept]
    keys, class_of = np.unique(shop.machines[["kind", "table", "load_time"]][serial], return_inverse=True)
    for number, (kind, table, load_time) in enumerate(keys.tolist()):
        machines, durations = serial[class_of == number], shop.durations[:, kind].astype(np.int64)
        runnable = np.flatnonzero(durations)
        jobs = np.flatnonzero((durations[kept] > 0) & np.isin(pinned, [NONE, *machines]))
        if not len(jobs):
            continue
        family, setups, from_idle = _own_families(
            shop, table, np.concatenate([runnable, shop.size + machines])
        )
        if (pairs := pairs + setups.size) > settings.most_states:
            raise GaveUpError
        if (
            min(setups.min(), from_idle.min()) < 0
        ):  # wrapped in the model's 32 bits, and the kernel would read outside its arrays
            raise GaveUpError
        setups += load_time
        shortest = np.full(len(setups), NEVER)
        np.minimum.at(shortest, family[runnable], durations[runnable])
        jobs = jobs[np.argsort(family[kept[jobs]], kind="stable")]
        least = np.minimum(setups, resets[machines].min() + from_idle + load_time)
        hub = through_a_hub(with_detours(least, shortest), settings.shortcuts)
        rows, firsts = kept[jobs], family[shop.size + machines]
        yield MachineClass(
            jobs, family[rows], durations[rows], setups, hub, machines, firsts, available[machines]
        )


def _own_families(shop: Shop, table: int, rows: Ints) -> tuple[Ints, Ints, Ints]:
    """Numbers for the families of those rows, and their setups from each other and from idle.

    All are one where no matrix parts them.
    """
    family = np.zeros(len(shop.operations), np.int64)
    if not shop.setups.size or not shop.setups[table].any():
        return family, np.zeros((1, 1), np.int64), np.zeros(1, np.int64)
    used, family[rows] = np.unique(shop.operations["family"][rows], return_inverse=True)
    times = shop.setups[table]
    return family, times[np.ix_(used, used)].astype(np.int64), times[IDLE, used].astype(np.int64)

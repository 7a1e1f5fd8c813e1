"""Lot aggregation: lots of one route as one larger lot, so that one move takes a campaign or an oven load."""

import heapq
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any, NamedTuple, cast

import numpy as np

from app.domain.problem import Job, Operation
from app.solvers.model.copies import assign_copies
from app.solvers.model.kernel import Ints
from app.solvers.model.shop import NEVER, Shop, lot_operations
from app.solvers.model.timetable import Timetable
from app.solvers.search.instance import Instance
from app.solvers.search.reduction.merged_lot import as_one
from app.solvers.search.settings import REDUCTION

Lot = tuple[Job, int]  # with the row of its first operation


@dataclass(frozen=True)
class Merged:
    instance: Instance
    single_lots: Shop
    rows: Ints  # the single operations, in the order of the merged ones and then in running order
    sources: Ints  # for each of them, the merged one

    def expand(self, timetable: Timetable) -> Timetable:
        """The same order on each machine for the single lots. Its times only give the order."""
        shop, placed = self.single_lots, timetable.placed[self.sources]
        hosts = shop.machines[placed["machine"]]
        lengths = shop.durations[self.rows, hosts["kind"]] * (hosts["batch_size"] == 0).astype(np.int64)
        ahead = np.cumsum(lengths) - lengths
        ahead -= ahead[np.searchsorted(self.sources, self.sources)]
        placed["start"] += ahead
        placed["end"] = np.where(lengths > 0, placed["start"] + lengths, placed["end"])
        placed["setup"] *= ahead == 0
        placed["remount"] *= ahead == 0
        placed["hold"] *= ahead == 0
        placed = placed[np.argsort(self.rows)]
        return Timetable(placed, assign_copies(shop, placed))


class _Route(NamedTuple):
    lots: list[Lot]
    in_oven: list[bool]  # by step
    most: int  # lots that can be merged


def merge_equal_lots(instance: Instance, loads: float) -> Merged | None:
    """Merge lots by `loads` of the smallest oven on their route. None where that would gain little."""
    routes = _routes(instance, _particulars, REDUCTION.least_shrinkage)
    groups = []
    for route in routes:
        count = max(1, int(route.most * loads))
        groups += [route._replace(lots=route.lots[k : k + count]) for k in range(0, len(route.lots), count)]
    return _merged(instance, groups, REDUCTION.least_shrinkage)


def merge_similar_lots(instance: Instance) -> Merged | None:
    """Agglomerative clustering: the lots that are nearest in release and due date are merged first."""
    size, (least, most) = instance.shop.size, REDUCTION.clustering_shrinkage
    wanted = max(size / most, min(size / least, REDUCTION.clustered_operations))
    clusters: list[_Cluster | None] = []
    for route in _routes(instance, lambda job: job.late_after is None, REDUCTION.fewest_lots_a_route):
        first = len(clusters)
        for index, lot in enumerate(sorted(route.lots, key=_middle), first):
            near = range(max(first, index - REDUCTION.neighbours), index)
            clusters.append(_Cluster.of(route._replace(lots=[lot]), set(near)))
    pairs = [(a.cost_with(clusters[k]), k, n) for n, a in enumerate(clusters) if a for k in a.neighbours]
    for _, one, other in pairs:
        cast(_Cluster, clusters[one]).neighbours.add(other)
    heapq.heapify(pairs)
    while pairs and size > wanted:
        _, one, other = heapq.heappop(pairs)
        if (
            (a := clusters[one])
            and (b := clusters[other])
            and len(a.route.lots + b.route.lots) <= a.route.most
        ):
            clusters[one] = clusters[other] = None
            clusters.append(both := a.joined(b))
            size -= len(a.route.in_oven)
            for index in both.neighbours:
                if neighbour := clusters[index]:
                    neighbour.neighbours.add(len(clusters) - 1)
                    heapq.heappush(pairs, (both.cost_with(neighbour), index, len(clusters) - 1))
    groups = [each.route._replace(lots=sorted(each.route.lots, key=_middle)) for each in clusters if each]
    return _merged(instance, groups, REDUCTION.least_clustering)


def _middle(lot: Lot) -> int:
    return max(0, lot[0].release) + (lot[0].late_after or 0)


class _Cluster(NamedTuple):
    route: _Route
    neighbours: set[int]
    weight: float
    release: int
    due: float
    length: int  # of its longest step outside an oven

    @classmethod
    def of(cls, route: _Route, neighbours: set[int]) -> "_Cluster":
        job = route.lots[0][0]
        length = max(
            o.shortest_duration * (not oven) for o, oven in zip(job.operations, route.in_oven, strict=True)
        )
        return cls(
            route, neighbours, float(job.weight) + 1e-9, max(0, job.release), job.late_after or 0, length
        )

    def cost_with(self, other: Any) -> float:
        """About how long merging makes their lots wait, by their weight."""
        apart = abs(self.due - other.due) + abs(self.release - other.release)
        return float((apart + (self.length + other.length) / 2) * (self.weight + other.weight))

    def joined(self, other: "_Cluster") -> "_Cluster":
        weight = self.weight + other.weight
        return _Cluster(
            self.route._replace(lots=self.route.lots + other.route.lots),
            self.neighbours | other.neighbours,
            weight,
            max(self.release, other.release),
            (self.due * self.weight + other.due * other.weight) / weight,
            self.length + other.length,
        )


def _routes(instance: Instance, particulars: Callable[[Job], object], shrinkage: float) -> list[_Route]:
    """The lots that could run as one and agree in those particulars. None at all if too few do."""
    problem, shop = instance.problem, instance.shop
    alike: dict[object, list[Lot]] = defaultdict(list)
    firsts = accumulate((len(job.operations) for job in problem.jobs), initial=0)
    steps = shop.operations[_SHARED_FIELDS].tolist()
    for job, first in zip(problem.jobs, firsts, strict=False):
        if job.operations:
            alike[tuple(steps[first : first + len(job.operations)]), particulars(job)].append((job, first))
    if len(alike) * shrinkage > len(problem.jobs):
        return []
    tied: dict[object, list[Lot]] = defaultdict(list)
    for number, lots in enumerate(alike.values()):
        for job, first in lots:
            is_fixed = any(step.pin or step.start_by is not None for step in job.operations)
            tied[job.id if is_fixed else (number, *map(_ties, job.operations))].append((job, first))
    routes = []
    for lots in tied.values():
        steps_of = np.array([first for _, first in lots])[:, None] + np.arange(len(lots[0][0].operations))
        rooms = [_lots_a_load(shop, rows) for rows in steps_of.T]
        most = min(filter(None, rooms), default=REDUCTION.lots_without_oven)
        most = 1 if None in rooms else min(most, (2**31 - 1) // int(shop.durations[steps_of].max()))
        routes.append(_Route(lots, [bool(room) for room in rooms], most))
    return routes


def _merged(instance: Instance, groups: list[_Route], shrinkage: float) -> Merged | None:
    problem, shop = instance.problem, instance.shop
    members = [[row + step for _, row in each.lots] for each in groups for step in range(len(each.in_oven))]
    members += [[task] for task in range(lot_operations(shop), shop.size)]
    if not groups or len(members) * shrinkage > shop.size:
        return None
    jobs = tuple(as_one(problem, [job for job, _ in each.lots], each.in_oven) for each in groups)
    sources = np.repeat(np.arange(len(members)), [len(each) for each in members])
    return Merged(Instance.of(replace(problem, jobs=jobs)), shop, np.concatenate(members), sources)


# Equal for lots that can run as one: the family and tools, the machines, and the limits.
_SHARED_FIELDS = ["batch_key", "options_from", "options_to", "min_wait", "max_wait", "max_duration"]


def _ties(operation: Operation) -> object:
    places = () if isinstance(operation.duration, int) else tuple(operation.duration)
    return operation.id, places, operation.max_wait_after, operation.same_machine_as, operation.size


def _particulars(job: Job) -> object:
    times = (
        o.duration if isinstance(o.duration, int) else tuple(o.duration.values()) for o in job.operations
    )
    machines = (operation.planned_machine for operation in job.operations)
    return *times, *machines, job.release, job.due, job.deadline, job.weight, job.size


def _lots_a_load(shop: Shop, rows: Ints) -> int | None:
    """How many of those like steps fit their smallest oven: 0 without one, None if they cannot merge."""
    op, size = shop.operations[rows[0]], shop.operations["size"][rows].max()
    rooms = shop.machines["batch_size"][shop.options[op["options_from"] : op["options_to"]]]
    if not rooms.any():
        return 0 if op["max_duration"] == NEVER else None
    return int(min(rooms[rooms >= size].min() // size, op["most_lots"])) if rooms.all() else None

"""Each machine's sequence of jobs, and what a move between or within sequences would gain."""

from typing import NamedTuple

import numpy as np

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.classic.lookups import sequence_totals
from app.solvers.classic.running import schedule_of
from app.solvers.model.kernel import NONE, Flags, Floats, Ints
from app.solvers.model.shop import NEVER, Shop
from app.solvers.search.objective.totals import EXCESS, FIRST_GOAL, MAKESPAN, SUMS, new_score

_DECIMALS = 5  # a smaller gain is rounding noise


class Segments(NamedTuple):
    """Each is some consecutive jobs. An empty segment is a place between two jobs."""

    machine: Ints
    first: Ints
    length: Ints

    def pick(self, which: Ints | Flags) -> "Segments":
        return Segments(self.machine[which], self.first[which], self.length[which])


class Swaps(NamedTuple):
    """Moves that each swap two segments, which do not overlap."""

    one: Segments
    other: Segments

    def pick(self, which: Ints | Flags) -> "Swaps":
        return Swaps(self.one.pick(which), self.other.pick(which))


def least(changes: Floats) -> int:
    """The column that is least by its first row, then its second, and so on."""
    columns = np.arange(changes.shape[1])
    for row in changes:
        columns = columns[row[columns] == row[columns].min()]
    return int(columns[0])


def is_gain(change: Floats) -> bool:
    return bool(change.any() and change[np.flatnonzero(change)[0]] < 0)


class Sequences:
    """Their rank is the excess, the goals, and then the paper's tie-break: the sum of the machines' ends."""

    def __init__(self, problem: Problem, shop: Shop, jobs: list[list[int]]) -> None:
        self.problem, self.shop, self.jobs = problem, shop, jobs
        self.machines = np.arange(len(jobs))
        self._weights = np.pad(new_score(problem).levels[FIRST_GOAL:], ((1, 1), (0, 0)))  # by level and total
        self._weights[0, EXCESS] = 1
        self._lay_out()

    @property
    def critical(self) -> int:
        """The machine that finishes last."""
        return int(self._peaks[0].argmax())

    @property
    def peaks(self) -> Floats:
        """The makespan and the greatest tardiness."""
        peaks: Floats = self._peaks.max(axis=1)
        return peaks

    @property
    def rank(self) -> Floats:
        rank: Floats = (self._sums.sum(axis=1) + self._weights[:, SUMS:] @ self.peaks).round(_DECIMALS)
        return rank

    def schedule(self) -> Schedule:
        return schedule_of(self.problem, self.shop, self.jobs)

    def segments(self, machines: Ints, shortest: int, longest: int) -> Segments:
        """Every segment on those machines with a length in the range."""
        lengths = np.diff(self._bounds)[machines]
        most = int(lengths.max(initial=0))
        ends = np.arange(most + 1)[:, None] + np.arange(shortest, min(longest, most) + 1)
        which, first, extra = np.nonzero(ends <= lengths[:, None, None])
        return Segments(machines[which], first, extra + shortest)

    def first_jobs(self, segments: Segments) -> Ints:
        return np.where(segments.length > 0, self._all.take(self._span(segments)[0], mode="clip"), NONE)

    def changes_between(self, swaps: Swaps) -> tuple[Swaps, Floats]:
        """For swaps between two machines: those that eligibility allows, and by level each one's change."""
        one, other = (self._totals(out, out, self._span(into)) for out, into in (swaps, swaps[::-1]))
        allowed = one[:, EXCESS] + other[:, EXCESS] < NEVER
        swaps = swaps.pick(allowed)
        sums, peaks = self._gain(swaps.one.machine, one[allowed])
        other_sums, other_peaks = self._gain(swaps.other.machine, other[allowed])
        return swaps, self._changes(swaps, sums + other_sums, np.maximum(peaks, other_peaks))

    def changes_within(self, swaps: Swaps) -> Floats:
        """The changes for swaps on one machine, each with `one` before `other`."""
        early, late = map(self._span, swaps)
        rows = self._totals(*swaps, late, (early[1], late[0]), early)
        return self._changes(swaps, *self._gain(swaps.one.machine, rows))

    def apply(self, swaps: Swaps, which: int) -> None:
        one, other = ((self.jobs[m[which]], slice(i[which], i[which] + n[which])) for m, i, n in swaps)
        # The later segment first, so that on one machine the earlier is still where it was.
        other[0][other[1]], one[0][one[1]] = one[0][one[1]], other[0][other[1]]
        self._lay_out()

    def _lay_out(self) -> None:
        self._all = np.array([job for sequence in self.jobs for job in sequence], np.int64)
        self._bounds = np.cumsum([0, *map(len, self.jobs)])
        rows = sequence_totals(self.shop, self.machines, self._all, (self._bounds[:-1], self._bounds[1:]))
        self._sums, self._peaks = self._figures(self.machines, rows)

    def _span(self, segments: Segments) -> tuple[Ints, Ints]:
        begin = self._bounds[segments.machine] + segments.first
        return begin, begin + segments.length

    def _totals(self, first: Segments, last: Segments, *spans: tuple[Ints, Ints]) -> Floats:
        """Of machines on which the spans replace all from the `first` segment to the `last`."""
        head = (self._bounds[first.machine], self._span(first)[0])
        tail = (self._span(last)[1], self._bounds[first.machine + 1])
        return sequence_totals(self.shop, first.machine, self._all, head, *spans, tail)

    def _figures(self, machines: Ints, rows: Floats) -> tuple[Floats, Floats]:
        """What each machine adds to each level of the rank, and its peaks."""
        # Not `@`: BLAS would start threads of its own.
        sums = np.einsum("lc,mc->lm", self._weights[:, :SUMS], rows[:, :SUMS])
        sums[-1] = np.maximum(rows[:, MAKESPAN], self.shop.machines["available_from"][machines])
        return sums, rows[:, SUMS:].T

    def _gain(self, machines: Ints, rows: Floats) -> tuple[Floats, Floats]:
        sums, peaks = self._figures(machines, rows)
        return sums - self._sums[:, machines], peaks

    def _changes(self, swaps: Swaps, sums: Floats, peaks: Floats) -> Floats:
        weights = self._weights[:, SUMS:]
        for kind in np.flatnonzero(weights.any(axis=0)):
            of_others = np.zeros(sums.shape[1])
            for machine in np.argsort(self._peaks[kind])[-3:]:  # a swap touches at most two
                untouched = (swaps.one.machine != machine) & (swaps.other.machine != machine)
                of_others[untouched] = self._peaks[kind, machine]
            sums += weights[:, kind, None] * (np.maximum(peaks[kind], of_others) - self.peaks[kind])
        return sums.round(_DECIMALS)

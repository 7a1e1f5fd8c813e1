"""Each machine's list of jobs, and what a move between or within lists would gain."""

from typing import NamedTuple

import numpy as np

from app.domain.schedule import Schedule
from app.solvers.classic.shared.floor import timed
from app.solvers.classic.shared.lane_timing import LaneTiming, Progress
from app.solvers.classic.shared.shop import Flags, Floats, Ints, Shop

_DECIMALS = 5  # a smaller gain is rounding noise


class Runs(NamedTuple):
    """Runs of consecutive jobs. An empty run is a place between two jobs."""

    machine: Ints
    first: Ints
    length: Ints

    def pick(self, which: Ints | Flags) -> "Runs":
        return Runs(self.machine[which], self.first[which], self.length[which])


class Swaps(NamedTuple):
    """Moves that each swap two runs, which do not overlap."""

    one: Runs
    other: Runs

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


class Lanes:
    def __init__(self, shop: Shop, sequences: list[list[int]]) -> None:
        self.shop, self.sequences, self._timing = shop, sequences, LaneTiming(shop)
        self.machines = np.arange(len(sequences))
        self._peak_weights = self._timing.peak_weights()
        self._lay_out()

    @property
    def critical(self) -> int:
        """The machine that finishes last."""
        return int(self._peaks[0].argmax())

    @property
    def peaks(self) -> Floats:
        peaks: Floats = self._peaks.max(axis=1)
        return peaks

    @property
    def rank(self) -> Floats:
        rank: Floats = (self._sums.sum(axis=1) + self._peak_weights @ self.peaks).round(_DECIMALS)
        return rank

    def schedule(self) -> Schedule:
        return timed(self.shop, self.sequences)

    def runs(self, machines: Ints, shortest: int, longest: int) -> Runs:
        """Every run on those machines with a length in the range."""
        lengths = self._lengths[machines]
        most = int(lengths.max(initial=0))
        ends = np.arange(most + 1)[:, None] + np.arange(shortest, min(longest, most) + 1)
        which, first, extra = np.nonzero(ends <= lengths[:, None, None])
        return Runs(machines[which], first, extra + shortest)

    def first_jobs(self, runs: Runs) -> Ints:
        """-1 for an empty run."""
        return np.where(runs.length > 0, self._jobs[self._position(runs)], -1)

    def allowed(self, swaps: Swaps) -> Swaps:
        """Those that leave every job on a machine that may run it."""
        return swaps.pick(self._may_go(swaps.one, swaps.other) & self._may_go(swaps.other, swaps.one))

    def changes_between(self, swaps: Swaps) -> Floats:
        """By level and swap, the change of the rank. The two runs of each swap are on different machines."""
        one, other = swaps
        out = Runs(*map(np.concatenate, zip(one, other, strict=True)))
        into = Runs(*map(np.concatenate, zip(other, one, strict=True)))
        sums, peaks = self._retime(out, [(self._position(into), into.length), self._tail(out)])
        sums -= self._sums[:, out.machine]
        half = len(one.machine)
        return self._changes(
            swaps, sums[:, :half] + sums[:, half:], np.maximum(peaks[:, :half], peaks[:, half:])
        )

    def changes_within(self, swaps: Swaps) -> Floats:
        """The same for swaps on one machine, each with `one` before `other`."""
        one, other = swaps
        between = (self._position(one) + one.length, other.first - one.first - one.length)
        pieces = [(self._position(other), other.length), between, (self._position(one), one.length)]
        sums, peaks = self._retime(one, [*pieces, self._tail(other)])
        return self._changes(swaps, sums - self._sums[:, one.machine], peaks)

    def apply(self, swaps: Swaps, which: int) -> None:
        one, other = ((self.sequences[m[which]], slice(i[which], i[which] + n[which])) for m, i, n in swaps)
        # The later run first, so that on one machine the earlier is still where it was.
        other[0][other[1]], one[0][one[1]] = one[0][one[1]], other[0][other[1]]
        self._lay_out()

    def _lay_out(self) -> None:
        """Time every machine, and remember where it stands before each job and after the last."""
        timing, start = self._timing, self._timing.at_start
        self._lengths = np.array([len(sequence) for sequence in self.sequences])
        self._offsets = np.cumsum(self._lengths + 1) - self._lengths - 1
        self._jobs = np.array([job for sequence in self.sequences for job in (*sequence, 0)], np.int64)
        size = len(self._jobs)
        self._before = Progress(
            np.empty(size), np.empty(size, np.int64), np.empty((len(start.tallies), size))
        )
        order = np.argsort(-self._lengths)
        progress = _pick(start, order)
        for position in range(self._lengths.max() + 1):
            here = self._offsets[order[self._lengths[order] >= position]] + position
            for kept, now in zip(self._before, progress, strict=True):
                kept[..., here] = now[..., : len(here)]
            going = order[self._lengths[order] > position]
            timing.advance(progress, going, self._jobs[self._offsets[going] + position])
        finished = _pick(self._before, self._offsets + self._lengths)
        self._sums, self._peaks = timing.figures(finished, self.machines, self._lengths)

    def _position(self, runs: Runs) -> Ints:
        position: Ints = self._offsets[runs.machine] + runs.first
        return position

    def _tail(self, runs: Runs) -> tuple[Ints, Ints]:
        return self._position(runs) + runs.length, self._lengths[runs.machine] - runs.first - runs.length

    def _may_go(self, runs: Runs, to: Runs) -> Flags:
        fits, position = np.ones(len(runs.machine), np.bool_), self._position(runs)
        for nth in range(runs.length.max(initial=0)):
            jobs = self._jobs.take(position + nth, mode="clip")
            fits &= (runs.length <= nth) | (self._timing.durations[to.machine, jobs] > 0)
        return fits

    def _retime(self, cuts: Runs, pieces: list[tuple[Ints, Ints]]) -> tuple[Floats, Floats]:
        """Score machines that keep their jobs before each cut, then run the pieces: (position, length)."""
        left = np.sum([length for _, length in pieces], axis=0)
        # Longest first, so that the sequences still being timed are always the first few.
        order = np.argsort((left.max() - left).astype(np.min_scalar_type(left.max())), kind="stable")
        machines, progress = cuts.machine[order], _pick(self._before, self._position(cuts)[order])
        begins, shifts = [np.zeros_like(left)], []
        for position, length in pieces:
            shifts.append(position[order] - begins[-1])
            begins.append(begins[-1] + length[order])
        for nth, count in enumerate(len(left) - np.bincount(left).cumsum()[:-1]):
            shift = shifts[0][:count]
            for begin, later in zip(begins[1:], shifts[1:], strict=False):
                shift = np.where(begin[:count] <= nth, later[:count], shift)
            self._timing.advance(progress, machines[:count], self._jobs[shift + nth])
        sums, peaks = self._timing.figures(progress, machines, (cuts.first + left)[order])
        back = np.empty_like(order)
        back[order] = np.arange(len(order))
        return sums.take(back, axis=1), peaks.take(back, axis=1)

    def _changes(self, swaps: Swaps, sums: Floats, peaks: Floats) -> Floats:
        for kind in np.flatnonzero(self._peak_weights.any(axis=0)):
            of_others = np.zeros(sums.shape[1])
            for machine in np.argsort(self._peaks[kind])[-3:]:
                untouched = (swaps.one.machine != machine) & (swaps.other.machine != machine)
                of_others[untouched] = self._peaks[kind, machine]
            sums += self._peak_weights[:, kind, None] * (
                np.maximum(peaks[kind], of_others) - self.peaks[kind]
            )
        return sums.round(_DECIMALS)


def _pick(progress: Progress, which: Ints) -> Progress:
    return Progress(progress.end[which], progress.family[which], progress.tallies.take(which, axis=1))

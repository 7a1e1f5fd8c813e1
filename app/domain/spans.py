"""Sets of time, which say quickly how much of them lies in a window."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

Span = tuple[int, int]


class Spans:
    """The union of half-open spans."""

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        for start, end in sorted(spans):
            if self._ends and start <= self._ends[-1]:
                self._ends[-1] = max(self._ends[-1], end)
            elif start < end:
                self._starts.append(start)
                self._ends.append(end)
        self._before = [0, *accumulate(end - start for start, end in self)]

    def __iter__(self) -> Iterator[Span]:
        return zip(self._starts, self._ends, strict=True)

    def __bool__(self) -> bool:
        return bool(self._starts)

    def __and__(self, other: "Spans") -> "Spans":
        few, many = sorted((self, other), key=lambda spans: len(spans._starts))
        return Spans(piece for span in few for piece in many.clipped(*span))

    def __sub__(self, other: "Spans") -> "Spans":
        left = []
        for start, end in self:
            for cut, resume in other.clipped(start, end):
                left.append((start, cut))
                start = resume
            left.append((start, end))
        return Spans(left)

    def within(self, start: int, end: int) -> int:
        return self._until(end) - self._until(start) if start < end else 0

    def _until(self, time: int) -> int:
        begun = bisect_left(self._starts, time)
        return self._before[begun] - max(0, self._ends[begun - 1] - time) if begun else 0

    def clipped(self, start: int, end: int) -> Iterator[Span]:
        for index in range(bisect_right(self._ends, start), bisect_left(self._starts, end)):
            yield max(start, self._starts[index]), min(end, self._ends[index])

"""What a dispatching rule decides.

Sets of steps are Python integers with one bit a step, the earliest due date lowest, so that a decision among
thousands of waiting lots costs microseconds.
"""

from collections.abc import Sequence

import numpy as np

from app.solvers.classic.shared.floor import Floor
from app.solvers.classic.shared.shop import Flags, Step


def as_set(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def first_of(steps: int) -> int:
    return (steps & -steps).bit_length() - 1


class Rule:
    """Earliest due date, unless a subclass chooses otherwise."""

    def prepare(self, floor: Floor, by_due: Sequence[Step]) -> None:
        """`by_due` gives the step of each bit."""

    def machines_in_turn(self, free: list[int], queue: int, now: int) -> list[int]:
        """`free` has the machine that has waited longest first."""
        return free

    def choose(self, machine: int, queue: int, now: int) -> int:
        return first_of(queue)

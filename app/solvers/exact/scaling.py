"""Integer scaling: exact weights as the whole numbers that solvers take."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor, gcd, lcm

from app.domain.objective import Exact

# Sums stay well within the whole numbers that a float holds exactly.
_LARGEST_SUM = 2**48


def whole_weights(weights: Sequence[Exact], largest: Sequence[int]) -> tuple[list[int], Fraction]:
    """Whole weights, and what one unit of them is worth, for terms that run from 0 to `largest`.

    Weights too fine for that are rounded down, so a lower bound on the sum still holds for the true one.
    """
    denominator = lcm(*(weight.denominator for weight in weights))
    unit = Fraction(gcd(*(int(weight * denominator) for weight in weights)) or 1, denominator)
    total = sum(weight * max(most, 1) for weight, most in zip(weights, largest, strict=True))
    unit = max(unit, Fraction(total, _LARGEST_SUM))
    return [floor(weight / unit) for weight in weights], unit


@dataclass(frozen=True)
class Scale:
    """A goal's value is `offset + unit * total`, or more if its weights had to be rounded down."""

    unit: Fraction
    offset: Exact

    def value(self, total: int) -> Exact:
        return self.offset + self.unit * total

    def total_at(self, value: Exact) -> int:
        """The largest total of a schedule whose value is at most that."""
        return (value - self.offset) // self.unit

    def total_below(self, value: Exact) -> int:
        return -((self.offset - value) // self.unit) - 1

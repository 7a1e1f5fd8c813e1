"""Random numbers for kernels: a 64-bit linear congruential generator, of which only the top bits are used."""

import numpy as np
from numpy.typing import NDArray

from app.solvers.search.kernel import inline

Chance = NDArray[np.uint64]

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_HALF = np.uint64(32)
_QUANTILES = 4096
_EXPONENTIAL = -np.log((np.arange(_QUANTILES) + 0.5) / _QUANTILES)


def new_chance(generator: np.random.Generator) -> Chance:
    # Longer than needed, so that two threads' states never share a cache line.
    return generator.integers(0, 2**63, size=16, dtype=np.uint64)


@inline
def below(chance: Chance, limit: int) -> int:
    """A whole number from 0 up to, but without, `limit`, which is below 2**31."""
    chance[0] = chance[0] * _MULTIPLIER + _INCREMENT
    return (np.int64(chance[0] >> _HALF) * limit) >> 32  # type: ignore[return-value]


@inline
def uniform(chance: Chance) -> float:
    return below(chance, 1 << 30) / (1 << 30)


@inline
def coin(chance: Chance) -> bool:
    return below(chance, 2) == 0


@inline
def allowance(chance: Chance, temperature: float) -> float:
    """How much worse the next move may be. Drawn first, it lets scoring give up early."""
    return temperature * _EXPONENTIAL[below(chance, _QUANTILES)]  # type: ignore[no-any-return]

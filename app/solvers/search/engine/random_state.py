"""Random numbers for kernels: a 64-bit linear congruential generator, of which only the top bits are used."""

import numpy as np
from numpy.typing import NDArray

from app.solvers.model.kernel import inline

RandomState = NDArray[np.uint64]

_MULTIPLIER = np.uint64(6364136223846793005)
_INCREMENT = np.uint64(1442695040888963407)
_HALF = np.uint64(32)
_QUANTILES = 4096
_EXPONENTIAL = -np.log((np.arange(_QUANTILES) + 0.5) / _QUANTILES)


def new_random_state(generator: np.random.Generator) -> RandomState:
    # Longer than needed, so that two threads' states never share a cache line.
    return generator.integers(0, 2**63, size=16, dtype=np.uint64)


@inline
def below(rng: RandomState, limit: int) -> int:
    """A whole number from 0 up to, but without, `limit`, which is below 2**31."""
    rng[0] = rng[0] * _MULTIPLIER + _INCREMENT
    return (np.int64(rng[0] >> _HALF) * limit) >> 32  # type: ignore[return-value]


@inline
def uniform(rng: RandomState) -> float:
    return below(rng, 1 << 30) / (1 << 30)


@inline
def coin(rng: RandomState) -> bool:
    return below(rng, 2) == 0


@inline
def acceptance_threshold(rng: RandomState, temperature: float) -> float:
    """The Metropolis rule: how much worse a move may be. Drawn first, it lets scoring give up early."""
    return temperature * _EXPONENTIAL[below(rng, _QUANTILES)]  # type: ignore[no-any-return]

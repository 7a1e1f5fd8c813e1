"""A few machines that could trade work, to be annealed while the others stand still."""

import numpy as np
from numpy.typing import NDArray

from app.solvers.search.kernel import Floats
from app.solvers.search.plan import Plan
from app.solvers.search.shop import Shop

Patch = NDArray[np.bool_]  # by machine

_FEWEST_MACHINES, _MOST_MACHINES = 3, 6
_LEAST_ATTENTION = 0.1


def has_patches(shop: Shop) -> bool:
    return len(shop.machines) > _MOST_MACHINES


def _attention(shop: Shop, plan: Plan) -> Floats:
    """Each machine's chance to begin a patch: by its jobs, and less where they are far more punctual."""
    hosts, facts, count = plan.placed["machine"], shop.operations[: shop.size], len(shop.machines)
    late = np.bincount(hosts, facts["weight"] * np.maximum(0, plan.placed["end"] - facts["due"]), count)
    chances = np.bincount(hosts, minlength=count) * np.clip(late / (late.mean() or 1), _LEAST_ATTENTION, 1)
    return chances / chances.sum()  # type: ignore[no-any-return]


def draw_patch(shop: Shop, plan: Plan, generator: np.random.Generator) -> Patch:
    """Grown from one machine, by machines that may run a job in it or that hold its probe card."""
    hosts, patch = plan.placed["machine"], np.zeros(len(shop.machines), np.bool_)
    patch[generator.choice(len(patch), p=_attention(shop, plan))] = True
    size = generator.integers(_FEWEST_MACHINES, _MOST_MACHINES + 1)
    for _ in range(4 * _MOST_MACHINES):
        facts = shop.operations[generator.choice(np.flatnonzero(patch[hosts]))]
        if generator.random() < 0.5:
            patch[hosts[shop.kin[generator.integers(facts["card_from"], facts["card_to"])]]] = True
        else:
            patch[shop.options[generator.integers(facts["options_from"], facts["options_to"])]] = True
        if patch.sum() == size:
            break
    return patch

"""Large neighbourhood search: a few machines that could trade work, annealed while the rest stand still."""

import numpy as np

from app.solvers.model.kernel import Flags, Floats
from app.solvers.model.shop import Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.parallel_machines.settings import SETTINGS

MachineSubset = Flags  # by machine


def has_subsets(shop: Shop) -> bool:
    return len(shop.machines) > SETTINGS.subset_sizes[1]


def _first_machine_chances(shop: Shop, timetable: Timetable) -> Floats:
    """Each machine's chance to begin a subset: by its jobs, and less where they are far more punctual."""
    hosts, op, count = timetable.placed["machine"], shop.operations[: shop.size], len(shop.machines)
    late = np.bincount(hosts, op["weight"] * np.maximum(0, timetable.placed["end"] - op["due"]), count)
    chances = np.bincount(hosts, minlength=count) * np.clip(
        late / (late.mean() or 1), SETTINGS.least_chance, 1
    )
    return chances / chances.sum()  # type: ignore[no-any-return]


def draw_subset(shop: Shop, timetable: Timetable, generator: np.random.Generator) -> MachineSubset:
    """Grown from one machine, by machines that may run a job in it or that hold its probe card."""
    hosts, subset = timetable.placed["machine"], np.zeros(len(shop.machines), np.bool_)
    subset[generator.choice(len(subset), p=_first_machine_chances(shop, timetable))] = True
    size = generator.integers(SETTINGS.subset_sizes[0], SETTINGS.subset_sizes[1] + 1)
    for _ in range(4 * SETTINGS.subset_sizes[1]):
        op = shop.operations[generator.choice(np.flatnonzero(subset[hosts]))]
        if generator.random() < 0.5:
            subset[hosts[shop.similar[generator.integers(op["card_from"], op["card_to"])]]] = True
        else:
            subset[shop.options[generator.integers(op["options_from"], op["options_to"])]] = True
        if subset.sum() == size:
            break
    return subset

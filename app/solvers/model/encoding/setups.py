"""Setup tables as arrays."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from app.domain.objective import Exact
from app.domain.setups import IDLE, Family, ProbeRule, SetupTable
from app.solvers.model.kernel import Ints
from app.solvers.model.shop import FAMILY, TABLE, SparseSetups
from app.solvers.model.timing import fill_setup_matrix

MOST_MATRIX_CELLS = 8_000_000


def encode_setups(
    tables: Sequence[SetupTable], index_of: Mapping[str | None, int], declared: Mapping[str, Family]
) -> tuple[NDArray[np.int32], SparseSetups]:
    """A matrix where it is small enough, and otherwise an empty one beside the sorted entries."""
    cards: dict[str | None, int] = {}
    recipes = [IDLE if name is None else declared.get(name, IDLE) for name in index_of]
    rows = [
        (cards.setdefault(r.probe_card, len(cards)), r.hot, np.nan if r.degrees is None else r.degrees)
        for r in recipes
    ]
    families, temperatures = np.array(rows, FAMILY), set(recipes)
    rules = np.array([_rule_row(table, temperatures) for table in tables], TABLE)
    keys, times = _listed_times(tables, index_of)
    fits_32_bits = all(table.rule is None or table.rule.longest(temperatures) < 2**31 for table in tables)
    if len(tables) * len(families) ** 2 > MOST_MATRIX_CELLS or not fits_32_bits:
        order = np.argsort(keys)
        return np.zeros((0, 0, 0), np.int32), SparseSetups(keys[order], times[order], rules, families)
    unlisted = SparseSetups(keys[:0].copy(), times[:0].copy(), rules, families)
    matrix = np.empty((len(tables), len(families), len(families)), np.int32)
    fill_setup_matrix(unlisted, matrix)
    matrix.reshape(-1)[keys] = times
    return matrix, unlisted


def _rule_row(table: SetupTable, families: Collection[Family]) -> tuple[Exact, ...]:
    if (rule := table.rule) is None:
        return 0, 0, 0, 0, 0, 0, 0, table.default
    typical = rule.longest(families) // 2
    if isinstance(rule, ProbeRule):
        return 1, 0, rule.card_change, rule.heat_up, rule.cool_down, 0, 0, typical
    return 1, 1, rule.card_change, rule.heat_per_degree, rule.cool_per_degree, rule.soak, rule.room, typical


def _listed_times(tables: Sequence[SetupTable], index_of: Mapping[str | None, int]) -> tuple[Ints, Ints]:
    count = len(index_of)
    keys, times = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    for number, table in enumerate(tables):
        for before, row in [(None, table.initial), *table.between.items()]:
            if row and before in index_of:
                after = np.array([index_of.get(name, -1) for name in row], np.int64)
                used = after >= 0
                keys.append((number * count + index_of[before]) * count + after[used])
                times.append(np.fromiter(row.values(), np.int64, len(row))[used])
    return np.concatenate(keys), np.concatenate(times)

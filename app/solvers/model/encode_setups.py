"""Setup tables as arrays."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from app.domain.setups import IDLE, Family, SetupTable
from app.solvers.model.kernel import Ints, Rows
from app.solvers.model.shop import FAMILY, TABLE, SparseSetups

MOST_MATRIX_CELLS = 8_000_000


def encode_setups(
    tables: Sequence[SetupTable], index_of: Mapping[str | None, int], declared: Mapping[str, Family]
) -> tuple[NDArray[np.int32], SparseSetups]:
    """A matrix where it is small enough, and otherwise an empty one beside the sorted entries."""
    cards: dict[str | None, int] = {}
    recipes = [IDLE if name is None else declared.get(name, IDLE) for name in index_of]
    families = np.array([(cards.setdefault(r.probe_card, len(cards)), r.hot) for r in recipes], FAMILY)
    rules = np.array([_rule_row(table) for table in tables], TABLE)
    keys, times = _listed_times(tables, index_of)
    fits_32_bits = all(sum(row) < 2**31 for row in rules.tolist())
    if len(tables) * len(families) ** 2 > MOST_MATRIX_CELLS or not fits_32_bits:
        order = np.argsort(keys)
        return np.zeros((0, 0, 0), np.int32), SparseSetups(keys[order], times[order], rules, families)
    matrix = np.stack([_unlisted_times(table, families) for table in tables])
    matrix.reshape(-1)[keys] = times
    return matrix, SparseSetups(keys[:0].copy(), times[:0].copy(), rules, families)


def _rule_row(table: SetupTable) -> tuple[int, ...]:
    rule = table.rule
    return (1, rule.card_change, rule.heat_up, rule.cool_down, 0) if rule else (0, 0, 0, 0, table.default)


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


def _unlisted_times(table: SetupTable, families: Rows) -> NDArray[np.int32]:
    matrix = np.full((len(families), len(families)), table.default, np.int32)
    if rule := table.rule:
        hot, card = families["hot"].astype(np.int32), families["card"]
        was_hot, is_hot = hot[:, None], hot[None, :]
        new_card = was_hot * rule.cool_down + rule.card_change + is_hot * rule.heat_up
        same_card = was_hot * (1 - is_hot) * rule.cool_down + (1 - was_hot) * is_hot * rule.heat_up
        matrix[:] = np.where(card[:, None] != card[None, :], new_card, same_card)
    np.fill_diagonal(matrix, 0)
    return matrix

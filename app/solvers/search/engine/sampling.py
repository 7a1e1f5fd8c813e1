"""Random picks that both engines make."""

from app.solvers.model.kernel import inline
from app.solvers.model.shop import Shop
from app.solvers.search.engine.random_state import RandomState, below, coin

_NEAR_DUE_DATES = 12


@inline
def any_option(shop: Shop, rng: RandomState, operation: int) -> int:
    """One of the machines that may run the operation."""
    op = shop.operations[operation]
    machine: int = shop.options[op.options_from + below(rng, op.options_to - op.options_from)]
    return machine


@inline
def similar_to(shop: Shop, rng: RandomState, operation: int) -> int:
    """An operation of the same family, often one due at about the same time, or one with the same card."""
    op = shop.operations[operation]
    begin, end = op.family_from, op.family_to
    if coin(rng):
        begin, end = op.card_from, op.card_to
    elif coin(rng):
        begin = max(begin, op.similar_index - _NEAR_DUE_DATES)
        end = min(end, op.similar_index + _NEAR_DUE_DATES + 1)
    similar: int = shop.similar[begin + below(rng, end - begin)]
    return similar

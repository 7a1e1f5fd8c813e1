"""Random picks that both engines make."""

from app.solvers.search.chance import Chance, below, coin
from app.solvers.search.kernel import inline
from app.solvers.search.shop import Shop

_NEAR_KIN = 12


@inline
def any_option(shop: Shop, chance: Chance, operation: int) -> int:
    """One of the machines that may run the operation."""
    facts = shop.operations[operation]
    machine: int = shop.options[facts.options_from + below(chance, facts.options_to - facts.options_from)]
    return machine


@inline
def kin_of(shop: Shop, chance: Chance, operation: int) -> int:
    """An operation of the same family, often one due at about the same time, or one with the same card."""
    facts = shop.operations[operation]
    begin, end = facts.family_from, facts.family_to
    if coin(chance):
        begin, end = facts.card_from, facts.card_to
    elif coin(chance):
        begin, end = max(begin, facts.kin_index - _NEAR_KIN), min(end, facts.kin_index + _NEAR_KIN + 1)
    kin: int = shop.kin[begin + below(chance, end - begin)]
    return kin

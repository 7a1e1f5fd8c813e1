"""EDDLC's choice of a lot (Wang, Wang and Chen 2012, figure 4 and inequality 14).

The i-th waiting lot of a recipe is urgent if now + p_max + (s + p * i) / N >= d_i.
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros

from app.solvers.model.kernel import NONE, Ints, Rows, entry, row_type
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timing import setup_time

_MOST_LOTS = 2000  # that a decision looks at, or the time would grow with the square of the queue

LOT = row_type(operation=np.uint64, recipe=np.int64, due=np.int64)
RECIPE = row_type(
    longest=np.int64,  # p_max
    machines=np.int64,  # N
    decision=np.int64,  # the last one that met a lot of it; the fields below are that decision's
    met_before=np.int64,  # the recipe that it met before this one
    first=np.int64,  # the bit of its waiting lot that is due first
    setup=np.int64,  # s
    waiting=np.int64,  # i
    urgent=np.int64,
)


class Urgency(NamedTuple):
    lots: Rows  # by bit
    recipes: Rows


def new_urgency(shop: Shop, operation_of: Ints, due: Ints) -> Urgency:
    lots, recipes = np.zeros(shop.size, LOT), np.zeros(shop.operations["family"].max() + 1, RECIPE)
    lots["operation"], lots["due"] = operation_of, due[operation_of]
    lots["recipe"] = shop.operations["family"][operation_of]
    np.maximum.at(recipes["longest"], lots["recipe"], shop.durations.max(axis=1)[operation_of])
    return Urgency(lots, recipes)


@entry
def choose_lot(
    shop: Shop, machine_states: Rows, urgency: Urgency, waiting: Ints, machine: int, now: int, decision: int
) -> int:
    """The bit of the first lot of a recipe: the one with most urgent lots, else its own, else the nearest.

    `waiting` is a set of lots, in words of 64 bits.
    """
    host, recipes = shop.machines[machine], urgency.recipes
    kind, own = host.kind, shop.operations[machine_states[machine].last].family
    for other in range(len(machine_states)):
        recipes[shop.operations[machine_states[other].last].family].machines += 1
    met, nearest, least_setup, seen = NONE, NONE, NEVER, 0
    for word in range(len(waiting) - 1, -1, -1):
        bits = waiting[word]
        while bits and seen < _MOST_LOTS:
            seen += 1
            place = 63 - leading_zeros(bits)  # type: ignore[call-arg]
            bit, bits = 64 * word + place, bits ^ (1 << place)
            lot = urgency.lots[bit]
            recipe = recipes[lot.recipe]
            if recipe.decision != decision:
                recipe.decision, recipe.first, recipe.waiting, recipe.urgent = decision, bit, 0, 0
                recipe.met_before, met = met, lot.recipe
                recipe.setup = setup_time(shop, host, own, lot.recipe)
                setup = -1 if lot.recipe == own else recipe.setup
                if setup < least_setup:
                    nearest, least_setup = bit, setup
            recipe.waiting += 1
            work = recipe.setup + shop.durations[lot.operation, kind] * recipe.waiting
            # In floats, which hold any due date times N, and are exact where the two sides are close.
            recipe.urgent += work >= float(lot.due - now - recipe.longest) * max(1, recipe.machines)
    for other in range(len(machine_states)):
        recipes[shop.operations[machine_states[other].last].family].machines = 0
    chosen, most_urgent = nearest, 1
    while met != NONE:  # of equals, the last in this walk is due first
        if recipes[met].urgent >= most_urgent:
            chosen, most_urgent = recipes[met].first, recipes[met].urgent
        met = recipes[met].met_before
    return chosen

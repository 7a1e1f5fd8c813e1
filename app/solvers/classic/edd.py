"""Earliest due date: a free machine takes the waiting lot that is due first.

It is the plain `Rule`, which others override.
"""

from app.solvers.algorithm import Parameters
from app.solvers.budget import Budget
from app.solvers.classic.shared.dispatcher import dispatch
from app.solvers.classic.shared.rule import Rule
from app.solvers.classic.shared.running import add_bounds, keep_pins_by_search
from app.solvers.classic.shared.shop import Shop
from app.solvers.incumbent import Incumbent


def run(incumbent: Incumbent, budget: Budget, parameters: Parameters) -> None:
    if floor := dispatch(Shop(incumbent.problem), Rule()):
        incumbent.offer(floor.schedule(), "edd")
        add_bounds(incumbent, budget)
    else:
        keep_pins_by_search(incumbent, budget)

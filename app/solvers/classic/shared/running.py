"""What every method's run has in common."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import Budget
from app.solvers.classic.shared.dispatcher import dispatch
from app.solvers.classic.shared.rule import Rule
from app.solvers.classic.shared.shop import Shop
from app.solvers.incumbent import Incumbent
from app.solvers.registry import ALGORITHMS


class OutOfTimeError(Exception):
    """Leaves a construction that has nothing to show yet."""


def check_time(budget: Budget) -> None:
    if budget.spent:
        raise OutOfTimeError


@contextmanager
def edd_in_reserve(incumbent: Incumbent, shop: Shop) -> Iterator[None]:
    """For a method that may run out of time. EDD's schedule is held back, lest it hide the method's."""
    reserve = dispatch(shop, Rule())
    raise_cheap_bounds(incumbent)
    with suppress(OutOfTimeError):
        yield
    if incumbent.best is None and reserve is not None:
        incumbent.offer(reserve.schedule(), "edd")


def keep_pins_by_search(incumbent: Incumbent, budget: Budget) -> None:
    """The last resort of a dispatching rule, which cannot look ahead: `auto`'s first schedule."""
    auto = ALGORITHMS["auto"]
    import_module(auto.module).run(
        incumbent, budget.until(lambda: incumbent.best is not None), auto.parameters()
    )


def add_bounds(incumbent: Incumbent, budget: Budget) -> None:
    if not budget.spent:
        raise_cheap_bounds(incumbent)

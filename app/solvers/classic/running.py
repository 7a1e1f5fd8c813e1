"""What every method's run has in common."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from app.domain.problem import Problem
from app.domain.schedule import Schedule
from app.solvers.bounds import raise_cheap_bounds
from app.solvers.budget import GaveUpError
from app.solvers.classic.dispatching.dispatcher import dispatch
from app.solvers.classic.dispatching.rule import DispatchingRule
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.incumbent import Incumbent
from app.solvers.model.encode import encode
from app.solvers.model.shop import Shop, maintenance_of
from app.solvers.model.timetable import to_schedule


def shop_to_schedule(incumbent: Incumbent, method: str) -> Shop | None:
    """The problem as arrays. None if it has nothing to place, and the empty schedule has been offered."""
    if incumbent.problem.operation_by_key or maintenance_of(incumbent.problem):
        return encode(incumbent.problem)
    incumbent.offer(Schedule(()), method)
    raise_cheap_bounds(incumbent)
    return None


def schedule_of(problem: Problem, shop: Shop, sequences: Iterable[Iterable[int]]) -> Schedule:
    """The schedule of independent machines that run these operations in this order."""
    partial = PartialSchedule(shop)
    for machine, sequence in enumerate(sequences):
        partial.append_all(machine, sequence)
    return to_schedule(problem, partial.timetable)


@contextmanager
def edd_in_reserve(incumbent: Incumbent, shop: Shop) -> Iterator[None]:
    """For a method that may run out of time. EDD's schedule is held back, lest it hide the method's."""
    reserve = dispatch(DispatchingRule(shop))
    raise_cheap_bounds(incumbent)
    with suppress(GaveUpError):
        yield
    if incumbent.best is None and reserve is not None:
        incumbent.offer(to_schedule(incumbent.problem, reserve), "edd")

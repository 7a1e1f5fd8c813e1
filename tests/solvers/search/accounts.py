"""A kernel's own account of a timetable, held against the checker and the metrics."""

import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.solvers.model.shop import BEYOND_CALENDARS
from app.solvers.model.timetable import to_schedule
from app.solvers.search.objective.totals import rank_offsets


def assert_true_account(instance, found):
    problem = instance.problem
    if found.timetable.placed["end"].max() >= BEYOND_CALENDARS:
        assert not found.keeps_pins
        return
    schedule = to_schedule(problem, found.timetable)
    assert {broken.rule for broken in check(problem, schedule)} == (set() if found.keeps_pins else {"pin"})
    rank = (found.rank + rank_offsets(problem))[1:]
    assert rank == pytest.approx(
        [float(value) for value in evaluate(problem, schedule).rank], abs=1e-6, rel=1e-10
    )

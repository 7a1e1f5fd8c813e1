"""An objective by name, and a lot that is part of the way through its route."""

import pytest

from app.domain.objective import Metric
from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.problem.goals import NAMED_GOALS

STEPS = [{"id": "probe", "duration": 5}, {"id": "ink", "duration": 0}, {"duration": 7}]
FLOOR = {"machines": [{"id": "T1"}], "products": [{"id": "P", "operations": STEPS}], "jobs": []}


@pytest.mark.parametrize("name", NAMED_GOALS)
def test_every_named_goal_counts_lateness_and_setups(name):
    metrics = {
        metric for goal in parse_problem(FLOOR | {"objective": name}).objective for metric, _ in goal.terms
    }
    assert {Metric.WEIGHTED_TARDINESS, Metric.SETUP_TIME} <= metrics


def test_a_misspelt_name_is_corrected():
    with pytest.raises(InvalidInputError, match=r'^/objective: .*Did you mean "on_time"'):
        parse_problem(FLOOR | {"objective": "on time"})


def test_lots_of_one_product_each_go_on_from_their_own_step():
    jobs = [
        {"id": n, "product": "P", "current_step": step} for n, step in enumerate((None, "probe", "ink", 3))
    ]
    routes = [[step.id for step in job.operations] for job in parse_problem(FLOOR | {"jobs": jobs}).jobs]
    assert routes == [["probe", "3"], ["probe", "3"], ["3"], ["3"]]


def test_a_step_that_the_route_lacks_is_refused():
    with pytest.raises(InvalidInputError, match=r'^/jobs/0/current_step: .*Did you mean "probe"'):
        parse_problem(FLOOR | {"jobs": [{"id": "L1", "product": "P", "current_step": "PROBE"}]})

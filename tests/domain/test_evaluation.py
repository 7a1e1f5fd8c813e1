from dataclasses import replace
from fractions import Fraction

from app.domain.evaluation import Limit, Violation, evaluate
from app.domain.objective import Surcharge
from app.domain.schedule import Schedule
from app.formats.problem import parse_problem
from tests.formats.plans import full_floor


def evaluated(**fields):
    data, placements = full_floor()
    return evaluate(parse_problem(data | fields), Schedule(tuple(placements)))


def test_every_metric_has_its_worked_value():
    assert evaluated().metrics == {
        "workload": 25 + 22 + 23,
        "setup_time": 5 + 10 + 3,
        "changeovers": 1,
        "makespan": 47,
        "tardy_jobs": 2,
        "weighted_tardy_jobs": Fraction(7, 2),
        "total_tardiness": 7 + 2,
        "weighted_tardiness": Fraction(5, 2) * 7 + 2,
        "max_tardiness": 7,
        "flow_time": 47 + 47 + 8 + 37,
        "weighted_flow_time": Fraction(5, 2) * 47 + 47 + 8 + 37,
        "moves": 1,
    }


def test_each_missed_limit_is_listed_and_their_sum_ranks_first():
    evaluation = evaluated(objective=[{"makespan": 0.5, "moves": 10}])
    assert set(evaluation.violations) == {
        Violation(Limit.MAX_WORKLOAD, 5, machine="T1"),
        Violation(Limit.MAX_WAIT, 7, job="L1", operation="bake"),
        Violation(Limit.DEADLINE, 2, job="L2"),
    }
    assert evaluation.rank == (14, Fraction(67, 2))


def test_a_surcharge_adds_to_the_first_goal_alone_and_a_batch_pays_it_once():
    data, placements = full_floor()
    problem = parse_problem(data | {"objective": ["makespan", "workload"]})
    evaluation = evaluate(replace(problem, surcharge=Surcharge(10, 30, 2)), Schedule(tuple(placements)))
    by_load = map(Fraction, ("0.625", "5", "22.1", "7.475", "8.9"))
    assert evaluation.goals == (47 + 2 * sum(by_load), 70)
    assert evaluation.metrics == evaluated().metrics

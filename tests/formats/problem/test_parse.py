"""What a sound problem becomes."""

from fractions import Fraction

import pytest

from app.domain.problem import Downtime
from app.formats.examples import examples
from app.formats.problem import parse_problem
from tests.formats.plans import CASES, case, floor

ORIGIN = "2026-03-02T06:00:00+08:00"


def only_job(job, **fields):
    return parse_problem(floor({"id": "L1", **job}, **fields)).jobs[0]


@pytest.mark.parametrize("name", sorted(str(p.relative_to(CASES))[:-5] for p in CASES.rglob("*.json")))
def test_every_reference_case_is_accepted(name):
    data = case(name)
    assert [job.id for job in parse_problem(data).jobs] == [job["id"] for job in data["jobs"]]


def test_every_example_is_accepted_under_its_own_name():
    assert [parse_problem(example.problem).name for example in examples().values()] == list(examples())


@pytest.mark.parametrize(
    ("written", "seconds"),
    [
        *[(0.1, 6), (4.15, 249), (7 / 60, 7), (0.101, 7), (1e-12, 1), (2, 120)],
        *[("PT1H30M", 5400), ("P1DT1S", 86401), ("P1W", 604800), ("PT0.2S", 1), ("PT1.5H", 5400)],
    ],
)
def test_a_duration_is_exact_to_the_second_and_finer_ones_round_up(written, seconds):
    assert only_job({"duration": written}, origin=ORIGIN).operations[0].duration == seconds


def test_time_per_unit_is_multiplied_before_it_is_rounded():
    job = {"quantity": 1000, "operations": [{"duration": {"T1": 0.0101}, "per_unit": True}]}
    assert only_job(job, time_unit="second").operations[0].duration == {"T1": 11}


def test_rounding_never_loosens_a_bound():
    step = {"duration": 1, "min_wait": 0.5, "max_wait": 2.5}
    job = only_job({"release": -1.5, "due": 2.5, "deadline": -2.5, "operations": [step]}, time_unit="second")
    assert (job.release, job.due, job.deadline) == (-1, 2, -3)
    assert (job.operations[0].min_wait, job.operations[0].max_wait) == (1, 2)


@pytest.mark.parametrize(
    "due", ["2026-03-02T07:00:00+08:00", "2026-03-01t23:00:00z", "2026-03-01 18:00:00.9-05:00"]
)
def test_a_timestamp_counts_from_the_origin_whatever_its_offset(due):
    assert only_job({"duration": 1, "due": due}, origin=ORIGIN).due == 3600


def test_downtime_is_widened_merged_and_cut_at_time_zero():
    spans = [(20.5, 30), (-9, -1), (25, 40.5), (41, 42), (-5, 3), (50, 50), (26, 27)]
    machine = {"id": "T1", "available_from": -4, "downtime": [{"start": a, "end": b} for a, b in spans]}
    (read,) = parse_problem(floor(machines=[machine], time_unit="second")).machines
    assert (read.available_from, read.downtime) == (0, (Downtime(0, 3), Downtime(20, 42)))


@pytest.mark.parametrize(
    ("written", "weight"), [(2.0, 2), (0, 0), (0.1, Fraction(1, 10)), (1 / 3, Fraction(1, 3))]
)
def test_weights_are_exact(written, weight):
    read = only_job({"duration": 1, "weight": written}).weight
    assert (read, type(read)) == (weight, type(weight))


def test_integers_are_ids_and_nulls_are_fields_left_out():
    job = {"id": 7, "duration": {"1": 1}, "size": 2.0, "due": None, "weight": None, "product": None}
    (read,) = parse_problem(floor(job, machines=[{"id": 1}], tools=None)).jobs
    assert (read.id, read.size, read.due, read.weight, read.operations[0].family) == ("7", 2, None, 1, "7")


def test_a_skipped_step_keeps_the_positions_of_the_others():
    job = only_job({"operations": [{"duration": {"T1": 0}, "min_wait": 9}, {"duration": 1}]})
    assert [(operation.id, operation.min_wait) for operation in job.operations] == [("2", 0)]


def test_a_zero_for_a_group_whose_members_have_their_own_times_is_harmless():
    job = only_job({"duration": {"G": 0, "T1": 1}}, machines=[{"id": "T1", "group": "G"}])
    assert job.operations[0].duration == {"T1": 60}


def test_a_machine_takes_its_own_table_then_its_groups_then_the_general_one():
    machines = [{"id": "T1", "group": "G"}, {"id": "T2", "group": "G"}, {"id": "T3"}, {"id": "T4"}]
    setups = [{"default": 3}, {"on": "G", "default": 2}, {"on": "T1", "default": 1}]
    read = parse_problem(floor(machines=machines, setups=setups)).machines
    assert [machine.setups.default for machine in read] == [60, 120, 180, 180]
    assert read[2].setups is read[3].setups


def test_jobs_share_a_products_route_only_where_it_comes_out_the_same():
    changes = [{}, {}, {"quantity": 2}, {"family": "F"}, {"quantity": 0}]
    jobs = [{"id": index, "product": "P", **change} for index, change in enumerate(changes)]
    fields = {
        "products": [{"id": "P", "operations": [{"duration": 1, "per_unit": True}]}],
        "families": [{"id": "F", "tools": ["card"]}],
        "tools": [{"id": "card", "count": 1}],
    }
    plain, same, double, other, empty = (job.operations for job in parse_problem(floor(*jobs, **fields)).jobs)
    assert plain is same
    assert (plain[0].family, double[0].duration, other[0].tools, empty) == ("P", 120, ("card",), ())

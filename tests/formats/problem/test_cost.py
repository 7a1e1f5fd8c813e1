"""What keeps reading cheap must not change what is read, or which faults are found."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from app.formats.faults import MAX_COUNTED, MAX_FAULTS, InvalidInputError
from app.formats.limits import Limits
from app.formats.problem import ProblemIn, parse_problem
from app.formats.problem.times import whole_seconds
from app.formats.wording import suggest

MACHINES = [{"id": "T1"}, {"id": "T2"}]
LOT = {"id": "L1", "duration": 5}


def faults_of(problem, **options):
    with pytest.raises(InvalidInputError) as caught:
        parse_problem({"machines": MACHINES, "jobs": [LOT]} | problem, **options)
    return caught.value.faults


@pytest.mark.parametrize(
    ("problem", "first"),
    [
        ({"machines": [{"id": "T1", "downtime": [{}] * 50_000}]}, "/machines/0/downtime/0/start"),
        ({"jobs": [LOT | {"id": n} for n in range(150)] + [7] * 50_000}, "/jobs/150"),
        ({"jobs": [LOT | {"tools": [None] * 50_000}]}, "/jobs/0/tools/0"),
        ({"setups": [{"between": {"A": {f"F{n}": None for n in range(50_000)}}}]}, "/setups/0/between/A/F0"),
        ({"jobs": [{"id": n, "duration": {"X": 1}} for n in range(5_000)]}, "/jobs/0/duration/X"),
    ],
    ids=["downtime", "jobs", "tools", "setups", "references"],
)
def test_the_search_for_faults_stops_and_says_so(problem, first):
    faults = faults_of(problem)
    assert (faults[0].pointer, len(faults)) == (first, MAX_FAULTS + 1)
    assert f"at least {MAX_COUNTED - MAX_FAULTS} more" in faults[-1].message


def test_validation_itself_stops():
    with pytest.raises(ValidationError) as caught:
        ProblemIn.model_validate({"machines": [{}] * 50_000, "jobs": []})
    assert caught.value.error_count() == MAX_COUNTED


def test_a_few_faults_in_a_long_list_are_all_found_in_their_places():
    jobs = [{"id": n, "duration": -1 if n in (3, 250) else {"X": 1} if n == 399 else 5} for n in range(400)]
    assert [fault.pointer for fault in faults_of({"jobs": jobs})] == [
        *("/jobs/3/duration", "/jobs/250/duration", "/jobs/399/duration/X")
    ]


def test_a_step_that_lots_repeat_takes_each_lots_own_position_family_and_quantity():
    step = {"duration": {"T1": 2}, "per_unit": True}
    jobs = [
        {"id": "A", "quantity": 3, "operations": [step, step]},
        {"id": "B", "quantity": 4, "family": "A", "operations": [step]},
        {"id": "C", "quantity": 4, "operations": [step]},
    ]
    read = parse_problem({"machines": MACHINES, "jobs": jobs}).operation_by_key
    assert [(*key, step.family, step.duration["T1"]) for key, step in read.items()] == [
        *(("A", "1", "A", 360), ("A", "2", "A", 360), ("B", "1", "A", 480), ("C", "1", "C", 480))
    ]


@pytest.mark.parametrize(
    ("step", "place"),
    [
        ({"duration": 5, "tools": ["X"]}, "tools/0"),
        ({"duration": 5, "min_wait": 2, "max_wait": 1}, "min_wait"),
        ({"duration": 10**7, "per_unit": True}, "duration"),
        ({"duration": True}, "duration"),
    ],
)
def test_a_fault_in_a_repeated_step_is_named_wherever_it_stands(step, place):
    jobs = [{"id": n, "quantity": 9, "operations": [step if n else {"duration": 1}]} for n in range(3)]
    assert [f.pointer for f in faults_of({"jobs": jobs})] == [
        f"/jobs/{n}/operations/0/{place}" for n in (1, 2)
    ]


DECIMALS = st.floats(1e-9, 99) | st.integers(1, 6000).map(lambda seconds: seconds / 60) | st.integers(1, 99)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(DECIMALS, DECIMALS, DECIMALS)
def test_times_by_the_unit_are_the_exact_product_rounded_up(one, other, quantity):
    times = {"T1": one, "T2": other}
    job = {"id": "L", "quantity": quantity, "operations": [{"duration": times, "per_unit": True}]}
    [step] = parse_problem({"machines": MACHINES, "jobs": [job]}).jobs[0].operations
    assert step.duration == {
        name: whole_seconds(Fraction(repr(time)) * Fraction(repr(quantity)) * 60, math.ceil)
        for name, time in times.items()
    }


def test_more_times_by_the_unit_than_the_limit_allows_are_refused_unread():
    route = [{"duration": {f"T{n}": 1 for n in range(201)}, "per_unit": True}]
    jobs = [{"id": n, "product": "P", "quantity": n} for n in range(10)]
    [fault] = faults_of({"products": [{"id": "P", "operations": route}], "jobs": jobs}, limits=Limits(10))
    assert (fault.code, "2,010 pairs" in fault.message) == ("too_large", True)


def test_an_integer_id_is_held_to_the_length_of_any_other():
    assert parse_problem({"machines": [{"id": 10**199}], "jobs": []}).machines[0].id == str(10**199)
    assert [fault.pointer for fault in faults_of({"jobs": [LOT | {"id": 10**200}]})] == ["/jobs/0/id"]


def test_a_rule_whose_parts_add_up_past_32_bits_is_refused():
    rule = {"card_change": 2**30, "heat_up": 2**29, "cool_down": 2**29}
    [fault] = faults_of({"time_unit": "second", "setups": [{"rule": rule}], "jobs": []})
    assert (fault.pointer, fault.code) == ("/setups/0/rule", "out_of_range")


def test_a_hint_finds_the_nearest_of_many_like_names():
    names = [f"FAB12-PROBER-{n:04}" for n in range(2000)]
    assert suggest("fab12_prober_1093", names) == 'Did you mean "FAB12-PROBER-1093"?'

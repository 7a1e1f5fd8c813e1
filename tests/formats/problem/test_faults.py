"""What an unsound problem is told."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.formats.evaluation import evaluate_request
from app.formats.examples import examples
from app.formats.faults import MAX_FAULTS, InvalidInputError
from app.formats.json_text import encode_json
from app.formats.problem import parse_problem
from tests.formats.plans import document, faults_of, floor, full_floor, places, real_floor

ORIGIN = "2026-03-02T06:00:00Z"
RULE = [{"rule": {"card_change": 1, "heat_up": 1, "cool_down": 1}}]
LOT = {"id": "L1", "duration": 1}


def lot(**fields):
    return floor(LOT | fields)


def steps(*operations, **fields):
    return floor({"id": "L1", "operations": list(operations), **fields})


def machine(**fields):
    return floor(machines=[{"id": "T1", **fields}])


@pytest.mark.parametrize(
    ("data", "pointer", "code", "words"),
    [
        ([], "", "wrong_type", "an object"),
        ({"jobs": [LOT | {"duration": {"T1": 1}}]}, "/machines", "missing_field", "required"),
        (floor(machines=[]), "/machines", "invalid_value", "at least 1"),
        (lot(dedline=1), "/jobs/0/dedline", "unknown_field", 'Did you mean "deadline"'),
        (floor({"id": 1, "Duration": 1}), "/jobs/0/Duration", "unknown_field", 'Did you mean "duration"'),
        (lot(duration=True), "/jobs/0/duration", "invalid_value", "true"),
        (lot(duration={"T1": -1}), "/jobs/0/duration/T1", "invalid_value", "-1"),
        (lot(duration="30"), "/jobs/0/duration", "wrong_type", "unquoted"),
        (lot(duration=10**9), "/jobs/0/duration", "out_of_range", "50 years"),
        (lot(due=1772400000), "/jobs/0/due", "out_of_range", "100 years"),
        (lot(weight=1e7), "/jobs/0/weight", "invalid_value", "1,000,000"),
        (lot(size=0), "/jobs/0/size", "out_of_range", "0"),
        (lot(id="a\0"), "/jobs/0/id", "invalid_value", "NUL"),
        (lot(id=True), "/jobs/0/id", "invalid_value", "true"),
        (floor(LOT | {"id": "1"}, LOT | {"id": 1}), "/jobs/1/id", "duplicate_id", "/jobs/0"),
        (floor(machines=[{"id": 1}, {"id": 1}]), "/machines/1/id", "duplicate_id", "/machines/0"),
        (steps({"id": 2, "duration": 1}, {"duration": 1}), "/jobs/0/operations/1", "duplicate_id", '"2"'),
        (floor({"id": "L1"}), "/jobs/0", "route_needed", "no route"),
        (lot(product="P"), "/jobs/0", "route_needed", "`product` and `duration`"),
        (steps(), "/jobs/0/operations", "invalid_value", "at least 1"),
        (steps({"duration": 1}, pin={"machine": "T1"}), "/jobs/0/pin", "misplaced_field", "operation"),
        (floor({"id": 1, "product": "P"}), "/jobs/0/product", "unknown_reference", '"P"'),
        (lot(duration={"t1": 1}), "/jobs/0/duration/t1", "unknown_reference", 'Did you mean "T1"'),
        (lot(duration={"a/b~": 1}), "/jobs/0/duration/a~1b~0", "unknown_reference", "a/b~"),
        (lot(tools=["card"]), "/jobs/0/tools/0", "unknown_reference", "card"),
        (lot(pin={"machine": "X"}), "/jobs/0/pin/machine", "unknown_reference", '"T1", "T2"'),
        (lot(planned_machine="X"), "/jobs/0/planned_machine", "unknown_reference", '"X"'),
        (floor(setups=[{"on": "X"}]), "/setups/0/on", "unknown_reference", '"X"'),
        (floor(setups=[{"on": "T1"}, {"on": "T1"}]), "/setups/1", "duplicate_table", "/setups/0"),
        (floor(setups=[{}, {}]), "/setups/1", "duplicate_table", "without `on`"),
        (floor(setups=[{"between": {"A": {"B": 10**9}}}]), "/setups/0/between/A/B", "out_of_range", "50"),
        (lot(duration={}), "/jobs/0/duration", "no_eligible_machine", "No machine"),
        (
            machine(batch_size=2) | {"jobs": [LOT | {"size": 3}]},
            "/jobs/0/size",
            "no_eligible_machine",
            "holds 2",
        ),
        (lot(duration={"T1": 0, "T2": 1}), "/jobs/0/duration/T1", "partly_skipped", "0 everywhere"),
        (
            lot(tools=[1]) | {"tools": [{"id": 1, "count": 0}]},
            "/tools/0/count",
            "tool_unavailable",
            "/jobs/0",
        ),
        (lot(tools=[1]) | {"tools": [{"id": 1, "count": -1}]}, "/tools/0/count", "out_of_range", "-1"),
        (
            machine(mounted_tools=[1]) | {"tools": [{"id": 1, "count": 0}]},
            "/machines/0/mounted_tools",
            "tool_unavailable",
            "count is 0",
        ),
        (
            steps({"duration": 1, "min_wait": 2, "max_wait": 1}),
            "/jobs/0/operations/0/min_wait",
            "out_of_range",
            "above",
        ),
        (
            steps({"duration": 9, "per_unit": True}, quantity=1e9),
            "/jobs/0/operations/0/duration",
            "out_of_range",
            "50",
        ),
        (machine(downtime=[{"start": 5, "end": 2}]), "/machines/0/downtime/0/end", "out_of_range", "before"),
        (lot() | {"setups": RULE}, "/jobs/0", "family_incomplete", '"L1"'),
        (
            lot() | {"setups": RULE, "families": [{"id": "L1", "probe_card": "c"}]},
            "/families/0/temperature",
            "family_incomplete",
            "rule",
        ),
        (floor(objective=[]), "/objective", "invalid_value", "at least 1"),
        (floor(objective=["makespam"]), "/objective/0", "invalid_value", 'Did you mean "makespan"'),
        (floor(objective=[{"makespan": -1}]), "/objective/0/makespan", "invalid_value", "-1"),
        (floor(objective=[{"speed": 1}]), "/objective/0/speed", "invalid_value", "speed"),
        (floor(time_unit="minutes"), "/time_unit", "invalid_value", 'Did you mean "minute"'),
        (lot(due=ORIGIN), "/jobs/0/due", "origin_needed", "origin"),
        (lot(duration="PT1H"), "/jobs/0/duration", "origin_needed", "origin"),
        (lot(due=ORIGIN) | {"origin": ORIGIN[:-1]}, "/origin", "invalid_time", "offset"),
        (lot() | {"origin": "0001-01-01T00:00:00Z"}, "/origin", "out_of_range", "1900"),
        (lot(due="2026-02-30T00:00:00Z") | {"origin": ORIGIN}, "/jobs/0/due", "invalid_time", "not a real"),
        (lot(duration="P1M") | {"origin": ORIGIN}, "/jobs/0/duration", "invalid_time", "months"),
        (lot(duration="PT") | {"origin": ORIGIN}, "/jobs/0/duration", "invalid_time", "not a duration"),
        (
            floor(*({"id": k, "duration": 2e7, "weight": 1e6} for k in range(99))),
            "/jobs",
            "out_of_range",
            "Scale",
        ),
    ],
)
def test_one_mistake_gives_one_fault_that_names_it(data, pointer, code, words):
    (fault,) = faults_of(data)
    assert (fault.pointer, fault.code) == (pointer, code)
    assert words in fault.message


def test_faults_of_shape_reference_and_pins_come_together():
    data = floor(
        {"id": "L1", "wieght": 2, "operations": [{"duration": -1}, {"duration": {"T9": 1}}]},
        LOT | {"id": "L2", "release": 5, "pin": {"machine": "T1", "start": 0}},
        "L3",
    )
    assert places(faults_of(data, lambda data: parse_problem(data, "/problem"))) == {
        ("/problem/jobs/0/wieght", "unknown_field"),
        ("/problem/jobs/0/operations/0/duration", "invalid_value"),
        ("/problem/jobs/0/operations/1/duration/T9", "unknown_reference"),
        ("/problem/jobs/1/pin", "pin_too_early"),
        ("/problem/jobs/2", "wrong_type"),
    }


def test_a_long_list_of_faults_is_cut_and_counted():
    faults = faults_of(
        floor(*({"id": k, "duration": -1 if k % 2 else {"X": 1}} for k in range(MAX_FAULTS + 30)))
    )
    assert (len(faults), faults[-1].code) == (MAX_FAULTS + 1, "more_faults")
    assert "30 more" in faults[-1].message


WORDS = st.sampled_from(
    ["T1", "O1", "A", "L1", "card", "id", "testers", "PT1S", "P9999999999D", ORIGIN, "\ud800", ""]
)
SCALARS = (
    st.none()
    | st.booleans()
    | st.integers()
    | st.integers(-2, 60)
    | st.floats()
    | st.text(max_size=4)
    | WORDS
)
ANY_JSON = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(WORDS, inner, max_size=2),
    max_leaves=4,
)
BODIES = [
    {"problem": full_floor()[0], "schedule": document(*full_floor())},
    {"problem": examples()["morning-shift"].problem},
    {"problem": real_floor(), "schedule": document(real_floor())},
]


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(BODIES), st.lists(st.tuples(st.integers(0, 10**4), ANY_JSON), min_size=1, max_size=3))
def test_any_json_anywhere_is_either_answered_or_refused_with_faults(body, changes):
    body = copy.deepcopy(body)
    for index, value in changes:
        choices = list(slots(body))
        parent, key = choices[index % len(choices)]
        parent[key] = value
    try:
        answer = evaluate_request(body)
    except InvalidInputError as error:
        assert error.faults
        assert b"\\u0000" not in encode_json([[f.pointer, f.message] for f in error.faults]).replace(
            b"\\\\", b""
        )
    else:
        assert answer["valid"] == (not answer["broken_rules"])

"""Each kind of lost time, on a tiny floor with a known answer."""

from app.domain.schedule import Placement
from app.formats.problem import parse_problem
from app.formats.reasons_models import ReasonsOut
from app.formats.reasons_out import render_reasons
from tests.formats.plans import document, floor, full_floor


def reasons(data, placements=None):
    answer = render_reasons(parse_problem(data), document(data, placements))
    ReasonsOut.model_validate(answer)
    return answer


def parts(job):
    return [
        (part["kind"], part["time"], part["tool"] or part["machine"], part["behind"]) for part in job["parts"]
    ]


def test_a_lot_is_late_behind_another_and_would_not_be_alone():
    first, second = {"id": "L1", "duration": 60}, {"id": "L2", "duration": 20, "release": 5, "due": 50}
    answer = reasons(floor(first, second, machines=[{"id": "T1"}], setups=[{"default": 10}]))
    (late,) = answer["late_jobs"]
    assert parts(late) == [
        ("release", 5, None, []),
        ("machine", 60, "T1", ["L1"]),
        ("setups_ahead", 5, "T1", []),
        ("setup", 10, "T1", []),
        ("processing", 20, "T1", []),
    ]
    assert (late["total"], late["earliest_end_alone"], late["late_even_alone"]) == (100, 30, False)
    assert late["summary"].startswith(
        "L2 is 50 min late. Its longest times: 60 min waiting for T1 behind L1;"
    )
    assert answer["bottleneck"] == {
        "kind": "machine",
        "id": "T1",
        "count": 1,
        "utilization": 1,
        "late_wait": 65,
    }


def test_a_card_held_elsewhere_is_named_with_its_holder_and_is_the_bottleneck():
    jobs = [
        {"id": f"L{n}", "duration": {on: 30}, "tools": ["card"], "due": 30}
        for n, on in enumerate(("T1", "T2", "T2"))
    ]
    answer = reasons(floor(*jobs, tools=[{"id": "card", "count": 1}]))
    assert parts(answer["late_jobs"][0])[:2] == [("machine", 30, "T2", ["L1"]), ("tool", 30, "card", ["L0"])]
    assert (answer["bottleneck"]["id"], answer["bottleneck"]["late_wait"]) == ("card", 60)


def test_a_busy_card_that_no_late_lot_waited_for_is_not_the_bottleneck():
    carded = {"id": "C", "duration": {"T1": 100}, "tools": ["card"]}
    queue = [{"id": f"L{n}", "duration": {"T2": 30}, "due": 30} for n in range(2)]
    cards = {"tools": [{"id": "card", "count": 1}]}
    assert reasons(floor(carded, *queue, **cards))["bottleneck"]["id"] == "T2"
    assert reasons(floor(carded | {"due": 10}, **cards))["bottleneck"] is None


def test_a_gap_too_short_to_use_counts_as_downtime_and_makes_the_lot_late_even_alone():
    machine = {"id": "T1", "downtime": [{"start": 20, "end": 50}]}
    (late,) = reasons(floor({"id": "L1", "duration": 30, "due": 60}, machines=[machine]))["late_jobs"]
    assert late["totals"] == {"processing": 30, "downtime": 50}
    assert (late["earliest_end_alone"], late["late_even_alone"]) == (80, True)


def test_a_lot_waits_for_the_rest_of_its_batch():
    late = reasons(*full_floor())["late_jobs"][0]
    assert late["totals"] == {"processing": 30, "min_wait": 2, "setup": 8, "batch": 7}
    assert ("batch", 7, "O1", ["L2"]) in parts(late)


def test_the_gap_is_measured_from_the_bound():
    data = floor({"id": "L1", "duration": 40}, time_unit="second", objective=["makespan", "workload"])
    schedule = document(data, [Placement("L1", "1", "T1", 10, 10, 50)])
    schedule["objective"][0]["bound"] = 40
    gaps = render_reasons(parse_problem(data), schedule)["gaps"]
    assert [(gap["gap"], gap["relative_gap"]) for gap in gaps] == [(10, 0.2), (None, None)]


def test_an_empty_floor_has_no_bottleneck():
    assert reasons(floor())["bottleneck"] is None

"""Each kind of lost time, on a tiny floor with a known answer."""

import pytest

from app.domain.schedule import PlacedMaintenance, Placement
from app.formats.problem import parse_problem
from app.formats.reasons_models import ReasonsOut
from app.formats.reasons_out import render_reasons
from tests.formats.plans import case, document, floor, full_floor, on_days


def reasons(data, placements=None, maintenance=()):
    answer = render_reasons(parse_problem(data), document(data, placements, maintenance))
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


def overdue(name, *placements, maintenance=()):
    """The reasons for a case in which every lot is due at once. Placements are in minutes."""
    data = case(f"real-rules/{name}")
    data["jobs"] = [job | {"due": 0} for job in data["jobs"]]
    placed = [Placement(*each[:3], *(60 * time for time in each[3:])) for each in placements]
    upkeep = [PlacedMaintenance("T1", "PM", 60 * start, 60 * end) for start, end in maintenance]
    return reasons(data, placed or None, upkeep)


def test_a_lot_waited_for_a_technician_who_is_the_bottleneck():
    answer = overdue("one-technician")
    late = answer["late_jobs"][0]
    assert parts(late)[0] == ("crew", 20, "T2", ["L1"]) and late["parts"][0]["crew"] == "techs"
    assert "20 min while T2 waited for a technician of the crew techs behind L1" in late["summary"]
    crew = {"kind": "crew", "id": "techs", "count": 1, "utilization": round(40 / 90, 4), "late_wait": 20}
    assert answer["bottleneck"] == crew


def test_the_wait_for_a_technicians_shift_counts_for_the_lots_behind_as_well():
    answer = overdue("technician-on-days", ("L2", "1", "T1", 60, 80, 100), ("L1", "1", "T1", 100, 120, 160))
    assert [late["totals"]["crew"] for late in answer["late_jobs"]] == [60, 60]
    assert [late["earliest_end_alone"] for late in answer["late_jobs"]] == [40, 100]


def test_a_technician_who_was_away_while_no_lot_was_ready_is_not_to_blame():
    data = case("real-rules/technician-on-days")
    data["jobs"] = [data["jobs"][1] | {"release": 80}, data["jobs"][0] | {"due": 0}]
    assert reasons(data)["late_jobs"][0]["totals"]["reserved"] == 60


@pytest.mark.parametrize(
    ("name", "totals", "words"),
    [
        (
            "break-waited-for",
            {"processing": 40, "setup": 10, "closed": 60},
            "60 min lost because the shift had ended",
        ),
        ("break-paused-for", {"processing": 40, "setup": 10, "downtime": 30}, "30 min lost to downtime"),
        ("transfer", {"processing": 20, "min_wait": 20, "transfer": 10}, "20 min of required waiting"),
        ("same-tester", {"processing": 50}, "40 min of its own processing on T1"),
    ],
)
def test_a_lot_that_is_alone_on_a_real_floor_ends_at_its_bound(name, totals, words):
    (late,) = overdue(name)["late_jobs"]
    assert (late["totals"], late["earliest_end_alone"]) == (totals, late["end"])
    assert words in late["summary"]


def test_nights_are_closed_time_also_for_the_lot_in_the_queue_and_count_in_no_utilization():
    jobs = [{"id": "L1", "duration": 600}, {"id": "L2", "duration": 60, "due": 0}]
    answer = reasons(on_days(*jobs, pauses=True))
    assert answer["totals"] == {"processing": 60, "machine": 600, "closed": 960}
    assert answer["bottleneck"]["utilization"] == 1


def test_a_gap_that_maintenance_cuts_short_counts_as_maintenance():
    placed = ("L1", "1", "T1", 30, 40, 60), ("L2", "1", "T1", 60, 60, 90)
    first = overdue("maintenance-floats", *placed, maintenance=[(10, 30)])["late_jobs"][1]
    assert first["totals"] == {"processing": 20, "setup": 10, "maintenance": 30}


def test_a_lot_waits_for_two_copies_while_one_is_free():
    late = overdue("two-copies", ("L1", "1", "T1", 0, 0, 30), ("L2", "1", "T2", 30, 30, 60))["late_jobs"][0]
    assert parts(late)[0] == ("tool", 30, "board", ["L1"])


def test_missed_limits_say_where_the_time_went():
    placed = ("L1", "1", "T1", 0, 10, 30), ("L2", "1", "T1", 30, 30, 60)
    (upkeep,) = overdue("maintenance-floats", *placed, maintenance=[(60, 80)])["violations"]
    assert upkeep["summary"] == (
        "Maintenance PM of T1 starts 20 min too late. "
        "From its earliest start, the machine was 50 min working on L1, L2."
    )
    (wait,) = overdue("wait-over-steps")["violations"]
    assert wait["summary"] == (
        "L1 starts step 3 30 min too late, over 20 min after step bake ended. Its longest times until then: "
        "40 min until T3 became available; 10 min of its own processing on T2."
    )
    assert [miss["summary"][:41] for miss in reasons(*full_floor())["violations"]] == [
        "T1 works 5 s more than its max_workload.",
        "L1 starts step bake 7 s too late. Its lon",
        "L2 ends 2 s after its deadline. Its longe",
    ]

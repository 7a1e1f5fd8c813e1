"""Each rule of a real floor: a plan that just keeps it, and the same plan with the least that breaks it."""

import pytest

from app.formats.evaluation import evaluate_request
from tests.formats.plans import case, floor, on_days


def judged(problem, **machines):
    """A machine's work is given as (job, start), (job, step, start) or, for maintenance, its start alone."""

    def row(job, *rest):
        return {"job": job, "operation": rest[0] if len(rest) > 1 else None, "start": rest[-1]}

    plan = [
        {
            "id": name,
            "operations": [row(*each) for each in work if isinstance(each, tuple)],
            "maintenance": [{"id": "PM", "start": each} for each in work if isinstance(each, int)],
        }
        for name, work in machines.items()
    ]
    problem = case(f"real-rules/{problem}") if isinstance(problem, str) else problem
    return evaluate_request({"problem": problem, "schedule": {"machines": plan}})


def broken(problem, **machines):
    return {each["rule"] for each in judged(problem, **machines)["broken_rules"]}


def one_oven(*starts):
    return {"O1": [(f"L{n}", start) for n, start in enumerate(starts, 1)]}


def route(*stops):
    return {machine: [("L1", *stop[1:]) for stop in stops if stop[0] == machine] for machine, *_ in stops}


L1, L2, L3 = "L1", "L2", "L3"
RULES = [
    ("boards-per-lot", one_oven(0, 0, 40), 80, one_oven(0, 0, 0), "tool"),
    ("break-paused-for", {"T1": [(L1, 10)]}, 80, {"T1": [(L1, 30)]}, "downtime"),
    ("break-waited-for", {"T1": [(L1, 70)]}, 110, {"T1": [(L1, 69)]}, "downtime"),
    (
        "card-by-platform",
        {"T1": [(L1, 10), (L2, 30)], "T2": [(L3, 10)]},
        60,
        {"T1": [(L1, 10), (L2, 30)], "T3": [(L3, 10)]},
        "tool",
    ),
    (
        "handler-of-the-machine",
        {"T1": [(L1, 0)], "T2": [(L2, 30)]},
        60,
        {"T1": [(L1, 0)], "T2": [(L2, 29)]},
        "tool",
    ),
    ("maintenance-floats", {"T1": [(L1, 10), 30, (L2, 60)]}, 90, {"T1": [(L1, 10), 30, (L2, 59)]}, "overlap"),
    (
        "maintenance-floats",
        {"T1": [10, (L1, 40), (L2, 60)]},
        90,
        {"T1": [9, (L1, 40), (L2, 60)]},
        "not_ready",
    ),
    (
        "one-technician",
        {"T1": [(L1, 20)], "T2": [(L2, 40)]},
        90,
        {"T1": [(L1, 20)], "T2": [(L2, 39)]},
        "crew",
    ),
    ("overbake", one_oven(0, 20), 80, one_oven(0, 0), "max_duration"),
    (
        "same-tester",
        route(("T1", "cp", 0), ("T1", "2", 10)),
        50,
        route(("T1", "cp", 0), ("T2", "2", 10)),
        "same_machine",
    ),
    ("size-by-step", one_oven(0, 30), 60, one_oven(0, 0), "batch_size"),
    ("technician-on-days", {"T1": [(L1, 0), (L2, 80)]}, 100, {"T1": [(L1, 0), (L2, 79)]}, "crew"),
    # To room 10, to 125 degrees 10 + 10, and down 200 degrees 40 + 10.
    (
        "three-temperatures",
        {"T1": [(L3, 10), (L2, 40), (L1, 100)]},
        110,
        {"T1": [(L3, 10), (L2, 40), (L1, 99)]},
        "overlap",
    ),
    (
        "transfer",
        route(("T1", "1", 0), ("T2", "2", 40)),
        50,
        route(("T1", "1", 0), ("T2", "2", 39)),
        "not_ready",
    ),
    (
        "transfer",
        route(("T1", "1", 0), ("T1", "2", 30)),
        80,
        route(("T1", "1", 0), ("T1", "2", 29)),
        "not_ready",
    ),
    ("two-copies", {"T1": [(L1, 0)], "T2": [(L2, 30)]}, 60, {"T1": [(L1, 0)], "T2": [(L2, 29)]}, "tool"),
]


@pytest.mark.parametrize(
    ("name", "kept", "makespan", "not_kept", "rule"), RULES, ids=[each[0] for each in RULES]
)
def test_a_rule_is_kept_and_then_broken(name, kept, makespan, not_kept, rule):
    answer = judged(name, **kept)
    assert (answer["outcome"], answer["metrics"]["makespan"]) == ("feasible", makespan)
    assert broken(name, **not_kept) == {rule}


def test_a_pause_is_no_work_and_maintenance_is_neither_work_nor_a_changeover():
    paused = judged("break-paused-for", T1=[(L1, 65)])["metrics"]
    assert (paused["workload"], paused["setup_time"], paused["makespan"]) == (50, 10, 105)
    upkept = judged("maintenance-floats", T1=[(L1, 10), 30, (L2, 60)])["metrics"]
    assert (upkept["workload"], upkept["setup_time"], upkept["changeovers"]) == (70, 20, 0)


def test_late_maintenance_and_a_long_wait_are_missed_limits_that_name_their_subject():
    late = judged("maintenance-floats", T1=[(L1, 10), (L2, 30), 60])
    assert late["violations"] == [{"kind": "maintenance", "machine": "T1", "maintenance": "PM", "excess": 20}]
    assert (late["outcome"], late["metrics"]["makespan"]) == ("limits_missed", 60)
    waited = judged("wait-over-steps", T1=[(L1, "bake", 0), (L2, 10)], T2=[(L1, "2", 10)], T3=[(L1, "3", 60)])
    assert waited["violations"] == [
        {"kind": "max_wait", "job": L1, "operation": "3", "after": "bake", "excess": 30}
    ]


@pytest.mark.parametrize(
    ("starts", "rule"), [([], "missing_maintenance"), ([60, 80], "repeated_maintenance")]
)
def test_a_plan_without_its_maintenance_once_is_not_scored(starts, rule):
    answer = judged("maintenance-floats", T1=[(L1, 10), (L2, 30), *starts])
    assert ([each["rule"] for each in answer["broken_rules"]], answer["metrics"]) == ([rule], None)


def test_maintenance_that_the_problem_lacks_is_named():
    assert broken(floor(), T1=[5]) == broken(floor(), T9=[5]) == {"unknown_maintenance"}


def test_weighted_flow_time_counts_each_lot_by_its_weight():
    assert judged("hot-lot-first", T1=[(L2, 0), (L1, 50)])["objective"][0]["value"] == 100 * 50 + 60


def test_through_a_gap_the_lesser_need_stays_mounted_unless_maintenance_comes_between():
    needs = {L1: 2, L2: 1, L3: 1, "L4": 2}
    jobs = [{"id": name, "duration": 10, "tools": ["board"] * copies} for name, copies in needs.items()]
    data = floor(*jobs, tools=[{"id": "board", "count": 2}])
    assert not broken(data, T1=[(L1, 0), (L2, 50)], T2=[(L3, 10), ("L4", 60)])
    assert broken(data, T1=[(L1, 0), (L2, 50)], T2=[("L4", 10), (L3, 60)]) == {"tool"}
    data["machines"][0]["maintenance"] = [{"id": "PM", "duration": 5, "latest": 99}]
    assert not broken(data, T1=[(L1, 0), 30, (L2, 50)], T2=[("L4", 10), (L3, 60)])


def test_a_technician_is_free_during_the_load_time_and_during_a_pause():
    data = case("real-rules/one-technician")
    data["machines"][0]["load_time"] = 15
    assert not broken(data, T1=[(L1, 35)], T2=[(L2, 40)])
    data["machines"][0] = {"id": "T1", "pauses": True, "downtime": [{"start": 10, "end": 30}]}
    assert not broken(data, T1=[(L1, 40)], T2=[(L2, 30)])
    assert broken(data, T1=[(L1, 40)], T2=[(L2, 31)]) == {"crew"}


def test_one_shift_hands_a_changeover_to_the_next_but_not_over_a_gap():
    data = case("real-rules/technician-on-days")
    data["crews"][0]["shifts"].append({"count": 1, "start": 50, "end": 60})
    assert not broken(data, T1=[(L1, 0), (L2, 70)])
    data["crews"][0]["shifts"][-1]["end"] = 59
    assert broken(data, T1=[(L1, 0), (L2, 70)]) == {"crew"}


def nights(origin, duration, closed=(), **machine):
    calendar = {"id": "days", "open": [{"from": "22:00", "to": "06:00"}], "closed": list(closed)}
    data = on_days({"id": L1, "duration": duration}, **machine)
    return data | {"origin": origin, "time_unit": "hour", "calendars": [calendar]}


@pytest.mark.parametrize(
    ("evening", "hours"),
    [("2026-03-28T22:00:00+01:00", 7), ("2026-10-24T22:00:00+02:00", 9), ("2026-10-17T20:00:00Z", 8)],
    ids=["clocks go forward", "clocks go back", "no change"],
)
def test_a_night_shift_is_as_long_as_the_clocks_make_it(evening, hours):
    data = nights(evening, 6)
    assert not broken(data, T1=[(L1, hours - 6)])
    assert broken(data, T1=[(L1, hours - 5.75)]) == {"downtime"}
    paused = judged(nights(evening, 10, pauses=True), T1=[(L1, 0)])
    assert paused["metrics"]["makespan"] == 10 + 16


def test_a_holiday_cuts_both_nights_that_touch_it():
    data = nights("2026-12-24T22:00:00+01:00", 5, closed=["2026-12-25"], pauses=True)
    assert judged(data, T1=[(L1, 0)])["metrics"]["makespan"] == 2 + 24 + 3

"""Each easy mistake gets its warning, and its mended form gets none."""

import json
from pathlib import Path

import pytest

from app.formats.problem import parse_problem
from app.formats.warnings import problem_warnings

ORIGIN = "2026-03-02T06:00:00Z"
OVEN = [{"id": "T1"}, {"id": "O1", "batch_size": 4}]
MATRIX = {"between": {"A": {"B": 30}, "B": {"A": 30}}}
BY_WAFER = [{"id": "P", "operations": [{"duration": 3, "per_unit": True}]}]
CARDS = {"tools": [{"id": "card", "count": 1}], "families": [{"id": "A", "tools": ["card"]}]}


def problem(*lots, **fields):
    routed = [lot if lot.keys() & {"product", "operations"} else {"duration": 60} | lot for lot in lots]
    return {
        "machines": [{"id": "T1"}],
        "jobs": [{"id": f"L{n}"} | lot for n, lot in enumerate(routed, 1)],
    } | fields


def warnings(written, now=0):
    return problem_warnings(written, parse_problem(written), "", now)


def families(*names):
    return [{"family": name} for name in names]


def route(*steps):
    return {"operations": [{"duration": 30}, *steps]}


DAYS = {
    "origin": ORIGIN,
    "time_zone": "UTC",
    "calendars": [{"id": "c", "open": [{"from": "6:00", "to": "22:00"}]}],
}
ON_DAYS = DAYS | {"machines": [{"id": "T1", "calendar": "c"}]}
CREWS = [{"id": "techs", "count": 1}]
TWO = [{"id": "T1", "group": "G"}, {"id": "T2"}]
TIED = {"duration": 5, "same_machine_as": 2}


def floor_life(limit):
    return route({"duration": 10, "min_wait": 3}, {"duration": 5, "max_wait_after": {"1": limit}})


def carried(time, target):
    steps = [{"duration": {"T1": 5}}, {"duration": target, "max_wait": 10}]
    return problem({"operations": steps}, machines=TWO, transfers={"default": time})


MISTAKES = [
    ("calendar_not_used", '"c"', problem({}, **DAYS), problem({}, **ON_DAYS)),
    (
        "crew_not_used",
        '"techs"',
        problem({}, crews=CREWS),
        problem({}, crews=CREWS, setups=[{"crew": "techs"}]),
    ),
    ("time_zone_assumed", "UTC", problem({}, **ON_DAYS) | {"time_zone": None}, problem({}, origin=ORIGIN)),
    (
        "time_zone_ignored",
        "`origin`",
        problem({}, time_zone="UTC"),
        problem({}, time_zone="UTC", origin=ORIGIN),
    ),
    (
        "origin_offset",
        "show 07:00",
        problem({}, time_zone="Europe/Berlin", origin="2026-07-01T06:00:00+01:00"),
        problem({}, time_zone="Europe/Berlin", origin=ORIGIN),
    ),
    (
        "skipped_reference",
        'Step "2"',
        problem(route({"duration": 0}, TIED)),
        problem(route({"duration": 1}, TIED)),
    ),
    (
        "finished_reference",
        "`start_by`",
        problem(floor_life(99) | {"current_step": 2}),
        problem(floor_life(99) | {"current_step": 1}),
    ),
    ("wait_too_short", "at least 13 min", problem(floor_life(12)), problem(floor_life(13))),
    ("wait_too_short", "at least 11 min", carried(11, {"T2": 5}), carried(11, 5)),
    (
        "transfer_hidden",
        '"G" to "T2"',
        problem({}, machines=TWO, transfers={"between": {"G": {"T2": 5}, "T1": {"T1": 1}}}),
        problem({}, machines=TWO, transfers={"between": {"G": {"T2": 5}, "T1": {"T2": 1}}}),
    ),
    (
        "max_duration_without_oven",
        "no oven",
        problem({"operations": [{"duration": {"T1": 5}, "max_duration": 9}]}, machines=OVEN),
        problem({"operations": [{"duration": {"O1": 5}, "max_duration": 9}]}, machines=OVEN),
    ),
    (
        "free_changeover",
        '"NEW"',
        problem(*families("A", "NEW"), setups=[MATRIX]),
        problem(*families("A", "NEW"), setups=[MATRIX | {"default": 0}]),
    ),
    (
        "free_changeover",
        'from "B" to "A"',
        problem(*families("A", "B"), setups=[{"between": {"A": {"B": 5}}}]),
        problem(*families("A", "B"), setups=[MATRIX]),
    ),
    (
        "family_spelling",
        '"a" and "A"',
        problem(*families("a", "B"), setups=[MATRIX | {"default": 9}]),
        problem(*families("a", "A")),
    ),
    (
        "family_without_tools",
        '"B"',
        problem(*families("A", "B"), **CARDS),
        problem({"family": "A"}, {"family": "B", "tools": []}, **CARDS),
    ),
    (
        "tool_not_needed",
        '"card"',
        problem({}, tools=CARDS["tools"]),
        problem({"tools": ["card"]}, tools=CARDS["tools"]),
    ),
    ("weight_ignored", '"L2"', problem({"due": 500}, {"weight": 9}), problem({}, {"weight": 9, "due": 0})),
    (
        "weight_ignored",
        "`objective`",
        problem({}, {"weight": 9, "due": 0}, objective=["total_tardiness"]),
        problem({"weight": 9}, {"weight": 9}),
    ),
    ("nothing_to_gain", "`due`", problem({}, objective=["tardy_jobs"]), problem({}, objective="on_time")),
    (
        "quantity_assumed",
        '"L1"',
        problem({"product": "P"}, products=BY_WAFER),
        problem({"product": "P", "quantity": 1}, products=BY_WAFER),
    ),
    (
        "quantity_zero",
        '"L1"',
        problem({"product": "P", "quantity": 0}, products=BY_WAFER),
        problem({"quantity": 0}),
    ),
    (
        "time_per_unit",
        "`per_unit`",
        problem({"duration": 0.04, "quantity": 12000}),
        problem({"quantity": 12000}),
    ),
    ("open_to_ovens", '"O1"', problem({}, machines=OVEN), problem({"duration": {"T1": 5}}, machines=OVEN)),
    (
        "lost_with_step",
        "`min_wait`",
        problem(route({"duration": 0, "min_wait": 120})),
        problem(route({"duration": 0})),
    ),
    (
        "lost_with_step",
        "`max_wait`",
        problem(route({"duration": {"T1": "PT0S"}, "max_wait": 5}), origin=ORIGIN),
        problem(route({"duration": "PT10S", "max_wait": 5}), origin=ORIGIN),
    ),
    ("nothing_to_run", '"L1"', problem({"duration": 0}), problem({})),
    (
        "very_long_step",
        "150 days",
        problem({"duration": 3600}, time_unit="hour"),
        problem({"duration": 1000}, time_unit="hour"),
    ),
    (
        "far_start",
        "2 March 2026, 295 days before",
        problem({"due": "2026-12-22T06:00:00Z"}, origin=ORIGIN),
        problem({"due": "2026-03-22T06:00:00Z"}, origin=ORIGIN),
    ),
    (
        "far_start",
        "60 days after",
        problem({"due": "2026-01-01T06:00:00Z"}, origin=ORIGIN),
        problem({"due": -3000}, origin=ORIGIN),
    ),
    (
        "stray_date",
        '"L3"',
        problem({"due": 5}, {"due": 9}, {"due": -600_000}),
        problem({"due": 5}, {"due": 200_000}),
    ),
    ("due_before_release", '"L1"', problem({"release": 90, "due": 60}), problem({"due": -60})),
    (
        "deadline_before_due",
        '"L1"',
        problem({"deadline": 60, "due": 90}),
        problem({"deadline": 90, "due": 60}),
    ),
]


@pytest.mark.parametrize(("code", "names", "mistaken", "meant"), MISTAKES, ids=[each[0] for each in MISTAKES])
def test_a_mistake_is_named_and_its_mended_form_is_not(code, names, mistaken, meant):
    (warning,) = warnings(mistaken)
    assert warning.code == code
    assert names in warning.message
    assert warnings(meant) == []


def test_a_floor_is_judged_by_its_clock_and_not_by_its_origin():
    old = problem({"due": "2026-12-22T06:00:00Z"}, origin=ORIGIN)
    assert warnings(old, now=294 * 86400) == []


def test_the_reference_cases_get_none():
    files = sorted((Path(__file__).parents[1] / "cases").rglob("*.json"))
    assert len(files) > 20
    for file in files:
        assert warnings(json.loads(file.read_text("utf-8"))) == [], file.name

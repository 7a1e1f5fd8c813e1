"""The rules of a real floor: what they are read into, and what a mistake in them is told."""

from datetime import date
from zoneinfo import ZoneInfo

import pytest

from app.domain.calendars import OpenHours
from app.domain.crews import Crew, Shift
from app.domain.problem import Maintenance, Transfers
from app.domain.setups import Family, RampRule
from app.formats.limits import Limits
from app.formats.problem import parse_problem
from tests.formats.plans import MONDAY, faults_of, floor, on_days, places

LOT = {"id": "L1", "family": "A", "duration": 60}
HOURS = {"from": "08:00", "to": "16:00"}
RATES = {"card_change": 10, "heat_per_degree": 0.1, "cool_per_degree": 0.2}
FIXED = {"card_change": 10, "heat_up": 5, "cool_down": 5}
BOARD = [{"id": "board", "count": 1}]
PM = {"id": "PM", "duration": 30, "latest": 100}


def steps(*operations, lot=(), **fields):
    return floor(
        {"id": "L1", "operations": [{"duration": 5} | op for op in operations], **dict(lot)}, **fields
    )


def machine(**fields):
    return floor(machines=[{"id": "T1", **fields}])


def calendar(**fields):
    return floor(origin=MONDAY, calendars=[{"id": "c", "open": [HOURS]} | fields])


def shift(**fields):
    return floor(crews=[{"id": "techs", "count": 1, "shifts": [{"count": 1, **fields}]}])


def ruled(rule, temperature="room", **fields):
    family = {"id": "A", "probe_card": "card", "temperature": temperature}
    return floor(LOT, families=[family], setups=[{"rule": rule}]) | fields


def attended(hours, *jobs, changeover=60, once=(), **fields):
    """T1 is open from 08:00 to 16:00, and its technician is there in those hours."""
    data = on_days(*jobs or [LOT], **fields)
    data["calendars"].append({"id": "crew", "open": [dict(zip(("from", "to"), hours, strict=True))]})
    crew = {"id": "techs", "shifts": [{"count": 1, "calendar": "crew"}, *once]}
    return data | {"crews": [crew], "setups": [{"default": changeover, "crew": "techs"}]}


def test_every_field_reaches_the_domain():
    bake = {"id": "bake", "duration": 5, "size": 3, "max_duration": 7.999, "tools": ["board", "board"]}
    test = {"duration": 5, "max_wait_after": {"bake": "PT1H"}, "same_machine_as": "bake", "start_by": 9}
    night = {"days": ["sun", "mon"], "from": "22:00", "to": "6:00:30"}
    shifts = [{"count": 2, "calendar": 7}, {"count": 1, "start": 0.001, "end": 9.999}]
    problem = parse_problem(
        {
            "origin": MONDAY,
            "time_zone": "Europe/Berlin",
            "calendars": [{"id": 7, "open": [night], "closed": ["2026-04-06"]}],
            "crews": [{"id": "techs", "shifts": shifts, "busy_until": [-1, 4]}],
            "tools": [{"id": "board", "count": 3, "per_lot": True}],
            "families": [{"id": "A", "probe_card": "c", "temperature": -40.5, "tools": {"G": ["board"]}}],
            "setups": [{"rule": RATES | {"soak": 3, "room": 20}, "crew": "techs"}],
            "transfers": {"default": 1, "between": {"G": {"T1": 2}}},
            "machines": [
                {"id": "T1", "group": "G", "tools": ["board"], "calendar": 7, "pauses": True},
                {"id": "T2", "maintenance": [PM | {"earliest": -5}], "mounted_tools": ["board", "board"]},
            ],
            "jobs": [{"id": "L1", "family": "A", "arrives_from": "T2", "operations": [bake, test]}],
        }
    )
    (first, second), [job] = problem.machines, problem.jobs
    assert (first.tools, first.pauses, first.setups.crew) == (("board",), True, "techs")
    assert first.calendar.open == (OpenHours(frozenset({6, 0}), 22 * 3600, 6 * 3600 + 30),)
    assert (first.calendar.closed, first.calendar.zone) == ({date(2026, 4, 6)}, ZoneInfo("Europe/Berlin"))
    assert (second.maintenance, second.mounted_tools) == ((Maintenance("PM", 1800, 6000),), ("board",) * 2)
    assert problem.crews == {"techs": Crew(0, (Shift(2, first.calendar), Shift(1, None, 1, 599)), (240,))}
    assert (first.setups.rule, problem.families) == (
        RampRule(600, 6, 12, 180, 20),
        {"A": Family("c", False, -40.5)},
    )
    assert (problem.transfers, problem.per_lot_tools) == (Transfers(60, {"G": {"T1": 120}}), {"board"})
    bake, test = job.operations
    assert (bake.size, bake.max_duration, bake.tools, bake.tools_by_place) == (3, 479, ("board",) * 2, None)
    assert (test.max_wait_after, test.same_machine_as, test.start_by) == ((("bake", 3600),), "bake", 540)
    assert (test.tools_by_place, job.arrives_from) == ({"G": ("board",)}, "T2")


def test_equal_tool_maps_are_one_object():
    jobs = [LOT | {"id": n, "tools": {"T1": ["board"]}} for n in range(2)]
    first, second = parse_problem(floor(*jobs, tools=BOARD)).operation_by_key.values()
    assert first.tools_by_place is second.tools_by_place


def test_each_lot_of_a_product_drops_its_own_references_to_steps_that_it_does_not_run():
    route = [
        {"id": "a", "duration": 1, "per_unit": True},
        {"id": "skipped", "duration": 0},
        {"id": "b", "duration": 1, "same_machine_as": "a", "max_wait_after": {"a": 1, "skipped": 1}},
        {"id": "c", "duration": 1, "same_machine_as": "a"},
    ]
    changes = [{"quantity": 0}, {}, {"current_step": "b"}, {"current_step": "c"}]
    jobs = [{"id": n, "product": "P"} | change for n, change in enumerate(changes)]
    problem = parse_problem(floor(*jobs, products=[{"id": "P", "operations": route}]))
    assert [
        [(op.same_machine_as, op.max_wait_after) for op in job.operations[-2:]] for job in problem.jobs
    ] == [
        [(None, ()), (None, ())],
        [("a", (("a", 60),)), ("a", ())],
        [(None, ()), ("b", ())],  # both must use the machine that "a" ran on, so they share one
        [(None, ())],
    ]


STEP, SECOND = "/jobs/0/operations/0", "/jobs/0/operations/1"
ON_T1, ON_T2 = {"duration": {"T1": 5}}, {"duration": {"T2": 5}}
TIED = {"same_machine_as": "1"}
FAULTS = [
    (floor(time_zone="Europe/Berln"), "/time_zone", "unknown_time_zone", '"Europe/Berlin"'),
    (floor(time_zone="taipei"), "/time_zone", "unknown_time_zone", '"Asia/Taipei"'),
    (floor(time_zone="localtime"), "/time_zone", "unknown_time_zone", "IANA"),
    (floor(time_zone="+08:00"), "/time_zone", "unknown_time_zone", "IANA"),
    (calendar() | {"origin": None}, "/calendars", "origin_needed", "`origin`"),
    (calendar() | {"origin": "soon"}, "/origin", "invalid_time", "soon"),
    (calendar(open=[]), "/calendars/0/open", "never_open", '"c"'),
    (calendar(open=[HOURS | {"days": []}]), "/calendars/0/open", "never_open", '"c"'),
    (calendar(open=[HOURS | {"days": ["Mon"]}]), "/calendars/0/open/0/days/0", "invalid_value", '"mon"'),
    (calendar(open=[{"to": "16:00"}]), "/calendars/0/open/0/from", "missing_field", '"from"'),
    (calendar(open=[HOURS | {"from": "24:00"}]), "/calendars/0/open/0/from", "invalid_time", '"23:59"'),
    (calendar(open=[HOURS | {"to": "4 pm"}]), "/calendars/0/open/0/to", "invalid_time", '"24:00"'),
    (calendar(closed=["2026-02-30"]), "/calendars/0/closed/0", "invalid_time", "not a real date"),
    (calendar(closed=["25.12.2026"]), "/calendars/0/closed/0", "invalid_time", "2026-12-25"),
    (calendar(closed=["9999-12-31"]), "/calendars/0/closed/0", "out_of_range", "100 years"),
    (machine(calendar="days"), "/machines/0/calendar", "unknown_reference", 'calendar "days"'),
    (machine(tools=["handler"]), "/machines/0/tools/0", "unknown_reference", 'tool "handler"'),
    (machine(pauses=True, batch_size=2), "/machines/0/pauses", "misplaced_field", "oven"),
    (machine(maintenance=[PM, PM]), "/machines/0/maintenance/1/id", "duplicate_id", '"PM"'),
    (
        machine(maintenance=[PM | {"duration": 0}]),
        "/machines/0/maintenance/0/duration",
        "out_of_range",
        "no time",
    ),
    (
        machine(maintenance=[PM | {"earliest": 101}]),
        "/machines/0/maintenance/0/latest",
        "out_of_range",
        "101",
    ),
    (
        machine(mounted_tools=["board"] * 2) | {"tools": BOARD},
        "/machines/0/mounted_tools",
        "tool_unavailable",
        "2",
    ),
    (floor(setups=[{"crew": "techs"}]), "/setups/0/crew", "unknown_reference", 'crew "techs"'),
    (floor(crews=[{"id": "techs"}]), "/crews/0", "crew_unavailable", "at any time"),
    (
        floor(crews=[{"id": "techs", "shifts": [{"count": 1, "start": 0, "end": 9}]}]),
        "/crews/0",
        "crew_unavailable",
        "after its last shift",
    ),
    (attended(("08:00", "16:00")) | {"machines": [], "jobs": []}, "/machines", "invalid_value", "at least 1"),
    (shift(calendar="days"), "/crews/0/shifts/0/calendar", "unknown_reference", '"days"'),
    (shift(start=5), "/crews/0/shifts/0", "invalid_value", "both `start` and `end`"),
    (shift(start=5, end=4), "/crews/0/shifts/0/end", "out_of_range", "before it starts"),
    (floor(transfers={"between": {"T3": {}}}), "/transfers/between/T3", "unknown_reference", '"T3"'),
    (
        floor(transfers={"between": {"T1": {"T3": 1}}}),
        "/transfers/between/T1/T3",
        "unknown_reference",
        '"T3"',
    ),
    (floor(LOT | {"arrives_from": "T3"}), "/jobs/0/arrives_from", "unknown_reference", '"T3"'),
    (ruled(RATES | {"heat_up": 1}), "/setups/0/rule/heat_per_degree", "mixed_rule", "`heat_up`"),
    (ruled(FIXED | {"soak": 1}), "/setups/0/rule/soak", "mixed_rule", "`soak`"),
    (ruled(RATES | {"cool_per_degree": None}), "/setups/0/rule/cool_per_degree", "missing_field", "required"),
    (ruled({"card_change": 1, "heat_up": 1}), "/setups/0/rule/cool_down", "missing_field", "required"),
    (ruled(RATES | {"heat_per_degree": 10**6}, 125), "/setups/0/rule", "out_of_range", "68 years"),
    (ruled(RATES, "high"), "/families/0/temperature", "wrong_temperature", "degrees Celsius"),
    (ruled(FIXED, 0), "/families/0/temperature", "wrong_temperature", '"room" or "high"'),
    (
        ruled(FIXED, 85, jobs=[], machines=[{"id": "T1", "initial_family": "A"}]),
        "/families/0/temperature",
        "wrong_temperature",
        "85",
    ),
    (ruled(RATES, "cold"), "/families/0/temperature", "invalid_value", "degrees Celsius"),
    (ruled(RATES, -300), "/families/0/temperature", "invalid_value", "-273"),
    (steps({"tools": {"T3": []}}), f"{STEP}/tools/T3", "unknown_reference", '"T3"'),
    (steps({"tools": {"T1": ["x"]}}), f"{STEP}/tools/T1/0", "unknown_reference", '"x"'),
    (steps({"tools": {"T1": "board"}}, tools=BOARD), f"{STEP}/tools/T1", "wrong_type", "a list"),
    (steps({"tools": ["board"] * 2}, tools=BOARD), "/tools/0/count", "tool_unavailable", "2 copies"),
    (steps({"tools": ["board"] * 2000}, tools=BOARD), f"{STEP}/tools", "out_of_range", "1,000"),
    (
        steps(ON_T1 | {"tools": {"T1": ["board"] * 2}}, tools=BOARD),
        STEP,
        "tool_unavailable",
        'needs 2 of tool "board"',
    ),
    (
        steps({"tools": ["board"]}, tools=BOARD, machines=[{"id": "T1", "tools": ["board"]}]),
        STEP,
        "tool_unavailable",
        'On machine "T1" it needs 2',
    ),
    (steps({"max_duration": 4}), f"{STEP}/max_duration", "no_eligible_machine", "5 min"),
    (steps({"max_duration": 4, "pin": {"machine": "T1"}}), f"{STEP}/pin", "pin_ineligible", "`max_duration`"),
    (steps({"size": 3}, machines=[{"id": "O", "batch_size": 2}]), f"{STEP}/size", "no_eligible_machine", "3"),
    (
        steps({"id": "bake"}, {"same_machine_as": "bak"}),
        f"{SECOND}/same_machine_as",
        "unknown_reference",
        '"bake"',
    ),
    (steps({}, {"max_wait_after": {"a/b": 1}}), f"{SECOND}/max_wait_after/a~1b", "unknown_reference", '"1"'),
    (
        steps({"max_wait_after": {"2": 1}}, {}),
        f"{STEP}/max_wait_after/2",
        "not_an_earlier_step",
        "comes after",
    ),
    (steps(TIED), f"{STEP}/same_machine_as", "not_an_earlier_step", "itself"),
    (steps(ON_T1, ON_T2 | TIED), f"{SECOND}/same_machine_as", "no_common_machine", 'step "1"'),
    (
        steps({"pin": {"machine": "T1"}}, ON_T2 | TIED),
        f"{SECOND}/same_machine_as",
        "no_common_machine",
        "pinned",
    ),
    (
        steps({}, ON_T1 | TIED, ON_T2 | TIED),
        "/jobs/0/operations/2/same_machine_as",
        "no_common_machine",
        '"1", "2"',
    ),
    (on_days(LOT | {"duration": 481}), "/jobs/0/duration", "fits_no_shift", "at most 480 min"),
    (on_days(LOT, load_time=421), "/jobs/0/duration", "fits_no_shift", "481 min with loading"),
    (on_days(LOT) | {"setups": [{"default": 421}]}, "/jobs/0/duration", "fits_no_shift", "at least 421 min"),
    (
        on_days(maintenance=[PM | {"duration": 481}]),
        "/machines/0/maintenance/0/duration",
        "fits_no_shift",
        '"PM"',
    ),
    (attended(("16:00", "08:00")), "/jobs/0/duration", "fits_no_shift", 'crew "techs"'),
    (attended(("06:00", "08:59")), "/jobs/0/duration", "fits_no_shift", 'crew "techs"'),
    (attended(("14:01", "22:00")), "/jobs/0/duration", "fits_no_shift", 'crew "techs"'),
    (attended(("15:01", "22:00"), pauses=True), "/jobs/0/duration", "fits_no_shift", 'crew "techs"'),
    (attended(("08:00", "08:59"), calendar=None), "/jobs/0/duration", "fits_no_shift", 'crew "techs"'),
]


@pytest.mark.parametrize(("data", "pointer", "code", "words"), FAULTS, ids=[each[2] for each in FAULTS])
def test_a_mistake_is_refused_with_its_place_and_cause(data, pointer, code, words):
    faults = faults_of(data)
    assert [(fault.pointer, fault.code) for fault in faults] == [(pointer, code)]
    assert words in faults[0].message


LONG = LOT | {"duration": 470}
SLOW_CHANGE = {"setups": [{"default": 100}]}


@pytest.mark.parametrize(
    "data",
    [
        on_days(LOT | {"duration": 480}),
        on_days(LOT | {"duration": 5000}, pauses=True),
        on_days(LONG, initial_family="A") | SLOW_CHANGE,
        on_days(LONG, LOT | {"id": "shorter"}) | SLOW_CHANGE,
        on_days(LONG, LOT | {"id": "L2", "family": "B"})
        | {"setups": [{"default": 99, "between": {"B": {"A": 9}}}]},
        on_days(LONG, initial_family="B", maintenance=[PM])
        | {"setups": [{"default": 99, "initial": {"A": 9}}]},
        on_days(LOT | {"duration": 10**5})
        | {"calendars": [{"id": "days", "open": [HOURS | {"to": "08:00"}]}]},
        attended(("06:00", "09:00")),
        attended(("14:00", "22:00")),
        attended(("15:30", "08:30"), pauses=True),
        attended(("16:00", "08:00"), once=[{"count": 1, "start": 99 * 1440, "end": 100 * 1440}]),
        attended(("16:00", "08:00"), changeover=0, load_time=5),
        steps({"tools": {"T1": ["board"] * 2}}, tools=BOARD),
        steps({"duration": {"T1": 9, "T2": 4}, "max_duration": 4}),
        steps({"size": 2}, lot={"size": 3}, machines=[{"id": "O", "batch_size": 2}]),
        machine(maintenance=[PM | {"latest": -60}]),
        ruled(RATES, 0),
        ruled(RATES, "room"),
    ],
)
def test_what_only_just_can_be_done_is_taken(data):
    assert len(parse_problem(data).jobs) == len(data["jobs"])


def test_mistakes_of_shape_and_of_meaning_come_in_one_answer():
    data = calendar(open=[HOURS | {"days": "mon", "to": "25:00"}]) | {"jobs": [LOT | {"tools": {"T9": []}}]}
    assert places(faults_of(data)) == {
        ("/calendars/0/open/0/days", "wrong_type"),
        ("/calendars/0/open/0/to", "invalid_time"),
        ("/jobs/0/tools/T9", "unknown_reference"),
    }


def own_calendars(count, *jobs):
    calendars = [{"id": n, "open": [HOURS]} for n in range(count)]
    return on_days(*jobs) | {
        "calendars": calendars,
        "machines": [{"id": n, "calendar": n} for n in range(count)],
    }


@pytest.mark.parametrize(
    "data",
    [
        own_calendars(50, LOT | {"release": 40_000_000}),
        on_days(LOT | {"release": 40_000_000})
        | {"machines": [{"id": n, "calendar": "days"} for n in range(99)]},
        on_days(LOT | {"duration": 10**6}, pauses=True)
        | {"calendars": [{"id": "days", "open": [{"days": ["mon"], "from": "08:00", "to": "08:01"}]}]},
    ],
    ids=["calendars", "machines", "seldom open"],
)
def test_calendars_that_stand_for_too_many_openings_are_refused(data):
    faults = faults_of(data, lambda data: parse_problem(data, limits=Limits(50_000)))
    assert places(faults) == {("/calendars", "too_large")}


def test_a_calendar_for_each_machine_and_a_lot_months_away_are_within_the_limits():
    assert parse_problem(own_calendars(500, LOT | {"release": 200 * 1440}), limits=Limits(50_000)).jobs


def test_machines_that_refuse_a_step_for_one_cause_are_named_together():
    data = on_days(*({"id": n, "duration": 9} for n in range(60))) | {"setups": [{"default": 600}]}
    data["machines"] = [{"id": n, "calendar": "days"} for n in range(300)]
    first = faults_of(data)[0]
    assert (first.pointer, '"0", "1", "2" and 297 more' in first.message) == ("/jobs/0/duration", True)


def test_maintenance_counts_among_the_operations():
    data = machine(maintenance=[PM | {"id": n} for n in range(3)])
    assert faults_of(data, lambda data: parse_problem(data, limits=Limits(2)))[0].code == "too_large"

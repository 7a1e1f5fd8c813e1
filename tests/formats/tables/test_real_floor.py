"""The rules of a real floor, as a workbook states them."""

import json
from datetime import date, datetime, time, timedelta
from importlib.resources import files

import pytest

from app.formats.tables.imports import import_lots_into
from app.formats.tables.options import ProblemOptions
from app.formats.tables.writing import workbook_bytes
from tests.formats.tables.files import LIMIT, codes, drawn, faults, lots, whole

FLOOR = {
    "Lots": [("Lot", "Family", "Duration"), ("L1", "A", 5)],
    "Testers": [("Tester", "Group"), ("T1", "G"), ("T2", "G")],
    "Tools": [("Tool", "Count"), ("card", 4), ("board x8", 1), ("2 x 4 kit", 1), ("a=b", 1)],
    "Settings": [("Origin", "2026-10-23 06:00"), ("Time zone", "Europe/Berlin")],
}


def answer(**sheets):
    return whole(workbook_bytes(FLOOR | {name.replace("_", " "): rows for name, rows in sheets.items()}))


def problem(**sheets):
    return answer(**sheets)["problem"]


def test_three_temperatures_on_a_whole_floor_read_as_their_json():
    wanted = json.loads((files("app") / "examples" / "tri-temperature-150.json").read_bytes())

    def table(items, *fields):
        return [
            [field.replace("_", " ") for field in fields],
            *([each.get(f) for f in fields] for each in items),
        ]

    def step(product, each, place):
        tools, waits = each.get("tools"), each.get("max_wait_after", {})
        return each | {
            "product": product["id"],
            "testers": place,
            "duration": each["duration"][place],
            "tools": tools and f"{len(tools)} x {tools[0]}",
            "max_wait_after": "; ".join(f"{wait / 60} h after {name}" for name, wait in waits.items()),
        }

    steps = [
        step(p, each, place)
        for p in wanted["products"]
        for each in p["operations"]
        for place in each["duration"]
    ]
    kits = [
        f | {f"tools on {on}": ", ".join(tools) for on, tools in f["tools"].items()}
        for f in wanted["families"]
    ]
    work = [each | {"tester": m["id"]} for m in wanted["machines"] for each in m.get("maintenance", ())]
    sheets = {
        "Lots": table(wanted["jobs"], "id", "product", "quantity", "release", "due", "weight"),
        "Testers": table(
            wanted["machines"],
            "id",
            "group",
            "available_from",
            "batch_size",
            "load_time",
            "calendar",
            "pauses",
        ),
        "Routes": table(
            steps,
            *("product", "id", "testers", "duration", "per_unit", "family", "tools", "min_wait"),
            *("max_wait_after", "same_machine_as", "max_duration"),
        ),
        "Tools": table(wanted["tools"], "id", "count", "per_lot"),
        "Families": table(kits, "id", "probe_card", "temperature", "tools on A", "tools on B"),
        "Setup rules": table(
            [each | each["rule"] for each in wanted["setups"]],
            *("on", "card_change", "heat_per_degree", "cool_per_degree", "soak", "crew"),
        ),
        "Maintenance": table(work, "tester", "id", "duration", "earliest", "latest"),
        "Calendars": [("Calendar", "From", "To"), ("days", "6:00", "12:00"), ("days", "12:30", "22:00")],
        "Crews": [("Crew", "Count", "Calendar"), ("technicians", 1), ("technicians", 1, "days")],
        "Transfers": [("From", "To", "Time"), (None, None, 5), ("ovens", "A", 15), ("ovens", "B", 15)],
        "Settings": [
            ("Name", wanted["name"]),
            ("Origin", datetime(2026, 3, 2, 6)),
            ("Time zone", "Asia/Taipei"),
            ("Objective", "weighted tardiness, workload"),
        ],
    }
    read = whole(workbook_bytes(sheets))
    assert (read["problem"], read["warnings"]) == (wanted | {"time_unit": "minute"}, [])


@pytest.mark.parametrize(
    ("cell", "tools"),
    [
        *(
            (text, ["card"] * 2)
            for text in ("2 x card", "2\xa0x\xa0card", "2x card", "2\u00d7card", "card x2", "card (2)")
        ),
        ('["card", "card"]', ["card"] * 2),
        ("board x8; 2 x 4 kit, a=b", ["board x8", "2 x 4 kit", "a=b"]),
        ("T1=2 x card, board x8; G=none", {"T1": ["card", "card", "board x8"], "G": []}),
    ],
)
def test_a_cell_of_tools_gives_copies_and_testers_and_a_listed_name_stays_whole(cell, tools):
    assert problem(Lots=[("Lot", "Duration", "Tools"), ("L1", 5, cell)])["jobs"][0]["tools"] == tools


def test_a_tool_named_twice_is_one_copy_with_a_warning_that_says_how_to_get_two():
    read = lots('Lot,Duration,Tools\nL1,5,"card, card"\nL2,5,8x DUT board\n')
    assert [job["tools"] for job in read["jobs"]] == [["card"], ["8x DUT board"]]
    assert [each["pointer"] for each in read["warnings"] if '"2 x card"' in each["message"]] == [
        "/rows/2/Tools"
    ]


def test_the_rows_of_a_step_may_name_tools_for_their_own_testers():
    def tools(*cells):
        rows = [("P", "probe", f"T{n}", 5, cell) for n, cell in enumerate(cells, 1)]
        routes = [("Product", "Step", "Testers", "Duration", "Tools"), *rows]
        return problem(Routes=routes)["products"][0]["operations"][0]["tools"]

    assert tools("card", "none") == {"T1": ["card"], "T2": []}
    assert tools("card", None) == tools("card", "card") == ["card"]


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        ("Temperature", -40, -40),
        ("Temperature", "\u221240 °C", -40),
        ("Temp (°C)", "85,5", 85.5),
        ("Temperature (°F)", 257, 125),
        ("Temperature", "77\u00baF", 25),
        ("Temperature (of chuck)", 85, 85),
        ("Temperature (K)", 298.15, 25),
        ("Temperature", "Hot", "high"),
    ],
)
def test_temperatures_are_words_or_degrees_celsius(header, cell, value):
    assert problem(Families=[("Family", header), ("A", cell)])["families"][0]["temperature"] == value


@pytest.mark.parametrize(
    ("cell", "days"),
    [
        ("Mon-Fri", "mon tue wed thu fri"),
        ("Saturday to Monday", "mon sat sun"),
        ("Tues, Thurs & Fri", "tue thu fri"),
        ("Mo Mi Fr", "mon wed fri"),
        ("weekend", "sat sun"),
        ("週一至週三", "mon tue wed"),
    ],
)
def test_days_of_the_week(cell, days):
    (calendar,) = problem(Calendars=[("Calendar", "Days"), ("c", cell)])["calendars"]
    assert calendar["open"] == [{"days": days.split(), "from": "00:00", "to": "24:00"}]


def test_hours_and_holidays_as_a_spreadsheet_holds_them():
    def draw(book, sheet):
        sheet.write_row("A1", ["Lot", "Duration"])
        sheet.write_row("A2", ["L1", 5])
        hours, holidays = book.add_worksheet("Calendars"), book.add_worksheet("Holidays")
        hours.write_row("A1", ["Calendar", "From", "To"])
        hours.write_column("A2", ["late", "late", "night"])
        hours.write_column("B2", [time(14, 20), 0.75, "10 PM"], book.add_format({"num_format": "h:mm"}))
        hours.write("C2", 1, book.add_format({"num_format": "h:mm"}))
        hours.write("C3", timedelta(days=1), book.add_format({"num_format": "[h]:mm"}))
        hours.write("C4", "0600")
        holidays.write_row("A1", ["Date", "Until", "Calendar", "Name"])
        holidays.write("A2", date(2026, 12, 24), book.add_format({"num_format": "d-mmm"}))
        holidays.write_row("B2", ["25.12.2026", None, "Christmas"])
        holidays.write_row("A3", ["2026-12-31", None, "night"])

    read = whole(drawn(draw), testers=1, time_zone="+01:00")
    christmas = ["2026-12-24", "2026-12-25"]
    assert read["problem"]["calendars"] == [
        {
            "id": "late",
            "open": [{"from": "14:20", "to": "24:00"}, {"from": "18:00", "to": "24:00"}],
            "closed": christmas,
        },
        {"id": "night", "open": [{"from": "22:00", "to": "06:00"}], "closed": [*christmas, "2026-12-31"]},
    ]
    assert read["problem"]["origin"].endswith("+01:00") and "origin_assumed" in codes(read)
    assert "time_zone_assumed" in codes(whole(drawn(draw), testers=1))


def test_maintenance_is_placed_if_it_has_a_window_and_is_downtime_if_it_has_an_end():
    rows = [("Tester", "Duration", "Latest start"), ("G", "2 h", "2026-10-26 06:00"), ("T2", 30, 600)]
    first = {"id": "PM", "duration": 120, "latest": "2026-10-26T06:00:00+01:00"}
    assert [each["maintenance"] for each in problem(Maintenance=rows)["machines"]] == [
        [first],
        [first, {"id": "PM 2", "duration": 30, "latest": 600}],
    ]
    fixed = problem(Maintenance=[("Tester", "Start", "End", "Duration"), ("T1", 10, 40, 30)])
    assert fixed["machines"][0] == {"id": "T1", "group": "G", "downtime": [{"start": 10, "end": 40}]}


def test_transfers_as_a_matrix_equal_the_list():
    for rows in (
        [("From \\ To (h)", "T1", "T2"), ("T1", None, 0.5)],
        [("From", "To", "Time"), ("T1", "T2", 30)],
    ):
        assert problem(Transfers=rows)["transfers"] == {"between": {"T1": {"T2": 30}}}


def test_a_sheet_that_only_shares_its_name_with_a_table_is_skipped_with_a_warning():
    rows = [("Week", "Who"), (43, "Team 1")]
    read = answer(Calendar=rows, Holidays=rows, Crew=rows, Transfers=rows)
    assert read["problem"] == problem()
    assert [each["code"] for each in read["warnings"]].count("sheet_ignored") == 4


def test_rows_that_a_name_in_other_letters_parts_from_theirs_get_a_warning():
    read = answer(
        Calendars=[("Calendar", "Days"), ("days", "Mon"), ("Days", "Tue")],
        Routes=[("Product", "Duration"), ("p1", 5), ("P1", 5)],
    )
    assert {each["pointer"] for each in read["warnings"] if each["code"] == "similar_names"} == {
        "/sheets/Calendars/rows/3/Calendar",
        "/sheets/Routes/rows/3/Product",
    }


HOURS, STEP = ("Calendar", "Days", "From", "To"), ("Product", "Step", "Duration")


@pytest.mark.parametrize(
    ("sheet", "rows", "cell", "words"),
    [
        ("Calendars", [HOURS, ("c", "Mon-Fry", "6:00", "14:00")], "2/Days", "Mon-Fri"),
        ("Calendars", [HOURS, ("c", "Mon"), ("c", "Tue", 6, "14:00")], "3/From", "time of day"),
        ("Calendars", [HOURS, ("c", "Mon"), ("c", "Tue", "24:00", "14:00")], "3/From", "23:59"),
        ("Calendars", [HOURS, ("c", "Mon", "6:00")], "2/To", "both times"),
        ("Holidays", [("Date",), ("2026-12-24 12:00",)], "2/Date", "whole day"),
        ("Holidays", [("Date", "Until"), ("2026-12-24", "2026-12-23")], "2/Until", "2026-12-24"),
        ("Crews", [("Crew", "Count", "Calendar"), ("t", 1), ("t", 1, "day")], "3/Calendar", '"day"'),
        ("Testers", [("Tester", "Calendar"), ("T1", "day")], "2/Calendar", '"day"'),
        ("Testers", [("Tester", "Batch size", "Pauses"), ("O1", 2, "yes")], "2/Pauses", "oven"),
        ("Setup rules", [("Default", "Crew"), (5, "techs")], "2/Crew", '"techs"'),
        ("Maintenance", [("Tester", "Duration", "Earliest", "Latest"), ("T1", 5, 90, 60)], "2/Latest", "60"),
        ("Transfers", [("From", "To", "Time"), ("T1", "T2", 5), ("T1", "T9", 5)], "3/To", '"T9"'),
        ("Transfers", [("From", "To", "Time"), ("T9", "T2", 5)], "2/From", '"T9"'),
        ("Transfers", [("From", "To", "Time"), ("T1", None, 5)], "2/To", "both ends"),
        ("Families", [("Family", "Temperature"), ("A", "cold")], "2/Temperature", "degrees"),
        ("Families", [("Family", "Tools: T1", "Tools: T2"), ("A", "card", "cart")], "2/Tools: T2", '"card"'),
        ("Families", [("Family", "Tools", "Tools: T2"), ("A", "card", "card")], "2/Tools", "by tester"),
        ("Families", [("Family", "Tools"), ("A", "999 x card")], "2/Tools", "1 to 100 copies"),
        ("Routes", [(*STEP, "Max wait after"), ("P", "a", 5, 60)], "2/Max wait after", "48 h after bake"),
        (
            "Routes",
            [(*STEP, "Floor life"), ("P", "a", 5), ("P", "b", 5, "1 h after c")],
            "3/Floor life",
            '"c"',
        ),
        ("Routes", [(*STEP, "Same tester as"), ("P", "a", 5, "b"), ("P", "b", 5)], "2/Same tester as", '"b"'),
    ],
)
def test_a_fault_names_its_sheet_and_cell(sheet, rows, cell, words):
    (fault,) = faults(workbook_bytes(FLOOR | {"Calendars": [HOURS, ("all",)], sheet: rows}), whole)
    assert (fault.pointer, words in fault.message) == (f"/sheets/{sheet}/rows/{cell}", True), fault.message


def test_a_lot_list_is_read_on_its_floors_clock_after_that_has_changed():
    floor = {"origin": "2026-10-23T06:00:00+02:00", "time_zone": "Europe/Berlin", "machines": [{"id": "T1"}]}
    listed = b"Lot,Duration,Due\nL1,5,2026-10-26 06:00\n"
    for zone, offset in ((None, "+01:00"), ("America/New_York", "-04:00")):
        read = import_lots_into(floor, listed, ProblemOptions(time_zone=zone), LIMIT)["problem"]
        assert (read["jobs"][0]["due"], read["time_zone"]) == (
            f"2026-10-26T06:00:00{offset}",
            "Europe/Berlin",
        )
    assert lots(listed, time_zone="Europe/Berlin")["time_zone"] == "Europe/Berlin"

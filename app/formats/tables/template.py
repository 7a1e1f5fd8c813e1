"""A workbook to fill in, holding a small shift that uses every sheet."""

from datetime import date, datetime
from functools import cache

from app.formats.tables.writing import Rows, Value, workbook_bytes


def _at(hour: int, minute: int = 0) -> datetime:
    return datetime(2026, 3, 2, hour, minute)


def _table(headers: str, *rows: tuple[Value, ...]) -> Rows:
    return [headers.split(", "), *rows]


_SHEETS: dict[str, Rows] = {
    "Lots": _table(
        "Lot, Product, Quantity, Release, Due, Deadline, Weight, Family, Duration, Testers",
        ("00101", "MCU", 25, None, _at(11), None, 3),
        ("00102", "MCU", 24, None, _at(14)),
        ("00103", "PMIC", 25, None, _at(13)),
        ("00104", "PMIC", 24, None, _at(13)),
        ("00105", "PMIC", 12, _at(9, 30), _at(16), _at(20)),
        ("ENG-1", None, None, None, _at(12), None, None, "MCU", 45, "T1, T2"),
    ),
    "Testers": _table(
        "Tester, Group, Available from, Initial family, Mounted tools, Batch size, Load time, Max workload, "
        "Calendar, Pauses, Tools",
        ("T1", "probers", None, "MCU", "card-mcu"),
        ("T2", "probers", _at(6, 30)),
        ("F1", "final", None, None, None, None, None, None, "days", "yes", "handler"),
        ("O1", "ovens", None, None, None, 2, 10),
    ),
    "Routes": _table(
        "Product, Step, Testers, Duration, Per unit, Tools, Min wait, Max wait, Max wait after, "
        "Same tester as, Max duration, Size",
        ("MCU", "probe", "probers", 3, "yes"),
        ("MCU", "final test", "final", 40),
        ("PMIC", "probe", "T1", 3.2, "yes"),
        ("PMIC", "probe", "T2", 2.8, "yes"),
        ("PMIC", "bake", "ovens", 120, None, "2 x tray", None, 240, None, None, 180, 1),
        ("PMIC", "final test", "final", 30, None, None, 15, None, "12 h after probe"),
    ),
    "Tools": _table(
        "Tool, Count, Per lot",
        ("card-mcu", 1),
        ("card-pmic", 2),
        ("board-mcu", 1),
        ("board-pmic", 1),
        ("handler", 1),
        ("tray", 4, "yes"),
    ),
    "Families": _table(
        "Family, Probe card, Temperature, Tools on probers, Tools on final",
        ("MCU", "card-mcu", 25, "card-mcu", "board-mcu"),
        ("PMIC", "card-pmic", 85, "card-pmic", "board-pmic"),
    ),
    "Setups final": _table("From \\ To, MCU, PMIC", ("idle", 10, 15), ("MCU", 0, 25), ("PMIC", 20, 0)),
    "Setup rules": _table(
        "On, Default, Card change, Heat per degree, Cool per degree, Soak, Crew, "
        "Heat up, Cool down, Needs lot",
        ("probers", None, 40, "20 s", "40 s", 10, "technicians"),
    ),
    "Downtime": _table("Tester, Start, End", ("T2", _at(10), _at(11))),
    "Maintenance": _table(
        "Tester, Name, Duration, Earliest start, Latest start",
        ("T1", "weekly", 60, _at(8), datetime(2026, 3, 3, 6)),
    ),
    "Calendars": _table(
        "Calendar, Days, From, To",
        ("days", "Mon-Fri", "06:00", "12:00"),
        ("days", "Mon-Fri", "12:30", "22:00"),
        ("days", "Sat", "06:00", "14:00"),
    ),
    "Holidays": _table("Date, Until, Calendar, Name", (date(2026, 5, 1), None, None, "Labour Day")),
    "Crews": _table("Crew, Count, Calendar, Start, End", ("technicians", 1), ("technicians", 1, "days")),
    "Transfers": _table("From, To, Time", ("probers", "final", 10), ("probers", "ovens", 5)),
    "Settings": _table(
        "Setting, Value, Meaning",
        ("Name", "Morning shift", "The chart's title"),
        ("Origin", _at(6), "When the plan starts: a date and time, or now"),
        ("Time zone", "Asia/Taipei", "Of every date and time of day, in this workbook and in the plan"),
        ("Time unit", "minute", "Of every plain number that is a time: second, minute or hour"),
        ("Objective", "balanced", "Or on time, short cycle, few changeovers or early finish"),
    ),
    "Help": _table(
        "Sheet, What to put there",
        ("All", "Replace the example rows. Only Lots and Testers are needed: empty or delete the rest."),
        ("Settings", "Set the Origin and the Time zone first."),
        ("Lots", "A row for each lot, with a Product from Routes or else a Duration of its own."),
        ("Lots", "Lateness counts from Due, times the Weight. A Deadline is kept before anything else."),
        ("Testers", "A row for each tester. A Batch size makes it an oven."),
        (
            "Testers",
            "With a Calendar it works only in those hours. Pauses lets a lot wait on it over a break.",
        ),
        ("Testers", "Tools are needed for any work on it. Mounted tools are on it when the plan starts."),
        ("Routes", "A row for each step, in order. Testers names testers or groups; empty means any."),
        ("Routes", "Repeat a step for a tester with another time. Per unit multiplies by the Quantity."),
        ("Routes", 'Empty Tools means those of the family. Write "none" for none, and "2 x tray" for two.'),
        ("Routes", "Min wait and Max wait count from the step before; Max wait after, from any earlier one."),
        ("Routes", "Same tester as names an earlier step. Max duration and Size are for a lot in an oven."),
        ("Tools", "Probe cards, handlers and boards. Per lot: each lot in an oven needs its own."),
        ("Families", "A lot's family is its product, unless it has a Family. Setups are paid between them."),
        ("Families", 'Have a column "Tools on NAME" for each tester or group, or just one column "Tools".'),
        ("Families", 'Temperature is in degrees Celsius, or else "room" or "high".'),
        ("Setups final", "From the family at the left to the one on top, on the group in the sheet's name."),
        ("Setups final", 'A sheet named only "Setups" is for the testers that have no other sheet or rule.'),
        ("Setup rules", "Setups worked out from cards and temperatures, or one Default for any change."),
        ("Setup rules", 'For degrees, give the times per degree. For "high", give Heat up and Cool down.'),
        ("Setup rules", "With a Crew, each changeover takes one of its people."),
        ("Downtime", "When a tester, or a whole group, cannot work."),
        ("Maintenance", "Work that the plan places for you, between its earliest and its latest start."),
        ("Calendars", "A row for each stretch of working hours. 22:00 to 06:00 runs into the next day."),
        ("Holidays", "Whole days that are closed, from Date to Until. An empty Calendar means all of them."),
        (
            "Crews",
            "So many people: on a Calendar, once from Start to End, or else at all hours. Rows add up.",
        ),
        ("Transfers", "The time to carry a lot between testers or groups. No From and To means any others."),
    ),
}
# What is typed under these stays text, so that 007 keeps its zeros and 1-2 becomes no date.
_TEXT_HEADERS = (
    *("Lot", "Product", "Family", "Tester", "Testers", "Group", "Step", "Same tester as", "Name", "On"),
    *("Tool", "Tools", "Tools on probers", "Tools on final", "Mounted tools", "Probe card", "Initial family"),
    *("Calendar", "Days", "Crew", "From", "To", "From \\ To"),
)


@cache
def template_xlsx() -> bytes:
    return workbook_bytes(_SHEETS, text_headers=_TEXT_HEADERS)

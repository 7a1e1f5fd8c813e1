"""A workbook to fill in, holding a small shift that uses every sheet."""

from datetime import datetime
from functools import cache

from app.formats.tables.writing import Rows, workbook_bytes


def _at(hour: int, minute: int = 0) -> datetime:
    return datetime(2026, 3, 2, hour, minute)


_SHEETS: dict[str, Rows] = {
    "Lots": [
        (
            "Lot",
            "Product",
            "Quantity",
            "Release",
            "Due",
            "Deadline",
            "Weight",
            "Family",
            "Duration",
            "Testers",
        ),
        ("00101", "MCU", 25, None, _at(11), None, 3),
        ("00102", "MCU", 24, None, _at(14)),
        ("00103", "PMIC", 25, None, _at(13)),
        ("00104", "PMIC", 24, None, _at(13)),
        ("00105", "PMIC", 12, _at(9, 30), _at(16), _at(20)),
        ("ENG-1", None, None, None, _at(12), None, None, "MCU", 45, "T1, T2"),
    ],
    "Testers": [
        (
            "Tester",
            "Group",
            "Available from",
            "Initial family",
            "Mounted tools",
            "Batch size",
            "Load time",
            "Max workload",
        ),
        ("T1", "probers", None, "MCU", "card-mcu"),
        ("T2", "probers", _at(6, 30)),
        ("F1", "final"),
        ("O1", "ovens", None, None, None, 2, 10),
    ],
    "Routes": [
        ("Product", "Step", "Testers", "Duration", "Per unit", "Tools", "Min wait", "Max wait"),
        ("MCU", "probe", "probers", 3, "yes"),
        ("MCU", "final test", "final", 40, None, "none"),
        ("PMIC", "probe", "T1", 3.2, "yes"),
        ("PMIC", "probe", "T2", 2.8, "yes"),
        ("PMIC", "bake", "ovens", 120, None, "none", None, 240),
        ("PMIC", "final test", "final", 30, None, "none", 15),
    ],
    "Tools": [("Tool", "Count"), ("card-mcu", 1), ("card-pmic", 2)],
    "Families": [
        ("Family", "Probe card", "Temperature", "Tools"),
        ("MCU", "card-mcu", "room", "card-mcu"),
        ("PMIC", "card-pmic", "high", "card-pmic"),
    ],
    "Setups final": [("From \\ To", "MCU", "PMIC"), ("idle", 10, 15), ("MCU", 0, 25), ("PMIC", 20, 0)],
    "Setup rules": [
        ("On", "Default", "Card change", "Heat up", "Cool down", "Needs lot"),
        ("probers", None, 40, 30, 40),
    ],
    "Downtime": [("Tester", "Start", "End"), ("T2", _at(10), _at(11))],
    "Settings": [
        ("Setting", "Value", "Meaning"),
        ("Name", "Morning shift", "The chart's title"),
        ("Origin", _at(6), "When the plan starts: a date and time, or now"),
        ("Time zone", "Asia/Taipei", "Of every date in this workbook"),
        ("Time unit", "minute", "Of every plain number that is a time: second, minute or hour"),
        ("Objective", "balanced", "Or on time, short cycle, few changeovers or early finish"),
    ],
    "Help": [
        ("Sheet", "What to put there"),
        ("All", "Replace the example rows. Only Lots and Testers are needed: empty or delete the rest."),
        ("Lots", "A row for each lot, with a Product from Routes or else a Duration of its own."),
        ("Lots", "Lateness counts from Due, times the Weight. A Deadline is kept before anything else."),
        ("Testers", "A row for each tester. A Batch size makes it an oven."),
        ("Routes", "A row for each step, in order. Testers names testers or groups; empty means any."),
        ("Routes", "Repeat a step for a tester with another time. Per unit multiplies by the Quantity."),
        ("Routes", 'Empty Tools means those of the family. Write "none" for a step that needs none.'),
        ("Tools", "Probe cards, handlers and load boards, and how many there are of each."),
        ("Families", "A lot's family is its product, unless it has a Family. Setups are paid between them."),
        (
            "Setups final",
            "From the family at the left to the one on top, on the tester or group in the sheet's name.",
        ),
        ("Setups final", 'A sheet named only "Setups" is for the testers that have no other sheet or rule.'),
        ("Setup rules", "Setups worked out from cards and temperatures, or one Default for any change."),
        ("Downtime", "When a tester, or a whole group, cannot work."),
        ("Settings", "Set the Origin and the Time zone first."),
    ],
}
_NAMES = (
    "Lot",
    "Product",
    "Family",
    "Tester",
    "Testers",
    "Group",
    "Step",
    "Tool",
    "Tools",
    "Probe card",
    "On",
)


@cache
def template_xlsx() -> bytes:
    return workbook_bytes(_SHEETS, text_headers=(*_NAMES, "Initial family", "Mounted tools", "From \\ To"))

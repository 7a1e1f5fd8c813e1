"""Inputs that are nearly right: sound samples, damaged in a few places."""

import csv
import io
import re
from datetime import date, datetime, time, timedelta
from functools import cache
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from app.formats.tables.template import template_xlsx
from tests.formats.tables.files import drawn

NUMBERS = (
    *("0", "5", "-3", "1.5", "1,5", "1,234", "1.234,5", "1'000", "1 000", "2e3", "1E-9", ".5", "25k", "50%"),
    *("1:30", "0:04:30", "26:00:00", "PT1H30M", "P2D", "1.5 h", "1h 30min", "90 s", "3分", "2 Std."),
    *("\uff11\uff12", "\u22125", "999999999", "46083", "46083.25", "0.000001"),
)
DATES = (
    *("2026-03-02", "2026-03-02 06:00", "2026-03-02T06:00:00.5+08:00", "03/04/2026", "25/03/26 2:30 PM"),
    *("2.3.2026 14.30 Uhr", "02-MAR-26 02.30.00.000000 PM", "Mon, 2 March 2026", "2026年3月2日 下午2時30分"),
    *("20260302", "20260302 0630", "02MAR2026:14:30:00", "2026-W52", "WW52.3", "第12週", "46083.5", "TBD"),
    *("2026-10-25 02:30", "2026-03-29 02:30", "2026-03-02 24:00 Asia/Taipei", "9999-12-31", "0001-01-01"),
    *("1899-12-30", "2958465", "14:30", "0630", "0.25", "now", "120"),
)
WORDS = (
    "A",
    "B",
    "T1",
    "T1, T2",
    "T1:5;T2:7",
    "card",
    "hot",
    "hold",
    "yes",
    "Total",
    "#",
    '{"a":1}',
    "[]",
    "晶圓",
)
LENGTH_HEADERS = (
    *("duration", "Test time (s)", "Time (hh:mm)", "Time (mm:ss)", "min/wafer", "Test time (ms/unit)", "UPH"),
    *("Duration T1", "Duration (h) on T2", "quantity", "Qty (k)", "wafers", "weight", "size", "priority"),
)
DATE_HEADERS = (
    "due",
    "Due date",
    "Due time",
    "Due (h)",
    "release",
    "Arrival date",
    "Arrival time",
    "deadline",
)
OTHER_HEADERS = (
    *("family", "product", "testers", "tools", "step", "status", "meta", "pin machine", "pin start"),
    *("operations", "Lot", "批號", "Remark", ""),
)
OPTIONS = {
    "origin": ("2026-03-02 06:00", "2026-03-02T06:00:00+08:00", *DATES),
    "time_unit": ("second", "minute", "hour"),
    "time_zone": ("Europe/Berlin", "Asia/Taipei", "-23:59", "UTC"),
    "date_order": ("dmy", "mdy", "ymd"),
    "repeated_hour": ("first", "second"),
    "due_time": ("start", "end"),
    "date_numbers": ("dates", "times"),
    "decimal": ("point", "comma"),
    "priority": ("smallest_first", "largest_first"),
}
CSV_OPTIONS = {
    "encoding": ("big5", "cp1252", "utf-16", "utf-7", "unicode_escape"),
    "delimiter": ("comma", "semicolon", "tab", "pipe"),
    "header_row": (1, 2, 9),
    "column": (["Remark=due"], ["duration=meta"], ["Lot=duration (s/unit)"], ["="]),
}
_SCRAPS = (
    *"0123456789.,:;/-+ eETZP\t\r\n\"'\\()[]{}=|\0\xa0²½٣年週\ufeff\U0001f600",
    *("", "", "", "00", "9" * 12, "9" * 40, "9" * 5000, "e99", "e-99", "inf", "nan", "am", "sep="),
)
_XML_VALUES = (
    *("", "0", "-1", "-1e18", "1e18", "1e999", "NaN", "0.5", "60", "4294967295", "4294967296", "9" * 30),
    *("A0", "A", "1", "a1", "$A$1", "ZZZZZZZ1", "XFD9", "B999", "A1:B2", "C9:C2", "C2:C999", "A1:"),
    *("s", "e", "b", "d", "n", "str", "inlineStr", "hidden", "true", "rId1", "rId99", "../x", "[h]:mm"),
    *("&#0;", "&#xD800;", "_xD800_", "_x0000_", "&x;", "<![CDATA[7]]>", "<!-- -->", "2026-13-02T06:00:00"),
)
_XML_PIECE = re.compile(r'(?<==")[^"]*(?=")|(?<=>)[^<]+(?=<)|</?\w+|\w+=')
_XML_ELEMENT = re.compile(r"<(\w+)[^<>]*(?:/>|>.*?</\1>)|<c .*?</c>")


def damaged(text, chance, most=3):
    for _ in range(chance.randint(0, most)):
        at = chance.randint(0, len(text))
        scrap = chance.choice(_SCRAPS) if chance.random() < 0.8 else chance.choice(NUMBERS + DATES)
        text = text[:at] + scrap + text[at + chance.randint(0, 2) :]
    return text


def options(chance, choices):
    return {name: chance.choice(values) for name, values in choices.items() if chance.random() < 0.15}


def column_of(chance, headers, samples):
    """A sound table, but for a few cells of one or two kinds under those headers."""
    headers = list(dict.fromkeys([*chance.sample(headers, chance.randint(1, 2)), "duration"]))
    kinds = {header: chance.sample(samples, 2) for header in headers}
    rows = [
        [damaged(chance.choice(kinds[header]), chance, chance.randint(0, 2)) for header in headers]
        for _ in range(chance.randint(1, 3))
    ]
    if samples is not NUMBERS:
        rows = [[*row[:-1], "5"] for row in rows]
    return _csv([["id", *headers], *([f"L{n}", *row] for n, row in enumerate(rows))], chance.choice(",;"))


def table(chance):
    kinds = {"duration": NUMBERS[:4]}
    for headers, samples in ((LENGTH_HEADERS, NUMBERS), (DATE_HEADERS, DATES), (OTHER_HEADERS, WORDS)):
        kinds |= {
            header: chance.sample(samples, 2) for header in chance.sample(headers, chance.randint(0, 2))
        }
    rows = [["id", *(damaged(header, chance, chance.random() < 0.2) for header in kinds)]]
    rows += [[f"L{n}", *map(chance.choice, kinds.values())] for n in range(chance.randint(0, 4))]
    for _ in range(chance.randint(0, 1)):
        extra = chance.choice([[], ["Lots of week 10"], ["Total", "9"], chance.choice(rows)])
        rows.insert(chance.randint(0, len(rows)), extra)
    text = damaged(_csv(rows, chance.choice(",;\t|")).decode(), chance)
    raw = text.encode(chance.choice(["utf-8"] * 5 + ["utf-8-sig", "utf-16", "big5", "cp1252"]), "replace")
    return _flipped(raw, chance) if chance.random() < 0.1 else raw


def workbook(chance):
    parts = dict(chance.choice(_workbooks()))
    for _ in range(chance.randint(1, 3)):
        name = chance.choice([*parts, *[name for name in parts if "worksheets/" in name] * 3])
        parts[name] = _damaged_xml(parts[name], chance)
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, text in parts.items():
            archive.writestr(ZipInfo(name), text, ZIP_DEFLATED, 1)
    return _flipped(packed.getvalue(), chance) if chance.random() < 0.1 else packed.getvalue()


def _csv(rows, delimiter):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue().encode()


def _flipped(raw, chance):
    """Most often near the end, where an archive has its directory."""
    at = int(len(raw) * (1 - chance.random() ** 3))
    return raw[:at] + chance.randbytes(chance.randint(0, 2)) + raw[at + 1 :]


def _damaged_xml(xml, chance):
    is_whole = chance.random() < 0.3
    found = chance.choice([*(_XML_ELEMENT if is_whole else _XML_PIECE).finditer(xml, 60)] or [None])
    if found is None:
        return xml
    if is_whole:
        new = found[0] * chance.choice([0, 2])
    elif found[0].startswith("<") or found[0].endswith("="):
        new = chance.choice([found[0].replace("<", "<x:"), "<f", "<v", "<c", "t=", "s=", "r=", "x="])
    else:
        new = chance.choice(chance.choice([_XML_VALUES, _XML_VALUES, NUMBERS, DATES, WORDS]))
    return xml[: found.start()] + new + xml[found.end() :]


@cache
def _workbooks():
    def draw(book, sheet):
        sheet.write_row("A1", ["Lot", "Family", "Due", "Duration", "Weight"])
        sheet.merge_range("B2:B4", "A", None)
        for column, code, cells in (
            ("A", "00000", [1, 2, "L3"]),
            ("C", "yyyy-mm-dd hh:mm", [datetime(2026, 3, 2, 14), date(2026, 3, 3), time(9)]),
            ("D", "[h]:mm", [timedelta(hours=26), time(1, 30), 0.5]),
        ):
            sheet.write_column(f"{column}2", cells, book.add_format({"num_format": code}))
        sheet.write_formula("E2", "=1+1", None, 2)
        sheet.set_row(3, options={"hidden": True})

    def plain(_, sheet):
        for row, cells in enumerate([("Lot", "Duration", "Due"), ("L1", 5, 60), ("L2", 7.5, 90)]):
            sheet.write_row(row, 0, cells)

    archives = (ZipFile(io.BytesIO(raw)) for raw in (template_xlsx(), drawn(draw), drawn(plain)))
    return [
        {name: each.read(name).decode() for name in each.namelist() if not re.search("theme|docProps", name)}
        for each in archives
    ]

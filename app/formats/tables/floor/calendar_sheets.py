"""Calendars from their hours and holidays, and crews from their shifts."""

from datetime import date, timedelta

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.headers.table import Table
from app.formats.tables.sheet import Place
from app.formats.wording import quote, suggest

_LONGEST_HOLIDAY = 366  # days
_MOST_CLOSED = 50_000


def read_calendars(table: Table, reading: Reading) -> list[Record]:
    """A row is a stretch of open hours."""
    calendars = []
    for pointer, name, rows in reading.grouped(table, "/calendars"):
        for _, hours in rows:
            if "from" not in hours and "to" not in hours:
                hours |= {"from": "00:00", "to": "24:00"}
        calendars.append({"id": name, "open": reading.placed(table, rows, f"{pointer}/open")})
        for row, hours in rows:
            reading.require(
                table, row, hours, ("from", "to"), "Give both times, or neither for the whole day."
            )
    if calendars:
        reading.frame.note_local_times()
    return calendars


def add_holidays(table: Table, calendars: list[Record], reading: Reading) -> None:
    report, positions = reading.report, {each["id"]: index for index, each in enumerate(calendars)}
    if table.rows and not calendars:
        text = 'There is no calendar, so nothing is closed. Add a sheet "Calendars", or use "Downtime".'
        report.warn(Place(table.sheet.name), "holidays_ignored", text)
        return
    closed: dict[int, dict[str, int]] = {}  # by calendar and date, the row
    room = _MOST_CLOSED
    for row, record in reading.records(table):
        first, last = map(date.fromisoformat, (record["date"], record.get("until") or record["date"]))
        if not 0 <= (last - first).days < _LONGEST_HOLIDAY:
            text = f"The last day, {last}, must be on or within a year after the first, {first}."
            report.fault(table.place(row, "until"), "out_of_range", text)
            continue
        days = [str(first + timedelta(days)) for days in range((last - first).days + 1)]
        names = record.get("calendars") or positions
        if (room := room - len(days) * len(names)) < 0:
            text = f"The sheet closes over {_MOST_CLOSED:,} days in all calendars. Delete past ones."
            report.fault(table.place(row), "too_large", text)
            break
        for name in map(str, names):
            if name in positions:
                closed.setdefault(positions[name], {}).update(dict.fromkeys(days, row))
            else:
                text = f"There is no calendar {quote(name)}. {suggest(name, positions)}"
                report.fault(table.place(row, "calendars"), "unknown_reference", text)
    for index, rows in closed.items():
        calendars[index]["closed"] = list(rows)
        for position, row in enumerate(rows.values()):
            reading.sources[f"/calendars/{index}/closed/{position}"] = table, row


def read_crews(table: Table, reading: Reading) -> list[Record]:
    """A row is so many people: on a calendar, from a start to an end, or else always on duty."""
    crews = []
    for pointer, name, rows in reading.grouped(table, "/crews"):
        crew: Record = {"id": name}
        shifts = [(row, record) for row, record in rows if record.keys() != {"count"}]
        if always := [(row, record) for row, record in rows if record.keys() == {"count"}]:
            crew["count"] = sum(record["count"] for _, record in always)
            reading.sources[pointer] = table, always[0][0]
        if shifts:
            crew["shifts"] = reading.placed(table, shifts, f"{pointer}/shifts")
        crews.append(crew)
    return crews

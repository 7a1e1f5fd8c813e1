"""A schedule document as tables: one of its operations, and one of the times when machines stand still."""

import csv
import io
from collections.abc import Iterable, Iterator

from app.formats.schedule_stops import Json, Pauses, all_stops, any_pauses

_COLUMNS = (
    *("machine", "group", "job", "operation", "family", "setup_start", "start", "end", "batch", "remount"),
    *("due", "deadline", "tardiness", "time_unit"),
)
_TIMESTAMP_COLUMNS = ("setup_start_at", "start_at", "end_at", "due_at", "deadline_at")
_STOP_COLUMNS = ("machine", "group", "kind", "name", "start", "end", "time_unit")


def schedule_csv(document: Json) -> str:
    columns = [*_COLUMNS, *(_TIMESTAMP_COLUMNS if document["origin"] else ())]
    if any_pauses(document):
        columns.append("paused")
    return _table(document, columns, _operations(document))


def stops_csv(document: Json) -> str:
    columns = [*_STOP_COLUMNS, *(("start_at", "end_at") if document["origin"] else ())]
    return _table(document, columns, all_stops(document))


def _operations(document: Json) -> Iterator[Json]:
    jobs = {job["id"]: job for job in document["jobs"]}
    for machine in document["machines"]:
        shared, pauses = {"machine": machine["id"], "group": machine["group"]}, Pauses(document, machine)
        for each in machine["operations"]:
            yield (
                jobs[each["job"]]
                | each
                | shared
                | {"paused": pauses.within(each["setup_start"], each["end"])}
            )


def _table(document: Json, columns: list[str], rows: Iterable[Json]) -> str:
    text, unit = io.StringIO(), {"time_unit": document["time_unit"]}
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([_cell(row.get(column, unit.get(column))) for column in columns] for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "true" if value else "false"
    # A spreadsheet runs such text as a formula unless an apostrophe comes first.
    if isinstance(value, str) and (value[:1] in "\t\r\n" or value.lstrip().startswith(("=", "+", "-", "@"))):
        return f"'{value}"
    return value

"""A schedule document as a table, with a row for each operation."""

import csv
import io
from collections.abc import Mapping
from typing import Any

_COLUMNS = (
    *("machine", "group", "job", "operation", "family", "setup_start", "start", "end", "batch", "remount"),
    *("due", "deadline", "tardiness", "time_unit"),
)
_TIMESTAMP_COLUMNS = ("setup_start_at", "start_at", "end_at", "due_at", "deadline_at")


def schedule_csv(document: Mapping[str, Any]) -> str:
    columns = _COLUMNS + _TIMESTAMP_COLUMNS if document["origin"] else _COLUMNS
    jobs = {job["id"]: job for job in document["jobs"]}
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for machine in document["machines"]:
        shared = {"machine": machine["id"], "group": machine["group"], "time_unit": document["time_unit"]}
        for operation in machine["operations"]:
            row = jobs[operation["job"]] | operation | shared
            writer.writerow([_cell(row[column]) for column in columns])
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "true" if value else "false"
    # A spreadsheet runs such text as a formula unless an apostrophe comes first.
    if isinstance(value, str) and (value[:1] in "\t\r\n" or value.lstrip().startswith(("=", "+", "-", "@"))):
        return f"'{value}"
    return value

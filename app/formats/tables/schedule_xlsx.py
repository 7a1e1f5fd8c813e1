"""A schedule document as a workbook."""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from app.formats.tables.writing import Rows, Value, workbook_bytes

Json = Mapping[str, Any]

_INSTANTS = {"setup_start", "start", "end", "release", "due", "deadline"}
_LENGTHS = {"duration", "setup_time", "tardiness", "workload", "max_workload", "excess"}
_SYMBOLS = {"second": "s", "minute": "min", "hour": "h"}
_OPERATIONS = (
    "machine group job operation family setup_start start end setup_time duration batch remount due tardiness"
)
_LOTS = "job release due deadline end tardiness weight meta"
_MACHINES = "machine group workload setup_time changeovers utilization max_workload"
_VIOLATIONS = "kind job operation machine excess"


def schedule_xlsx(document: Json) -> bytes:
    """With an origin, instants are real dates on the origin's clock; without, numbers in the time unit."""
    jobs = {job["id"]: job | {"job": job["id"], "meta": _meta(job["meta"])} for job in document["jobs"]}
    machines = [machine | {"machine": machine["id"]} for machine in document["machines"]]
    operations = (
        jobs[each["job"]]
        | each
        | {"machine": machine["id"], "group": machine["group"]}
        | {"setup_time": round(each["start"] - each["setup_start"], 9)}
        | {"duration": round(each["end"] - each["start"], 9)}
        for machine in machines
        for each in machine["operations"]
    )
    return workbook_bytes(
        {
            "Schedule": _table(document, _OPERATIONS.split(), operations),
            "Lots": _table(document, _LOTS.split(), jobs.values()),
            "Machines": _table(document, _MACHINES.split(), machines),
            "Violations": _table(document, _VIOLATIONS.split(), document["violations"]),
            "Summary": [
                ("figure", "value"),
                *(
                    (field, document[field])
                    for field in ("name", "origin", "time_unit", "outcome", "solved_by")
                ),
                *document["metrics"].items(),
            ],
        }
    )


def _table(document: Json, fields: Sequence[str], items: Iterable[Json]) -> Rows:
    dated = _INSTANTS if document["origin"] else set()
    timed, symbol = (_LENGTHS | _INSTANTS) - dated, _SYMBOLS[document["time_unit"]]
    rows: list[list[Value]] = [[f"{field} ({symbol})" if field in timed else field for field in fields]]
    for item in items:
        rows.append([_date(item[f"{field}_at"]) if field in dated else item.get(field) for field in fields])
    return rows


def _date(timestamp: str | None) -> Value:
    if timestamp is None or timestamp < "1900-03":  # a spreadsheet has no true dates before then
        return timestamp
    return datetime.fromisoformat(timestamp).replace(tzinfo=None)


def _meta(meta: object) -> str | None:
    return meta if meta is None or isinstance(meta, str) else json.dumps(meta, ensure_ascii=False)

"""A schedule document as a workbook."""

import json
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any

from app.formats.schedule_stops import Json, Pauses, all_stops, any_pauses
from app.formats.tables.writing import Rows, Value, workbook_bytes

_INSTANTS = {"setup_start", "start", "end", "release", "due", "deadline", "latest"}
_LENGTHS = {
    *("duration", "setup_time", "paused", "tardiness", "workload", "max_workload", "excess"),
    *("held_time", "duty_time"),
}
_SYMBOLS = {"second": "s", "minute": "min", "hour": "h"}
_OPERATIONS = (
    "machine group job operation family setup_start start end setup_time duration batch remount due tardiness"
)
_LOTS = "job release due deadline end tardiness weight meta"
_MACHINES = "machine group workload setup_time changeovers utilization max_workload"
_VIOLATIONS = "kind job operation machine excess"
_STOPS = "machine group kind name start end latest"
_TOOLS = "tool count peak held_time utilization"
_CREWS = "crew count peak held_time duty_time utilization"


def schedule_xlsx(document: Json) -> bytes:
    """With an origin, instants are real dates on the floor's clock; without, numbers in the time unit."""
    jobs = {job["id"]: job | {"job": job["id"], "meta": _meta(job["meta"])} for job in document["jobs"]}
    violations, zone = document["violations"], document.get("time_zone")
    details = "".join(f" {name}" for name in ("after", "maintenance") if any(v.get(name) for v in violations))
    sheets: dict[str, Rows] = {
        "Schedule": _table(
            document, _OPERATIONS + " paused" * any_pauses(document), _operations(document, jobs)
        ),
        "Lots": _table(document, _LOTS, jobs.values()),
        "Machines": _table(document, _MACHINES, _named("machine", document["machines"])),
        "Violations": _table(document, _VIOLATIONS + details, violations),
        "Summary": [
            ("figure", "value"),
            *((field, document[field]) for field in ("name", "origin", "time_unit", "outcome", "solved_by")),
            *document["metrics"].items(),
            *([("time_zone", zone)] if zone else ()),
        ],
    }
    further = {
        "Stops": _table(document, _STOPS, all_stops(document)),
        "Tools": _table(document, _TOOLS, _named("tool", document["tools"])),
        "Crews": _table(document, _CREWS, _named("crew", document.get("crews", ()))),
    }
    return workbook_bytes(sheets | {name: rows for name, rows in further.items() if len(rows) > 1})


def _operations(document: Json, jobs: Mapping[str, dict[str, Any]]) -> Iterator[Json]:
    for machine in document["machines"]:
        pauses = Pauses(document, machine)
        for each in machine["operations"]:
            yield (
                jobs[each["job"]]
                | each
                | {
                    "machine": machine["id"],
                    "group": machine["group"],
                    "setup_time": pauses.work(each["setup_start"], each["start"]),
                    "duration": pauses.work(each["start"], each["end"]),
                    "paused": pauses.within(each["setup_start"], each["end"]),
                }
            )


def _named(column: str, items: Iterable[Json]) -> Iterator[Json]:
    return ({**item, column: item["id"]} for item in items)


def _table(document: Json, columns: str, items: Iterable[Json]) -> Rows:
    fields, dated = columns.split(), _INSTANTS if document["origin"] else set()
    timed, symbol = (_LENGTHS | _INSTANTS) - dated, _SYMBOLS[document["time_unit"]]
    rows: list[list[Value]] = [[f"{field} ({symbol})" if field in timed else field for field in fields]]
    for item in items:
        rows.append(
            [_date(item.get(f"{field}_at")) if field in dated else item.get(field) for field in fields]
        )
    return rows


def _date(timestamp: str | None) -> Value:
    """A timestamp has the offset of the floor's clocks at that instant."""
    if timestamp is None or timestamp < "1900-03":  # a spreadsheet has no true dates before then
        return timestamp
    return datetime.fromisoformat(timestamp).replace(tzinfo=None)


def _meta(meta: object) -> str | None:
    return meta if meta is None or isinstance(meta, str) else json.dumps(meta, ensure_ascii=False)

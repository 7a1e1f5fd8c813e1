"""A schedule as a screenful of text, for a person at a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from app.cli.terminal import aligned

Json = Mapping[str, Any]

_MOST_ROWS = 15
_MOST_LOTS_IN_A_ROW = 6
_UNITS = {"second": "s", "minute": "min", "hour": "h"}
_OUTCOMES = {
    "optimal": "Optimal: it keeps every limit, and it is proven that no schedule is better.",
    "feasible": "Feasible: it keeps every limit. A better schedule may exist.",
    "limits_missed": "Limits missed: no schedule was found that keeps them all, though one may exist.",
    "infeasible": "Infeasible: it is proven that no schedule keeps every limit.",
}


def summary(schedule: Json) -> str:
    unit = _UNITS[schedule["time_unit"]]
    sections = [
        _overview(schedule, unit),
        _machines(schedule, unit),
        _late_lots(schedule, unit),
        _missed_limits(schedule, unit),
        ["For the whole schedule, add --xlsx FILE, --gantt FILE or --json."],
    ]
    return "\n\n".join(filter(None, map("\n".join, sections)))


def _overview(schedule: Json, unit: str) -> Iterator[str]:
    metrics, lots = schedule["metrics"], schedule["jobs"]
    yield _OUTCOMES[schedule["outcome"]]
    rows = [
        ["Late lots", f"{metrics['tardy_jobs']:,} of {len(lots):,}"],
        ["Weighted tardiness", f"{_number(metrics['weighted_tardiness'])} {unit}"],
        ["Changeovers", f"{metrics['changeovers']:,}"],
        ["Setup time", f"{_number(metrics['setup_time'])} {unit}"],
        ["Workload", f"{_number(metrics['workload'])} {unit}"],
    ]
    if lots:
        rows.append(["Last lot ends", _instant(max(lots, key=lambda lot: lot["end"]), "end", unit)])
    yield from _indented(rows, right=())


def _machines(schedule: Json, unit: str) -> Iterator[str]:
    machines = sorted(schedule["machines"], key=lambda machine: -machine["utilization"])
    rows = [
        [each["id"], f"{each['utilization']:.0%}", f"{_number(each['setup_time'])} {unit}", _lots_of(each)]
        for each in machines
    ]
    return _section("Machines, the busiest first", ["Machine", "Busy", "Setups", "Lots"], rows, (1, 2))


def _lots_of(machine: Json) -> str:
    lots = [operation["job"] for operation in machine["operations"]]
    more = len(lots) - _MOST_LOTS_IN_A_ROW
    return ", ".join(lots[:_MOST_LOTS_IN_A_ROW]) + (f" and {more:,} more" if more > 0 else "")


def _late_lots(schedule: Json, unit: str) -> Iterator[str]:
    late = [lot for lot in schedule["jobs"] if lot["tardiness"]]
    late.sort(key=lambda lot: (-lot["weight"] * lot["tardiness"], -lot["tardiness"]))
    rows = [
        [
            lot["id"],
            _instant(lot, "deadline" if lot["due"] is None else "due", unit),
            _instant(lot, "end", unit),
            f"{_number(lot['tardiness'])} {unit}",
            _number(lot["weight"]),
        ]
        for lot in late
    ]
    title = "Late lots, by weighted tardiness (--reasons FILE says why)"
    return _section(title, ["Lot", "Due", "Ends", "Late by", "Weight"], rows, (1, 2, 3, 4))


def _missed_limits(schedule: Json, unit: str) -> Iterator[str]:
    nouns = {"job": "lot", "operation": "step", "machine": "machine", "maintenance": "maintenance"}
    rows = [
        [
            miss["kind"],
            ", ".join(f"{noun} {miss[field]}" for field, noun in nouns.items() if miss.get(field)),
            f"{_number(miss['excess'])} {unit}",
        ]
        for miss in sorted(schedule["violations"], key=lambda miss: -miss["excess"])
    ]
    return _section("Missed limits (--conflict FILE says why)", ["Limit", "Of", "Missed by"], rows, (2,))


def _section(title: str, headings: list[str], rows: list[list[str]], right: Sequence[int]) -> Iterator[str]:
    if rows:
        yield title
        yield from _indented([headings, *rows[:_MOST_ROWS]], right)
    if len(rows) > _MOST_ROWS:
        yield f"  and {len(rows) - _MOST_ROWS:,} more"


def _indented(rows: list[list[str]], right: Sequence[int]) -> Iterator[str]:
    return (f"  {line}" for line in aligned(rows, right))


def _instant(lot: Json, field: str, unit: str) -> str:
    """In the floor's local time, if the problem has an origin."""
    if timestamp := lot.get(f"{field}_at"):
        return f"{timestamp[:10]} {timestamp[11:16]}"
    return f"{_number(lot[field])} {unit}"


def _number(value: float) -> str:
    """Two decimals, unless they would show a lot that is late as on time."""
    return f"{round(value, 2):,.15g}" if abs(value) >= 0.01 else f"{value:.2g}"

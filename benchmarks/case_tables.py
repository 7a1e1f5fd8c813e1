"""The results of benchmarks/cases.py as Markdown tables."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

Schedule = dict[str, Any]

_UNITS = {"second": "s", "minute": "min", "hour": "h"}
_COUNTS = ("changeovers", "tardy_jobs", "weighted_tardy_jobs", "moves")
_READ_COLUMNS = ("case", "seconds", "target", "basis")


@dataclass(frozen=True)
class Measured:
    row: dict[str, str]  # of the list
    seconds: float
    schedules: list[Schedule]  # one for each seed
    rivals: dict[str, Schedule]  # by algorithm

    @property
    def ranked(self) -> list[Schedule]:
        return sorted(self.schedules, key=lambda s: (sum(v["excess"] for v in s["violations"]), values_of(s)))

    @property
    def median(self) -> Schedule:
        return self.ranked[len(self.schedules) // 2]

    @property
    def target(self) -> list[float]:
        return [float(value) for value in self.row.get("target", "").split()]

    @property
    def gap(self) -> float:
        """In percent, on the first goal that differs from its target."""
        pairs = zip(values_of(self.median), self.target, strict=False)
        return next((100 * (value - aim) / max(aim, 1) for value, aim in pairs if value != aim), 0.0)


def by_case(results: Sequence[Measured]) -> str:
    """A `basis` that all cases share heads their targets. A list's further columns are copied."""
    shared_basis = len({each.row.get("basis") for each in results}) == 1

    def cells(each: Measured) -> dict[str, str]:
        row, basis, late = each.row, each.row.get("basis", ""), bool(each.rivals)
        return {
            "Case": Path(row["case"]).name.split(".")[0],
            "Goals": _goals(each.median, with_units=".json" in row["case"]),
            "Time limit": f"{each.seconds:g} s",
            "Testfloor": _result(each.median, late),
            "Its worst seed": _result(each.ranked[-1], late) if len(each.schedules) > 1 else "",
            **{f"`{name}`": _result(schedule, late) for name, schedule in each.rivals.items()},
            basis if shared_basis and basis else "Target": numbers(each.target),
            "Gap": f"{each.gap:+.1f}%" if each.target else "",
            "Basis": "" if shared_basis else basis,
            **{heading: text for heading, text in row.items() if heading not in _READ_COLUMNS},
        }

    return _table([cells(each) for each in results])


def by_set(results: Sequence[Measured]) -> str:
    """A row for each folder, from the cases that have a target."""
    sets = defaultdict(list)
    for each in results:
        if each.target:
            sets[Path(each.row["case"]).parent.name].append(each)
    return _table(
        [
            {
                "Set": f"`{name}`",
                "Goal": _goals(own[0].median, with_units=False),
                "Files": str(len(own)),
                "Time limit": f"{max(each.seconds for each in own):g} s",
                "Target reached on": str(sum(each.gap <= 0 for each in own)),
                "Mean gap": f"{mean(each.gap for each in own):+.1f}%",
                "Worst gap": f"{max(each.gap for each in own):+.1f}%",
            }
            for name, own in sets.items()
        ]
    )


def values_of(schedule: Schedule) -> list[float]:
    return [goal["value"] for goal in schedule["objective"]]


def numbers(values: Iterable[float | None]) -> str:
    return " / ".join("none" if value is None else f"{value:,.0f}" for value in values)


def _goals(schedule: Schedule, with_units: bool) -> str:
    """The public files state no unit."""
    names = [goal["goal"] if isinstance(goal["goal"], str) else "a sum" for goal in schedule["objective"]]
    unit = f", {_UNITS[schedule['time_unit']]}" if with_units and set(names) - set(_COUNTS) else ""
    return " / ".join(names).replace("_", " ") + unit


def _result(schedule: Schedule, with_late_lots: bool) -> str:
    missed = len(schedule["violations"])
    remarks = [
        schedule["outcome"] == "optimal" and "optimal",
        with_late_lots and f"{schedule['metrics']['tardy_jobs']:,} late",
        missed and f"{missed:,} limit{'s' * (missed > 1)} missed",
    ]
    remark = ", ".join(filter(None, remarks))
    return numbers(values_of(schedule)) + (f" ({remark})" if remark else "")


def _table(rows: Sequence[dict[str, str]]) -> str:
    """Without the columns that are empty."""
    headings = [heading for heading in rows[0] if any(row[heading] for row in rows)]
    lines = [headings, *([row[heading] for heading in headings] for row in rows)]
    first, *others = ("| " + " | ".join(line) + " |" for line in lines)
    return "\n".join([first, "|" + "---|" * len(headings), *others])

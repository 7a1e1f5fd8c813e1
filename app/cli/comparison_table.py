"""A comparison as a table for the terminal."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from app.cli.terminal import aligned

Row = Mapping[str, Any]

_USUAL_METRICS = ("tardy_jobs", "makespan", "workload", "changeovers")


def table(results: Sequence[Row], refusals: Mapping[str, str]) -> str:
    """The problem's goals come first. Notes under the table give what a cell cannot hold."""
    figures = [_figures(row) for row in results]
    columns = next((list(numbers) for numbers in figures if numbers), [])
    lines = [["algorithm", "outcome", *columns, "seconds"]]
    for row, numbers in zip(results, figures, strict=True):
        cells = [f"{round(numbers[column], 2):.12g}" if numbers else "-" for column in columns]
        lines.append([_label(row), row["outcome"] or "no schedule", *cells, f"{row['seconds']:.2f}"])
    text = list(aligned(lines, right=range(2, len(lines[0]))))
    notes = [f"{row['algorithm']}: {row['error']}" for row in results if row["error"]]
    by_reason = defaultdict(list)
    for algorithm, reason in refusals.items():
        by_reason[reason].append(algorithm)
    notes += [f"Refused by {', '.join(algorithms)}: {reason}" for reason, algorithms in by_reason.items()]
    return "\n".join([*text, "", *notes] if notes else text)


def _label(row: Row) -> str:
    label = " ".join(
        [row["algorithm"], *(f"{name}={json.dumps(value)}" for name, value in row["parameters"].items())]
    )
    # `auto` is a portfolio, so it is no news that one of its parts found the schedule.
    own = row["solved_by"] in (None, row["algorithm"]) or row["algorithm"] == "auto"
    return label if own else f"{label} (by {row['solved_by']})"


def _figures(row: Row) -> dict[str, float]:
    if row["metrics"] is None:
        return {}
    figures = {"violations": row["violation_count"]}
    for number, goal in enumerate(row["objective"], 1):
        figures[goal["goal"] if isinstance(goal["goal"], str) else f"goal {number}"] = goal["value"]
    return figures | {name: row["metrics"][name] for name in _USUAL_METRICS}

"""A list of cases with their time limits and targets, as in benchmarks/targets.csv."""

import csv
from argparse import ArgumentParser
from fnmatch import fnmatch
from pathlib import Path


def listed_cases(parser: ArgumentParser, targets: Path, patterns: list[str]) -> list[dict[str, str]]:
    """The rows whose `case` matches a pattern. Ends the program if there are none."""
    if not targets.is_file():
        parser.error(f"{targets} is not a file")
    with targets.open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if any(fnmatch(row.get("case", ""), p) for p in patterns)]
    if not rows or "case" not in rows[0]:
        parser.error(f"nothing in the `case` column of {targets} matches {' '.join(patterns)}")
    return rows

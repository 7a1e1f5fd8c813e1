"""A list of cases with their time limits and targets, as in benchmarks/lists."""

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


def case_files(parser: ArgumentParser, folder: Path, rows: list[dict[str, str]]) -> list[Path]:
    """Ends the program if one is missing, before any time is spent on the others."""
    paths = [folder / row["case"] for row in rows]
    if missing := [path for path in paths if not path.is_file()]:
        parser.error(
            f"{len(missing)} of the {len(paths)} files are missing, such as {missing[0]}. "
            "docs/benchmarks.md says where the public files are published; --only picks those that you have"
        )
    return paths

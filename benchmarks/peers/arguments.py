"""The arguments that the commands share."""

from argparse import ArgumentParser, RawTextHelpFormatter
from pathlib import Path


def _list_of_cases(text: str) -> Path:
    """A folder stands for its targets.csv."""
    return Path(text, "targets.csv") if Path(text).is_dir() else Path(text)


def common_arguments(description: str) -> ArgumentParser:
    parser = ArgumentParser(description=description, formatter_class=RawTextHelpFormatter)
    default = Path(__file__).parents[1] / "targets.csv"
    parser.add_argument("targets", nargs="?", type=_list_of_cases, default=default, metavar="LIST.csv")
    parser.add_argument("--only", nargs="+", default=["*"], help="patterns of the `case` column")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--journal", type=Path, help="keeps trials; those already in it are not run again")
    return parser

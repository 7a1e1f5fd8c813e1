"""The arguments that the commands share."""

from argparse import ArgumentParser, RawTextHelpFormatter
from pathlib import Path


def common_arguments(description: str) -> ArgumentParser:
    parser = ArgumentParser(description=description, formatter_class=RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parents[1])
    parser.add_argument("--only", nargs="+", default=["*"], help="patterns of the `case` column")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--journal", type=Path, help="keeps trials; those already in it are not run again")
    return parser

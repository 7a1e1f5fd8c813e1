"""Standard output is for results. Everything else goes to standard error."""

import sys

SOLVED, FAILED, BAD_INPUT = 0, 1, 2  # exit codes


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

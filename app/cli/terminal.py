"""Standard output is for results. Everything else goes to standard error."""

import sys


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

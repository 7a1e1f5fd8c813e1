"""Standard output is for results. Everything else goes to standard error."""

import sys
from collections.abc import Container, Iterator, Sequence
from unicodedata import combining, east_asian_width

SOLVED, FAILED, BAD_INPUT = 0, 1, 2  # exit codes


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def aligned(rows: Sequence[Sequence[str]], right: Container[int]) -> Iterator[str]:
    """The lines of a table. The columns whose numbers are in `right` are set flush right."""
    cells = [[_shown(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        gaps = (" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True))
        pairs = enumerate(zip(row, gaps, strict=True))
        yield "  ".join(gap + cell if n in right else cell + gap for n, (cell, gap) in pairs).rstrip()


def _shown(text: str) -> str:
    """A control character in an id must not reach the terminal as one."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def _width(text: str) -> int:
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text if not combining(letter))

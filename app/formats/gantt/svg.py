"""SVG elements as text. Users' words pass only through `escape`."""

import html
import re
import unicodedata

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(words: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", words))


def rect(x: float, y: float, width: float, height: float, style: str, title: str = "") -> str:
    """`style` holds further attributes."""
    opening = f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" {style}'
    return f"{opening}><title>{escape(title)}</title></rect>" if title else f"{opening}/>"


def text(x: float, y: float, words: str, style: str = "", title: str = "") -> str:
    hover = f"<title>{escape(title)}</title>" if title else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}{hover}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def text_width(words: str, size: int = 11) -> float:
    """An estimate on the wide side, because the reader's font is not known."""
    return size * sum(map(_letter_width, words))


def clipped(words: str, width: float, size: int = 11) -> str:
    """Cut in the middle, because ids tend to differ at their end."""
    keep = len(words)
    short = words
    while keep > 2 and text_width(short, size) > width:
        keep = min(keep - 1, int(width / size * 3))
        short = f"{words[: keep // 2]}…{words[keep // 2 - keep :]}"
    return short


def _letter_width(letter: str) -> float:
    if letter in "MW@mw…" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.38 if letter in " -.,:/ijlrtfI" else 0.7 if letter.isupper() else 0.62

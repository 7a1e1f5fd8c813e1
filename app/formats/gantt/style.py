"""The chart's colours and marks."""

import colorsys
import re
from collections.abc import Iterable

INK = "#1c2430"
MUTED = 'fill="#5b6675"'
GRID = "#dfe3e8"
BAR = 'stroke="#39424e" stroke-width=".5"'
THIN_BAR = 'stroke="none"'
SETUP = 'fill="url(#tf-setup)"'
DOWN = 'fill="url(#tf-down)"'
NOT_AVAILABLE = 'fill="#e6e9ed"'
CLOSED = 'fill="#c6ccd4"'
MAINTENANCE = 'fill="#584a7e"'
LATE = 'fill="#b3121b"'

PATTERNS = (
    "<defs>"
    '<pattern id="tf-setup" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
    '<rect width="4" height="4" fill="#fff"/><rect width="1.3" height="4" fill="#5b6675"/></pattern>'
    '<pattern id="tf-down" width="5" height="5" patternUnits="userSpaceOnUse">'
    '<rect width="5" height="5" fill="#59626e"/><circle cx="2.5" cy="2.5" r=".9" fill="#c9ced6"/></pattern>'
    "</defs>"
)

# Light enough for dark labels. Red is kept for lateness.
_PALETTE = (
    *("#7db7e8", "#f6b560", "#86cf9a", "#c4a3e6", "#f0e070", "#66cfd0"),
    *("#f2a9cb", "#c9a888", "#c3dd6e", "#9aa5f0", "#c5e4f7", "#fbd9bd"),
)
PAUSE_SAMPLE = f'fill="{_PALETTE[0]}" {BAR}'


def family_colours(families: Iterable[str]) -> dict[str, str]:
    """By name, so that plans with the same families have the same colours."""
    return {name: _colour(index) for index, name in enumerate(sorted(set(families), key=_natural))}


def late_flag(x: float, y: float) -> str:
    """A triangle whose tip is at the point: a shape, so that lateness does not rest on colour."""
    return (
        f'<path d="M{x:.1f} {y:.1f}l-4 -7h8z" {LATE} stroke="#fff" stroke-width=".6" pointer-events="none"/>'
    )


def _natural(name: str) -> tuple[str, str]:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), name.casefold()), name


def _colour(index: int) -> str:
    if index < len(_PALETTE):
        return _PALETTE[index]
    hue = 0.07 + 0.85 * (index * 0.618034 % 1)
    channels = colorsys.hls_to_rgb(hue, (0.69, 0.86, 0.78)[index % 3], (0.7, 0.4)[index % 2])
    return "#" + "".join(f"{round(channel * 255):02x}" for channel in channels)

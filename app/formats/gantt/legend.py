"""The key to the chart's marks and colours."""

from collections.abc import Mapping

from app.formats.gantt import style, svg
from app.formats.gantt.rows import MARGIN
from app.formats.schedule_stops import Json, any_pauses

_LINE_HEIGHT = 19
_FAMILIES_LISTED = 48


def legend(document: Json, colours: Mapping[str, str], top: float, width: float) -> tuple[list[str], float]:
    """The elements, and the height at which they end."""
    parts = []
    x, y = float(MARGIN), top
    for label, paint, field in (
        ("Setup", style.SETUP, "id"),
        ("Downtime", style.DOWN, "downtime"),
        ("Closed", style.CLOSED, "calendar"),
        ("Maintenance", style.MAINTENANCE, "maintenance"),
        ("Not yet available", style.NOT_AVAILABLE, "available_from"),
    ):
        if any(machine.get(field) for machine in document["machines"]):
            parts.append(_entry(x, y, label, paint))
            x += _entry_width(label)
    if any_pauses(document):
        parts += [_entry(x, y, "Paused", style.CLOSED), svg.rect(x, y + 4, 18, 4, style.PAUSE_SAMPLE)]
        x += _entry_width("Paused")
    late = "Late lot: underlined, and flagged where it ends"
    parts += [
        _entry(x, y, late, 'fill="#fff"'),
        svg.rect(x, y + 10, 18, 3, style.LATE),
        style.late_flag(x + 14, y + 4),
    ]
    note = "\u00d7n: n lots in a batch or in a row. Percentages: utilization."
    x += _entry_width(late)
    if x + svg.text_width(note) > width:
        x, y = MARGIN, y + _LINE_HEIGHT
    parts.append(svg.text(x, y + 10, note, style.MUTED))
    x = width
    for name, colour in list(colours.items())[:_FAMILIES_LISTED]:
        label = svg.clipped(name, 220)
        if x + _entry_width(label) > width - MARGIN:
            x, y = MARGIN, y + _LINE_HEIGHT
        parts.append(_entry(x, y, label, f'fill="{colour}"'))
        x += _entry_width(label)
    if (more := len(colours) - _FAMILIES_LISTED) > 0:
        y += _LINE_HEIGHT
        parts.append(
            svg.text(MARGIN, y + 10, f"and {more} more families: hover over a bar for its own", style.MUTED)
        )
    return parts, y + _LINE_HEIGHT


def _entry(x: float, y: float, label: str, paint: str) -> str:
    return svg.rect(x, y, 18, 12, f"{paint} {style.BAR}") + svg.text(x + 23, y + 10, label)


def _entry_width(label: str) -> float:
    return svg.text_width(label) + 38

"""The chart's layout: heading, legend, axis, and machines by group."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from statistics import median
from typing import Any

from app.formats.gantt import style, svg
from app.formats.gantt.axis import Axis, figure
from app.formats.gantt.legend import legend
from app.formats.gantt.rows import MARGIN, ROW_HEIGHT, USE_WIDTH, RowPainter
from app.formats.problem.times import UNIT_SECONDS
from app.formats.schedule_stops import Json, local_zone

_UNIT_SYMBOLS = {"second": "s", "minute": "min", "hour": "h"}
_GROUP_HEIGHT = 20
_CREWS_NAMED = 3
_NARROWEST, _WIDEST = 1100, 1660
_LABELLED_BAR = 34
_MAINTENANCE_REACH = 2  # times the makespan: later maintenance would squeeze the lots out of sight


def gantt_svg(document: Mapping[str, Any]) -> str:
    """A standalone SVG image, with no script and no outside resource."""
    operations = [operation for machine in document["machines"] for operation in machine["operations"]]
    axis = _axis(document, operations)
    width = axis.left + axis.width + USE_WIDTH + MARGIN
    colours = style.family_colours(operation["family"] for operation in operations)
    key, below_key = legend(document, colours, 60, width)
    top = below_key + (34 if axis.origin else 22)
    jobs = {job["id"]: job for job in document["jobs"]}
    unit = _UNIT_SYMBOLS[document["time_unit"]]
    rows, bottom = _rows(document, partial(RowPainter, document, axis, colours, jobs, unit), top, width)
    name = document["name"] or "Schedule"
    caption = f"Clock time, {axis.origin.tzinfo}" if axis.origin else f"Time in {document['time_unit']}s"
    height = bottom + 46
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
            f'viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="Gantt chart: {svg.escape(name)}" '
            f'font-family="Helvetica, Arial, sans-serif" font-size="11" fill="{style.INK}">',
            style.PATTERNS,
            svg.rect(0, 0, width, height, 'fill="#fff"'),
            svg.text(MARGIN, 27, svg.clipped(name, width - 100, 17), 'font-size="17" font-weight="bold"'),
            svg.text(MARGIN, 46, _summary(document, unit), 'font-size="12"'),
            *key,
            *axis.draw(top, bottom),
            *rows,
            svg.text(axis.left + axis.width / 2, bottom + 34, caption, f'text-anchor="middle" {style.MUTED}'),
            "</svg>\n",
        ]
    )


def _axis(document: Json, operations: list[Json]) -> Axis:
    """Wide enough to label the typical bar, as far as a screen allows."""
    last = max((operation["end"] for operation in operations), default=0)
    upkeep = [each["end"] for machine in document["machines"] for each in machine.get("maintenance", ())]
    horizon = (
        max([last, *(end for end in upkeep if not last or end <= _MAINTENANCE_REACH * last)]) or 10
    ) * 1.01
    typical = median([op["end"] - op["start"] for op in operations] or [horizon])
    width = min(max(_LABELLED_BAR * horizon / typical, _NARROWEST), _WIDEST)
    labels = max((svg.text_width(machine["id"]) for machine in document["machines"]), default=0)
    unit_seconds = UNIT_SECONDS[document["time_unit"]]
    origin = (
        datetime.fromisoformat(document["origin"]).astimezone(local_zone(document))
        if document["origin"]
        else None
    )
    if origin and horizon * unit_seconds / 86400 >= (datetime.max.date() - origin.date()).days - 2:
        origin = None
    return Axis(MARGIN + 16 + round(min(max(labels, 40), 200)), round(width), horizon, unit_seconds, origin)


def _rows(
    document: Json, painter: Callable[[Json, float], RowPainter], y: float, width: float
) -> tuple[list[str], float]:
    groups: dict[str | None, list[Json]] = defaultdict(list)
    for machine in document["machines"]:
        groups[machine["group"]].append(machine)
    parts = []
    for group, machines in groups.items():
        if group is not None or len(groups) > 1:
            parts.append(svg.rect(MARGIN, y, width - 2 * MARGIN, _GROUP_HEIGHT, 'fill="#f0f2f5"'))
            label = svg.clipped(group or "No group", width / 2)
            parts.append(svg.text(MARGIN + 6, y + 14, label, 'font-weight="bold"'))
            y += _GROUP_HEIGHT
        for machine in machines:
            parts.append(svg.line(MARGIN, y + ROW_HEIGHT, width - MARGIN, y + ROW_HEIGHT, "#f0f2f5"))
            parts.extend(painter(machine, y).draw())
            y += ROW_HEIGHT
    return parts, y


def _summary(document: Json, unit: str) -> str:
    metrics = document["metrics"]
    facts = [
        f"{document['outcome'].replace('_', ' ').capitalize()}, by {document['solved_by']}",
        f"late lots {metrics['tardy_jobs']:,} of {len(document['jobs']):,}",
        f"makespan {figure(metrics['makespan'])} {unit}",
        f"workload {figure(metrics['workload'])} {unit}",
        f"setup {figure(metrics['setup_time'])} {unit}",
    ]
    facts += [
        f"{crew['id']} {crew['utilization']:.0%} busy" for crew in document.get("crews", ())[:_CREWS_NAMED]
    ]
    if document["violations"]:
        facts.append(f"limits missed {len(document['violations']):,}")
    return " · ".join(facts)

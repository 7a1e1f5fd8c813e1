"""One machine's row: its label, its downtime and a bar for each lot or batch."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import Any

from app.formats.gantt import style, svg
from app.formats.gantt.axis import Axis, figure

Json = Mapping[str, Any]

MARGIN = 16
ROW_HEIGHT = 24
USE_WIDTH = 72
_BAR_TOP = 4
_BAR_HEIGHT = 17
_MEMBERS_NAMED = 25


@dataclass(frozen=True, slots=True)
class RowPainter:
    axis: Axis
    colours: Mapping[str, str]
    jobs: Mapping[str, Json]
    unit: str

    def draw(self, machine: Json, y: float) -> Iterator[str]:
        axis, top = self.axis, y + _BAR_TOP
        summary = f"{machine['id']}: workload {figure(machine['workload'])} {self.unit}"
        label = svg.clipped(machine["id"], axis.left - MARGIN - 14)
        yield svg.text(MARGIN + 6, y + 16, label, title=summary)
        used = f"{machine['utilization']:.0%}{' of limit' if machine['max_workload'] else ''}"
        yield svg.text(
            axis.left + axis.width + USE_WIDTH, y + 16, used, f'text-anchor="end" {style.MUTED}', summary
        )
        if ready := machine["available_from"]:
            yield self._span(0, ready, top, style.NOT_AVAILABLE, f"Not available until {axis.write(ready)}")
        for down in machine["downtime"]:
            if down["start"] < axis.horizon:
                yield self._span(down["start"], down["end"], top, style.DOWN, f"Down {self._times(down)}")
        flags = []
        loads = [list(members) for _, members in groupby(machine["operations"], itemgetter("start"))]
        for load in loads:
            yield from self._load(load, top)
            lots = (self.jobs[member["job"]] for member in load)
            if any(lot["tardiness"] and lot["end"] == load[0]["end"] for lot in lots):
                middle = (axis.x(load[0]["start"]) + axis.x(load[0]["end"])) / 2
                flags.append(style.late_flag(max(middle, axis.x(load[0]["end"]) - 4), top + 4))
        yield from self._labels(loads, top)
        yield from flags  # last, so that no later bar covers one

    def _load(self, load: list[Json], top: float) -> Iterator[str]:
        first = load[0]
        if first["setup_start"] < first["start"]:
            what = "Remount" if first["remount"] else "Setup"
            title = (
                f"{what} for {first['family']}: {figure(first['start'] - first['setup_start'])} {self.unit}"
            )
            yield self._span(first["setup_start"], first["start"], top, style.SETUP, title)
        x = self.axis.x(first["start"])
        width = self.axis.x(first["end"]) - x
        paint = f'fill="{self.colours[first["family"]]}" {style.BAR if width >= 3 else style.THIN_BAR}'
        yield self._span(first["start"], first["end"], top, paint, self._title(load))
        if any(self.jobs[member["job"]]["tardiness"] for member in load):
            yield svg.rect(x, top + _BAR_HEIGHT - 2, width, 3, f'{style.LATE} pointer-events="none"')

    def _labels(self, loads: list[list[Json]], top: float) -> Iterator[str]:
        """Each bar's own label; where none fits, one for a run of such bars of a family with no gap."""
        runs: list[list[Json]] = []
        for load in loads:
            first = load[0]
            if label := self._label(load, top):
                yield label
            elif runs and (runs[-1][-1]["end"], runs[-1][-1]["family"]) == (first["start"], first["family"]):
                runs[-1].extend(load)
            else:
                runs.append(list(load))
        # The halo keeps the label clear of the lines between the bars.
        for run in runs:
            halo = f'stroke="{self.colours[run[0]["family"]]}" stroke-width="4" paint-order="stroke"'
            if len(run) > 1 and (label := self._label(run, top, f'{halo} stroke-linejoin="round"')):
                yield label

    def _label(self, lots: list[Json], top: float, paint: str = "") -> str | None:
        left, right, count = self.axis.x(lots[0]["start"]), self.axis.x(lots[-1]["end"]), len(lots)
        choices = [lots[0]["job"]]
        if count > 1:
            choices = [f"{lots[0]['family']} \u00d7{count}", f"\u00d7{count}"]
        for words in choices:
            if svg.text_width(words, 10) + (6 if paint else 2) <= right - left:
                centred = f'font-size="10" text-anchor="middle" pointer-events="none" {paint}'
                return svg.text((left + right) / 2, top + 12, words, centred)
        return None

    def _title(self, load: list[Json]) -> str:
        lines = [] if load[0]["batch"] is None else [f"Batch {load[0]['batch']}"]
        for member in load[:_MEMBERS_NAMED]:
            tardiness = self.jobs[member["job"]]["tardiness"]
            late = f", late by {figure(tardiness)} {self.unit}" if tardiness else ""
            lines.append(f"{member['job']}, operation {member['operation']}{late}")
        if len(load) > _MEMBERS_NAMED:
            lines.append(f"and {len(load) - _MEMBERS_NAMED} more")
        return "\n".join([*lines, f"Family {load[0]['family']}", self._times(load[0])])

    def _times(self, span: Json) -> str:
        return f"{self.axis.write(span['start'])} to {self.axis.write(span['end'])}"

    def _span(self, start: float, end: float, top: float, paint: str, title: str) -> str:
        x = self.axis.x(start)
        return svg.rect(x, top, max(self.axis.x(end) - x, 0.5), _BAR_HEIGHT, paint, title)

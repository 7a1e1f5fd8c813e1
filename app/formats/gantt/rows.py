"""One machine's row: its label, its stops, and a bar for each lot or batch."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter

from app.formats.gantt import style, svg
from app.formats.gantt.axis import Axis, figure
from app.formats.schedule_stops import Json, Pauses, closed_time

MARGIN = 16
ROW_HEIGHT = 24
USE_WIDTH = 72
_BAR_TOP = 4
_BAR_HEIGHT = 17
_BAND = 5
_MEMBERS_NAMED = 25


class RowPainter:
    def __init__(
        self,
        document: Json,
        axis: Axis,
        colours: Mapping[str, str],
        jobs: Mapping[str, Json],
        unit: str,
        machine: Json,
        y: float,
    ) -> None:
        self.axis, self.colours, self.jobs, self.unit = axis, colours, jobs, unit
        self._machine, self._y, self._top = machine, y, y + _BAR_TOP
        self._closed, self._pauses = closed_time(document, machine), Pauses(document, machine)

    def draw(self) -> Iterator[str]:
        axis, machine, y = self.axis, self._machine, self._y
        summary = f"{machine['id']}: workload {figure(machine['workload'])} {self.unit}"
        label = svg.clipped(machine["id"], axis.left - MARGIN - 14)
        yield svg.text(MARGIN + 6, y + 16, label, title=summary)
        used = f"{machine['utilization']:.0%}{' of limit' if machine['max_workload'] else ''}"
        yield svg.text(
            axis.left + axis.width + USE_WIDTH, y + 16, used, f'text-anchor="end" {style.MUTED}', summary
        )
        yield from self._stops()
        flags = []
        loads = [list(members) for _, members in groupby(machine["operations"], itemgetter("start"))]
        for load in loads:
            yield from self._load(load)
            lots = (self.jobs[member["job"]] for member in load)
            if any(lot["tardiness"] and lot["end"] == load[0]["end"] for lot in lots):
                middle = (axis.x(load[0]["start"]) + axis.x(load[0]["end"])) / 2
                flags.append(style.late_flag(max(middle, axis.x(load[0]["end"]) - 4), self._top + 4))
        yield from self._labels(loads)
        yield from flags  # last, so that no later bar covers one

    def _stops(self) -> Iterator[str]:
        axis, machine = self.axis, self._machine
        if ready := machine["available_from"]:
            yield self._span(0, ready, style.NOT_AVAILABLE, f"Not available until {axis.write(ready)}")
        for word, paint, spans in (
            ("Closed", style.CLOSED, self._closed),
            ("Down", style.DOWN, machine["downtime"]),
        ):
            for span in filter(self._in_view, spans):
                yield self._span(span["start"], span["end"], paint, f"{word} {self._times(span)}")
        for work in filter(self._in_view, machine.get("maintenance", ())):
            title = f"Maintenance {work['id']}\n{self._times(work)}"
            if work["latest"] is not None:
                title += f"\nLatest start {axis.write(work['latest'])}"
            yield from self._work(work["start"], work["end"], style.MAINTENANCE, title)
            if label := self._label(work["start"], work["end"], [work["id"], "PM"], 'fill="#fff"'):
                yield label

    def _in_view(self, span: Json) -> bool:
        return bool(span["start"] < self.axis.horizon and span["end"] > 0)

    def _load(self, load: list[Json]) -> Iterator[str]:
        first = load[0]
        setup_start, start, end = first["setup_start"], first["start"], first["end"]
        if setup_start < start:
            what, length = "Remount" if first["remount"] else "Setup", self._pauses.work(setup_start, start)
            title = f"{what} for {first['family']}: {figure(length)} {self.unit}"
            yield from self._work(setup_start, start, style.SETUP, title)
        width = self.axis.x(end) - self.axis.x(start)
        paint = f'fill="{self.colours[first["family"]]}" {style.BAR if width >= 3 else style.THIN_BAR}'
        yield from self._work(start, end, paint, self._title(load))
        if any(self.jobs[member["job"]]["tardiness"] for member in load):
            for left, right in (map(self.axis.x, piece) for piece in self._pauses.pieces(start, end)):
                yield svg.rect(
                    left, self._top + _BAR_HEIGHT - 2, right - left, 3, f'{style.LATE} pointer-events="none"'
                )

    def _work(self, start: float, end: float, paint: str, title: str) -> Iterator[str]:
        """A bar, which is only a thin band while it pauses."""
        pieces = self._pauses.pieces(start, end)
        if paused := self._pauses.within(start, end):
            title += f"\nPaused for {figure(paused)} {self.unit}"
            left, right = self.axis.x(start), self.axis.x(end)
            yield svg.rect(left, self._top + (_BAR_HEIGHT - _BAND) / 2, right - left, _BAND, paint, title)
        for piece in pieces:
            yield self._span(*piece, paint, title)

    def _labels(self, loads: list[list[Json]]) -> Iterator[str]:
        """Each bar's own label; where none fits, one for a run of such bars of a family with no gap."""
        runs: list[list[Json]] = []
        for load in loads:
            first = load[0]
            if label := self._lot_label(load):
                yield label
            elif runs and (runs[-1][-1]["end"], runs[-1][-1]["family"]) == (first["start"], first["family"]):
                runs[-1].extend(load)
            else:
                runs.append(list(load))
        # The halo keeps the label clear of the lines between the bars.
        for run in runs:
            halo = f'stroke="{self.colours[run[0]["family"]]}" stroke-width="4" paint-order="stroke"'
            if len(run) > 1 and (label := self._lot_label(run, f'{halo} stroke-linejoin="round"')):
                yield label

    def _lot_label(self, lots: list[Json], paint: str = "") -> str | None:
        choices = [lots[0]["job"]]
        if (count := len({lot["job"] for lot in lots})) > 1:
            choices = [f"{lots[0]['family']} \u00d7{count}", f"\u00d7{count}"]
        return self._label(lots[0]["start"], lots[-1]["end"], choices, paint)

    def _label(self, start: float, end: float, choices: list[str], paint: str) -> str | None:
        """The first choice that fits the longest stretch of work."""
        left, right = map(
            self.axis.x, max(self._pauses.pieces(start, end), key=lambda piece: piece[1] - piece[0])
        )
        for words in choices:
            if svg.text_width(words, 10) + (6 if paint else 2) <= right - left:
                centred = f'font-size="10" text-anchor="middle" pointer-events="none" {paint}'
                return svg.text((left + right) / 2, self._top + 12, words, centred)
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

    def _span(self, start: float, end: float, paint: str, title: str) -> str:
        x = self.axis.x(start)
        return svg.rect(x, self._top, max(self.axis.x(end) - x, 0.5), _BAR_HEIGHT, paint, title)

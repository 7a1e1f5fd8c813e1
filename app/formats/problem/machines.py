"""A machine, with its downtime and its maintenance."""

import math
from collections import Counter
from collections.abc import Mapping

from app.domain.problem import Downtime, Machine, Maintenance
from app.domain.setups import NO_SETUPS, SetupTable
from app.domain.spans import Spans
from app.formats.faults import FaultLog
from app.formats.problem.calendars import Calendars
from app.formats.problem.names import Names
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock, whole_seconds
from app.formats.problem.wire import MachineIn, MaintenanceIn, ToolIn
from app.formats.wording import quote


class MachineReader:
    def __init__(
        self,
        tables: Mapping[str | None, SetupTable],
        tools: Names[ToolIn],
        calendars: Calendars,
        clock: Clock,
        log: FaultLog,
    ) -> None:
        self._tables = tables
        self._tools = tools
        self._calendars = calendars
        self._clock = clock
        self._log = log
        self._counts = {tool.id: tool.count for _, tool in tools.entries}
        self._mounted: Counter[str] = Counter()

    def machine(self, item: MachineIn, at: str) -> Machine:
        clock, tables = self._clock, self._tables
        if item.pauses and item.batch_size:
            text = f"Machine {quote(item.id)} is an oven, and a batch cannot stop and go on."
            self._log.add(f"{at}/pauses", "misplaced_field", f"{text} Leave out `pauses` or `batch_size`.")
        tasks = Names("maintenance", item.maintenance, f"{at}/maintenance", self._log).entries
        return Machine(
            id=item.id,
            group=item.group,
            available_from=max(0, clock.instant(item.available_from, f"{at}/available_from", math.ceil) or 0),
            initial_family=item.initial_family,
            max_workload=clock.duration(item.max_workload, f"{at}/max_workload", math.floor),
            downtime=self._downtime(item, at) if item.downtime else (),
            batch_size=item.batch_size,
            load_time=clock.duration(item.load_time, f"{at}/load_time") or 0,
            setups=tables.get(item.id) or tables.get(item.group) or tables.get(None) or NO_SETUPS,
            mounted_tools=self._mounted_tools(item, f"{at}/mounted_tools"),
            meta=item.meta,
            tools=self._tools.check_all(item.tools, f"{at}/tools"),
            calendar=self._calendars.named(item.calendar, f"{at}/calendar"),
            pauses=bool(item.pauses),
            maintenance=tuple(self._maintenance(task, where) for where, task in tasks),
        )

    def _mounted_tools(self, item: MachineIn, at: str) -> tuple[str, ...]:
        tools = self._tools.check_all(item.mounted_tools, at)
        self._mounted.update(tools)
        for tool in tools:
            if (copies := self._mounted[tool]) > (count := self._counts[tool]):
                text = f"This mounts copy {copies} of tool {quote(tool)}, whose count is {count}."
                self._log.add(at, "tool_unavailable", f"{text} Raise the count or unmount one.")
        return tools

    def _downtime(self, item: MachineIn, pointer: str) -> tuple[Downtime, ...]:
        spans = []
        for at, down in entries(item.downtime, f"{pointer}/downtime"):
            start, end = self._clock.exact_span(down.start, down.end, at, "Downtime") or (0, 0)
            if end > max(start, 0):
                spans.append((max(0, whole_seconds(start, math.floor)), whole_seconds(end, math.ceil)))
        return tuple(Downtime(*span) for span in Spans(spans))

    def _maintenance(self, item: MaintenanceIn, at: str) -> Maintenance:
        duration = self._clock.duration(item.duration, f"{at}/duration")
        earliest = self._clock.exact_instant(item.earliest, f"{at}/earliest") or 0
        latest = self._clock.exact_instant(item.latest, f"{at}/latest")
        if duration == 0:
            text = f"Maintenance {quote(item.id)} takes no time. Give its duration, or leave it out."
            self._log.add(f"{at}/duration", "out_of_range", text)
        # With the default `earliest`, a `latest` in the past is maintenance that is overdue.
        if latest is not None and earliest and latest < earliest:
            text = f"`latest` {quote(item.latest)} is before `earliest` {quote(item.earliest)}."
            self._log.add(f"{at}/latest", "out_of_range", f"{text} Give the last time at which it may start.")
        return Maintenance(
            item.id,
            duration or 1,
            latest=whole_seconds(latest or 0, math.floor),
            earliest=max(0, whole_seconds(earliest, math.ceil)),
        )

"""Machines, tools, families and setup tables: read, checked and indexed for the jobs that refer to them."""

import math
from collections import Counter, defaultdict

from app.domain.problem import Downtime, Machine
from app.domain.setups import NO_SETUPS, ProbeRule, SetupTable
from app.formats.faults import FaultLog
from app.formats.problem.names import Names
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock, whole_seconds
from app.formats.problem.wire import MachineIn, ProblemIn, SetupTableIn
from app.formats.wording import child, quote

_LONGEST_CHANGEOVER = 2**31 - 1  # solvers keep them in 32 bits


class Equipment:
    def __init__(self, wire: ProblemIn, pointer: str, clock: Clock, log: FaultLog) -> None:
        self._clock = clock
        self._log = log
        self.machine_names = Names("machine", wire.machines, f"{pointer}/machines", log)
        self.tool_names = Names("tool", wire.tools, f"{pointer}/tools", log)
        self.family_names = Names("family", wire.families, f"{pointer}/families", log)
        self.tool_counts = {tool.id: tool.count for _, tool in self.tool_names.entries}
        self.families = {family.id: family for _, family in self.family_names.entries}
        self.family_tools = {
            family.id: self.tool_names.check_all(family.tools, f"{at}/tools")
            for at, family in self.family_names.entries
        }
        tables = self._tables(wire, pointer)
        self._mounted: Counter[str] = Counter()
        self.machines = tuple(self._machine(item, at, tables) for at, item in self.machine_names.entries)
        # A place is what a duration or a setup table can name: a machine id or a group. None is anywhere.
        self.places: dict[str | None, list[Machine]] = defaultdict(list)
        for machine in self.machines:
            for place in dict.fromkeys((None, machine.id, machine.group)):
                self.places[place].append(machine)
        self.room = {
            place: max(machine.batch_size or math.inf for machine in machines)
            for place, machines in self.places.items()
        }
        self.ruled = {place for place, there in self.places.items() if any(m.setups.rule for m in there)}
        self._place_names = dict.fromkeys(place for place in self.places if place is not None)
        for at, table in entries(wire.setups, f"{pointer}/setups"):
            if table.on is not None:
                self.check_place(table.on, at, "on")

    def check_place(self, name: str, pointer: str, key: str) -> bool:
        if name not in self._place_names and self.machine_names.complete:
            self._log.add_unknown(child(pointer, key), "machine or group", name, self._place_names)
        return name in self._place_names

    def _tables(self, wire: ProblemIn, pointer: str) -> dict[str | None, SetupTable]:
        tables: dict[str | None, SetupTable] = {}
        first_at: dict[str | None, str] = {}
        for at, item in entries(wire.setups, f"{pointer}/setups"):
            on_is_lost = item.on is None and self._log.touches(at)
            table = self._table(item, at)
            if on_is_lost:
                continue
            tables.setdefault(item.on, table)
            if (first := first_at.setdefault(item.on, at)) != at:
                which = "without `on`" if item.on is None else f"on {quote(item.on)}"
                self._log.add(at, "duplicate_table", f"{first} is also a table {which}. Merge the two.")
        return tables

    def _table(self, item: SetupTableIn, at: str) -> SetupTable:
        clock, rule = self._clock, None
        if item.rule is not None:
            rule = ProbeRule(
                **{name: clock.duration(time, f"{at}/rule/{name}") or 0 for name, time in item.rule}
            )
            if rule.cool_down + rule.card_change + rule.heat_up > _LONGEST_CHANGEOVER:
                text = "Cooling down, changing the card and heating up take more than 68 years together."
                self._log.add(f"{at}/rule", "out_of_range", f"{text} Check `time_unit`.")
        return SetupTable(
            initial=clock.durations(item.initial or {}, f"{at}/initial"),
            between={
                before: clock.durations(row, child(f"{at}/between", before))
                for before, row in (item.between or {}).items()
            },
            rule=rule,
            default=clock.duration(item.default, f"{at}/default") or 0,
            needs_job=bool(item.needs_job),
        )

    def _machine(self, item: MachineIn, at: str, tables: dict[str | None, SetupTable]) -> Machine:
        clock = self._clock
        return Machine(
            id=item.id,
            group=item.group,
            available_from=max(0, clock.instant(item.available_from, f"{at}/available_from", math.ceil) or 0),
            initial_family=item.initial_family,
            max_workload=clock.duration(item.max_workload, f"{at}/max_workload", math.floor),
            downtime=self._downtime(item, at),
            batch_size=item.batch_size,
            load_time=clock.duration(item.load_time, f"{at}/load_time") or 0,
            setups=tables.get(item.id) or tables.get(item.group) or tables.get(None) or NO_SETUPS,
            mounted_tools=self._mounted_tools(item, f"{at}/mounted_tools"),
            meta=item.meta,
        )

    def _mounted_tools(self, item: MachineIn, at: str) -> tuple[str, ...]:
        tools = self.tool_names.check_all(item.mounted_tools, at)
        self._mounted.update(tools)
        for tool in tools:
            if (copies := self._mounted[tool]) > (count := self.tool_counts[tool]):
                text = f"This mounts copy {copies} of tool {quote(tool)}, whose count is {count}."
                self._log.add(at, "tool_unavailable", f"{text} Raise the count or unmount one.")
        return tools

    def _downtime(self, item: MachineIn, pointer: str) -> tuple[Downtime, ...]:
        spans = []
        for at, down in entries(item.downtime, f"{pointer}/downtime"):
            start = self._clock.exact_instant(down.start, f"{at}/start")
            end = self._clock.exact_instant(down.end, f"{at}/end")
            if start is None or end is None:
                continue
            if end < start:
                text = f"Downtime ends at {quote(down.end)}, before it starts at {quote(down.start)}."
                self._log.add(f"{at}/end", "out_of_range", f"{text} Give its end, not its length.")
            elif end > max(start, 0):
                spans.append((max(0, whole_seconds(start, math.floor)), whole_seconds(end, math.ceil)))
        merged: list[Downtime] = []
        for begins, ends in sorted(spans):
            if merged and begins <= merged[-1].end:
                merged[-1] = Downtime(merged[-1].start, max(merged[-1].end, ends))
            elif begins < ends:
                merged.append(Downtime(begins, ends))
        return tuple(merged)

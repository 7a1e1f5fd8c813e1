"""All of a problem but its jobs: read, checked and indexed for the jobs that refer to it."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from app.domain.problem import Machine, Transfers
from app.domain.setups import Family, ProbeRule, RampRule
from app.formats.faults import FaultLog
from app.formats.problem.calendars import Calendars
from app.formats.problem.crews import read_crew
from app.formats.problem.machines import MachineReader
from app.formats.problem.names import Names
from app.formats.problem.salvage import entries
from app.formats.problem.setup_tables import SetupTables
from app.formats.problem.times import Clock, exact
from app.formats.problem.wire import FamilyIn, ProblemIn, TransfersIn
from app.formats.wording import child, quote

RuleKind = type[ProbeRule] | type[RampRule]


class Kit(NamedTuple):
    """The tools of a family or an operation."""

    anywhere: tuple[str, ...] = ()
    by_place: Mapping[str, tuple[str, ...]] | None = None


NO_KIT = Kit()


class Equipment:
    def __init__(self, wire: ProblemIn, pointer: str, clock: Clock, log: FaultLog) -> None:
        self._clock = clock
        self._log = log
        self.machine_names = Names("machine", wire.machines, f"{pointer}/machines", log)
        self.tool_names = Names("tool", wire.tools, f"{pointer}/tools", log)
        self._family_names = Names("family", wire.families, f"{pointer}/families", log)
        self.tool_counts = {tool.id: tool.count for _, tool in self.tool_names.entries}
        self.per_lot_tools = frozenset(tool.id for _, tool in self.tool_names.entries if tool.per_lot)
        self._written_families = {family.id: family for _, family in self._family_names.entries}
        self.families = {name: _family(family) for name, family in self._written_families.items()}
        places = (place for _, item in self.machine_names.entries for place in (item.id, item.group))
        self._place_names = dict.fromkeys(place for place in places if place is not None)
        self._kits: dict[object, Kit] = {}
        self.family_kits = {
            family.id: self.kit(family.tools or [], f"{at}/tools")
            for at, family in self._family_names.entries
        }
        calendars = Calendars(wire, pointer, clock, log)
        self.time_zone = calendars.zone
        crews = Names("crew", wire.crews, f"{pointer}/crews", log)
        self.crews = {item.id: read_crew(item, at, calendars, clock, log) for at, item in crews.entries}
        tables = SetupTables(wire, pointer, self.families.values(), crews, clock, log)
        reader = MachineReader(tables.by_place, self.tool_names, calendars, clock, log)
        self.machines = tuple(reader.machine(item, at) for at, item in self.machine_names.entries)
        # A place is what a duration or a setup table can name: a machine id or a group. None is anywhere.
        self.places: dict[str | None, list[Machine]] = defaultdict(list)
        self._ruled: dict[RuleKind, set[str | None]] = defaultdict(set)
        for machine in self.machines:
            for place in dict.fromkeys((None, machine.id, machine.group)):
                self.places[place].append(machine)
            if rule := machine.setups.rule:
                self._ruled[type(rule)] |= {None, machine.id, machine.group}
                self._check_temperature(machine.initial_family, type(rule))
        self.room = {
            place: max(machine.batch_size or math.inf for machine in machines)
            for place, machines in self.places.items()
        }
        for at, table in entries(wire.setups, f"{pointer}/setups"):
            if table.on is not None:
                self.check_place(table.on, at, "on")
        self.transfers = self._transfers(wire.transfers, f"{pointer}/transfers") if wire.transfers else None

    def check_place(self, name: str, pointer: str, key: str) -> bool:
        if name not in self._place_names and self.machine_names.complete:
            self._log.add_unknown(child(pointer, key), "machine or group", name, self._place_names)
        return name in self._place_names

    def kit(self, written: list[str] | dict[str, list[str]], at: str) -> Kit:
        """Equal maps are one object."""
        if isinstance(written, list):
            return Kit(self.tool_names.check_all(written, at))
        by_place = {
            place: self.tool_names.check_all(tools, child(at, place))
            for place, tools in written.items()
            if self.check_place(place, at, place)
        }
        if not any(by_place.values()):
            return NO_KIT
        return self._kits.setdefault(tuple(by_place.items()), Kit((), by_place))

    def rules_at(self, places: Collection[str | None]) -> tuple[RuleKind, ...]:
        """The kinds of setup rule that machines there use."""
        if not self._ruled:
            return ()
        return tuple([kind for kind, ruled in self._ruled.items() if not ruled.isdisjoint(places)])

    def check_family(self, name: str, rule: RuleKind, step_at: str) -> None:
        """That a family declares what a rule needs of it."""
        names, family = self._family_names, self._written_families.get(name)
        self._check_temperature(name, rule)
        if family is not None and family.probe_card and family.temperature is not None:
            return
        text = f"Family {quote(name)} can run under a setup rule"
        if family is not None:
            for field in ("probe_card", "temperature"):
                at = f"{names.pointers[name]}/{field}"
                if getattr(family, field) is None and not self._log.touches(at):
                    self._log.add(at, "family_incomplete", f"{text}. Give it a `{field}`.")
        elif names.complete:
            fix = "Declare it in `families`, with `probe_card` and `temperature`."
            self._log.add(step_at, "family_incomplete", f"{text}. {fix}")

    def _check_temperature(self, name: str | None, rule: RuleKind) -> None:
        if name is None or (family := self.families.get(name)) is None:
            return
        if rule is RampRule and family.hot:
            text = "a rule with `heat_per_degree`. Give its temperature in degrees Celsius."
        elif rule is ProbeRule and family.degrees is not None:
            text = 'a rule with `heat_up`. Write "room" or "high", or give the rule rates by the degree.'
        else:
            return
        written = quote(self._written_families[name].temperature)
        self._log.add(
            f"{self._family_names.pointers[name]}/temperature",
            "wrong_temperature",
            f"Family {quote(name)} has the temperature {written}, which means nothing under {text}",
        )

    def _transfers(self, item: TransfersIn, at: str) -> Transfers | None:
        default, between = self._clock.duration(item.default, f"{at}/default") or 0, {}
        for source, row in (item.between or {}).items():
            self.check_place(source, f"{at}/between", source)
            row_at = child(f"{at}/between", source)
            for target in row:
                self.check_place(target, row_at, target)
            between[source] = self._clock.durations(row, row_at)
        takes_time = default or any(any(row.values()) for row in between.values())
        return Transfers(default, between) if takes_time else None


def _family(item: FamilyIn) -> Family:
    if item.temperature is None or isinstance(item.temperature, str):
        return Family(item.probe_card, hot=item.temperature == "high")
    return Family(item.probe_card, degrees=exact(item.temperature))

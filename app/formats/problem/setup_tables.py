"""Setup tables, and the rules that work a changeover out from probe cards and temperatures."""

from collections.abc import Collection

from app.domain.setups import Family, ProbeRule, RampRule, SetupTable
from app.formats.faults import FaultLog
from app.formats.problem.names import Names
from app.formats.problem.salvage import entries
from app.formats.problem.times import Clock, exact
from app.formats.problem.wire import ProblemIn, RuleIn, SetupTableIn
from app.formats.problem.wire_calendars import CrewIn
from app.formats.wording import child, quote

_LONGEST_CHANGEOVER = 2**31 - 1  # solvers keep them in 32 bits
_ROOM_OR_HIGH = ("heat_up", "cool_down")
_RATES = ("heat_per_degree", "cool_per_degree")


class SetupTables:
    def __init__(
        self,
        wire: ProblemIn,
        pointer: str,
        families: Collection[Family],
        crews: Names[CrewIn],
        clock: Clock,
        log: FaultLog,
    ) -> None:
        self._clock = clock
        self._log = log
        self._crews = crews
        # The longest ramp is between these.
        by_degrees = sorted((each for each in families if each.degrees is not None), key=_degrees)
        self._extremes = by_degrees[:1] + by_degrees[-1:]
        self.by_place: dict[str | None, SetupTable] = {}
        first_at: dict[str | None, str] = {}
        for at, item in entries(wire.setups, f"{pointer}/setups"):
            on_is_lost = item.on is None and log.touches(at)
            table = self._table(item, at)
            if on_is_lost:
                continue
            self.by_place.setdefault(item.on, table)
            if (first := first_at.setdefault(item.on, at)) != at:
                which = "without `on`" if item.on is None else f"on {quote(item.on)}"
                log.add(at, "duplicate_table", f"{first} is also a table {which}. Merge the two.")

    def _table(self, item: SetupTableIn, at: str) -> SetupTable:
        clock, rule = self._clock, self._rule(item.rule, f"{at}/rule") if item.rule else None
        if rule and rule.longest(self._extremes) > _LONGEST_CHANGEOVER:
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
            crew=item.crew if item.crew and self._crews.check(item.crew, f"{at}/crew") else None,
        )

    def _rule(self, item: RuleIn, at: str) -> ProbeRule | RampRule | None:
        given = {name: value for name, value in item if value is not None}
        fixed = [name for name in _ROOM_OR_HIGH if name in given]
        ramped = [name for name in (*_RATES, "soak", "room") if name in given]
        if fixed and ramped:
            text = f"`{fixed[0]}` is for `room` and `high`, and `{ramped[0]}` is for degrees."
            fix = "Give either `heat_up` and `cool_down`, or `heat_per_degree` and `cool_per_degree`."
            self._log.add(f"{at}/{ramped[0]}", "mixed_rule", f"{text} {fix}")
            return None
        for name in _RATES if ramped else _ROOM_OR_HIGH:
            if name not in given:
                self._log.add(f"{at}/{name}", "missing_field", f'The field "{name}" is required. Add it.')
                given[name] = 0
        if not ramped:
            return ProbeRule(
                **{name: self._clock.duration(given[name], f"{at}/{name}") or 0 for name in given}
            )
        room = {"room": exact(given.pop("room"))} if "room" in given else {}
        times = {name: self._clock.exact_duration(given[name], f"{at}/{name}") or 0 for name in given}
        return RampRule(**times, **room)


def _degrees(family: Family) -> float:
    return float(family.degrees or 0)

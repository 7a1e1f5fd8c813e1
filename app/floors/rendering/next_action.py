"""What a machine should do now: run a load, set up for one, begin maintenance, or wait."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from enum import StrEnum
from itertools import groupby, islice
from typing import NamedTuple

from app.domain.calendars import END_OF_TIME
from app.floors.history import PATIENCE
from app.floors.rendering.dispatch import Board, Entry, MaintenanceEntry
from app.floors.rendering.instants import instants
from app.floors.state import Json
from app.formats.wording import quote

_LOADS_CONSIDERED = 20
_NAMES_SHOWN = 5

Load = Sequence[Entry]


class Action(StrEnum):
    RUN = "run"
    SET_UP = "set_up"
    MAINTAIN = "maintain"
    WAIT = "wait"


class Reason(StrEnum):
    NEXT = "next"
    INSTEAD = "instead"
    RUNNING = "running"
    SETTING_UP = "setting_up"
    DOWN = "down"
    CLOSED = "closed"
    MAINTENANCE = "maintenance"
    LOT = "lot"
    TOOL = "tool"
    CREW = "crew"
    PLANNED_START = "planned_start"
    NO_WORK = "no_work"


_NOTHING_INSTEAD = (Reason.SETTING_UP, Reason.CREW, Reason.PLANNED_START)


class _Advice(NamedTuple):
    action: Action
    reason: Reason
    message: str
    load: Load = ()
    until: int | None = None
    maintenance: str | None = None


def next_action(
    board: Board,
    machine: str,
    waiting: Load,
    maintenance: Sequence[MaintenanceEntry],
    now: int,
    origin: datetime,
    unit: int,
) -> Json:
    advice, instead, after = _Dispatcher(board, machine, now).advise(waiting, next(iter(maintenance), None))
    return {
        "action": advice.action,
        "reason": advice.reason,
        "message": advice.message,
        "operations": _steps(advice.load),
        "maintenance": advice.maintenance,
        **instants(origin, unit, until=advice.until),
        "instead": {"operations": _steps(instead), **instants(origin, unit, after=after)}
        if instead
        else None,
    }


class _Dispatcher:
    def __init__(self, board: Board, machine: str, now: int) -> None:
        self._board, self._machine, self._now = board, machine, now
        self._mounted, self._hours = board.mounted[machine], board.hours_of(machine)

    def advise(self, waiting: Load, task: MaintenanceEntry | None) -> tuple[_Advice, Load, int | None]:
        """With what to run instead, and from when. No load overtakes `task`, the next maintenance."""
        if task:
            waiting = [] if task.shown["running"] else [each for each in waiting if each.start < task.start]
        grouped = groupby(waiting, lambda each: each.start)
        loads = [list(load) for _, load in islice(grouped, _LOADS_CONSIDERED)]
        if advice := self._occupied(loads[0] if loads else ()):
            return advice, (), None
        if not loads:
            nothing = _Advice(Action.WAIT, Reason.NO_WORK, "Nothing is planned for this machine.")
            return self._for_maintenance(task) if task else nothing, (), None
        advice = self._for_first(first := loads[0])
        if advice.action is not Action.WAIT or advice.reason in _NOTHING_INSTEAD:
            return advice, (), None
        if not (other := next(self._alternatives(loads), None)):
            return advice, (), None
        after = first[0].start + PATIENCE
        fills_the_gap = (
            other[0].start != first[0].start
            and other[0].shown["family"] == first[0].shown["family"] == self._mounted.family
            and self._now + self._length(other) <= (advice.until or self._now)
        )
        if self._now >= after or fills_the_gap:
            return (
                _Advice(Action.RUN, Reason.INSTEAD, f"Run {_names(other)} instead. {advice.message}", other),
                (),
                None,
            )
        return advice, other, after

    def _occupied(self, first: Load) -> _Advice | None:
        board, now = self._board, self._now
        running = [job for job, *_ in board.running.get(self._machine, ())]
        if ends := [each.end for each in board.outages[self._machine] if each.covers(now)]:
            until = None if None in ends else max(filter(None, ends))
            return _Advice(Action.WAIT, Reason.DOWN, "The machine is down.", first, until)
        if running:
            end = max(board.ends.get(job, now) for job in running)
            text = f"The machine runs {_listed(running)}."
            return _Advice(Action.WAIT, Reason.RUNNING, text, first, end if end > now else None)
        if self._hours.down_in(now, now + 1):
            return _Advice(
                Action.WAIT,
                Reason.CLOSED,
                "The machine is outside its working hours.",
                first,
                self._fits_from(1),
            )
        return None

    def _for_maintenance(self, task: MaintenanceEntry) -> _Advice:
        name, now = task.shown["id"], self._now
        if task.shown["running"]:
            until = task.end if task.end > now else None
            text = "is under way." if until else "should have ended. Report its finish when it has."
        elif (until := self._fits_from(task.duration, task.earliest)) == now:
            return _Advice(
                Action.MAINTAIN, Reason.NEXT, f"Begin maintenance {quote(name)}.", maintenance=name
            )
        else:
            text = "comes next, but cannot begin yet."
        return _Advice(Action.WAIT, Reason.MAINTENANCE, f"Maintenance {quote(name)} {text}", (), until, name)

    def _fits_from(self, length: int, earliest: int = 0) -> int | None:
        """When the machine is next up for so much work. None if that is not known."""
        time = self._hours.first_gap(max(self._now, earliest), length)
        return time if time < END_OF_TIME else None

    def _for_first(self, load: Load) -> _Advice:
        first, now, began = load[0], self._now, self._mounted.setup_began
        is_set_up = self._is_set_up(load)
        if is_set_up and began is not None and now < (done := began + first.terms.changeover):
            return _Advice(
                Action.WAIT, Reason.SETTING_UP, f"The setup for {_names(load)} is under way.", load, done
            )
        absent = [each for each in load if not each.shown["here"]]
        ready = max(each.ready for each in load)
        sets_up_ahead = bool(first.terms.changeover) and not is_set_up and not first.terms.needs_job
        if absent:
            text = f"{_names(absent)} {'is' if len(absent) == 1 else 'are'} not here yet."
            when = ready - (first.start - first.setup_start) * sets_up_ahead
            if not sets_up_ahead or now < when:
                return _Advice(Action.WAIT, Reason.LOT, text, load, when if when > now else None)
        if obstacle := self._obstacle(load):
            return obstacle
        if absent:
            text = f"Set up for {_names(load)}, which is on its way."
            return _Advice(Action.SET_UP, Reason.NEXT, text, load)
        verb = "Set up for and run" if first.terms.changeover and not is_set_up else "Run"
        return _Advice(Action.RUN, Reason.NEXT, f"{verb} {_names(load)}.", load)

    def _obstacle(self, load: Load) -> _Advice | None:
        """What keeps a load from beginning now, apart from its lots."""
        first, now = load[0], self._now
        planned = first.setup_start + first.terms.changeover * self._is_set_up(load)
        takes_a_tool = False
        for tool, holders, spare in self._tools_to_fetch(load):
            busy = [name for name in holders if self._is_busy(name)]
            if (
                spare
                + sum(self._board.mounted[name].tools.count(tool) for name in holders if name not in busy)
                < 0
            ):
                ends = (
                    self._board.ends.get(job, 0)
                    for name in busy
                    for job, *_ in self._board.running.get(name, ())
                )
                text = (
                    f"Tool {quote(tool)} is in use on {_listed(busy)}."
                    if busy
                    else f"Tool {quote(tool)} has no copy."
                )
                return _Advice(
                    Action.WAIT, Reason.TOOL, text, load, min((e for e in ends if e > now), default=None)
                )
            takes_a_tool |= spare < 0
        if now < planned and first.terms.crew and not self._is_set_up(load):
            text = (
                f"The changeover for {_names(load)} waits for its turn with crew {quote(first.terms.crew)}."
            )
            return _Advice(Action.WAIT, Reason.CREW, text, load, planned)
        if now < planned and (takes_a_tool or any(each.terms.keeps_time for each in load)):
            text = (
                f"Beginning {_names(load)} early would upset a pin, a wait limit or another machine's work."
            )
            return _Advice(Action.WAIT, Reason.PLANNED_START, text, load, planned)
        for outage in () if first.terms.pauses else self._board.outages[self._machine]:
            if now < outage.start < now + self._length(load):
                text = f"{_names(load)} would not end before the machine goes down."
                return _Advice(Action.WAIT, Reason.DOWN, text, load, outage.end)
        if self._hours.calendar and (fits := self._fits_from(self._length(load))) != now:
            text = f"{_names(load)} would not end within the machine's working hours."
            return _Advice(Action.WAIT, Reason.CLOSED, text, load, fits)
        return None

    def _alternatives(self, loads: list[list[Entry]]) -> Iterator[Load]:
        """Lots that could begin now. Those that need no changeover come first."""
        present = ([each for each in load if each.shown["here"]] for load in loads)
        for load in sorted(filter(None, present), key=lambda load: not self._is_set_up(load)):
            if not self._obstacle(load):
                yield load

    def _tools_to_fetch(self, load: Load) -> Iterator[tuple[str, list[str], int]]:
        """Each with the other machines that hold it, and the copies left over if none gives one up."""
        needed: Counter[str] = Counter()
        for each in load:
            for tool, copies in Counter[str](each.shown["tools"]).items():
                is_per_lot = tool in self._board.per_lot_tools
                needed[tool] = needed[tool] + copies if is_per_lot else max(needed[tool], copies)
        for tool in needed - Counter(self._mounted.tools):
            held = {
                name: each.tools.count(tool)
                for name, each in self._board.mounted.items()
                if name != self._machine
            }
            spare = self._board.tools.get(tool, 0) - sum(held.values()) - needed[tool]
            yield tool, [name for name, copies in held.items() if copies], spare

    def _is_busy(self, machine: str) -> bool:
        began = self._board.mounted[machine].setup_began
        return machine in self._board.running or (began is not None and self._now < began + 4 * PATIENCE)

    def _is_set_up(self, load: Load) -> bool:
        first, mounted = load[0].shown, self._mounted
        return first["family"] == mounted.family and not (
            first["remount"] and Counter[str](first["tools"]) - Counter(mounted.tools)
        )

    def _length(self, load: Load) -> int:
        return load[0].end - load[0].setup_start - load[0].terms.changeover * self._is_set_up(load)


def _steps(load: Load) -> list[Json]:
    return [{"job": each.shown["job"], "operation": each.shown["operation"]} for each in load]


def _names(load: Load) -> str:
    return _listed([each.shown["job"] for each in load])


def _listed(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(map(quote, names[:_NAMES_SHOWN])) + (f" and {more} more" if more > 0 else "")

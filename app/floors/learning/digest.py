"""Turns a history's loose observations into sums and ratios, and drops what is too old to keep."""

from collections import defaultdict
from collections.abc import Iterable

from app.floors.as_problem import read_problem
from app.floors.history import RECENT, FamilyChange
from app.floors.learning.keys import day_of, zone_of
from app.floors.state import FloorState, Json

BREAKDOWNS_KEPT = 30 * 86400
_MAY_BE_REOPENED = 3 * 86400
_MOST_DAYS = 400
_MOST_PRODUCTS = 1000


def digest(state: FloorState, now: int) -> None:
    """Changes the state's history, in a way that later events can go on from."""
    history, unix_now = state.history, int(state.origin.timestamp()) + now
    under_way = {name for name, machine in state.machines.items() if machine.setup}
    latest = {each.machine: each for each in history.family_changes if each.machine in under_way}
    _add_changes(state, [each for each in history.family_changes if each is not latest.get(each.machine)])
    history.family_changes = list(latest.values())
    _add_completions(state, unix_now - _MAY_BE_REOPENED)
    _add_breakdowns(state, now)
    history.started = {
        j: at for j, at in history.started.items() if j in state.lots and state.lots[j].running
    }
    history.days = dict(sorted(history.days.items())[-_MOST_DAYS:])
    history.steps = dict(list(history.steps.items())[-_MOST_PRODUCTS:])


def digest_all(state: FloorState, now: int) -> None:
    """For a state that is only read: what may still change is counted as it stands."""
    digest(state, now)
    _add_changes(state, state.history.family_changes)
    state.history.family_changes = []
    _add_completions(state, None)


def table_names(layout: Json) -> dict[str, str]:
    """By machine, the `on` of its setup table. It is empty for the table without one."""
    named = {str(table["on"]) for table in layout.get("setups") or () if table.get("on") is not None}
    return {
        str(each["id"]): next(
            (str(p) for p in (each["id"], each.get("group")) if p is not None and str(p) in named), ""
        )
        for each in layout["machines"]
    }


def _add_changes(state: FloorState, changes: list[FamilyChange]) -> None:
    if not (changes := [each for each in changes if each.machine in state.machines]):
        return
    history, zone, tables = state.history, zone_of(state), table_names(state.layout)
    problem = read_problem(_reduced(state.layout, changes), [])
    for each in changes:
        machine = problem.machine_by_id[each.machine]
        seconds = problem.setup_time(machine, each.before, each.after, each.remount) - machine.load_time
        if each.took is not None and seconds:
            stated, seconds = seconds, max(0, each.took - machine.load_time)
            ratios = history.setups.setdefault(tables[each.machine], [])
            ratios.append(round(seconds / stated, 3))
            del ratios[:-RECENT]
        day = day_of(history, each.at, zone)
        day.changeovers += each.before is not None
        day.setup_time += seconds


def _reduced(layout: Json, changes: Iterable[FamilyChange]) -> Json:
    """With no more of its routes and setup tables than these changes need, so that it is quick to read."""
    needed: dict[str | None, set[str]] = defaultdict(set)
    for each in changes:
        needed[each.before].add(each.after)

    def rows(between: Json) -> Json:
        return {
            before: {after: row[after] for after in afters if after in row}
            for before, afters in needed.items()
            if before is not None and (row := between.get(before))
        }

    tables = [table | {"between": rows(table.get("between") or {})} for table in layout.get("setups") or ()]
    return layout | {"setups": tables, "products": None}


def _add_completions(state: FloorState, before: int | None) -> None:
    history, zone, kept = state.history, zone_of(state), []
    for each in history.completions:
        if before is not None and each.at >= before:
            kept.append(each)
            continue
        day = day_of(history, each.at, zone)
        day.finished += 1
        day.cycle_time += each.at - each.release
        if each.due is not None:
            day.with_due += 1
            day.on_time += each.at <= each.due
            day.weighted_tardiness += each.weight * max(0, each.at - each.due)
    history.completions = kept


def _add_breakdowns(state: FloorState, now: int) -> None:
    """Breakdowns that overlap count as one, as does one that every snapshot reports anew."""
    history, zero, zone = state.history, int(state.origin.timestamp()), zone_of(state)
    oldest, found = zero + now - BREAKDOWNS_KEPT, {}
    for name, machine in state.machines.items():
        known = history.breakdowns.get(name, {})
        reported = {
            zero + each.start: None if each.end is None else zero + each.end
            for each in machine.outages
            if each.is_breakdown and each.start <= now
        }
        # One that was open goes on into the next that is reported. With none, a snapshot has just ended it.
        spans: dict[int, int | None] = {
            at: min((later for later in reported if later >= at), default=zero + now) if end is None else end
            for at, end in known.items()
        }
        merged = _merged(spans | reported)
        for start in merged.keys() - known.keys():
            if start >= oldest:
                day_of(history, start, zone).breakdowns += 1
        if not machine.removed and (kept := {at: e for at, e in merged.items() if e is None or e >= oldest}):
            found[name] = kept
    history.breakdowns = found


def _merged(spans: dict[int, int | None]) -> dict[int, int | None]:
    merged: dict[int, int | None] = {}
    for start, end in sorted(spans.items(), key=lambda span: span[0]):
        last = next(reversed(merged), None)
        if last is None or ((until := merged[last]) is not None and until < start):
            merged[start] = end
        elif until is not None:
            merged[last] = None if end is None else max(until, end)
    return merged

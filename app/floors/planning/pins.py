"""Pinned starts that no plan can keep, where that shows without a search."""

from dataclasses import replace

from app.domain.pin_conflicts import NO_TIME_TO_SET_UP, pin_conflicts
from app.floors.planning.blocking import Key
from app.floors.planning.remaining import remaining_work, whole_problem
from app.floors.planning.situation import Situation
from app.floors.state import FloorState, Json


def clash_of(state: FloorState, now: int, key: Key) -> tuple[str, str] | None:
    """The rule and the cause, if the step's pin cannot be kept or costs another step its own."""
    with_pin = _clashes(state, now)
    if not with_pin or key in with_pin:
        return with_pin.get(key)
    lot = state.lots[key[0]]
    unpinned = replace(state, lots=state.lots | {key[0]: replace(lot, pins=lot.pins | {key[1]: None})})
    without = _clashes(unpinned, now)
    return next((clash for other, clash in with_pin.items() if other not in without), None)


def _clashes(state: FloorState, now: int) -> dict[Key, tuple[str, str]]:
    """Of the lots that are pinned or running, which on a large floor are few."""
    lots = {name: lot for name, lot in state.lots.items() if lot.pins or lot.running or _has_pin(lot.job)}
    part = replace(state, lots=lots)
    problem = remaining_work(Situation(part, now), whole_problem(part, now)).problem
    # A lot that was left out could be the one that shortens a setup.
    conflicts = (each for each in pin_conflicts(problem) if each.rule != NO_TIME_TO_SET_UP)
    return {(each.job, each.operation): (each.rule, each.message) for each in conflicts}


def _has_pin(job: Json) -> bool:
    return any(each.get("pin") for each in (job, *(job.get("operations") or ())))

"""A floor with the times that it really needs, in place of those that it states.

The JSON is rewritten, so that running work, the plan and the run's own problem all agree.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from app.floors.learning.estimates import Estimates
from app.floors.learning.keys import by_id, product_of
from app.floors.state import FloorState, Json
from app.formats.faults import FaultLog
from app.formats.problem.times import Clock

_LONGEST_SCALED = 7 * 86400  # a longer time stands for "never", and scaling might take it out of range
_TABLE_TIMES = ("initial", "between", "default")


def with_learned_times(state: FloorState, estimates: Estimates) -> FloorState:
    """The state itself is not changed."""
    steps = {key: each.used.value for key, each in estimates.steps.items() if each.used.value != 1}
    setups = {key: each.used.value for key, each in estimates.setups.items() if each.used.value != 1}
    # A machine that takes only lots that are here never changes over ahead of one.
    waits = {"needs_job": True} if estimates.short_lists.value else {}
    if not steps and not setups and not waits:
        return state
    scaler, layout = _Scaler(state, steps), dict(state.layout)
    layout["products"] = [
        each | {"operations": scaler.route({"product": each["id"]}, each["operations"])}
        for each in layout.get("products") or ()
    ]
    layout["setups"] = [
        scaler.table(each, setups.get("" if each.get("on") is None else str(each["on"]), 1)) | waits
        for each in layout.get("setups") or ()
    ]
    lots = {
        name: lot if lot.job.get("product") is not None else replace(lot, job=scaler.job(lot.job))
        for name, lot in state.lots.items()
    }
    return replace(state, layout=layout, lots=lots)


class _Scaler:
    def __init__(self, state: FloorState, factors: Mapping[tuple[str, str], float]) -> None:
        self._factors, self._unit = factors, state.unit_seconds
        self._clock = Clock(state.unit_seconds, state.origin, FaultLog())
        ovens = [each for each in state.layout["machines"] if each.get("batch_size")]
        self._ovens = {
            str(each[key]) for each in ovens for key in ("id", "group") if each.get(key) is not None
        }

    def job(self, job: Json) -> Json:
        if job.get("duration") is not None:
            return job | self.route(job, [{"duration": job["duration"]}])[0]
        return job | {"operations": self.route(job, job["operations"])}

    def route(self, job: Json, steps: list[Json]) -> list[Json]:
        return [
            self._step(step, self._factors.get((product_of(job, step), name), 1))
            for name, step in by_id(steps).items()
        ]

    def table(self, table: Json, factor: float) -> Json:
        if factor == 1:
            return table
        scaled = table | {name: self._times(table[name], factor) for name in _TABLE_TIMES if table.get(name)}
        if rule := table.get("rule"):
            times = {name: each for name, each in rule.items() if name != "room"}  # which is a temperature
            scaled["rule"] = rule | self._times(times, factor)
        return scaled

    def _step(self, step: Json, factor: float) -> Json:
        """An oven's time is a recipe, and stays."""
        written = step["duration"]
        if factor == 1 or (self._ovens and not isinstance(written, dict)):
            return step
        scaled = self._times(written, factor)
        if isinstance(written, dict):
            scaled |= {place: time for place, time in written.items() if place in self._ovens}
        return step | {"duration": scaled}

    def _times(self, written: Any, factor: float) -> Any:
        if isinstance(written, dict):
            return {key: self._times(each, factor) for key, each in written.items()}
        seconds = self._clock.exact_duration(written, "")
        if not seconds or seconds > _LONGEST_SCALED:
            return written
        return float(f"{seconds * factor / self._unit:.9g}")

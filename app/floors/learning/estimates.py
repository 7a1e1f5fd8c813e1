"""What a digested history says about the floor, with the user's settings on top."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev
from typing import Literal, NamedTuple

from app.floors.learning.digest import BREAKDOWNS_KEPT
from app.floors.state import FloorState

Source = Literal["default", "learned", "set"]

# A stated time is corrected only on this evidence, so that plans do not follow chance.
_FEWEST_SAMPLES, _LEAST_DIFFERENCE, _STANDARD_ERRORS = 8, 0.05, 3
_TRIMMED_SHARE = 0.1  # at each end: track-outs come late, and tests are cut short
_LEAST_FACTOR, _MOST_FACTOR = 0.2, 5
# What a floor is taken to be like at first, and how many steps or machine-seconds that belief is worth.
_USUAL_VARIATION, _USUAL_VARIATION_STEPS = 0.15, 10
_USUAL_BREAKDOWN_SHARE, _USUAL_BREAKDOWN_SECONDS = 0.02, 20 * 86400
# Short lists leave nothing to skip to, so only whole ones can show that a floor has stopped skipping.
_SHORT_LISTS_LAST = 7 * 86400


class Value(NamedTuple):
    value: float
    source: Source


class Switch(NamedTuple):
    value: bool
    source: Source


class Factor(NamedTuple):
    """Real over stated time."""

    samples: int
    measured: float | None
    used: Value


class Reliability(NamedTuple):
    breakdowns: int
    up_seconds: int
    down_seconds: int


@dataclass(frozen=True, slots=True)
class Estimates:
    steps: Mapping[tuple[str, str], Factor]  # by product and operation
    setups: Mapping[str, Factor]  # by the table's `on`
    machines: Mapping[str, Reliability]
    variation: Value  # the coefficient of variation of a step's time
    breakdown_share: Value  # of the machines' time
    short_lists: Switch


def estimate(state: FloorState, now: int) -> Estimates:
    history, learning = state.history, state.learning
    ratios = {(product, step): each for product, row in history.steps.items() for step, each in row.items()}
    given = {(product, step): each for product, row in learning.steps.items() for step, each in row.items()}
    steps = {key: _winsorised(each) for key, each in ratios.items()}
    setups = {key: _winsorised(each) for key, each in history.setups.items()}
    squares = [(x / mean - 1) ** 2 for each in steps.values() if (mean := fmean(each)) for x in each]
    freedom = len(squares) - len(steps)
    spread = math.sqrt(sum(squares) / freedom) if freedom else 0
    machines = _reliabilities(state, now)
    down = sum(each.down_seconds for each in machines.values())
    seen = down + sum(each.up_seconds for each in machines.values())

    def chosen(own: float | None, learned: float, usual: float, has_evidence: bool) -> Value:
        if own is not None:
            return Value(own, "set")
        return (
            Value(round(learned, 3), "learned")
            if learning.enabled and has_evidence
            else Value(usual, "default")
        )

    def factor(samples: Sequence[float], own: float | None, least_spread: float) -> Factor:
        mean = fmean(samples) if samples else 1
        learned = min(max(round(mean, 2), _LEAST_FACTOR), _MOST_FACTOR)
        used = chosen(own, learned, 1, _differs(samples, least_spread))
        return Factor(len(samples), round(mean, 3) if samples else None, used)

    variance = _blend(spread**2, freedom, _USUAL_VARIATION**2, _USUAL_VARIATION_STEPS)
    share = _blend(down / seen if seen else 0, seen, _USUAL_BREAKDOWN_SHARE, _USUAL_BREAKDOWN_SECONDS)
    return Estimates(
        {key: factor(steps.get(key, ()), given.get(key), spread) for key in sorted({*steps, *given})},
        {
            key: factor(setups.get(key, ()), learning.setups.get(key), 0)
            for key in sorted({*setups, *learning.setups})
        },
        machines,
        chosen(learning.variation, math.sqrt(variance), _USUAL_VARIATION, freedom > 0),
        chosen(learning.breakdown_share, share, _USUAL_BREAKDOWN_SHARE, seen > 0),
        short_lists(state, now),
    )


def short_lists(state: FloorState, now: int) -> Switch:
    if (given := state.learning.short_lists) is not None:
        return Switch(given, "set")
    seen, unix_now = state.history.seen_skipping, int(state.origin.timestamp()) + now
    if state.learning.enabled and seen is not None and unix_now < seen + _SHORT_LISTS_LAST:
        return Switch(True, "learned")
    return Switch(False, "default")


def _winsorised(ratios: Sequence[float]) -> list[float]:
    """The extremes are brought in to their neighbours."""
    ordered, cut = sorted(ratios), int(_TRIMMED_SHARE * len(ratios))
    return [min(max(each, ordered[cut]), ordered[-1 - cut]) for each in ordered]


def _differs(ratios: Sequence[float], least_spread: float) -> bool:
    if len(ratios) < _FEWEST_SAMPLES:
        return False
    error = max(stdev(ratios), least_spread) / math.sqrt(len(ratios))
    return abs(fmean(ratios) - 1) >= max(_LEAST_DIFFERENCE, _STANDARD_ERRORS * error)


def _blend(seen: float, weight: float, usual: float, usual_weight: float) -> float:
    return (seen * weight + usual * usual_weight) / (weight + usual_weight)


def _reliabilities(state: FloorState, now: int) -> dict[str, Reliability]:
    history, end = state.history, int(state.origin.timestamp()) + now
    begin = end if history.since is None else min(end, max(history.since, end - BREAKDOWNS_KEPT))
    found = {}
    for name, machine in state.machines.items():
        spans = history.breakdowns.get(name, {}).items()
        lengths = [(end if until is None else min(end, until)) - max(begin, at) for at, until in spans]
        down = [each for each in lengths if each > 0]
        if not machine.removed:
            found[name] = Reliability(len(down), end - begin - sum(down), sum(down))
    return found

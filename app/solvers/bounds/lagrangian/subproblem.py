"""Dynamic programming for one machine: its longest path, on which a job adds its multiplier less its cost.

A path may hold any job any number of times.
"""

import math

from app.solvers.bounds.lagrangian.network import Network, Values
from app.solvers.model.kernel import NONE, Floats, Row, entry, inline


@inline
def _cost(task: Row, period: int) -> float:
    late = max(float(period), task.earliest) - task.latest
    return task.fixed + task.rate * late if late > 0 else 0.0


@inline
def _raise_to(values: Floats, later: Floats, begin: int, end: int, periods: int) -> None:
    """From `begin` to `end`, `values` become at least what `later` has so many periods on."""
    own, others = values[begin:end], later[begin + periods : end + periods]
    for index in range(len(others)):
        own[index] = max(own[index], others[index])


@inline
def _open_windows(network: Network, multipliers: Floats) -> None:
    """A task is worth starting only while its multiplier is above its cost."""
    for task in network.tasks:
        spare, end = multipliers[task.job] - task.fixed, float(network.horizon)
        if spare <= 0 or task.rate > 0:
            end = min(end, task.latest + (spare / task.rate if spare > 0 else 0.0) + 1)
        task.starts_from, task.starts_to = int(task.earliest), math.floor(end)


@inline
def _add_task(task: Row, multiplier: float, values: Values, known_from: int) -> None:
    """All its starts that end where the values are known: long stretches are much quicker than short ones."""
    begin, end = max(task.starts_from, known_from - task.length), task.starts_to
    ready = values.ready[task.family, begin:end]
    after = values.after[task.family, begin + task.length : end + task.length]
    for index in range(len(after)):
        ready[index] = max(ready[index], multiplier - _cost(task, begin + index) + after[index])
    for index in range(len(after), len(ready)):  # these end beyond the horizon
        ready[index] = max(ready[index], multiplier - _cost(task, begin + index))
    task.starts_to = begin


@inline
def _fill_block(network: Network, multipliers: Floats, values: Values, begin: int, end: int) -> None:
    for task in network.tasks:
        if task.starts_to > max(begin, task.starts_from):
            _add_task(task, multipliers[task.job], values, end)
    for number, family in enumerate(network.families):
        ready = values.ready[number]
        for period in range(end - 1, begin - 1, -1):  # a machine may wait
            ready[period] = max(ready[period], ready[period + 1])
        _raise_to(values.hub, ready, begin, end, family.enter)
    for number, family in enumerate(network.families):
        _raise_to(values.after[number], values.hub, begin, end, family.leave)
        for shortcut in network.shortcuts[family.shortcuts_from : family.shortcuts_to]:
            _raise_to(values.after[number], values.ready[shortcut.family], begin, end, shortcut.length)


@inline
def _best_task(
    network: Network,
    discounted: Floats,
    values: Values,
    number: int,
    period: int,
    best: tuple[float, int, int],
) -> tuple[float, int, int]:
    """The value, index and end of the family's best task from then on, or `best` if that is no worse."""
    family = network.families[number]
    for index in range(family.tasks_from, family.tasks_to):
        task = network.tasks[index]
        start = max(period, task.starts_from)
        end = min(network.horizon, start + task.length)
        value = discounted[task.job] - _cost(task, start) + values.after[number, end]
        if value > best[0] and start < network.horizon:
            best = (value, index, end)
    return best


@inline
def _follow(network: Network, discounted: Floats, values: Values, source: Row, discount: float) -> None:
    """Take one machine along its path, and discount each job that it runs."""
    number, period, horizon = source.family, source.period, network.horizon
    while period < horizon:
        family, best = network.families[number], (0.0, NONE, horizon)
        for shortcut in network.shortcuts[family.shortcuts_from : family.shortcuts_to]:
            best = _best_task(network, discounted, values, shortcut.family, period + shortcut.length, best)
        at_hub = min(horizon, period + family.leave)
        for other in range(len(network.families)):
            if values.hub[at_hub] <= best[0]:
                break
            set_up = min(horizon, at_hub + network.families[other].enter)
            if values.ready[other, set_up] > best[0]:
                best = _best_task(network, discounted, values, other, set_up, best)
        _, index, period = best
        if index != NONE:
            number = network.tasks[index].family
            discounted[network.tasks[index].job] -= discount


@entry
def longest_paths(
    network: Network, multipliers: Floats, values: Values, discounted: Floats, discount: float
) -> float:
    """The sum of the machines' longest paths. Lowers `discounted` for each run on nearly those paths.

    On the very longest paths, equal machines would all run the same few jobs, and say nothing of the others.
    """
    _open_windows(network, multipliers)
    for number in range(len(network.families)):
        for period in range(network.horizon):
            values.after[number, period] = values.ready[number, period] = 0.0
    for period in range(network.horizon):
        values.hub[period] = 0.0
    for end in range(network.horizon, 0, -network.block):
        _fill_block(network, multipliers, values, max(0, end - network.block), end)
    total = 0.0
    for source in network.sources:
        total += values.after[source.family, min(network.horizon, source.period)]
        _follow(network, discounted, values, source, discount)
    return total

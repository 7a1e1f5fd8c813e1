"""Each machine's most rewarding path through time, on which it may run any job any number of times."""

import math

from app.solvers.bounds.lagrangian.network import Gains, Network
from app.solvers.model.kernel import NONE, Floats, Row, entry, inline


@inline
def _penalty(task: Row, cell: int) -> float:
    late = max(float(cell), task.earliest) - task.latest
    return task.fine + task.rate * late if late > 0 else 0.0


@inline
def _raise_to(gains: Floats, later: Floats, begin: int, end: int, cells: int) -> None:
    """From `begin` to `end`, `gains` become at least what `later` has so many cells on."""
    own, others = gains[begin:end], later[begin + cells : end + cells]
    for index in range(len(others)):
        own[index] = max(own[index], others[index])


@inline
def _open_windows(network: Network, rewards: Floats) -> None:
    """A task is worth starting only while its reward is above its penalty."""
    for task in network.tasks:
        spare, end = rewards[task.job] - task.fine, float(network.horizon)
        if spare <= 0 or task.rate > 0:
            end = min(end, task.latest + (spare / task.rate if spare > 0 else 0.0) + 1)
        task.first_cell, task.end_cell = int(task.earliest), math.floor(end)


@inline
def _add_task(task: Row, reward: float, gains: Gains, known_from: int) -> None:
    """All its starts that end where the gains are known: long stretches are much quicker than short ones."""
    begin, end = max(task.first_cell, known_from - task.cells), task.end_cell
    ready = gains.ready[task.family, begin:end]
    after = gains.after[task.family, begin + task.cells : end + task.cells]
    for index in range(len(after)):
        ready[index] = max(ready[index], reward - _penalty(task, begin + index) + after[index])
    for index in range(len(after), len(ready)):  # these end beyond the horizon
        ready[index] = max(ready[index], reward - _penalty(task, begin + index))
    task.end_cell = begin


@inline
def _fill_block(network: Network, rewards: Floats, gains: Gains, begin: int, end: int) -> None:
    for task in network.tasks:
        if task.end_cell > max(begin, task.first_cell):
            _add_task(task, rewards[task.job], gains, end)
    for number, family in enumerate(network.families):
        ready = gains.ready[number]
        for cell in range(end - 1, begin - 1, -1):  # a machine may wait
            ready[cell] = max(ready[cell], ready[cell + 1])
        _raise_to(gains.hub, ready, begin, end, family.enter)
    for number, family in enumerate(network.families):
        _raise_to(gains.after[number], gains.hub, begin, end, family.leave)
        for shortcut in network.shortcuts[family.shortcuts_from : family.shortcuts_to]:
            _raise_to(gains.after[number], gains.ready[shortcut.family], begin, end, shortcut.cells)


@inline
def _best_task(
    network: Network, offers: Floats, gains: Gains, number: int, cell: int, best: tuple[float, int, int]
) -> tuple[float, int, int]:
    """The gain, index and end of the family's best task from that cell on, or `best` if that is no worse."""
    family = network.families[number]
    for index in range(family.tasks_from, family.tasks_to):
        task = network.tasks[index]
        start = max(cell, task.first_cell)
        end = min(network.horizon, start + task.cells)
        gain = offers[task.job] - _penalty(task, start) + gains.after[number, end]
        if gain > best[0] and start < network.horizon:
            best = (gain, index, end)
    return best


@inline
def _follow(network: Network, offers: Floats, gains: Gains, start: Row, cut: float) -> None:
    """Take one machine along its way. Each job that it runs offers less from then on."""
    number, cell, horizon = start.family, start.cell, network.horizon
    while cell < horizon:
        family, best = network.families[number], (0.0, NONE, horizon)
        for shortcut in network.shortcuts[family.shortcuts_from : family.shortcuts_to]:
            best = _best_task(network, offers, gains, shortcut.family, cell + shortcut.cells, best)
        at_hub = min(horizon, cell + family.leave)
        for other in range(len(network.families)):
            if gains.hub[at_hub] <= best[0]:
                break
            set_up = min(horizon, at_hub + network.families[other].enter)
            if gains.ready[other, set_up] > best[0]:
                best = _best_task(network, offers, gains, other, set_up, best)
        _, index, cell = best
        if index != NONE:
            number = network.tasks[index].family
            offers[network.tasks[index].job] -= cut


@entry
def earn(network: Network, rewards: Floats, gains: Gains, offers: Floats, cut: float) -> float:
    """The most that the machines can earn. Lowers `offers` by `cut` for each run on nearly the best paths.

    On the very best paths, equal machines would all run the same few jobs, and say nothing of the others.
    """
    _open_windows(network, rewards)
    for number in range(len(network.families)):
        for cell in range(network.horizon):
            gains.after[number, cell] = gains.ready[number, cell] = 0.0
    for cell in range(network.horizon):
        gains.hub[cell] = 0.0
    for end in range(network.horizon, 0, -network.block):
        _fill_block(network, rewards, gains, max(0, end - network.block), end)
    total = 0.0
    for start in network.starts:
        total += gains.after[start.family, min(network.horizon, start.cell)]
        _follow(network, offers, gains, start, cut)
    return total

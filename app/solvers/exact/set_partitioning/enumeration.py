"""Enumeration by dynamic programming with dominance: every set of lots that a machine can run."""

from dataclasses import dataclass

import numpy as np

from app.domain.problem import Machine
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.set_partitioning.classes import Classes
from app.solvers.exact.set_partitioning.labels import Extension, Labels
from app.solvers.exact.set_partitioning.question import Question
from app.solvers.exact.set_partitioning.settings import SETTINGS
from app.solvers.model.kernel import Flags, Ints


@dataclass(frozen=True)
class Enumeration:
    """An entry for each column; the empty one is first."""

    codes: Ints
    costs: Ints
    lengths: Ints
    places: Ints  # among the labels of its length
    history: list[tuple[Ints, Ints]]  # for each length, the parents and last lots of its labels

    def order(self, column: int) -> list[int]:
        """The kinds of its lots, as they run."""
        kinds, place = [], self.places[column]
        for parents, last_kinds in self.history[self.lengths[column] : 0 : -1]:
            kinds.append(int(last_kinds[place]))
            place = parents[place]
        return kinds[::-1]


def enumerate_columns(classes: Classes, question: Question, machine: Machine, budget: Budget) -> Enumeration:
    extensions = [
        Extension(classes, question, machine, kind)
        for kind, (job, *_) in enumerate(classes.lots)
        for option, _ in classes.problem.options(job, job.operations[0])
        if option is machine
    ]
    labels = Labels.empty(classes, question, machine)
    history: list[tuple[Ints, Ints]] = []
    columns, kept = [], 0
    while len(labels.code):
        best = _best_of_each_code(labels)
        columns.append((labels.code[best], labels.costs[best], np.full_like(best, len(history)), best))
        history.append((labels.parent, labels.kind))
        if (kept := kept + len(labels.code)) > SETTINGS.most_labels:
            raise GaveUpError
        if not extensions:
            break
        labels = _longer(labels, extensions, machine.max_workload is not None, budget)
    codes, costs, lengths, places = (np.concatenate(parts) for parts in zip(*columns, strict=True))
    return Enumeration(codes, costs, lengths, places, history)


def _longer(labels: Labels, extensions: list[Extension], workload_matters: bool, budget: Budget) -> Labels:
    parts, tried = [], 0
    for extension in extensions:
        parts.append(extension.after(labels))
        if (tried := tried + len(parts[-1].code)) > SETTINGS.most_labels // 2 or budget.spent:
            raise GaveUpError
    longer = Labels(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))
    return longer.take(_undominated(longer, workload_matters))


def _undominated(labels: Labels, workload_matters: bool) -> Ints:
    """Drop a sequence if one with the same lots and last family is no dearer, no later and no busier.

    Each pass keeps the cheapest of every group and drops what it beats. Keeping too many does no harm.
    """
    code, family, end, workload, costs, *_ = labels
    left = np.lexsort((end, *costs.T[::-1], family, code))
    kept = []
    for _ in range(SETTINGS.dominance_passes):
        first = _changes(code[left]) | _changes(family[left])
        cheapest = left[first][np.cumsum(first) - 1]
        kept.append(left[first])
        left = left[(end[left] < end[cheapest]) | (workload_matters & (workload[left] < workload[cheapest]))]
    return np.concatenate((*kept, left))


def _best_of_each_code(labels: Labels) -> Ints:
    order: Ints = np.lexsort((*labels.costs.T[::-1], labels.code))
    return order[_changes(labels.code[order])]


def _changes(values: Ints) -> Flags:
    """Where each run of equal values begins. They are never negative."""
    return np.not_equal(np.diff(values, prepend=-1), 0)

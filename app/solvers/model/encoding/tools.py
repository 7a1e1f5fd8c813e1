"""The tools that can run short, as numbered copies, and each operation's uses of them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.domain.problem import Operation, Pin, Problem
from app.solvers.model.encoding.eligibility import Barred, Eligibility
from app.solvers.model.kernel import NONE, Flags, Rows
from app.solvers.model.shop import EVERYWHERE, NEVER, NOWHERE, USE
from app.solvers.rules import tools_short_for

Need = Counter[tuple[str, bool]]  # copies, by tool and by whether each lot of a batch holds its own
Use = tuple[str, int, bool, int]  # the tool, and then `rank`, `per_lot` and `where`


class ScarceTools(NamedTuple):
    uses: Rows
    needed: Flags
    copies: int


class Kits:
    """Machines share a kit if every operation needs the same tools on them."""

    def __init__(self, problem: Problem, operations: Sequence[Operation]) -> None:
        self._problem, self._operations = problem, operations
        # Operations that name the same tools are of one sort.
        sorts: dict[object, int] = {}
        self._sort_of = [sorts.setdefault((o.tools, id(o.tools_by_place)), len(sorts)) for o in operations]
        examples = list(dict(zip(self._sort_of, operations, strict=True)).values())
        named = {name for operation in examples for name in operation.tools_by_place or ()}
        kits: dict[object, int] = {}
        traits = ((m.id in named and m.id, m.group in named and m.group, m.tools) for m in problem.machines)
        self.of_machine = [kits.setdefault(each, len(kits)) for each in traits]
        self._hosts = list(dict(zip(self.of_machine, problem.machines, strict=True)).values())
        self._examples = examples
        self._patterns = {(True,) * len(kits): EVERYWHERE, (False,) * len(kits): NOWHERE}

    def barred(self) -> Barred:
        rows: dict[int, list[int]] = {}
        if any(host.tools for host in self._hosts) or any(o.tools_by_place for o in self._examples):
            for kit, host in enumerate(self._hosts):
                fits = [self._problem.has_tools(host, (example,)) for example in self._examples]
                if not all(fits):
                    rows[kit] = [row for row, sort in enumerate(self._sort_of) if not fits[sort]]
        return Barred(self.of_machine, rows)

    def encode(self, eligibility: Eligibility, rows: Rows) -> ScarceTools:
        """Also fills in what the rows say of tools."""
        machines, counts = self._problem.machines, self._problem.tools
        # Operations of one sort that may run on the same machines form one class.
        classes: dict[tuple[int, ...], int] = {}
        keys = zip(self._sort_of, *eligibility.ranges[: len(self._sort_of)].T.tolist(), strict=True)
        class_of = [classes.setdefault(key, len(classes)) for key in keys]
        hosts = [eligibility.options[begin:end].tolist() for _, begin, end in classes]
        needs = [
            {kit: self._need(self._examples[key[0]], kit) for kit in {self.of_machine[m] for m in there}}
            for key, there in zip(classes, hosts, strict=True)
        ]
        kits = (
            (machines[m], self._examples[sort].tools_on(machines[m]))
            for (sort, _, _), there, by_kit in zip(classes, hosts, needs, strict=True)
            if any(by_kit.values())
            for m in there
        )
        scarce = dict.fromkeys(tools_short_for(self._problem, kits))  # a set that keeps its order
        kept = [self._uses(by_kit, scarce) for by_kit in needs]
        uses = [kept[number] for number in class_of]
        self._merge_pinned_batches(uses)
        uses += [()] * (len(rows) - len(machines) - len(uses))
        for machine in machines:
            mounted = Counter((tool, False) for tool in machine.mounted_tools)
            uses.append(self._uses({0: mounted}, scarce))

        lengths = [len(each) for each in uses]
        rows["uses_to"] = np.cumsum(lengths)
        rows["uses_from"] = rows["uses_to"] - lengths
        batch_keys: dict[object, int] = {}
        pairs = zip(rows["family"].tolist(), uses, strict=True)
        rows["batch_key"] = [batch_keys.setdefault(key, len(batch_keys)) for key in pairs]
        rows["batch_key"][len(class_of) :] = NONE
        rows["most_lots"] = NEVER
        rows["most_lots"][: len(class_of)] = np.array([self._most_lots(each) for each in needs])[class_of]
        ends = np.cumsum([counts[tool] for tool in scarce]).tolist()
        copies = {tool: (k, ends[k] - counts[tool], ends[k]) for k, tool in enumerate(scarce)}
        table = [(row, *copies[tool], *rest) for row, own in enumerate(uses) for tool, *rest in own]
        return ScarceTools(np.array(table, USE), np.array(list(self._patterns)), max(ends, default=0))

    def _need(self, operation: Operation, kit: int) -> Need:
        host, per_lot = self._hosts[kit], self._problem.per_lot_tools
        own = [(tool, tool in per_lot) for tool in operation.tools_on(host)]
        return Counter([*own, *((tool, False) for tool in host.tools)])

    def _uses(self, by_kit: dict[int, Need], scarce: dict[str, None]) -> tuple[Use, ...]:
        """One for each copy that is needed on any of those kits. Of a tool, shared copies come first."""
        uses = []
        for tool, per_lot in sorted({key for need in by_kit.values() for key in need if key[0] in scarce}):
            copies = {kit: need[tool, per_lot] for kit, need in by_kit.items()}
            for rank in range(max(copies.values())):
                where = EVERYWHERE
                if rank >= min(copies.values()):
                    pattern = tuple(rank < copies.get(kit, 0) for kit in range(len(self._hosts)))
                    where = self._patterns.setdefault(pattern, len(self._patterns))
                uses.append((tool, rank, per_lot, where))
        return tuple(uses)

    def _most_lots(self, by_kit: dict[int, Need]) -> int:
        counts = self._problem.tools
        rooms = (
            (counts[tool] - need[tool, False]) // copies
            for need in by_kit.values()
            for (tool, per_lot), copies in need.items()
            if per_lot
        )
        return min(rooms, default=NEVER)

    def _merge_pinned_batches(self, uses: list[tuple[Use, ...]]) -> None:
        """The insertion heuristic batches only operations with equal tools, and these must be batched."""
        together: dict[Pin, list[int]] = defaultdict(list)
        for row, operation in enumerate(self._operations):
            if operation.pin and operation.pin.start is not None:
                together[operation.pin].append(row)
        for batch in together.values():
            shared = {use for row in batch for use in uses[row] if not use[2]}
            for row in batch:
                uses[row] = tuple(sorted(shared.union(uses[row]), key=lambda use: (use[0], use[2], use[1])))

"""Least setups: the shortest changeover into each family, without listing pairs of families."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Set
from typing import NamedTuple

from app.domain.setups import IDLE, Family, ProbeRule, RampRule, SetupTable

NEVER = 2**50  # longer than any time, yet safe to add in 64 bits


class WaysIn(NamedTuple):
    """The least changeover into a family, by what the machine ran before."""

    same: int
    other: int
    idle: int


class LeastSetups:
    def __init__(self, table: SetupTable, present: Set[str], families: Mapping[str, Family]) -> None:
        """`present` holds every family that a machine may have run before."""
        self._table, self._present, self._families = table, present, families
        self._kinds = Counter(families.get(name, IDLE) for name in present) if table.rule else Counter()
        self._listed: dict[str, list[int]] = defaultdict(list)
        for before in table.between.keys() & present:
            for after, time in table.between[before].items():
                if after != before:
                    self._listed[after].append(time)

    def into(self, family: str) -> WaysIn:
        table, listed = self._table, self._listed.get(family, ())
        other = min(listed, default=NEVER)
        if len(listed) < len(self._present) - 1:
            other = min(other, self._by_rule(table.rule, family) if table.rule else table.default)
        return WaysIn(
            table.time(family, family, self._families), other, table.time(None, family, self._families)
        )

    def _by_rule(self, rule: ProbeRule | RampRule, family: str) -> int:
        kind = self._families.get(family, IDLE)
        if self._kinds[kind] > 1 or isinstance(rule, RampRule):
            return 0
        new_card = rule.card_change + kind.hot * rule.heat_up
        sibling = Family(kind.probe_card, not kind.hot)
        return min(new_card, rule.time(sibling, kind)) if sibling in self._kinds else new_card

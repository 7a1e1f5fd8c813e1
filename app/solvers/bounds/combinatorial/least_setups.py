"""Least setups: the shortest changeover into each family, without listing pairs of families."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Set
from heapq import nsmallest
from typing import NamedTuple

from app.domain.objective import Exact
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
        self._by_rule = _least_by_rule(table.rule, present, families) if table.rule else {}
        self._listed: dict[str, list[int]] = defaultdict(list)
        for before in table.between.keys() & present:
            for after, time in table.between[before].items():
                if after != before:
                    self._listed[after].append(time)

    def into(self, family: str) -> WaysIn:
        table, listed = self._table, self._listed.get(family, ())
        other = min(listed, default=NEVER)
        if len(listed) < len(self._present) - 1:
            other = min(other, self._by_rule.get(family, table.default))
        return WaysIn(
            table.time(family, family, self._families), other, table.time(None, family, self._families)
        )


def _least_by_rule(
    rule: ProbeRule | RampRule, present: Set[str], families: Mapping[str, Family]
) -> dict[str, int]:
    """From the next temperature up or down on the same card, or from the other card that is soonest off."""

    def temperature(kind: Family) -> Exact:
        if isinstance(rule, ProbeRule):
            return kind.hot
        return rule.room if kind.degrees is None else kind.degrees

    def distance_from_room(kind: Family) -> Exact:
        if isinstance(rule, ProbeRule):
            return kind.hot
        above = temperature(kind) - rule.room
        return max(above * rule.cool_per_degree, -above * rule.heat_per_degree)

    kinds = {name: families.get(name, IDLE) for name in present}
    counts, on_card = Counter(kinds.values()), defaultdict(list)
    for kind in sorted(counts, key=temperature):
        on_card[kind.probe_card].append(kind)
    soonest_off = nsmallest(
        2, (min(row, key=distance_from_room) for row in on_card.values()), key=distance_from_room
    )
    least = {}
    for card, row in on_card.items():
        others = [kind for kind in soonest_off if kind.probe_card != card]
        for at, kind in enumerate(row):
            befores = (*row[max(0, at - 1) : at], *row[at + 1 : at + 2], *others[:1])
            least[kind] = (
                0 if counts[kind] > 1 else min((rule.time(each, kind) for each in befores), default=NEVER)
            )
    return {name: least[kind] for name, kind in kinds.items()}

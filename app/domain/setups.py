"""Changeover times between families."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Family:
    """What a family asks of a prober. An idle machine is like `Family()`: no card, room temperature."""

    probe_card: str | None = None
    hot: bool = False


IDLE = Family()


@dataclass(frozen=True, slots=True)
class ProbeRule:
    card_change: int
    heat_up: int
    cool_down: int

    def time(self, before: Family, after: Family) -> int:
        if before.probe_card != after.probe_card:
            return before.hot * self.cool_down + self.card_change + after.hot * self.heat_up
        if before.hot == after.hot:
            return 0
        return self.cool_down if before.hot else self.heat_up


@dataclass(frozen=True, slots=True, eq=False)
class SetupTable:
    """Compared by identity: machines that use the same table share the object."""

    initial: Mapping[str, int] = field(default_factory=dict)
    between: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    rule: ProbeRule | None = None
    default: int = 0
    needs_job: bool = False

    def time(self, before: str | None, after: str, families: Mapping[str, Family]) -> int:
        """The changeover to `after`, from idle when `before` is None."""
        listed = self.initial if before is None else self.between.get(before)
        if listed and after in listed:
            return listed[after]
        if before == after:
            return 0
        if self.rule is None:
            return self.default
        old = IDLE if before is None else families.get(before, IDLE)
        return self.rule.time(old, families.get(after, IDLE))


NO_SETUPS = SetupTable()

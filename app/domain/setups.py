"""Changeover times between families."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from app.domain.objective import Exact


@dataclass(frozen=True, slots=True)
class Family:
    """What a family asks of a prober. An idle machine is like `Family()`: no card, room temperature."""

    probe_card: str | None = None
    hot: bool = False
    degrees: Exact | None = None  # Celsius, for a `RampRule`; None is its room temperature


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

    def longest(self, families: Iterable[Family]) -> int:
        """No changeover among those families, or from idle, is longer."""
        return self.cool_down + self.card_change + self.heat_up


@dataclass(frozen=True, slots=True)
class RampRule:
    """Changeovers by degrees. A card is changed at room temperature. Only the sum is rounded up."""

    card_change: Exact
    heat_per_degree: Exact
    cool_per_degree: Exact
    soak: Exact = 0  # after a last ramp that ends away from room temperature
    room: Exact = 25

    def time(self, before: Family, after: Family) -> int:
        was, wanted = (self.room if each.degrees is None else each.degrees for each in (before, after))
        seconds: Exact = 0
        if before.probe_card != after.probe_card:
            seconds, was = self._ramp(was, self.room) + self.card_change, self.room
        seconds += self._ramp(was, wanted) + (0 if wanted in (was, self.room) else self.soak)
        # A rate of a third of a minute is written as a decimal, so a microsecond over is not rounded up.
        return -((1 - seconds * 10**6) // 10**6)

    def longest(self, families: Iterable[Family]) -> int:
        """No changeover among those families, or from idle, is longer."""
        degrees = [self.room, *(each.degrees for each in families if each.degrees is not None)]
        extremes = min(degrees), max(degrees)
        return max(
            self.time(Family("a", degrees=a), Family("b", degrees=b)) for a in extremes for b in extremes
        )

    def _ramp(self, start: Exact, end: Exact) -> Exact:
        return (end - start) * self.heat_per_degree if end > start else (start - end) * self.cool_per_degree


@dataclass(frozen=True, slots=True, eq=False)
class SetupTable:
    """Compared by identity: machines that use the same table share the object."""

    initial: Mapping[str, int] = field(default_factory=dict)
    between: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    rule: ProbeRule | RampRule | None = None
    default: int = 0
    needs_job: bool = False
    crew: str | None = None  # each changeover takes one of its members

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

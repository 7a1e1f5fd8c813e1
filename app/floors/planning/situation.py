"""All that a replan needs, in a form that can be stored and sent to a solver."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import NamedTuple

from pydantic import TypeAdapter

from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.floors.history import TrackRecord
from app.floors.state import FloorState


class Promise(NamedTuple):
    """When a plan ends a lot, and the terms on which it was planned."""

    end: int
    tardiness: int
    due: int | None
    deadline: int | None
    weight: float


@dataclass(frozen=True, slots=True)
class Memory:
    """What the next replan needs to know of a plan."""

    origin: datetime
    placements: tuple[Placement, ...]
    promises: dict[str, Promise]
    # The machine and the start of each changeover whose lot could not be next, for lack of a tool perhaps.
    passed_over: tuple[tuple[str, int], ...] = ()
    terms_changed: int = 0  # as the state had it
    track_record: TrackRecord = field(default_factory=TrackRecord)
    maintenance: tuple[PlacedMaintenance, ...] = ()

    @property
    def schedule(self) -> Schedule:
        return Schedule(self.placements, self.maintenance)

    def counted_from(self, origin: datetime) -> "Memory":
        """A snapshot may bring an origin of its own."""
        if not (shift := round((self.origin - origin).total_seconds())):
            return self
        placements = tuple(
            each._replace(
                setup_start=each.setup_start + shift, start=each.start + shift, end=each.end + shift
            )
            for each in self.placements
        )
        promises = {
            job: each._replace(
                end=each.end + shift,
                due=None if each.due is None else each.due + shift,
                deadline=None if each.deadline is None else each.deadline + shift,
            )
            for job, each in self.promises.items()
        }
        passed_over = tuple((machine, began + shift) for machine, began in self.passed_over)
        maintenance = tuple(e._replace(start=e.start + shift, end=e.end + shift) for e in self.maintenance)
        return replace(
            self,
            origin=origin,
            placements=placements,
            promises=promises,
            passed_over=passed_over,
            maintenance=maintenance,
        )


@dataclass(frozen=True, slots=True)
class Situation:
    state: FloorState
    now: int
    previous: Memory | None = None  # counted from the state's origin
    freeze: int = 0
    min_gain: float = 0.0


MEMORY = TypeAdapter(Memory)
SITUATION = TypeAdapter(Situation)

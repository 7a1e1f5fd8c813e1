"""What a floor keeps of its past, and what its user says in place of that.

This is stored with the state, and outlives snapshots. A snapshot may bring another origin, so the instants
here are Unix times. A new field needs a default.
"""

from dataclasses import dataclass, field
from typing import Literal

RECENT = 40  # how many ratios are kept of each kind of step and each setup table, and how many loads
# How long a machine should wait past a load's planned start. By then a floor with a timer has a new plan.
PATIENCE = 15 * 60
Adherence = Literal["in_turn", "out_of_turn", "other_machine"]


@dataclass(slots=True)
class Day:
    """Sums over one local day. Times are in seconds."""

    finished: int = 0
    with_due: int = 0
    on_time: int = 0
    weighted_tardiness: float = 0
    cycle_time: int = 0
    changeovers: int = 0
    setup_time: int = 0
    breakdowns: int = 0
    starts: dict[Adherence, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Completion:
    job: str
    at: int
    release: int
    due: int | None
    weight: float


@dataclass(slots=True)
class FamilyChange:
    at: int
    machine: str
    before: str | None
    after: str
    remount: bool = False
    is_timed: bool = False  # it was reported, and its lot was there, so only the work lies before the start
    took: int | None = None  # until the start, with the machine's load time


@dataclass(slots=True)
class History:
    since: int | None = None  # the first report of work
    days: dict[str, Day] = field(default_factory=dict)  # by ISO date
    # Real over stated times, oldest first: by product and operation, and by the `on` of a setup table.
    steps: dict[str, dict[str, list[float]]] = field(default_factory=dict)
    setups: dict[str, list[float]] = field(default_factory=dict)
    breakdowns: dict[str, dict[int, int | None]] = field(default_factory=dict)  # by machine: start and end
    started: dict[str, int] = field(default_factory=dict)  # the running lots whose start an event reported
    skips: list[bool] = field(default_factory=list)  # of the last loads that were begun, oldest first
    seen_skipping: int | None = None  # when many of those last were
    # Not in `days` yet: a lot may be reopened, and setup tables are too slow to read for every event.
    completions: list[Completion] = field(default_factory=list)
    family_changes: list[FamilyChange] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Learning:
    """The user's settings. What they give holds whether or not learning is enabled."""

    enabled: bool = True
    steps: dict[str, dict[str, float]] = field(default_factory=dict)  # factors, keyed as in `History`
    setups: dict[str, float] = field(default_factory=dict)
    variation: float | None = None
    breakdown_share: float | None = None
    margin: float | None = None
    short_lists: bool | None = None


@dataclass(frozen=True, slots=True)
class TrackRecord:
    """How plans' forecasts came out, by a lot's slack as `chances` measures it. Each lot counts once."""

    pending: dict[str, tuple[float, int]] = field(default_factory=dict)  # one plan's slack, of how many plans
    outcomes: tuple[tuple[float, bool], ...] = ()  # oldest first: the slack, and whether the lot was on time

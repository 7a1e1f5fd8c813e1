"""A floor's state while events are applied to it, and what they are found to have wrong with them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from app.domain.schedule import Schedule
from app.floors.events.event import Event
from app.floors.routes import Routes
from app.floors.state import FloorState, Lot
from app.formats.faults import Fault

HALF = 0.5  # of a step's time: before that, nothing but a report of its finish ends it


class Guess(NamedTuple):
    """Something to warn of."""

    event: Event
    warning: Fault  # its pointer is within the event
    job: str  # that it is about, or empty
    holds: Callable[[], bool]  # false if later events have settled the matter


@dataclass(slots=True)
class Update:
    state: FloorState
    now: int
    is_snapshot: bool = False  # the events say how things stand, so what they leave out is no guess
    plan: Callable[[Event], Schedule | None] = lambda _: None  # the one in force when a new event came
    routes: Routes = field(init=False)
    faults: dict[Event, Fault] = field(default_factory=dict)  # with pointers within the event
    guesses: list[Guess] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.routes = Routes(self.state)

    def warn(
        self, event: Event, code: str, message: str, job: str = "", holds: Callable[[], bool] = lambda: True
    ) -> None:
        self.guesses.append(Guess(event, Fault("", code, message), job or event.job_id, holds))

    def take_off(self, lot: Lot, at: int) -> None:
        """The lot leaves its machine, if it is on one."""
        if lot.running:
            machine = self.state.machines[lot.running.machine]
            machine.lots.remove(str(lot.job["id"]))
            lot.begun, lot.last_machine = lot.running.operation, lot.running.machine
            lot.ran_on[lot.begun] = lot.last_machine
            machine.used_at, lot.running = at, None
            if not machine.lots:
                machine.setup = None  # of lots that were to join the batch, and never did
            self.follow_lots(lot.last_machine)

    def follow_lots(self, name: str) -> None:
        """A machine that runs lots has their tools, and the family of the last to enter."""
        machine = self.state.machines[name]
        lots = [self.state.lots[each] for each in machine.lots]
        steps = [self.routes.step(lot, lot.running.operation) for lot in lots if lot.running]
        if known := [step for step in steps if step]:  # a change of routes may be half way through the lots
            machine.family = known[-1].family
            machine.tools = self.routes.tools_on(name, known)

"""Having the kernels ready before the first run."""

import time
from collections.abc import Callable

from numba.core import event

from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search


class _CompileNotice(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say = say
        self.given = False

    def on_start(self, event: object) -> None:
        if not self.given:
            self.given = True
            self._say("Compiling the search kernels. This happens once, and takes up to a minute.")

    def on_end(self, event: object) -> None:
        """Only the first start is news."""


def load_kernels(say: Callable[[str], None]) -> None:
    """Compile the kernels, or load them from the cache, by ranking a tiny first plan with each engine."""
    notice, began = _CompileNotice(say), time.monotonic()
    with event.install_listener("numba:compile", notice):
        for steps in (1, 2):
            job = Job("lot", tuple(Operation(str(step), "family", 60) for step in range(steps)))
            Search(Incumbent(Problem((Machine("tester"),), (job,))))
    if notice.given:
        say(f"Compiled the search kernels in {time.monotonic() - began:.0f} s.")

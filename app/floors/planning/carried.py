"""What a lot's begun steps hand on to the rest of its route: wait limits, a machine to keep, a transfer."""

from collections.abc import Container
from dataclasses import replace

from app.domain.problem import Job, Operation, Problem
from app.domain.schedule import Placement
from app.floors.planning.notices import Matter, Notice
from app.floors.state import Lot
from app.formats.wording import quote


class RestOfRoute:
    def __init__(
        self,
        whole: Problem,
        job: Job,
        route: tuple[Operation, ...],
        lot: Lot,
        runs: Placement | None,
        down: Container[str],
    ) -> None:
        """`route` has all the job's steps. The remaining problem will lack the machines that are `down`."""
        self.dedicated: dict[str, tuple[str, str]] = {}  # by step: its machine, and the step that ran there
        self.notices: list[Notice] = []
        self._whole, self._job, self._lot, self._runs = whole, job, lot, runs
        self._ends = lot.finished | {runs.operation: runs.end} if runs else lot.finished
        self._first_tied: dict[str, str] = {}
        left = [self._with_carried(step) for step in route if step.id not in self._ends]
        release = runs.end if runs else max(lot.finished.values(), default=job.release)
        source = self._source(left[0]) if left and whole.transfers else None
        if source is not None and source in down:
            left[0], source = self._after_longest_transfer(left[0], source, release), None
        self.job = replace(job, release=release, operations=tuple(left), arrives_from=source)
        if runs:
            self._check_stay(runs)

    def _with_carried(self, step: Operation) -> Operation:
        ends = self._ends
        if not step.max_wait_after and step.same_machine_as is None:
            return step
        if limits := [ends[earlier] + most for earlier, most in step.max_wait_after if earlier in ends]:
            others = tuple(wait for wait in step.max_wait_after if wait[0] not in ends)
            step = _to_start_by(replace(step, max_wait_after=others), min(limits))
        if step.same_machine_as is not None and step.same_machine_as in ends:
            step = replace(step, same_machine_as=self._dedicate(step, step.same_machine_as))
        return step

    def _dedicate(self, step: Operation, earlier: str) -> str | None:
        """Returns the step that it is still tied to, where the machine is not known."""
        there, lot = self._machine_of(earlier), quote(self._job.id)
        rule = f"Step {quote(step.id)} of lot {lot} must run where {quote(earlier)} ran"
        if step.pin:
            if there not in (None, step.pin.machine):
                text = f"{rule}, on {quote(there)}. It follows its pin to {quote(step.pin.machine)}."
                self._note(Matter.OTHER_MACHINE, text, step.pin.machine, step)
        elif there is not None:
            self.dedicated[step.id] = there, earlier
        elif (first := self._first_tied.setdefault(earlier, step.id)) != step.id:
            return first
        else:
            fix = "It is planned on any machine. Pin it, or report that finish again with its machine."
            self._note(Matter.MACHINE_UNKNOWN, f"{rule}, but no report said where. {fix}", None, step)
        return None

    def _machine_of(self, name: str) -> str | None:
        """By a report, else by the only machine that it could have had, else by a step that is tied to it."""
        if there := self._reported(name):
            return there
        step = self._whole.operation_by_key[self._job.id, name]
        if len(able := [each.id for each in self._whole.machines if step.duration_on(each)]) == 1:
            return able[0]
        later = (self._reported(each.id) for each in self._job.operations if each.same_machine_as == name)
        return next(filter(None, later), step.same_machine_as and self._machine_of(step.same_machine_as))

    def _reported(self, name: str) -> str | None:
        if self._runs and self._runs.operation == name:
            return self._runs.machine
        return self._lot.machine_of(name) if name in self._ends else None

    def _source(self, following: Operation) -> str | None:
        """A step that has begun once has had its transfer."""
        if following.id == self._lot.begun:
            return None
        last = next((step.id for step in reversed(self._job.operations) if step.id in self._ends), None)
        return self._job.arrives_from if last is None else self._machine_of(last)

    def _after_longest_transfer(self, step: Operation, source: str, release: int) -> Operation:
        whole = self._whole
        targets = (each for each in whole.machines if each.id != source and step.duration_on(each))
        wait = max((whole.least_wait(step, whole.machine_by_id[source], each) for each in targets), default=0)
        if step.max_wait is not None and wait > step.max_wait:  # which no problem may state
            step = _to_start_by(replace(step, max_wait=None), release + step.max_wait)
        return replace(step, min_wait=max(wait, step.min_wait))

    def _check_stay(self, runs: Placement) -> None:
        step = self._whole.operation_by_key[runs.key]
        entered = self._lot.running.at if self._lot.running else runs.start
        is_oven = self._whole.machine_by_id[runs.machine].batch_size is not None
        if is_oven and step.max_duration is not None and runs.end - entered > step.max_duration:
            text = f"Lot {quote(runs.job)} stays in {quote(runs.machine)} for longer than it may"
            self._note(Matter.MAX_DURATION, f"{text}, if it comes out with its batch.", runs.machine, step)

    def _note(self, code: Matter, text: str, machine: str | None, step: Operation) -> None:
        self.notices.append(Notice(code, text, machine, None, self._job.id, step.id))


def _to_start_by(step: Operation, time: int) -> Operation:
    return replace(step, start_by=time if step.start_by is None else min(time, step.start_by))

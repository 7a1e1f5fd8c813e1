"""Ties and limits between steps that are dropped, or that no plan can keep."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import product, starmap

from app.domain.problem import Operation, Problem
from app.formats.faults import Fault
from app.formats.warnings.subject import Json, Subject, is_skipped
from app.formats.wording import child, quote, span

_Places = frozenset[str] | None
_MOST_PAIRS = 2500  # of machines, for one transfer
_MOST_TRANSFERS = 200  # between different sets of machines: one warning is all that comes of them
_IN_ITS_PLACE = {
    "max_wait_after": "Give the time at which the limit runs out as `start_by`.",
    "same_machine_as": "Pin it to the machine that was used.",
}


def dropped_references(subject: Subject) -> Iterator[Fault]:
    found: dict[str, Fault] = {}
    if subject.step_fields.isdisjoint(_IN_ITS_PLACE):
        return
    for index, job in subject.distinct_jobs():
        steps, left = subject.steps_by_id(index), {operation.id for operation in job.operations}
        for name in filter(left.__contains__, steps):
            for field, pointer, earlier in _references(*steps[name]):
                if earlier in left:
                    continue
                step = steps[earlier][1]
                if is_skipped(step) or (step.get("per_unit") and not job.quantity):
                    code, state, fix = "skipped_reference", "is skipped", "Name a step that takes time."
                else:
                    code, state, fix = "finished_reference", "is already done", _IN_ITS_PLACE[field]
                text = f"Step {quote(earlier)} of {subject.lots([index])} {state}"
                dropped = f"so step {quote(name)} is planned without its `{field}`"
                found.setdefault(code, Fault(pointer, code, f"{text}, {dropped}. {fix}"))
    yield from found.values()


def too_short(subject: Subject) -> Iterator[Fault]:
    """The least time between two steps is that of the steps between them, with their waits and transfers."""
    problem = subject.problem
    if problem.transfers is None and "max_wait_after" not in subject.step_fields:
        return
    transfer = cache(partial(_least_transfer, problem))

    def least_wait(before: Operation, step: Operation) -> int:
        if problem.transfers is None or transfer.cache_info().currsize > _MOST_TRANSFERS:
            return step.min_wait
        return max(step.min_wait, transfer(_places(before), _places(step)))

    for index, job in subject.distinct_jobs():
        if not any(
            step.max_wait_after or (problem.transfers and step.max_wait is not None)
            for step in job.operations
        ):
            continue
        ends: dict[str, int] = {}
        time, before = 0, None
        for step in job.operations:
            time += least_wait(before, step) if before else 0
            limits = [(name, most, child("/max_wait_after", name)) for name, most in step.max_wait_after]
            if before and step.max_wait is not None:
                limits.append((before.id, step.max_wait, "/max_wait"))
            for name, most, field in limits:
                if (least := time - ends[name]) > most:
                    times = span(most, problem.unit_seconds), span(least, problem.unit_seconds)
                    text = (
                        f"Step {quote(step.id)} of {subject.lots([index])} must start within {times[0]} of "
                        f"the end of step {quote(name)}, but what lies between takes at least {times[1]}. "
                        "Every plan misses this limit."
                    )
                    yield Fault(subject.steps_by_id(index)[step.id][0] + field, "wait_too_short", text)
                    return
            time = ends[step.id] = time + step.shortest_duration
            before = step


def hidden_transfers(subject: Subject) -> Iterator[Fault]:
    between = subject.problem.transfers.between if subject.problem.transfers else {}
    for machine in subject.problem.machines:
        if (own := between.get(machine.id)) is None:
            continue
        if lost := [target for target in between.get(machine.group or "", ()) if target not in own]:
            text = f"The times from {quote(machine.id)} replace all those from its group"
            fix = (
                f"so the one from {quote(machine.group)} to {quote(lost[0])} does not apply. Repeat it here."
            )
            yield Fault(child("/transfers/between", machine.id), "transfer_hidden", f"{text}, {fix}")
            return


def _references(at: str, step: Json) -> Iterator[tuple[str, str, str]]:
    """Each with its field and its pointer."""
    for name in step.get("max_wait_after") or ():
        yield "max_wait_after", child(f"{at}/max_wait_after", name), name
    if step.get("same_machine_as") is not None:
        yield "same_machine_as", f"{at}/same_machine_as", str(step["same_machine_as"])


def _least_transfer(problem: Problem, sources: _Places, targets: _Places) -> int:
    """0 where there are too many pairs of machines to look at."""
    origins, ends = (
        [m for m in problem.machines if places is None or m.id in places or m.group in places]
        for places in (sources, targets)
    )
    if problem.transfers is None or len(origins) * len(ends) > _MOST_PAIRS:
        return 0
    return min(starmap(problem.transfers.time, product(origins, ends)), default=0)


def _places(step: Operation) -> _Places:
    return None if isinstance(step.duration, int) else frozenset(step.duration)

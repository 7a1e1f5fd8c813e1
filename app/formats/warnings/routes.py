"""Steps that run somewhere else, or for another time, than their author expects."""

from collections.abc import Iterator

from app.formats.faults import Fault
from app.formats.warnings.subject import DAY, Subject, is_skipped
from app.formats.wording import named

_LONGEST_STEP = 60 * DAY  # a life test takes 1,000 hours
_FASTEST_UNITS_A_SECOND = 1000


def open_to_ovens(subject: Subject) -> Iterator[Fault]:
    machines = subject.problem.machines
    ovens = [machine.id for machine in machines if machine.batch_size is not None]
    if not 0 < len(ovens) < len(machines):
        return
    bare = [
        at
        for at, step in subject.steps
        if not isinstance(step["duration"], dict) and not is_skipped(step) and not step.get("pin")
    ]
    if bare:
        more = f" The same goes for {len(bare) - 1:,} more steps." if len(bare) > 1 else ""
        text = f"A plain `duration` lets the step run on a tester and in the {named('oven', ovens)} alike."
        fix = "Give the time by machine or group."
        yield Fault(f"{bare[0]}/duration", "open_to_ovens", f"{text} {fix}{more}")


def longest_stay_outside_ovens(subject: Subject) -> Iterator[Fault]:
    ovens = {at for m in subject.problem.machines if m.batch_size for at in (None, m.id, m.group or m.id)}
    for at, step in subject.steps if "max_duration" in subject.step_fields else ():
        if step.get("max_duration") is None or is_skipped(step):
            continue
        if ovens.isdisjoint(step["duration"] if isinstance(step["duration"], dict) else [None]):
            text = "`max_duration` limits a lot's time in an oven, but no oven may run this step."
            fix = "To limit a wait, use `max_wait`."
            yield Fault(f"{at}/max_duration", "max_duration_without_oven", f"{text} {fix}")
            return


def quantities(subject: Subject) -> Iterator[Fault]:
    per_unit = {id(route) for route in subject.routes if any(step.get("per_unit") for _, step in route)}
    missing, none, whole = [], [], []
    for index, (job, route) in enumerate(zip(subject.problem.jobs, subject.route_of_job, strict=True)):
        if id(route) not in per_unit:
            if (
                0
                < sum(op.shortest_duration for op in job.operations) * _FASTEST_UNITS_A_SECOND
                < job.quantity
            ):
                whole.append(index)
        elif subject.written["jobs"][index].get("quantity") is None:
            missing.append(index)
        elif job.quantity == 0:
            none.append(index)
    if missing:
        text = f"There is no `quantity` for {subject.lots(missing)}, whose times are by the wafer or unit."
        yield Fault(f"/jobs/{missing[0]}/quantity", "quantity_assumed", f"{text} It counts as 1. Give it.")
    if none:
        text = f"The `quantity` of {subject.lots(none)} is 0, so its steps by the wafer or unit are skipped."
        yield Fault(f"/jobs/{none[0]}/quantity", "quantity_zero", text)
    if whole:
        text = f"The time of {subject.lots(whole)} is too short for its whole `quantity`."
        fix = "If it is for one unit, give it as an operation with `per_unit`."
        yield Fault(f"/jobs/{whole[0]}/quantity", "time_per_unit", f"{text} {fix}")


def skipped_steps(subject: Subject) -> Iterator[Fault]:
    for field in ("min_wait", "max_wait", "max_wait_after", "start_by", "same_machine_as", "pin"):
        if field not in subject.step_fields:
            continue
        if lost := [at for at, step in subject.steps if step.get(field) and is_skipped(step)]:
            text = f"A step with a `duration` of 0 is skipped, and its `{field}` with it."
            fix = "Put it on the step that follows, or give this one a time."
            yield Fault(f"{lost[0]}/{field}", "lost_with_step", f"{text} {fix}")
    jobs = subject.problem.jobs
    if empty := [index for index, job in enumerate(jobs) if not job.operations and job.quantity]:
        text = f"Every `duration` of {subject.lots(empty)} is 0, so it goes on no machine and counts as done."
        yield Fault(f"/jobs/{empty[0]}", "nothing_to_run", f"{text} Give it a time, or leave it out.")


def very_long_steps(subject: Subject) -> Iterator[Fault]:
    if long := [
        (index, op.shortest_duration)
        for index, op in subject.operations()
        if op.shortest_duration > _LONGEST_STEP
    ]:
        index, seconds = long[0]
        text = f"A step of {subject.lots([index])} takes {seconds // DAY:,} days."
        yield Fault(f"/jobs/{index}", "very_long_step", f"{text} Check `time_unit` and `per_unit`.")

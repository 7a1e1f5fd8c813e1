"""Goals that cannot see what the lots say."""

from collections.abc import Iterator

from app.domain.objective import Metric
from app.formats.faults import Fault
from app.formats.warnings.subject import Subject

_LATENESS = {
    Metric.TARDY_JOBS,
    Metric.WEIGHTED_TARDY_JOBS,
    Metric.TOTAL_TARDINESS,
    Metric.WEIGHTED_TARDINESS,
    Metric.MAX_TARDINESS,
}


def idle_weights(subject: Subject) -> Iterator[Fault]:
    jobs = subject.problem.jobs
    weights = sorted(job.weight for job in jobs)
    usual = weights[(len(weights) - 1) // 2] if jobs else 1
    heavy = [index for index, job in enumerate(jobs) if job.weight > usual]
    weighted = {metric for metric in _metrics(subject) if metric.is_weighted}
    if heavy and not weighted:
        text = (
            f"No goal in `objective` counts weights, so the `weight` of {subject.lots(heavy)} does nothing."
        )
        yield Fault(f"/jobs/{heavy[0]}/weight", "weight_ignored", f"{text} Add `weighted_tardiness`.")
    elif weighted <= _LATENESS and (undated := [index for index in heavy if jobs[index].late_after is None]):
        text = f"The `weight` of {subject.lots(undated)} does nothing: the goals weigh only lateness"
        fix = "To have it run first, make it due at once."
        yield Fault(f"/jobs/{undated[0]}/weight", "weight_ignored", f"{text}, and it has no `due`. {fix}")


def nothing_to_gain(subject: Subject) -> Iterator[Fault]:
    jobs = subject.problem.jobs
    if jobs and _metrics(subject) <= _LATENESS and all(job.late_after is None for job in jobs):
        text = "The goals count only lateness and no lot has a `due`, so any schedule is called optimal."
        yield Fault("/objective", "nothing_to_gain", f"{text} Give due dates, or add `makespan`.")


def _metrics(subject: Subject) -> set[Metric]:
    return {metric for goal in subject.problem.objective for metric, weight in goal.terms if weight}

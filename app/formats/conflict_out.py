"""The search for a conflict, from a problem and its schedule document to the answer."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from app.domain.evaluation import Limit
from app.domain.explanations.conflict_search import Conflict, ConflictSearch, Mend
from app.domain.explanations.conflict_trials import LimitKey, Trial, Verdict
from app.domain.problem import Problem
from app.domain.solution import Outcome
from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.formats.problem.times import write_timestamp
from app.formats.schedule_in import read_schedule
from app.formats.scores_out import number
from app.formats.trial_problem import trial_problem
from app.formats.wording import span

Json = dict[str, Any]
# Takes the body of a request for a run, and gives the schedule document if one was found.
Solve = Callable[[Json], Mapping[str, Any] | None]


def find_conflict(
    posted: Mapping[str, Any], document: Mapping[str, Any], solve: Solve, seconds: float
) -> Json:
    """Data in the shape of `ConflictOut`. `solve` may raise `InvalidInputError`."""
    problem = parse_problem(posted)

    def judge(trial: Trial, time_limit: float) -> Verdict:
        options = {"algorithm": "cp_sat", "time_limit": time_limit}
        try:
            return _verdict(solve({"problem": trial_problem(posted, problem, trial), "options": options}))
        except InvalidInputError:  # a pin's setup may have rested on a lot that is left out
            return Verdict()

    conflict = ConflictSearch(problem, judge, seconds).run(_verdict(document))
    return {
        "status": conflict.status,
        "message": _message(conflict),
        "time_unit": document["time_unit"],
        "jobs": list(conflict.jobs),
        "limits": [_limit(problem, key, value) for key, value in conflict.limits.items()],
        "minimal": conflict.minimal,
        "mends": [_mend(problem, conflict, mend) for mend in conflict.mends],
        "solves": conflict.solves,
    }


def _verdict(document: Mapping[str, Any] | None) -> Verdict:
    return Verdict() if document is None else Verdict(Outcome(document["outcome"]), read_schedule(document))


def _message(conflict: Conflict) -> str:
    if conflict.status == "none":
        return "The schedule keeps every limit."
    if conflict.status == "avoidable":
        return "A schedule exists that keeps every limit. Solve again with more time, or with cp_sat."
    lots, limits = (
        _listed(conflict.jobs or ["the maintenance"]),
        _listed([_name(key) for key in conflict.limits]),
    )
    if conflict.status == "unconfirmed":
        text = f"No schedule of {lots} was found that keeps {limits}, but none is proven impossible."
    else:
        text = f"It is proven that no schedule of {lots} alone keeps {limits}."
    if not conflict.solves:
        return f"{text} No smaller problem was solved in the time: the workers may be busy."
    if conflict.status == "confirmed" and not conflict.minimal:
        return f"{text} With more time, a smaller set may be found."
    return text


def _listed(names: Sequence[str]) -> str:
    shown = list(names) if len(names) <= 6 else [*names[:5], f"{len(names) - 5} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))


def _name(key: LimitKey) -> str:
    if key.kind is Limit.DEADLINE:
        return f"the deadline of {key.job}"
    if key.kind is Limit.MAINTENANCE:
        return f"the latest start of maintenance {key.maintenance} on {key.machine}"
    if key.after:
        return f"the max_wait_after of {key.job} from step {key.after} to step {key.operation}"
    if key.is_start_by:
        return f"the start_by of {key.job} for step {key.operation}"
    if key.kind is Limit.MAX_WAIT:
        return f"the max_wait of {key.job} before step {key.operation}"
    return f"the max_workload of {key.machine}"


def _limit(problem: Problem, key: LimitKey, value: int) -> Json:
    stamp = None
    if problem.origin is not None and key.is_instant:
        stamp = write_timestamp(problem.origin, value, problem.time_zone)
    names = {
        name: getattr(key, name) for name in ("kind", "job", "operation", "after", "machine", "maintenance")
    }
    special = {"max_wait_after": key.after, "start_by": key.is_start_by, "latest": key.maintenance}
    field = next(filter(special.get, special), key.kind.value)
    return names | {"field": field, "value": number(value, problem.unit_seconds), "value_at": stamp}


def _mend(problem: Problem, conflict: Conflict, mend: Mend) -> Json:
    unit = problem.unit_seconds
    changes = [f"{_name(key)} by {span(by, unit)}" for key, by in mend.relax.items()]
    action = f"Extend {_listed(changes)}." if changes else f"Leave out {mend.remove}."
    reach = "Then every limit is kept." if mend.whole else "That mends this conflict; others may remain."
    return {
        "remove_job": mend.remove,
        "relax": [
            _limit(problem, key, conflict.limits[key] + by) | {"by": number(by, unit)}
            for key, by in mend.relax.items()
        ],
        "mends_whole_problem": mend.whole,
        "message": f"{action} {reach}",
    }

"""All the trials of one case."""

from dataclasses import dataclass

from app.domain.problem import Problem
from benchmarks.peers.journal import Journal
from benchmarks.peers.trial import PYJOBSHOP, PYVRP, TESTFLOOR, Setting, Trial

THREADS = 2
_WORKERS = {PYJOBSHOP: (2, 8), PYVRP: (1,)}


@dataclass(frozen=True)
class Plan:
    seeds: list[int]
    limits: list[float]  # Testfloor plans its search for its limit, so each is a run of its own
    thread_limit: float  # the one at which a single thread is tried too
    thorough: bool


@dataclass(frozen=True)
class Rival:
    name: str
    workers: int
    trials: list[Trial]  # by seed


@dataclass(frozen=True)
class Contest:
    case: str
    ours: dict[float, list[Trial]]  # by limit and seed
    on_one_thread: list[Trial]
    rivals: list[Rival]
    refusals: dict[str, str]


def hold_contest(case: str, problem: Problem, plan: Plan, journal: Journal) -> Contest:
    def trials(solver: str, threads: int, seconds: float, seeds: list[int]) -> list[Trial]:
        return [journal.trial(problem, Setting(case, solver, threads, seconds, seed)) for seed in seeds]

    longest, rivals, refusals = max(plan.limits), [], {}
    for name, counts in _WORKERS.items():
        tried = []
        for workers in counts:
            first = trials(name, workers, longest, plan.seeds[:1])
            seeds = plan.seeds if plan.thorough and first[0].started else plan.seeds[:1]
            tried.append(Rival(name, workers, trials(name, workers, longest, seeds)))
            if not first[0].started:  # neither a seed nor workers speed up building the model
                break
        best = min(
            tried, key=lambda rival: sorted(trial.sort_key for trial in rival.trials)[len(rival.trials) // 2]
        )
        if best.trials[0].refusal:
            refusals[name] = best.trials[0].refusal
        elif best.trials[0].trace:
            rivals.append(Rival(name, best.workers, trials(name, best.workers, longest, plan.seeds)))
        else:
            rivals.append(best)
    ours = {limit: trials(TESTFLOOR, THREADS, limit, plan.seeds) for limit in plan.limits}
    return Contest(case, ours, trials(TESTFLOOR, 1, plan.thread_limit, plan.seeds), rivals, refusals)

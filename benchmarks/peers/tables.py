"""Contests as Markdown tables. A cell is the median over the seeds."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import median_high

from benchmarks.peers.contest import THREADS, Contest, Plan, Rival
from benchmarks.peers.trial import TESTFLOOR, Rank, Trial

_NO_SCHEDULE = [math.inf]


def tables(contests: list[Contest], plan: Plan) -> Iterator[str]:
    at = [f"At {limit:g} s" for limit in plan.limits]
    headings = ["Case", "Solver", "Seeds", *at, "Best and worst seed", "Matched after, s", "Peak MB"]
    yield _table(headings, (row for contest in contests for row in _quality_rows(contest, plan)))
    headings = ["Case", "One thread", "Two threads", "Million moves a second, one", "Two"]
    yield f"Testfloor in {plan.thread_limit:g} s:\n\n" + _table(
        headings, (_thread_row(c, plan) for c in contests)
    )
    if rows := [[_name(c.case), peer, why] for c in contests for peer, why in c.refusals.items()]:
        yield _table(["Case", "Peer", "Cannot express"], rows)


def duel_table(our_name: str, their_name: str, duels: dict[str, tuple[list[Trial], list[Trial]]]) -> str:
    """`duels` has our trials and theirs for each case."""

    def cells(trials: list[Trial]) -> list[str]:
        remarks = dict.fromkeys(filter(None, (trial.refusal or trial.mishap for trial in trials)))
        return [_median(trial.sort_key for trial in trials), "; ".join([_spread(trials), *remarks])]

    rows = ([_name(case), *cells(ours), *cells(theirs)] for case, (ours, theirs) in duels.items())
    return _table(["Case", our_name, "Best and worst seed", their_name, "Best and worst seed"], rows)


def seconds_to_match(contest: Contest, rival: Rival) -> float:
    """Until Testfloor's slowest seed was as good as the rival's last median. Any schedule beats none."""
    aim = median_high(trial.sort_key for trial in rival.trials)
    return max(
        min((after for run in runs for after, rank in run.trace if rank <= aim), default=math.inf)
        for runs in zip(*contest.ours.values(), strict=True)
    )


def _quality_rows(contest: Contest, plan: Plan) -> Iterator[list[str]]:
    longest = contest.ours[max(plan.limits)]
    results = [_median(trial.sort_key for trial in contest.ours[limit]) for limit in plan.limits]
    yield [_name(contest.case), TESTFLOOR, str(len(longest)), *results, _spread(longest), "", _peak(longest)]
    for rival in contest.rivals:
        trials, seconds = rival.trials, seconds_to_match(contest, rival)
        results = [
            _median(trial.rank_at(limit) or _NO_SCHEDULE for trial in trials) for limit in plan.limits[:-1]
        ]
        results.append(_median(trial.sort_key for trial in trials))
        name = (
            f"{rival.name}, {rival.workers} workers" if rival.workers > 1 and trials[0].trace else rival.name
        )
        spread = trials[0].mishap or (_spread(trials) if trials[0].started else "model not built in time")
        matched = "never" if seconds == math.inf else f"{seconds:.2f}"
        yield ["", name, str(len(trials)), *results, spread, matched, _peak(trials)]


def _thread_row(contest: Contest, plan: Plan) -> list[str]:
    by_threads = {1: contest.on_one_thread, THREADS: contest.ours[plan.thread_limit]}.values()
    results = [_median(trial.sort_key for trial in trials) for trials in by_threads]
    speeds = [f"{median_high(trial.moves_a_second for trial in trials) / 1e6:.1f}" for trials in by_threads]
    return [_name(contest.case), *results, *speeds]


def _name(case: str) -> str:
    path = Path(case)
    name = path.name.split(".")[0]
    return name if ".json" in path.suffixes else f"{path.parent.name}/{name}"


def _median(ranks: Iterable[Rank]) -> str:
    return _values(median_high(ranks))


def _values(rank: Rank) -> str:
    if rank == _NO_SCHEDULE:
        return "none"
    return " / ".join(f"{value:,.10g}" for value in rank[1:]) + (" (misses limits)" if rank[0] else "")


def _spread(trials: list[Trial]) -> str:
    ranks = [trial.sort_key for trial in trials]
    return " to ".join(dict.fromkeys([_values(min(ranks)), _values(max(ranks))]))


def _peak(trials: list[Trial]) -> str:
    return f"{max(trial.megabytes for trial in trials):.0f}"


def _table(headings: list[str], rows: Iterable[list[str]]) -> str:
    first, *others = ("| " + " | ".join(row) + " |" for row in (headings, *rows))
    return "\n".join([first, "|" + "---|" * len(headings), *others])

"""Set the papers' figures beside this implementation's and beside `auto`, and write docs/papers.md.

    python benchmarks/papers.py [--every-method] [--out FILE]

Takes about two minutes. Exits with 1 if `auto` is worse than a method on any case.
"""

import argparse
import os
import platform
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from app.domain.problem import Problem
from app.domain.solution import Outcome, Solution
from app.formats.problem import parse_problem
from app.solvers.budget import Budget
from app.solvers.registry import ALGORITHMS
from app.solvers.solve import solve, warm_up
from benchmarks.papers_cases import INTRODUCTION, SECTIONS, VARIANTS, Case, Variant

THREADS = 2


class Result(NamedTuple):
    solution: Solution
    seconds: float


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--out", type=Path, default=Path(__file__).parents[1] / "docs" / "papers.md")
    parser.add_argument("--every-method", action="store_true", help="also those that the paper did not run")
    parser.add_argument("--time-limit", type=float, help="in seconds, in place of each case's own")
    arguments = parser.parse_args()
    warm_up(_say)
    for algorithm in ALGORITHMS.values():
        import_module(algorithm.module)
    body: list[str] = []
    defeats: list[str] = []
    for section in SECTIONS:
        body += [f"## {section.title}", section.explanation.strip()]
        for listed in section.cases:
            case = listed._replace(time_limit=arguments.time_limit or listed.time_limit)
            _say(f"{section.title}: {case.title}")
            results = _measure(case, arguments.every_method)
            body += [f"### {case.title}", _caption(case), _table(case, results)]
            defeats += _defeats(case, results)
    verdict = "`auto` is at least as good as every method on every problem below."
    if defeats:
        verdict = "`auto` is worse than a method here:\n\n" + "\n".join(f"- {defeat}" for defeat in defeats)
    introduction = INTRODUCTION.format(machine=_machine(), commit=_commit()).strip()
    arguments.out.write_text("\n\n".join([introduction, verdict, *body]) + "\n")
    _say(f"{verdict}\nWrote {arguments.out}.")
    return 1 if defeats else 0


def _measure(case: Case, every_method: bool) -> dict[Variant, list[Result]]:
    """Each variant that takes all of the case's problems."""
    problems = [parse_problem(problem) for problem in case.problems]
    results = {}
    for variant in VARIANTS:
        algorithm = ALGORITHMS[variant.algorithm]
        parameters = algorithm.parameters.model_validate(dict(variant.parameters))
        wanted = variant.label in case.printed or variant is VARIANTS[-1]
        wanted |= every_method and not variant.parameters
        if wanted and not any(algorithm.refusal(problem, parameters) for problem in problems):
            results[variant] = [_solve(problem, variant, case.time_limit) for problem in problems]
    return results


def _solve(problem: Problem, variant: Variant, time_limit: float) -> Result:
    began, budget = time.monotonic(), Budget.of(time_limit, THREADS)
    solution = solve(problem, budget, algorithm=variant.algorithm, parameters=dict(variant.parameters))
    return Result(solution, time.monotonic() - began)


def _defeats(case: Case, results: dict[Variant, list[Result]]) -> Iterator[str]:
    """Problem by problem, never on average."""
    for variant, own in results.items():
        for draw, (theirs, ours) in enumerate(zip(own, results[VARIANTS[-1]], strict=True), 1):
            if theirs.solution.evaluation.rank < ours.solution.evaluation.rank:
                where = case.title + (f", draw {draw}" if len(own) > 1 else "")
                yield f"{where}: {variant.label} has {_rank(theirs)}, and `auto` {_rank(ours)}."


def _rank(result: Result) -> str:
    evaluation = result.solution.evaluation
    goals = " / ".join(_number(float(goal)) for goal in evaluation.goals)
    return goals + (" with limits missed" if evaluation.violations else "")


def _caption(case: Case) -> str:
    draws = f" Means of {len(case.problems)} draws." if len(case.problems) > 1 else ""
    return f"Time limit {case.time_limit:g} s.{draws} {case.note}".strip()


def _table(case: Case, results: dict[Variant, list[Result]]) -> str:
    goals = " / ".join(goal.replace("_", " ") for goal in case.problems[0]["objective"]) + ", min"
    rows = [
        ["Method", f"Paper: {goals}", "Paper: time", f"Here: {goals}", "Here: time", "Notes"],
        ["---"] * 6,
    ]
    for variant in VARIANTS:
        printed = case.printed.get(variant.label)
        if own := results.get(variant):
            means = map(mean, zip(*(map(float, each.solution.evaluation.goals) for each in own), strict=True))
            here = [_numbers(means), f"{mean(each.seconds for each in own):.2f} s", _notes(variant, own)]
        elif printed:
            here = ["", "", "refused: too large"]
        else:
            continue
        rows.append(
            [variant.label, *((_numbers(printed.goals), printed.time) if printed else ("", "")), *here]
        )
    columns = [column for column in zip(*rows, strict=True) if any(column[2:])]
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))


def _notes(variant: Variant, results: Sequence[Result]) -> str:
    solutions = [result.solution for result in results]
    counts = {
        "proven optimal": sum(each.outcome is Outcome.OPTIMAL for each in solutions),
        "misses limits": sum(bool(each.evaluation.violations) for each in solutions),
        "no schedule in time, so EDD's": sum(
            each.solved_by == "edd" != variant.algorithm for each in solutions
        ),
    }
    return "; ".join(
        note if count == len(solutions) else f"{note} ({count} of {len(solutions)})"
        for note, count in counts.items()
        if count
    )


def _numbers(values: Iterable[float]) -> str:
    return " / ".join(map(_number, values))


def _number(value: float) -> str:
    return f"{round(value, 1):,.10g}"


def _machine() -> str:
    cores = f"{os.cpu_count()} cores ({platform.machine()} {platform.system()})"
    return f"{cores}, Python {platform.python_version()} and OR-Tools {version('ortools')}"


def _commit() -> str:
    command = ["git", "rev-parse", "--short", "HEAD"]
    return subprocess.check_output(command, cwd=Path(__file__).parent, text=True).strip()


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main())

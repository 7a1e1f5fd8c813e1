"""Run Testfloor beside PyJobShop and PyVRP, check every schedule, and print the tables.

    pip install -c constraints.txt -e '.[peers]'
    python -m benchmarks.peers [LIST.csv] [--only PATTERN ...] [--journal FILE]

The list's `case` column gives paths from its folder. Without a list, it solves the examples.
A case takes about eight minutes. Exits with 1 if a peer ends with a better median.
"""

import sys
from importlib.util import find_spec
from statistics import median_high

from app.formats.problem import parse_problem
from benchmarks.case_list import listed_cases
from benchmarks.peers.arguments import common_arguments
from benchmarks.peers.contest import Plan, hold_contest
from benchmarks.peers.journal import Journal
from benchmarks.peers.tables import tables
from benchmarks.public_formats import read_case


def main() -> None:
    parser = common_arguments(__doc__)
    parser.add_argument("--limits", nargs="+", type=float, default=[1, 2, 10, 60], help="in seconds")
    parser.add_argument(
        "--thorough",
        action="store_true",
        help="run every seed with both numbers of workers. Otherwise the first seed picks the better,\n"
        "and a peer that has no schedule with either gets no more seeds",
    )
    arguments = parser.parse_args()
    if missing := [name for name in ("pyjobshop", "pyvrp") if find_spec(name) is None]:
        parser.error(f"{' and '.join(missing)} missing: pip install -c constraints.txt -e '.[peers]'")
    limits = sorted({float(limit) for limit in arguments.limits})
    plan = Plan(arguments.seeds, limits, limits[min(1, len(limits) - 1)], arguments.thorough)
    journal, contests = Journal(arguments.journal), []
    for row in listed_cases(parser, arguments.targets, arguments.only):
        print(row["case"], file=sys.stderr)
        problem = parse_problem(read_case(arguments.targets.parent / row["case"]))
        contests.append(hold_contest(row["case"], problem, plan, journal))
    print("\n\n".join(tables(contests, plan)))
    if lost := [
        f"{rival.name} on {contest.case}"
        for contest in contests
        for rival in contest.rivals
        if median_high(t.sort_key for t in rival.trials)
        < median_high(t.sort_key for t in contest.ours[limits[-1]])
    ]:
        sys.exit(f"Ahead of Testfloor: {', '.join(lost)}")


if __name__ == "__main__":
    main()

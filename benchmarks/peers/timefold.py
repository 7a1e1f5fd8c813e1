"""Run Testfloor for 5 s on two threads beside Timefold for 60 s on one, and check every schedule.

    pip install --no-deps timefold==1.24.0b0      # and a JDK 17
    python -m benchmarks.peers.timefold [LIST.csv] [--only PATTERN ...] [--journal FILE]

The journal keeps Timefold's trials only: Testfloor runs anew each time.
Exits with 1 if Timefold has the better median on a case.
"""

import sys
from statistics import median_high

from app.formats.problem import parse_problem
from benchmarks.case_list import listed_cases
from benchmarks.peers.arguments import common_arguments
from benchmarks.peers.contest import THREADS
from benchmarks.peers.journal import Journal
from benchmarks.peers.tables import duel_table
from benchmarks.peers.trial import TESTFLOOR, TIMEFOLD, Setting, run_trial
from benchmarks.public_formats import read_case


def main() -> None:
    parser = common_arguments(__doc__)
    parser.add_argument("--limit", type=float, default=5.0, help="Testfloor's, in seconds")
    parser.add_argument("--peer-limit", type=float, default=60.0, help="Timefold's, in seconds")
    arguments = parser.parse_args()
    journal, seeds, duels, lost = Journal(arguments.journal), arguments.seeds, {}, []
    for row in listed_cases(parser, arguments.targets, arguments.only):
        print(case := row["case"], file=sys.stderr)
        problem = parse_problem(read_case(arguments.targets.parent / case))
        theirs = [journal.trial(problem, Setting(case, TIMEFOLD, 1, arguments.peer_limit, s)) for s in seeds]
        ours = [run_trial(problem, Setting(case, TESTFLOOR, THREADS, arguments.limit, s)) for s in seeds]
        duels[case] = ours, theirs
        if median_high(t.sort_key for t in theirs) < median_high(t.sort_key for t in ours):
            lost.append(case)
    print(duel_table(f"{TESTFLOOR}, {arguments.limit:g} s", f"{TIMEFOLD}, {arguments.peer_limit:g} s", duels))
    if lost:
        sys.exit(f"{TIMEFOLD} is ahead on {', '.join(lost)}")


if __name__ == "__main__":
    main()

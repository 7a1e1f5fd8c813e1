"""The cases of benchmarks/papers.py, the figures that the papers print, and why ours differ."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from app.formats.examples import examples
from app.generate.final_test import final_test
from app.generate.groups import groups, long_lists


class Variant(NamedTuple):
    """One with parameters never runs where its paper has no figure."""

    algorithm: str
    parameters: tuple[tuple[str, object], ...] = ()
    remark: str = ""

    @property
    def label(self) -> str:
        return f"`{self.algorithm}`{self.remark}"


class Printed(NamedTuple):
    goals: Sequence[float]
    time: str = ""


class Case(NamedTuple):
    title: str
    problems: Sequence[dict[str, Any]]
    time_limit: float
    printed: Mapping[str, Printed]  # by the variant's label
    note: str = ""


class Section(NamedTuple):
    title: str
    explanation: str
    cases: Sequence[Case]


_MIP = Variant("mip_position")
_MIPH = Variant("mip_position", (("reduce_positions", True),), ", reduced (MIPH)")
_UNLIMITED = Variant("effrop", (("position_limit", None),), ", no position limit")
_FROM_EDD = Variant("effrop", (("starting_rule", "edd"),), " from EDD")
_EDD, _EDDLC, _EFFROP, _TABU = map(Variant, ("edd", "eddlc", "effrop", "tabu"))
_STAGED = [Variant(name) for name in ("sequential_savings", "matching_savings", "parallel_insertion")]
VARIANTS = (
    *(Variant("mip_precedence"), Variant("weighted_savings")),
    *(_MIP, _MIPH, _EDD, _EDDLC, _EFFROP, _UNLIMITED, _FROM_EDD, _TABU),
    *_STAGED,
    Variant("auto"),
)

INTRODUCTION = """
# The papers' results, reproduced

Testfloor includes ten [methods](algorithms.md) from four papers on scheduling test floors. Each table sets
a paper's figures beside those of the same method in Testfloor, and beside `auto`. Smaller is better.

`.venv/bin/python benchmarks/papers.py` measures them and writes this page; `--every-method` adds the methods
that a paper did not run. The figures are from commit {commit}, with seed 0, on
{machine}. Only `auto` uses a second thread.
The papers' times are from their own computers.
"""


def _probing(name: str, source: str, method: str, workload: int, time: str) -> Case:
    printed = {Variant(method).label: Printed([workload], time)}
    return Case(f"{name}: {source}", [examples()[name].problem], 5, printed)


def _groups(
    title: str, problems: list[dict[str, Any]], rows: Mapping[Variant, tuple[float, float, float]]
) -> Case:
    """A row is the proportion of tardy jobs, the makespan and the seconds."""
    jobs = len(problems[0]["jobs"])
    printed = {
        variant.label: Printed([tardy * jobs, makespan], f"{seconds:g} s")
        for variant, (tardy, makespan, seconds) in rows.items()
    }
    return Case(title, problems, 2, printed)


def _scenario(scenario: int, jobs: int, *rows: tuple[float, float, float]) -> Case:
    """The rows are in the order of the paper's tables, which have none for the models at 200 jobs."""
    order = (_MIP, _MIPH, _EDDLC, _UNLIMITED, _EFFROP, _EDD, _FROM_EDD, _TABU)[-len(rows) :]
    draws = [groups(jobs, scenario=scenario, seed=seed) for seed in range(2)]
    return _groups(f"Scenario {scenario}, {jobs} jobs", draws, dict(zip(order, rows, strict=True)))


def _final_test(scenario: str, tight: Sequence[int], loose: Sequence[int]) -> Case:
    name = scenario.upper()
    printed = {variant.label: Printed([workload]) for variant, workload in zip(_STAGED, tight, strict=True)}
    note = f"With loose due dates, the paper's best is {min(loose):,} min."
    return Case(f"Problem {name}", [final_test(scenario=scenario)], 10, printed, note)


_PROBING = """
From Pearn, Chung and Yang (2002) and their case study. The cases are their own, so the figures compare
directly. The paper's result for 10 lots is a proven optimum; for 20 lots, CPLEX stopped at a node limit.

- `mip_precedence` has the papers' variables, with tighter constraints. From 20 lots on, it finds little or
  nothing in seconds.
- The paper does not give the weight that `weighted_savings` uses. Testfloor tries 17 and keeps the best, and
  puts a lot that is left without a partner where it costs least. So it can beat the printed schedule.
"""
_GROUPS = """
From Wang, Wang and Chen (2012), tables 5 to 10 and 12 to 14. Their figures are means of ten random problems
that are not published. Ours come from `testfloor generate`, so compare the order of the methods, and not the
values. The paper's proportions of tardy jobs are shown as counts.

- Makespans are shorter than the paper's for every method alike. The likely cause is which groups may run a
  family: the paper does not say, and `testfloor generate` never confines more jobs to a group than its share.
- On long job lists the searches stop at 2 s, where the paper's had 100 to 600 s, so more jobs are late. Four
  machines are also too few for these due dates.
- The rules here may set up before a lot arrives, as the paper's model allows; it is silent on its rules.
- The paper gave its integer models 600 s of CPLEX. In 2 s, SCIP seldom has any solution for 40 jobs.
- `effrop` here scores thousands of moves at once, and skips pairs of machines that have not changed.
- A time at the limit means that the method was cut short. The paper gives neither the size of its tabu list
  nor when that search stops.
"""
_FINAL_TEST = """
From Pearn, Chung, Chen and Yang (2004), table 6. The cases are the paper's own, from
`testfloor generate final-test`: 120 lots through nine stages. The paper's oven workloads come out exactly, so
all of the difference is setup time on the other machines.

- The paper runs each problem with tight and with loose due dates, but prints only one set of dates, which the
  cases use. The tables have its results with tight dates, and each caption its best with loose ones.
- It does not say how a job's due date becomes a stage's. Here a stage may use a share of the slack; nine
  shares are tried and the best kept. That favours these figures, most of all in E and G, where a machine's
  first setup costs 100 to 180 minutes and so each machine left unused counts.
- It schedules each of the three test passes on idle testers. Here they share five testers without overlap.
"""

SECTIONS = (
    Section(
        "Wafer probing",
        _PROBING,
        [
            _probing("probe-10", "10 lots, 3 testers", "mip_precedence", 9486, "5.4 h"),
            _probing("probe-20", "20 lots, 4 testers", "mip_precedence", 13830, "84 h"),
            _probing("probe-35", "35 lots, 9 testers", "weighted_savings", 27949, "under 2 s"),
        ],
    ),
    Section(
        "Unrelated machines",
        _GROUPS,
        [
            _scenario(
                1, 40,
                (0.0975, 161.03, 600.13), (0.01, 144.38, 600.10), (0.0425, 147.31, 0), (0.0075, 138.13, 3.9),
                (0.0075, 138.23, 1.13), (0.0375, 147.13, 0), (0.005, 137.33, 1.33), (0.0225, 141.60, 1.24),
            ),
            _scenario(
                1, 200,
                (0.0175, 142.83, 0.14), (0, 118.54, 356), (0, 123.68, 77.54),
                (0.015, 146.55, 0.07), (0, 120.87, 82.56), (0.001, 137.69, 461.69),
            ),
            _scenario(
                5, 40,
                (0.08, 281.17, 600.04), (0.025, 247.16, 600.06), (0.0525, 245.45, 0), (0.0025, 225.94, 22.33),
                (0.0025, 226.70, 1.59), (0.0375, 243.08, 0), (0.0025, 225.59, 1.56), (0.04, 239.55, 0.87),
            ),
            _scenario(
                5, 200,
                (0.0385, 272.40, 0.1), (0.001, 248.99, 577.13), (0.001, 247.54, 110.8),
                (0.0135, 271.65, 0.05), (0.0015, 249.78, 109.97), (0.0025, 262.34, 405.37),
            ),
            _groups(
                "Long job lists, 200 jobs on 4 machines",
                [long_lists(200)],
                {
                    _UNLIMITED: (0.21, 1428.03, 600.23),
                    _EFFROP: (0.18, 1095.44, 124.03),
                    _TABU: (0.23, 1130.74, 98.73),
                },
            ),
        ],
    ),
    Section(
        "Final testing",
        _FINAL_TEST,
        [
            _final_test("d", (52265, 51925, 52445), (51995, 51845, 52085)),
            _final_test("e", (57160, 56645, 60420), (55445, 55160, 56615)),
            _final_test("f", (51425, 51085, 51305), (51245, 50765, 51005)),
            _final_test("g", (56740, 56350, 59675), (54620, 54380, 56240)),
        ],
    ),
)  # fmt: skip

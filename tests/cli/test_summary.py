from app.cli.summary import summary
from app.domain.solution import Outcome
from app.formats.problem import parse_problem
from app.formats.schedule_out import render_schedule
from app.solvers.budget import Budget
from app.solvers.solve import solve


def lines_of(jobs, outcome="feasible", **fields):
    problem = parse_problem({"machines": [{"id": "T1"}], "jobs": jobs, **fields})
    schedule = render_schedule(problem, solve(problem, Budget.of(5), algorithm="edd"))
    return summary(schedule | {"outcome": outcome}).splitlines()


def test_it_lists_machines_late_lots_and_missed_limits():
    jobs = [
        {"id": "L1", "duration": 60, "deadline": 30},
        {"id": "L2", "duration": 60, "due": 110, "weight": 5},
        {"id": "L3", "duration": 60, "due": 2000},
    ]
    assert lines_of(jobs, "limits_missed", setups=[{"initial": {"L1": 0}, "default": 10}]) == [
        "Limits missed: no schedule was found that keeps them all, though one may exist.",
        "  Late lots           2 of 3",
        "  Weighted tardiness  130 min",
        "  Changeovers         2",
        "  Setup time          20 min",
        "  Workload            200 min",
        "  Last lot ends       200 min",
        "",
        "Machines, the busiest first",
        "  Machine  Busy  Setups  Lots",
        "  T1       100%  20 min  L1, L2, L3",
        "",
        "Late lots, by weighted tardiness (--reasons FILE says why)",
        "  Lot      Due     Ends  Late by  Weight",
        "  L2   110 min  130 min   20 min       5",
        "  L1    30 min   60 min   30 min       1",
        "",
        "Missed limits (--conflict FILE says why)",
        "  Limit     Of      Missed by",
        "  deadline  lot L1     30 min",
        "",
        "For the whole schedule, add --xlsx FILE, --gantt FILE or --json.",
    ]


def test_times_are_the_floors_own_and_a_second_late_shows():
    job = {"id": "L1", "duration": "PT1H1S", "due": 1}
    lines = lines_of([job], origin="2026-03-02T00:00:00Z", time_zone="Asia/Taipei", time_unit="hour")
    assert "  L1   2026-03-02 09:00  2026-03-02 09:00  0.00028 h       1" in lines


def test_each_outcome_is_put_into_words():
    for outcome in Outcome:
        assert lines_of([], outcome)[0].lower().startswith(outcome.replace("_", " "))


def test_long_lists_are_cut_and_counted():
    lines = lines_of([{"id": f"L{n}", "duration": 10, "due": n} for n in range(40)])
    assert "  and 25 more" in lines
    assert any(line.endswith("L0, L1, L2, L3, L4, L5 and 34 more") for line in lines)


def test_ids_stay_text_and_keep_their_columns():
    lines = lines_of([{"id": "\x1b[2J\n", "duration": 1, "due": 0}, {"id": "批號", "duration": 1, "due": 1}])
    assert r"  \x1b[2J\n  0 min  1 min    1 min       1" in lines
    assert "  批號       1 min  2 min    1 min       1" in lines


def test_a_problem_without_lots_has_no_late_ones():
    lines = lines_of([])
    assert "  Late lots           0 of 0" in lines
    assert not any(line.startswith(("Late lots", "Missed limits")) for line in lines)

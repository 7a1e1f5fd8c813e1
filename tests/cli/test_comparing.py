import json

import pytest

from app.cli.comparison_runs import compare_file
from app.cli.comparison_table import table
from app.cli.solving_input import Inputs
from app.formats.tables.writing import workbook_bytes
from tests.cli.processes import run
from tests.runs.samples import CASES

HOT_LOT = CASES / "hot-lot.json"


def test_compare_sets_the_algorithms_side_by_side(compiled):
    done = run("compare", HOT_LOT, "--algorithm", 'edd,effrop={"position_limit": 2}', "--json")
    results = json.loads(done.stdout)["results"]
    assert [line.split()[:-1] for line in table(results, {"tabu": "No."}).splitlines()[:3]] == [
        ["algorithm", "outcome", "violations", "tardy_jobs", "makespan", "workload", "changeovers"],
        ["edd", "feasible", "0", "1", "50", "50", "2"],
        ["effrop", "position_limit=2", "optimal", "0", "0", "45", "45", "1"],
    ]


def test_compare_takes_a_workbook_with_the_flags_of_a_table(compiled, tmp_path):
    (book := tmp_path / "lots.xlsx").write_bytes(
        workbook_bytes({"Lots": [("Lot", "Time"), ("A", 5), ("B", 7)]})
    )
    done = run("compare", book, "--testers", 2, "--column", "Time=duration", "--algorithm", "edd", "--json")
    assert [row["metrics"]["makespan"] for row in json.loads(done.stdout)["results"]] == [7]


def test_the_table_explains_refusals_and_runs_without_a_schedule():
    failed = dict.fromkeys(("outcome", "solved_by", "metrics"))
    failed |= {"algorithm": "edd", "parameters": {}, "seconds": 1, "error": "It broke."}
    assert table([failed], {"effrop": "No ovens.", "tabu": "No ovens."}).splitlines()[1:] == [
        "edd        no schedule     1.00",
        "",
        "edd: It broke.",
        "Refused by effrop, tabu: No ovens.",
    ]


@pytest.mark.parametrize(
    ("path", "algorithms", "options", "message"),
    [
        (HOT_LOT, ["edd,efrop"], {}, '--algorithm: There is no algorithm "efrop". Did you mean "effrop"?'),
        (HOT_LOT, ["tabu={"], {}, "--algorithm: "),
        (HOT_LOT, [], {"time_limit": -1}, "--time-limit: "),
        (CASES / "nothing.json", [], {}, "Cannot read"),
    ],
)
def test_bad_input_names_its_place(path, algorithms, options, message, capsys):
    assert compare_file(Inputs(path, None, {}), algorithms, options, as_json=False) == 2
    assert capsys.readouterr().err.startswith(message)

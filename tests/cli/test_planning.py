"""From spreadsheets to schedules, reasons and conflicts, with the real solver."""

import json
import sqlite3
from contextlib import closing

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.cli.solving_input import Inputs, read_request
from app.formats.tables.template import template_xlsx
from tests.cli.processes import run, serving
from tests.formats.tables.test_exports import sheet
from tests.formats.test_conflict_out import CLASH, mends
from tests.runs.samples import ONE_LOT, PATIENCE


@pytest.mark.usefixtures("compiled")
def test_the_template_is_solved_into_every_file(tmp_path):
    book = tmp_path / "floor.xlsx"
    book.write_bytes(template_xlsx())
    files = {flag: tmp_path / flag for flag in ("xlsx", "csv", "reasons", "conflict")}
    flags = [part for flag, path in files.items() for part in (f"--{flag}", path)]
    # So late a start that the one deadline is out of reach.
    result = run("solve", book, "--origin", "2026-03-02 19:00", "--time-limit", 0.5, *flags)
    assert result.returncode == 0, result.stderr
    assert len(json.loads(result.stdout)["jobs"]) == 6
    assert (
        len(sheet(files["xlsx"].read_bytes(), "Schedule"))
        == len(files["csv"].read_text().splitlines()) - 1
        == 14
    )
    assert all(job["late_even_alone"] for job in json.loads(files["reasons"].read_bytes())["late_jobs"])
    assert json.loads(files["conflict"].read_bytes())["jobs"] == ["00105"]


@pytest.mark.usefixtures("compiled")
def test_the_workers_confirm_a_conflict_and_leave_no_run_behind(tmp_path):
    with serving(tmp_path / "log", database_url=f"sqlite:///{tmp_path / 'db'}") as (_, client):
        run_id = client.post(f"/v1/runs?wait={PATIENCE}", json={"problem": CLASH}).json()["id"]
        answer = client.post(f"/v1/runs/{run_id}/conflict?time_limit={PATIENCE}").json()
        assert (answer["status"], answer["minimal"], sorted(answer["jobs"])) == (
            "confirmed",
            True,
            ["A", "B"],
        )
        assert mends(answer)[:2] == [[("B", 10)], [("A", 20)]]
    with closing(sqlite3.connect(tmp_path / "db")) as connection:  # the listing would hide them
        assert connection.execute("SELECT id FROM runs").fetchall() == [(run_id,)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_json_as_windows_writes_it_is_read_alone_and_with_a_lot_list(tmp_path, encoding):
    problem, lots, warnings = tmp_path / "problem.txt", tmp_path / "lots.csv", []
    problem.write_text(json.dumps({"problem": ONE_LOT, "options": {"seed": 7}}), encoding)
    lots.write_text("Lot,Duration\n007,5\n", encoding)
    assert json.loads(read_request(Inputs(problem, None, {}), {}, warnings.append).problem) == ONE_LOT
    joined = read_request(Inputs(problem, lots, {}), {}, warnings.append)
    assert (json.loads(joined.problem)["jobs"], joined.options["seed"]) == ([{"id": "007", "duration": 5}], 7)
    assert warnings == ["The lot list takes the place of the problem's jobs."]


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        ([], "id,duration\nL1,5", "Set --testers to their number"),
        (["--testers", "1"], "id,duration,due\nL1,5,03/04/2026", "(mdy). Set --date-order to"),
        (["--date-order", "dym"], "id,duration\nL1,5", '--date-order: "dym" is not one of the choices'),
        (["--origin", "now"], "{}", "--origin: This is for a CSV or XLSX file"),
        (["--lots", "lots.csv", "--csv", "lots.csv"], "{}", "Cannot write lots.csv, which is named twice"),
    ],
)
def test_a_fault_names_the_flag_that_settles_it(arguments, stdin, message):
    result = CliRunner().invoke(cli, ["solve", "-", *arguments], input=stdin)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr

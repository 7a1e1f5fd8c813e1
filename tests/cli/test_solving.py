import json
import os
import pty
import signal
import subprocess

import pytest
from typer.testing import CliRunner

from app.cli import cli
from tests.cli.processes import COMMAND, run, running
from tests.runs.samples import CASES, PATIENCE, case, eventually

HOT_LOT = str(CASES / "hot-lot.json")


@pytest.mark.usefixtures("compiled")
def test_the_schedule_goes_to_standard_output_and_progress_to_standard_error(tmp_path):
    chart = tmp_path / "chart.svg"
    body = json.dumps({"problem": case("hot-lot"), "options": {"time_limit": 0.001}})
    result = run("solve", "-", "--time-limit", PATIENCE, "--gantt", chart, stdin=body)
    assert result.returncode == 0
    assert json.loads(result.stdout)["metrics"]["makespan"] == 45
    assert "Ended (proven): tardy_jobs 0, makespan 45" in result.stderr
    assert "J4" in chart.read_text()


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize(
    ("flags", "expected"), [([], "Late lots           0 of 4"), (["--json"], '"outcome":"optimal"')]
)
def test_a_terminal_gets_a_summary_unless_it_asks_for_json(flags, expected):
    screen, terminal = pty.openpty()
    with os.fdopen(screen, "rb", buffering=0) as reader, os.fdopen(terminal, "wb") as writer:
        subprocess.run([*COMMAND, "solve", HOT_LOT, *flags], stdout=writer, check=True, timeout=PATIENCE)
        assert expected in reader.read(4096).decode()


@pytest.mark.usefixtures("compiled")
def test_ctrl_c_keeps_the_best_schedule(tmp_path):
    log = tmp_path / "log"
    with running(log, "solve", CASES / "floor-200.json", "--time-limit", 1000, "--threads", 1) as process:
        eventually(lambda: " by " in log.read_text())
        os.killpg(process.pid, signal.SIGINT)
        output, _ = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert len(json.loads(output)["jobs"]) == 200
    assert "Ended (stopped)" in log.read_text()


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["missing.json"], None, "Cannot read missing.json: No such file"),
        (["-"], "{", "Not valid JSON at line 1"),
        (["-"], '{"machines": [{"id": "T1"}], "jobs": [{"id": "L1", "duraton": 1}]}', " /jobs/0/duraton: "),
        ([HOT_LOT, "--algorithm", "cpsat"], None, "--algorithm: There is no algorithm"),
        ([HOT_LOT, "--time-limit", "0"], None, "--time-limit: Expected greater than 0"),
        ([HOT_LOT, "--parameters", "{"], None, "--parameters: Not valid JSON"),
        ([HOT_LOT, "--gantt", "missing/chart.svg"], None, "Cannot write missing/chart.svg"),
    ],
)
def test_bad_input_is_named_before_any_solving(arguments, stdin, message):
    result = CliRunner().invoke(cli, ["solve", *arguments], input=stdin)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr

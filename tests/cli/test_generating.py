import json

import pytest
from typer.testing import CliRunner

from app.cli import cli
from app.generate.final_test import final_test
from app.generate.groups import groups, long_lists
from app.generate.probing import probing


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        ("probing --jobs 9 --machines 2", probing(9, machines=2)),
        ("groups --scenario 7 --seed 3", groups(scenario=7, seed=3)),
        ("long-lists", long_lists()),
        ("final-test --scenario G --jobs 12", final_test(12, scenario="g")),
    ],
)
def test_the_flags_choose_the_problem(arguments, problem):
    assert json.loads(CliRunner().invoke(cli, f"generate {arguments}").stdout) == problem


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("groups --scenario 9", "'9' is not one of 1, 2"),
        ("probing --scenario 1", "probing has no scenarios"),
        ("final-test --machines 3", "by --jobs"),
        ("probing --jobs 0", "--jobs"),
    ],
)
def test_a_flag_that_does_not_apply_is_named(arguments, message):
    result = CliRunner().invoke(cli, f"generate {arguments}")
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr

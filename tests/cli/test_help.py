import pytest
from typer.main import get_command
from typer.testing import CliRunner

from app.cli import cli
from app.solvers.registry import ALGORITHMS

COMMANDS = get_command(cli).commands


def help_of(*command):
    return " ".join(CliRunner().invoke(cli, [*command, "--help"]).stdout.split())


def test_the_list_of_commands_has_each_summary_whole():
    listed = help_of()
    for name, command in COMMANDS.items():
        assert f"{name} {command.help.splitlines()[0]}" in listed


@pytest.mark.parametrize("command", ["solve", "compare"])
def test_every_algorithm_is_listed(command):
    listed = help_of(command).partition("Algorithms:")[2]
    assert [name for name, each in ALGORITHMS.items() if f"{name} {each.summary[:20]}" not in listed] == []


def test_every_flag_says_more_than_its_default():
    for command in COMMANDS.values():
        assert [each.name for each in command.params if (each.help or "[").startswith("[")] == []

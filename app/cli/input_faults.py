"""What is wrong with a command's input, in terms of its files and flags."""

import re
from collections.abc import Mapping

from app.cli.solving_input import Inputs
from app.cli.terminal import say
from app.formats.faults import Fault, InvalidInputError
from app.formats.tables.options import ProblemOptions

_TABLE_OPTION = re.compile(rf"(?<=[Ss]et )`({'|'.join(ProblemOptions.model_fields)})`")


def warn(message: str) -> None:
    say(f"Warning: {_with_flags(message)}")


def explain(error: OSError | InvalidInputError, inputs: Inputs, flags: Mapping[str, str]) -> None:
    """`flags` names each flag that was given, by the pointer of what it sets."""
    if isinstance(error, OSError):
        say(f"Cannot read {error.filename}: {error.strerror}.")
        return
    for warning in error.warnings:
        warn(warning.message)
    for fault in error.faults:
        say(f"{_place(fault, inputs, flags)}: {_with_flags(fault.message)}")


def _place(fault: Fault, inputs: Inputs, flags: Mapping[str, str]) -> str:
    for pointer, name in flags.items():
        if fault.pointer.startswith(pointer):
            return _flag(name)
    if fault.pointer.startswith("/query/"):
        return _flag(fault.pointer.split("/")[2])
    if fault.pointer.startswith("/rows/"):  # the message names the cell
        return str(inputs.lots or inputs.problem)
    files = f"{inputs.problem} with {inputs.lots}" if inputs.lots else str(inputs.problem)
    return files if fault.pointer.startswith("/sheets/") else f"{files} {fault.pointer}".strip()


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _with_flags(message: str) -> str:
    return _TABLE_OPTION.sub(lambda found: _flag(found[1]), message)

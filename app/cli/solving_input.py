"""The files of `testfloor solve` and `testfloor compare`, read into a request."""

import math
import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from app.formats.faults import Fault, InvalidInputError, faults_from_validation
from app.formats.json_text import decode_json
from app.formats.tables.files.workbook import is_workbook
from app.formats.tables.imports import import_lots_into, import_problem
from app.formats.tables.options import ProblemOptions
from app.formats.tables.sheet import bad_option
from app.runs.new_run import NewRun
from app.runs.request import parse_run_request
from app.settings import load_settings


@dataclass(frozen=True, slots=True)
class Inputs:
    problem: Path
    lots: Path | None
    table_options: Mapping[str, object]  # only those that were given


def read_request(inputs: Inputs, flags: dict[str, object], warn: Callable[[str], None]) -> NewRun:
    """JSON is a problem or, like the body of a request, `{problem, options}`. Flags win over options."""
    if "parameters" in flags:
        try:
            flags["parameters"] = decode_json(os.fsencode(str(flags["parameters"])))
        except InvalidInputError as error:
            message = error.faults[0].message
            raise InvalidInputError([Fault("/options/parameters", "invalid_json", message)]) from None
    body, pointer, is_imported = read_body(inputs, flags, warn)
    new = parse_run_request(body, math.inf, pointer)
    if not is_imported:  # an import has given these already, by their cells
        for each in new.warnings:
            warn(f"{each.pointer}: {each.message}")
    return new


def read_body(
    inputs: Inputs, flags: Mapping[str, object], warn: Callable[[str], None]
) -> tuple[dict[str, object], str, bool]:
    """The body of a request, where the problem lies in the file, and whether a table was read."""
    data, imported = _data(inputs)
    for warning in imported or ():
        warn(warning["message"])
    is_wrapped = isinstance(data, dict) and "problem" in data
    body = data if isinstance(data, dict) and is_wrapped else {"problem": data}
    if isinstance(options := body.get("options") or {}, dict):
        body["options"] = {**options, **flags}
    return body, "/problem" if is_wrapped else "", imported is not None


def _data(inputs: Inputs) -> tuple[object, list[dict[str, str]] | None]:
    """With the warnings of the import, if a table was read."""
    raw, lots = _bytes(inputs.problem), None if inputs.lots is None else _bytes(inputs.lots)
    try:
        options = ProblemOptions.model_validate(inputs.table_options)
    except ValidationError as error:
        raise InvalidInputError(faults_from_validation(error, ProblemOptions, "/query")) from None
    body: dict[str, object] = {}
    if not _is_json(inputs.problem, raw):
        imported = import_problem(raw, options, load_settings().max_body_bytes, lots)
    else:
        data = problem = decode_json(raw)
        if isinstance(data, dict) and "problem" in data:
            body, problem = data, data["problem"]
        if lots is None and inputs.table_options:
            raise bad_option(
                next(iter(inputs.table_options)), "This is for a CSV or XLSX file, not for JSON."
            )
        if lots is None or not isinstance(problem, dict):
            return data, None
        imported = import_lots_into(problem, lots, options, load_settings().max_body_bytes)
    return body | {"problem": imported["problem"]}, imported["warnings"]


def _bytes(path: Path) -> bytes:
    return sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()


def _is_json(path: Path, raw: bytes) -> bool:
    if is_workbook(raw) or path.suffix.lower() in (".csv", ".tsv"):
        return False
    first = raw.lstrip(b" \t\r\n\0\xef\xbb\xbf\xfe\xff")[:1]  # past any byte-order mark
    return path.suffix.lower() == ".json" or first in (b"{", b"[", b"")

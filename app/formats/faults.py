"""What is wrong with an input, where, and how to put it right."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from app.formats.error_paths import locate
from app.formats.wording import child, quote, suggest

MAX_FAULTS = 100
MAX_COUNTED = 1000


class WireModel(BaseModel):
    """A JSON object of the API. An unknown field is an error."""

    model_config = ConfigDict(extra="forbid")


@dataclass(frozen=True, slots=True)
class Fault:
    pointer: str
    code: str
    message: str


class WarningOut(BaseModel):
    """Something that was assumed or left out, or is legal but probably not what was meant."""

    pointer: str = Field(description="Into the body; or `/query/NAME`; or `/sheets/NAME/rows/ROW/HEADER`.")
    code: str = Field(description="The kind of warning, for programs.")
    message: str = Field(description="The cause and the likely fix, for people.")


class InvalidInputError(Exception):
    def __init__(self, faults: Iterable[Fault], warnings: Iterable[Fault] = ()) -> None:
        self.faults = list(faults)
        self.warnings = list(warnings)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(f"{fault.pointer or '/'}: {fault.message}" for fault in self.faults)


class FaultLog:
    """Collects faults, keeping the first `MAX_FAULTS` and counting the rest. At `MAX_COUNTED` it raises."""

    def __init__(self, root: str = "") -> None:
        self.additions = 0  # with those that were dropped
        self._root = root
        self._faults: list[Fault] = []
        self._seen: set[tuple[str, str]] = set()
        self._touched: set[str] = set()

    def add(self, pointer: str, code: str, message: str) -> None:
        """A second fault of one code at one place is dropped: many jobs can share one faulty route."""
        self.additions += 1
        if (pointer, code) in self._seen:
            return
        self._seen.add((pointer, code))
        if not self._full:
            self._faults.append(Fault(pointer, code, message))
        while pointer not in self._touched:
            self._touched.add(pointer)
            pointer = pointer.rpartition("/")[0]
        if len(self._seen) >= MAX_COUNTED:
            raise InvalidInputError(self.faults)

    def add_unknown(self, pointer: str, kind: str, name: str, known: Collection[str]) -> None:
        """A reference to a `kind` of thing that the input does not declare."""
        is_listed = not self._full and (pointer, "unknown_reference") not in self._seen
        fix = (suggest(name, known) or "Declare it first.") if is_listed else ""
        self.add(pointer, "unknown_reference", f"There is no {kind} {quote(name)}. {fix}")

    def add_validation(self, error: ValidationError, model: type[BaseModel], pointer: str) -> None:
        for details in error.errors(include_url=False):
            path, fields = locate(model, details["loc"])
            where = pointer
            for key in path:
                where = child(where, key)
            code = _code(details["type"])
            self.add(where, code, "" if self._full else _message(details, code, path, fields))

    def touches(self, pointer: str) -> bool:
        """Whether there is a fault at or under the pointer."""
        return pointer in self._touched

    @property
    def faults(self) -> list[Fault]:
        if (more := len(self._seen) - len(self._faults)) == 0:
            return list(self._faults)
        about = "at least " if len(self._seen) >= MAX_COUNTED else ""
        text = f"Only the first {MAX_FAULTS} faults are listed; there are {about}{more} more."
        return [*self._faults, Fault(self._root, "more_faults", text)]

    def raise_if_any(self) -> None:
        if self._faults:
            raise InvalidInputError(self.faults)

    @property
    def _full(self) -> bool:
        return len(self._faults) >= MAX_FAULTS


def faults_from_validation(error: ValidationError, model: type[BaseModel], pointer: str = "") -> list[Fault]:
    """Pydantic's errors about `model`, whose JSON is at `pointer`, in the API's words."""
    log = FaultLog(pointer)
    with suppress(InvalidInputError):
        log.add_validation(error, model, pointer)
    return log.faults


_EXPECTED = {
    "model_type": "an object",
    "model_attributes_type": "an object",
    "dict_type": "an object",
    "list_type": "a list",
    "string_type": "a string",
    "bool_type": "true or false",
    "int_type": "a whole number",
    "float_type": "a number",
}


def _code(error_type: str) -> str:
    if error_type == "missing":
        return "missing_field"
    if error_type == "extra_forbidden":
        return "unknown_field"
    if error_type.startswith(("greater_than", "less_than")):
        return "out_of_range"
    return "wrong_type" if error_type.endswith(("_type", "_parsing")) else "invalid_value"


def _message(details: ErrorDetails, code: str, path: Sequence[str | int], fields: Collection[str]) -> str:
    if code == "missing_field" and path:
        return f"The field {quote(path[-1])} is required. Add it."
    if code == "unknown_field" and path:
        return f"Unknown field {quote(path[-1])}. {suggest(path[-1], fields) or 'Remove it.'}"
    given = quote(details["input"])
    if details["type"] in _EXPECTED:
        return f"Expected {_EXPECTED[details['type']]}, but got {given}."
    if details["type"] == "too_short":
        return f"Got {given}. Give at least {details['ctx']['min_length']}."
    if choices := re.findall("'([^']*)'", str(details.get("ctx", {}).get("expected", ""))):
        return f"{given} is not one of the choices. {suggest(details['input'], choices)}"
    text = details["msg"].removeprefix("Value error, ").replace("Input should be", "Expected").rstrip(".")
    return f"{text}, but got {given}." if text.startswith("Expected") else f"{text} (got {given})."

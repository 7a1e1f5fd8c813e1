"""Ids, numbers and times on the wire. Each fails with one error that says what it takes."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, GetPydanticSchema, WithJsonSchema
from pydantic_core import CoreSchema
from pydantic_core import core_schema as core

MAX_ID_LENGTH = 200
MAX_WEIGHT = 10**6
MAX_COUNT = 10**9
_COLDEST, _HOTTEST = -273, 2000
_DEGREES: dict[str, Any] = {"type": "number", "minimum": _COLDEST, "maximum": _HOTTEST}


def _one_of(expected: str, *choices: CoreSchema) -> GetPydanticSchema:
    # Checked inside pydantic's core: a Python validator is too slow for a table of 600,000 setups.
    return GetPydanticSchema(
        lambda _source, _handler: core.union_schema(
            list(choices),
            mode="left_to_right",
            custom_error_type="unexpected_value",
            custom_error_message=f"Expected {expected}",
        )
    )


def _numbers(least: int | None = None, most: int | None = None) -> tuple[CoreSchema, CoreSchema]:
    return (
        core.int_schema(strict=True, ge=least, le=most),
        core.float_schema(strict=True, allow_inf_nan=False, ge=least, le=most),
    )


def _whole(value: Any) -> Any:
    """Spreadsheets and data frames write 25 as 25.0."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _digits(number: int) -> str:
    if len(digits := str(number)) > MAX_ID_LENGTH:
        raise ValueError
    return digits


Id = Annotated[
    str,
    _one_of(
        f"an id: a string of 1 to {MAX_ID_LENGTH} characters without NUL, or an integer no longer than that",
        core.str_schema(strict=True, min_length=1, max_length=MAX_ID_LENGTH, pattern=r"^[^\x00]*$"),
        core.no_info_after_validator_function(_digits, core.int_schema(strict=True)),
    ),
    WithJsonSchema(
        {"anyOf": [{"type": "string", "minLength": 1, "maxLength": MAX_ID_LENGTH}, {"type": "integer"}]}
    ),
]
Instant = Annotated[
    int | float | str,
    _one_of("a number or an RFC 3339 timestamp", *_numbers(), core.str_schema(strict=True)),
    WithJsonSchema({"anyOf": [{"type": "number"}, {"type": "string", "format": "date-time"}]}),
]
Duration = Annotated[
    int | float | str,
    _one_of(
        "a number that is 0 or more, or an ISO 8601 duration", *_numbers(0), core.str_schema(strict=True)
    ),
    WithJsonSchema({"anyOf": [{"type": "number", "minimum": 0}, {"type": "string", "format": "duration"}]}),
]
Weight = Annotated[
    int | float,
    _one_of(f"a number from 0 to {MAX_WEIGHT:,}", *_numbers(0, MAX_WEIGHT)),
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": MAX_WEIGHT}),
]
Quantity = Annotated[
    int | float,
    _one_of(f"a number from 0 to {MAX_COUNT:,}", *_numbers(0, MAX_COUNT)),
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": MAX_COUNT}),
]
Degrees = Annotated[
    int | float,
    _one_of(f"degrees Celsius, from {_COLDEST} to {_HOTTEST:,}", *_numbers(_COLDEST, _HOTTEST)),
    WithJsonSchema(_DEGREES),
]
Temperature = Annotated[
    int | float | str,
    _one_of(
        f'"room", "high", or degrees Celsius from {_COLDEST} to {_HOTTEST:,} as a number',
        core.literal_schema(["room", "high"]),
        *_numbers(_COLDEST, _HOTTEST),
    ),
    WithJsonSchema({"anyOf": [{"type": "string", "enum": ["room", "high"]}, _DEGREES]}),
]
Count = Annotated[int, Field(strict=True, ge=0, le=MAX_COUNT), BeforeValidator(_whole)]
Size = Annotated[int, Field(strict=True, ge=1, le=MAX_COUNT), BeforeValidator(_whole)]

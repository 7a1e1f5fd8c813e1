"""Long lists and maps are validated a slice at a time, because pydantic collects every error."""

from itertools import islice
from typing import Annotated, Any, TypeVar

from pydantic import ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from app.formats.faults import MAX_COUNTED

Item = TypeVar("Item")

_SLICE = 100


def _in_slices(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    kind: Any = type(value)
    if kind not in (list, dict) or len(value) <= _SLICE:
        return validate(value)
    members = value.items() if kind is dict else value
    unread, valid, errors, end = iter(members), kind(), 0, 0
    keep = valid.update if kind is dict else valid.extend
    while end < len(value) and errors < MAX_COUNTED:
        end += _SLICE
        try:
            keep(validate(kind(islice(unread, _SLICE))))
        except ValidationError as error:
            errors += error.error_count()
    # Once more from the start, for errors that have their true places.
    return validate(kind(islice(members, end))) if errors else valid


ListOf = Annotated[list[Item], WrapValidator(_in_slices)]
MapOf = Annotated[dict[str, Item], WrapValidator(_in_slices)]

"""What is sound in a misshapen problem, so that its references can be checked in the same answer."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from app.formats.error_paths import bare, members_of

Model = TypeVar("Model", bound=BaseModel)
Item = TypeVar("Item")


def salvage(model: type[Model], data: object) -> Model | None:
    """The model without its faulty fields, or None if it needs one. Read its lists through `entries`."""
    with suppress(ValidationError):
        return model.model_validate(data)
    if not isinstance(data, dict):
        return None
    values: dict[str, Any] = {}
    for name, field in model.model_fields.items():
        if (key := field.alias or name) in data:
            try:
                values[name] = _adapter(model, name).validate_python(data[key])
            except ValidationError:
                if (item := _item_model(field.annotation)) and isinstance(data[key], list):
                    values[name] = [salvage(item, entry) for entry in data[key]]
        if name not in values and field.is_required():
            return None
    return model.model_construct(**values)


def entries(items: Sequence[Item | None] | None, pointer: str) -> Iterator[tuple[str, Item]]:
    """Each item that could be read, with its pointer."""
    for index, item in enumerate(items or ()):
        if item is not None:
            yield f"{pointer}/{index}", item


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def _item_model(annotation: Any) -> type[BaseModel] | None:
    kind = bare(members_of(annotation)[0])
    item = get_args(kind)[0] if get_origin(kind) is list else None
    return item if isinstance(item, type) and issubclass(item, BaseModel) else None

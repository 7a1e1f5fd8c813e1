"""Pydantic's error locations as paths into the JSON: without the names it gives to a union's members."""

from collections.abc import Collection, Mapping, Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel, Tag


def locate(model: type[BaseModel], loc: Sequence[str | int]) -> tuple[list[str | int], Collection[str]]:
    """The path, and the fields of the last object on it."""
    path: list[str | int] = []
    fields: Mapping[str, Any] = {}
    kind: Any = model
    for part in loc:
        members = members_of(kind)
        if len(members) > 1:
            kind = next((member for member in members if _is_named(member, str(part))), Any)
            continue
        kind = bare(members[0])
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            fields = {field.alias or name: field.annotation for name, field in kind.model_fields.items()}
            kind = fields.get(str(part), Any)
        elif part == "[key]" and get_origin(kind) is not dict:
            break
        else:
            kind = next((argument for argument in reversed(get_args(kind)) if argument is not ...), Any)
        path.append(part)
    return path, fields


def bare(kind: Any) -> Any:
    return get_args(kind)[0] if get_origin(kind) is Annotated else kind


def members_of(kind: Any) -> list[Any]:
    """What a value of this type may be, apart from null."""
    if get_origin(bare(kind)) not in (Union, UnionType):
        return [kind]
    members = [member for member in get_args(bare(kind)) if member is not NoneType]
    return members_of(members[0]) if len(members) == 1 else members


def _is_named(member: Any, label: str) -> bool:
    if tags := [note.tag for note in getattr(member, "__metadata__", ()) if isinstance(note, Tag)]:
        return label in tags
    kind = bare(member)
    if label.partition("[")[0] == getattr(kind, "__name__", None):
        return True
    # A member of a union that is told apart by a field goes by that field's literal value.
    return any(label in get_args(field.annotation) for field in getattr(kind, "model_fields", {}).values())

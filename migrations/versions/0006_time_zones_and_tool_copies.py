"""A floor's time zone. And stored lists name each tool once: twice meant one copy, and now means two."""

import json
import re
import zlib
from collections.abc import Callable, Iterator
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

Json = dict[str, Any]

# A list of two or more ids. The documents are compact JSON, and few of them need to be parsed.
_ID = rb'(?:"(?:[^"\\]|\\.)*+"|-?\d++)'
_SEVERAL_TOOLS = re.compile(rb'tools":(\[%b(?:,%b)++\])' % (_ID, _ID))


def upgrade() -> None:
    op.add_column("floors", sa.Column("time_zone", sa.Text))
    _rewrite("run_problems", ["run_id"], "document", _of_problem)
    _rewrite("run_problems", ["run_id"], "situation", lambda situation: _of_state(situation["state"]))
    _rewrite("floor_states", ["floor_id"], "base", _of_state)
    _rewrite("floor_events", ["floor_id", "id"], "document", _of_event)


def _rewrite(name: str, key: list[str], column: str, owners: Callable[[Json], Iterator[Json]]) -> None:
    """`owners` finds the parts of a document that may list tools. A `meta` is the user's, and is none."""
    connection = op.get_bind()
    table = sa.table(name, *map(sa.column, key), sa.column(column, sa.LargeBinary))
    keys, document = [table.c[each] for each in key], table.c[column]
    # Only the keys are kept, since all the documents may not fit in memory.
    every = sa.select(document, *keys).where(document.is_not(None)).execution_options(yield_per=20)
    for values in [row[1:] for row in connection.execute(every) if _has_repeat(row[0])]:
        this = sa.and_(*(each == value for each, value in zip(keys, values, strict=True)))
        stored = connection.scalars(sa.select(document).where(this)).one()
        parsed = json.loads(_unpacked(stored))
        for owner in owners(parsed):
            for field in ("tools", "mounted_tools"):
                if owner.get(field):
                    owner[field] = _once(owner[field])
        written = json.dumps(parsed, ensure_ascii=False, separators=(",", ":")).encode()
        packed = zlib.compress(written) if _is_packed(stored) else written
        connection.execute(table.update().where(this).values({column: packed}))


def _is_packed(stored: bytes) -> bool:
    return stored.startswith(b"\x78")


def _unpacked(stored: bytes) -> bytes:
    return zlib.decompress(stored) if _is_packed(stored) else stored


def _has_repeat(stored: bytes) -> bool:
    lists = map(json.loads, set(_SEVERAL_TOOLS.findall(_unpacked(stored))))
    return any(_once(names) != names for names in lists)


def _once(names: list[Any]) -> list[Any]:
    """An integer is the same id as its digits."""
    first: dict[str, Any] = {}
    for name in names:
        first.setdefault(str(name), name)
    return list(first.values())


def _of_problem(problem: Json) -> Iterator[Json]:
    for field in ("machines", "families", "products", "jobs"):
        for entry in problem.get(field) or ():
            yield from _of_entry(entry)


def _of_entry(entry: Json) -> Iterator[Json]:
    yield entry
    yield from entry.get("operations") or ()


def _of_state(state: Json) -> Iterator[Json]:
    yield from _of_problem(state["layout"])
    yield from state["stations"].values()
    for lot in state["lots"].values():
        yield from _of_entry(lot["job"])


def _of_event(event: Json) -> Iterator[Json]:
    fields = event.get("fields") or {}
    return _of_problem(fields) if event["type"] == "floor_changed" else _of_entry(fields)

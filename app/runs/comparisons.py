"""A comparison is a set of ordinary runs, and has no row of its own.

Its runs are found again by their idempotency keys, which are made of its id and each run's place in it.
"""

import json
import uuid
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import sqlalchemy as sa

from app.formats.problem import parse_problem
from app.runs.comparison_request import MOST_ENTRIES, NewComparison, refusals
from app.runs.lifecycle import QueueFullError, Runs
from app.runs.new_run import Idempotency
from app.solvers.registry import ALGORITHMS
from app.storage import runs as stored
from app.storage.records import Run

_KEYED_IDS = uuid.UUID("7f1d3c52-9a0e-4b6b-8a57-2c5e0d4f6b19")


@dataclass(frozen=True, slots=True)
class Comparison:
    id: str
    runs: tuple[Run, ...]  # without those that were deleted
    refusals: Mapping[str, str]


def id_for_key(idempotency_key: str) -> str:
    return str(uuid.uuid5(_KEYED_IDS, idempotency_key))


def submit(runs: Runs, comparison_id: str, new: NewComparison, fingerprint: str) -> Comparison:
    """Store and enqueue all the runs or none. Of requests that race with one id, all get the first's."""
    places = range(len(new.runs)) if new.named else [run.options["algorithm"] for run in new.runs]
    try:
        with runs.database.writing() as connection:
            runs.need_room(connection, len(new.runs))
            added = tuple(
                runs.add(connection, run, Idempotency(_key(comparison_id, place), fingerprint))
                for place, run in zip(places, new.runs, strict=True)
            )
    except (sa.exc.IntegrityError, QueueFullError):
        if first := find(runs, comparison_id):
            return first
        raise
    return Comparison(comparison_id, added, new.refusals)


def find(runs: Runs, comparison_id: str) -> Comparison | None:
    with runs.database.reading() as connection:

        def at(places: Iterable[int | str]) -> tuple[Run, ...]:
            found = (stored.find_by_key(connection, _key(comparison_id, place)) for place in places)
            return tuple(filter(None, found))

        if named := at(range(MOST_ENTRIES)):
            return Comparison(comparison_id, named, {})
        if not (unnamed := at(ALGORITHMS)):
            return None
    ran = {run.algorithm for run in unnamed}
    refused = {} if len(ran) == len(ALGORITHMS) else _refusals_of(runs, unnamed[0].id)
    return Comparison(comparison_id, unnamed, {name: why for name, why in refused.items() if name not in ran})


@lru_cache(maxsize=64)
def _refusals_of(runs: Runs, run_id: str) -> Mapping[str, str]:
    return refusals(parse_problem(json.loads(runs.problem(run_id))))


def _key(comparison_id: str, place: int | str) -> str:
    return f"comparison/{comparison_id}/{place}"

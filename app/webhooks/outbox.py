"""A message is stored in the transaction that makes it true, so none is lost and none is sent in error."""

import hashlib
import uuid
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

import sqlalchemy as sa

from app.formats.json_text import encode_json
from app.storage import deliveries
from app.storage.plans import Published
from app.storage.records import Run


def receiver_of(url: str) -> str:
    return hashlib.sha256(url.encode()).hexdigest()[:32]


class Outbox:
    def __init__(self, urls: Sequence[str]) -> None:
        self._receivers = [receiver_of(url) for url in urls]

    def run_ended(self, connection: sa.Connection, run: Run) -> None:
        if run.is_trial:
            return
        state = {"status": run.status, "stop_reason": run.stop_reason, "error": run.error}
        about = {"id": run.id, "name": run.name, "floor": run.floor_id, "trigger": run.trigger}
        self._add(connection, "run.ended", {**about, **state, **(run.summary or {})})

    def plan_published(self, connection: sa.Connection, plan: Published) -> None:
        about = {"floor": plan.floor_id, "number": plan.number, "run": plan.run_id, "trigger": plan.trigger}
        self._add(connection, "plan.published", {**about, **plan.summary})

    def _add(self, connection: sa.Connection, kind: str, data: Mapping[str, object]) -> None:
        name, now = str(uuid.uuid4()), datetime.now(UTC)
        for receiver in self._receivers:
            body = encode_json({"id": name, "type": kind, "timestamp": now.isoformat(), "data": data})
            deliveries.insert(connection, deliveries.Delivery(name, receiver, body, now, 0, now))

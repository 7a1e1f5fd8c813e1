"""Delivers one receiver's messages, each at least once."""

import base64
import hmac
import logging
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import httpx

from app.storage import deliveries
from app.storage.database import Database
from app.webhooks.outbox import receiver_of

_TIMEOUT = 10
_LEASE = timedelta(seconds=60)  # after which another worker takes over from one that died while sending
_LONGEST_PAUSE = 600

log = logging.getLogger(__name__)
logging.getLogger("httpx").setLevel(logging.WARNING)  # it logs whole addresses, which may hold a secret


def signature(secret: str, message_id: str, timestamp: int, body: bytes) -> str:
    digest = hmac.digest(secret.encode(), f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(digest).decode()}"


class Sender:
    def __init__(
        self,
        database: Database,
        url: str,
        secret: str,
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        self._database = database
        self._url = url
        self._secret = secret
        self._clock = clock
        self._client = httpx.Client(timeout=_TIMEOUT, follow_redirects=False, trust_env=False)

    def send_due(self) -> None:
        while True:
            with self._database.reading() as connection:
                due = deliveries.first_due(connection, receiver_of(self._url), self._clock())
            if due is None:
                return
            with self._database.writing() as connection:
                claimed = deliveries.postpone(connection, due, due.attempts + 1, self._clock() + _LEASE)
            if claimed:
                self._attempt(replace(due, attempts=due.attempts + 1))

    def _attempt(self, delivery: deliveries.Delivery) -> None:
        failure = self._post(delivery)
        with self._database.writing() as connection:
            if failure is None:
                deliveries.delete(connection, delivery)
                return
            pause = min(2 ** min(delivery.attempts - 1, 20), _LONGEST_PAUSE)
            deliveries.postpone(
                connection, delivery, delivery.attempts, self._clock() + timedelta(seconds=pause)
            )
        host = httpx.URL(self._url).host
        log.warning("Webhook %s to %s failed (%s); next attempt in %d s", delivery.id, host, failure, pause)

    def _post(self, delivery: deliveries.Delivery) -> str | None:
        """What went wrong, if anything. The answer's body is never read."""
        timestamp = int(self._clock().timestamp())
        headers = {
            "Content-Type": "application/json",
            "Webhook-Id": delivery.id,
            "Webhook-Timestamp": str(timestamp),
            "Webhook-Signature": signature(self._secret, delivery.id, timestamp, delivery.body),
        }
        try:
            with self._client.stream("POST", self._url, content=delivery.body, headers=headers) as answer:
                return None if answer.is_success else f"status {answer.status_code}"
        except httpx.HTTPError as error:
            return type(error).__name__

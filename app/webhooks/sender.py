"""Delivers one receiver's messages, each at least once."""

import base64
import hmac
import logging
import ssl
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import certifi
import httpx

from app.storage import deliveries
from app.storage.database import Database
from app.webhooks.outbox import receiver_of

_TIMEOUT = 10
_LEASE = timedelta(seconds=60)  # after which another worker takes over from one that died while sending
_LONGEST_PAUSE = 600

log = logging.getLogger(__name__)
logging.getLogger("httpx").setLevel(logging.WARNING)  # it logs whole addresses, which may hold a secret


def signature(key: bytes, message_id: str, timestamp: int, body: bytes) -> str:
    digest = hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(digest).decode()}"


def _authorities() -> ssl.SSLContext:
    """The system's, or those that SSL_CERT_FILE and SSL_CERT_DIR name, and the public ones in any case."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


class Sender:
    def __init__(
        self,
        database: Database,
        url: str,
        keys: Sequence[bytes],
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        self._database = database
        self._url = url
        self._keys = keys
        self._clock = clock
        self._client = httpx.Client(
            timeout=_TIMEOUT, follow_redirects=False, trust_env=False, verify=_authorities()
        )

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
        signatures = (signature(key, delivery.id, timestamp, delivery.body) for key in self._keys)
        headers = {
            "Content-Type": "application/json",
            "Webhook-Id": delivery.id,
            "Webhook-Timestamp": str(timestamp),
            "Webhook-Signature": " ".join(signatures),
        }
        try:
            with self._client.stream("POST", self._url, content=delivery.body, headers=headers) as answer:
                return None if answer.is_success else f"status {answer.status_code}"
        except httpx.HTTPError as error:
            # Of a protocol error, the text may quote the address or the answer.
            cause = f": {error}" if isinstance(error, httpx.NetworkError) else ""
            return f"{type(error).__name__}{cause}"

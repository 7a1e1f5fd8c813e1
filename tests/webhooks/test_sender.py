import base64
import hmac
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from app.settings import load_settings
from app.startup import StartupError
from app.webhooks.outbox import Outbox
from app.webhooks.sender import Sender
from tests.runs.samples import complete, new_run
from tests.webhooks.receiver import SECRET, receiving


def end_runs(service, url, count=1):
    service.runs.end_hooks.append(Outbox([url]).run_ended)
    ids = [service.runs.submit(new_run()).id for _ in range(count)]
    for run_id in ids:
        complete(service, run_id)
    return ids


def test_a_message_is_signed_and_retried_with_back_off_until_it_is_taken(service):
    with receiving(500, None, 307) as (url, received):
        [run_id], began, counts = end_runs(service, url), datetime.now(UTC), []
        for seconds in (0, 0.9, 1, 2.9, 3, 6.9, 7, 9999):
            now = began + timedelta(seconds=seconds)
            Sender(service.database, url, SECRET, lambda now=now: now).send_due()  # as after a restart
            counts.append(len(received))
    assert counts == [1, 1, 2, 2, 3, 3, 4, 4]
    assert len({(headers["Webhook-Id"], body) for headers, body in received}) == 1
    headers, body = received[-1]
    signed = f"{headers['Webhook-Id']}.{headers['Webhook-Timestamp']}.".encode() + body
    digest = base64.b64encode(hmac.digest(SECRET.encode(), signed, "sha256")).decode()
    assert headers["Webhook-Signature"] == f"v1,{digest}"
    message = json.loads(body)
    assert (message["type"], message["data"]["id"], message["data"]["status"]) == (
        "run.ended",
        run_id,
        "completed",
    )


def test_workers_that_race_send_each_message_once(service):
    with receiving() as (url, received), ThreadPoolExecutor(3) as pool:
        ids = end_runs(service, url, 8)
        list(pool.map(lambda _: Sender(service.database, url, SECRET).send_due(), range(3)))
    assert sorted(json.loads(body)["data"]["id"] for _, body in received) == sorted(ids)


@pytest.mark.parametrize(
    ("urls", "secret", "named"),
    [
        ("http://127.0.0.1/hook", "", "SECRET"),
        ("http://127.0.0.1/hook", "short", "SECRET"),
        ("hook", SECRET, "URLS"),
    ],
)
def test_a_bad_address_or_secret_stops_the_start(monkeypatch, urls, secret, named):
    monkeypatch.setenv("TESTFLOOR_WEBHOOK_URLS", urls)
    monkeypatch.setenv("TESTFLOOR_WEBHOOK_SECRET", secret)
    with pytest.raises(StartupError, match=f"TESTFLOOR_WEBHOOK_{named}"):
        load_settings()

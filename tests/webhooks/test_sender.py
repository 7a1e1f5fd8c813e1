import base64
import hmac
import json
import ssl
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
import trustme
from standardwebhooks import Webhook

from app.settings import Settings, load_settings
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
            Sender(
                service.database, url, [SECRET.encode()], lambda now=now: now
            ).send_due()  # as after a restart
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


STANDARD = "whsec_" + base64.b64encode(bytes(range(230, 255))).decode()


@pytest.mark.parametrize(
    ("secrets", "verifiers"),
    [
        ({"webhook_secret": SECRET}, [SECRET.encode()]),
        ({"webhook_secret": STANDARD}, [STANDARD.encode()]),
        ({"webhook_standard_secret": STANDARD}, [STANDARD]),
        ({"webhook_secret": SECRET, "webhook_standard_secret": STANDARD}, [SECRET.encode(), STANDARD]),
    ],
)
def test_the_standard_library_verifies_a_message_under_each_secret(service, secrets, verifiers):
    with receiving() as (url, received):
        [run_id] = end_runs(service, url)
        Sender(service.database, url, Settings(webhook_urls=url, **secrets).webhook_keys).send_due()
    [(headers, body)] = received
    assert len(headers["Webhook-Signature"].split()) == len(verifiers)
    for secret in verifiers:
        assert Webhook(secret).verify(body, dict(headers))["data"]["id"] == run_id


def test_a_company_authority_is_trusted_once_it_is_named_and_the_log_says_why_not_before(
    service, monkeypatch, tmp_path, caplog
):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "company.pem")
    with receiving(tls=tls) as (url, received):
        end_runs(service, url)
        Sender(service.database, url, [b"key"]).send_due()
        assert not received
        assert "certificate verify failed" in caplog.text and "/hook" not in caplog.text
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "company.pem"))
        Sender(service.database, url, [b"key"], lambda: datetime.now(UTC) + timedelta(minutes=1)).send_due()
        assert len(received) == 1


def test_workers_that_race_send_each_message_once(service):
    with receiving() as (url, received), ThreadPoolExecutor(3) as pool:
        ids = end_runs(service, url, 8)
        list(pool.map(lambda _: Sender(service.database, url, [SECRET.encode()]).send_due(), range(3)))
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

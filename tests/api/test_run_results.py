import json
from xml.etree import ElementTree

from app.api import waiting
from app.runs.attempts import Attempt
from app.storage.records import Ending, StopReason
from tests.runs.samples import snapshot


def events(client, run_id, monkeypatch, *steps):
    """The stream's events, with one step taken in each of its pauses."""
    remaining = iter(steps)

    async def pause(_seconds):
        next(remaining)()

    monkeypatch.setattr(waiting, "sleep", pause)
    blocks = client.get(f"/v1/runs/{run_id}/events").text.strip().split("\n\n")
    fields = [dict(line.split(": ", 1) for line in block.splitlines()) for block in blocks]
    return [(each["event"], json.loads(each["data"])) for each in fields]


def test_the_best_schedule_so_far_is_served_in_every_form(client, service, run_id):
    Attempt.claim(service.runs, run_id).save(snapshot(start=5))
    assert client.get(f"/v1/runs/{run_id}").json()["status"] == "running"
    assert client.get(f"/v1/runs/{run_id}/schedule").json()["jobs"][0]["end"] == 35
    assert "L1" in client.get(f"/v1/runs/{run_id}/schedule.csv").text.splitlines()[1]
    chart = client.get(f"/v1/runs/{run_id}/gantt.svg")
    assert "T1" in "".join(ElementTree.fromstring(chart.content).itertext())


def test_a_missing_schedule_says_whether_to_ask_again(client, run_id):
    early = client.get(f"/v1/runs/{run_id}/schedule")
    client.post(f"/v1/runs/{run_id}/stop")
    never = client.get(f"/v1/runs/{run_id}/schedule")
    assert (early.status_code, early.headers.get("Retry-After")) == (409, "1")
    assert (never.status_code, never.headers.get("Retry-After")) == (409, None)


def test_events_report_each_change_once_and_then_end(client, service, run_id, monkeypatch):
    attempt = Attempt.claim(service.runs, run_id)
    seen = events(
        client,
        run_id,
        monkeypatch,
        lambda: attempt.save(snapshot(start=5)),
        lambda: None,
        lambda: attempt.end(Ending(StopReason.TIME_LIMIT), snapshot()),
    )
    figures = [(name, run["metrics"] and run["metrics"]["makespan"]) for name, run in seen]
    assert figures == [("progress", None), ("progress", 35), ("end", 30)]


def test_events_end_when_the_run_is_deleted(client, service, run_id, monkeypatch):
    seen = events(client, run_id, monkeypatch, lambda: service.runs.delete(run_id))
    assert seen[1:] == [("deleted", {"id": run_id})]

"""A floor's realised figures and what it learns, over HTTP."""

from datetime import UTC, datetime, timedelta

import pytest

from app.floors.service.upkeep import tidy
from tests.api.test_floors import PATH, Mes, ends
from tests.floors.floor import finished, started
from tests.floors.test_learning import added, worked
from tests.floors.test_short_lists import lots_of, pair

pytestmark = pytest.mark.usefixtures("compiled")

PROBLEM = {"origin": "2026-03-02T00:00:00Z", "machines": [{"id": "T1"}], "jobs": []}
JOB = {"family": "A", "duration": 60, "due": 1000}


@pytest.fixture
def mes(client, service):
    mes = Mes(client, service)
    mes.put(PROBLEM, now=0)
    mes.report(*worked([90] * 10, **JOB))
    return mes


def test_a_learned_time_is_shown_used_overridden_and_turned_off(mes, client):
    def use(settings):
        [step] = client.put(f"{PATH}/learning", json=settings).json()["steps"]
        return step["measured"], step["source"], ends(mes.replan(2000))["L1"]

    mes.report(added(2000, "L1", **JOB))
    assert use({}) == (1.5, "learned", 2090)
    assert use({"steps": [{"product": "A", "factor": 2}]}) == (1.5, "set", 2120)
    assert use({"enabled": False}) == (1.5, "default", 2060)


def test_history_and_settings_outlive_upkeep_and_a_snapshot_with_another_origin(mes, client, service):
    client.put(f"{PATH}/learning", json={"margin": 0.3})
    mes.report({"type": "machine_down", "machine": "T1", "at": 100, "until": 160})
    figures, learned = (client.get(f"{PATH}/{route}").json() for route in ("figures", "learning"))
    assert [(day["date"], day["finished"], day["late"], day["breakdowns"]) for day in figures["days"]] == [
        ("2026-03-03", 3, 3, 0),
        ("2026-03-02", 7, 2, 1),
    ]
    assert learned["machines"][0]["mean_time_to_repair"] == 60
    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(hours=2))
    assert client.put(PATH, json=client.get(f"{PATH}/snapshot").json()).status_code == 200
    mes.put(PROBLEM | {"origin": "2026-03-03T00:00:00Z"}, now=450)
    assert [client.get(f"{PATH}/{route}").json() for route in ("figures", "learning")] == [figures, learned]
    assert len(client.get(f"{PATH}/figures?days=1").json()["days"]) == 1


def test_bad_settings_are_refused_and_a_factor_for_nothing_is_warned_of(mes, client):
    answer = client.put(f"{PATH}/learning", json={"enable": False, "steps": [{"factor": 50}]})
    assert {each["pointer"] for each in answer.json()["errors"]} == {"/enable", "/steps/0/factor"}
    stray = {"steps": [{"product": "a", "factor": 2}], "setups": [{"on": "T9", "factor": 2}]}
    assert [each["pointer"] for each in mes.put(PROBLEM, learning=stray).json()["warnings"]] == [
        "/learning/steps/0/product",
        "/learning/setups/0/on",
    ]
    assert len(client.get(f"{PATH}/learning").json()["warnings"]) == 2


def test_short_lists_are_learned_from_skips_outlive_upkeep_and_can_be_turned_off(mes, client, service):
    def lists():
        return lots_of(client.get(f"{PATH}/machines/T1/dispatch").json())

    for at in range(2800, 4400, 400):
        mes.report(*pair(at))
        mes.replan(at)
        if at < 4000:
            assert lists() == [[f"urgent{at}", f"other{at}"], []]
            mes.report(started(at, f"other{at}", "T1"), finished(at + 200, f"other{at}"))
            mes.report(started(at + 200, f"urgent{at}", "T1"), finished(at + 230, f"urgent{at}"))
    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(hours=2))
    assert lists() == [["urgent4000"], ["other4000"]]
    assert client.get(f"{PATH}/learning").json()["short_lists"] == {"value": True, "source": "learned"}
    client.put(f"{PATH}/learning", json={"short_lists": False})
    assert lists() == [["urgent4000", "other4000"], []]

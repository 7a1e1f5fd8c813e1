"""The calls of docs/one-shift.md, and what it says of their answers."""

import re
import shlex
from pathlib import Path

import pytest

from tests.floors.floor import blocked, rows
from tests.floors.working import inline_runner

PAGE = Path(__file__).parents[2] / "docs" / "one-shift.md"


def calls():
    script = "".join(re.findall(r"```sh\n(.*?)```", PAGE.read_text(), re.DOTALL))
    for command in script.split("\ncurl ")[1:]:
        words = shlex.split(command)
        body = words[words.index("-d") + 1] if "-d" in words else None
        method = words[words.index("-X") + 1] if "-X" in words else "POST" if body else "GET"
        path = next(word for word in words if word.startswith("$FLOOR")).partition("?")[0]
        yield method, path.replace("$FLOOR", "/v1/floors/probe"), body


@pytest.mark.usefixtures("compiled")
def test_the_shift_goes_as_the_page_says(client, service):
    answers = {}
    for method, path, body in calls():
        answer = client.request(method, path, content=body)
        assert answer.is_success, answer.text
        if answer.status_code == 202:
            inline_runner(service).run(answer.json()["id"])
            answer = client.get(f"{answer.headers['Location']}/schedule")
        answers.setdefault(path.rpartition("/")[2], []).append(answer.json())

    listed = answers["dispatch"][0]["operations"]
    assert [(each["job"], each["probe_card"]) for each in listed] == [("L1", "CA"), ("L2", "CA")]
    assert answers["dispatch"][0]["next"]["message"] == 'Run "L1".'
    broken, mended = answers["schedule"]
    assert (rows(broken), blocked(broken)) == (
        {"T1": [("L1", 2, 62), ("L2", 62, 122)]},
        [("L3", "1", "no_machine")],
    )
    changes = answers["what-if"][0]["changes"]
    assert changes["newly_late"] == ["L2"]
    assert {job["id"]: job["end_at"] for job in changes["jobs"]}["R1"] == "2026-03-02T07:32:00+08:00"
    assert rows(mended) == {"T1": [("R1", 64, 94), ("L2", 94, 154)], "T2": [("L3", 65, 155)]}
    assert len(answers["plans"][0]["plans"]) == 4

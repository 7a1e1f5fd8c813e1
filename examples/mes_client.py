"""A small MES client for one floor, to copy from. As a script, it plays the start of a shift.

python examples/mes_client.py [http://127.0.0.1:8000]
"""

import logging
import os
import sys
import time
import uuid
from urllib.parse import quote

import httpx


class FloorClient:
    def __init__(self, url, floor, key=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        self._http = httpx.Client(base_url=url, headers=headers, timeout=90, trust_env=False)
        self._path = f"/v1/floors/{quote(floor, safe='')}"

    def put(self, problem, **settings):
        return self._call("PUT", "", json={"problem": problem, **settings})

    def report(self, *events):
        """The ids are made once, before any retry, so a list that is sent twice counts once."""
        events = [{"id": str(uuid.uuid4()), **event} for event in events]
        answer = self._call("POST", "/events?partial=true", json=events)
        for note in answer["refused"] + answer["warnings"]:
            logging.warning("%s: %s", note["pointer"], note["message"])
        return answer

    def dispatch(self, machine):
        return self._list_of(machine)["operations"]

    def follow(self, machine):
        """Does what the machine's list says, and returns that. Call it after each event, and at `until`.

        Never skip to the first lot that is here: the list itself says when another should go instead.
        A real MES would tell the operator, and report each event when it happens.
        """
        step = self._list_of(machine)["next"]
        kind = {"run": "operation_started", "set_up": "setup_started"}.get(step["action"])
        if kind:
            lots = ({"job_id": each["job"], "operation": each["operation"]} for each in step["operations"])
            self.report(*({"type": kind, "machine": machine, **lot} for lot in lots))
        elif step["action"] == "maintain":
            self.report(
                {"type": "maintenance_started", "machine": machine, "maintenance": step["maintenance"]}
            )
        return step

    def what_if(self, *events):
        once = {"Idempotency-Key": str(uuid.uuid4())}
        run = self._call("POST", "/what-if?wait=60", json={"events": events}, headers=once)
        if "schedule" not in run:
            raise RuntimeError(f"Run {run['id']} is {run['status']}. {run['error'] or ''}")
        return run["schedule"]["changes"]

    def current_plan(self, patience=60):
        """Waits for a plan that knows of every event so far. After that long, makes do with the last."""
        give_up = time.monotonic() + patience
        while (plan := self._call("GET", "/schedule"))["plan"]["overtaken"] and time.monotonic() < give_up:
            time.sleep(0.2)
        return plan

    def delete(self):
        self._call("DELETE", "")

    def _list_of(self, machine):
        return self._call("GET", f"/machines/{quote(machine, safe='')}/dispatch")

    def _call(self, method, path, attempts=60, **request):
        for left in reversed(range(attempts)):
            try:
                answer = self._http.request(method, self._path + path, **request)
            except httpx.TransportError:
                if not left:
                    raise
                time.sleep(1)
                continue
            if answer.is_success:
                return answer.json() if answer.content else None
            if not left or "Retry-After" not in answer.headers:
                raise RuntimeError(f"{answer.status_code}: {answer.text}")
            time.sleep(float(answer.headers["Retry-After"]))
        return None


def show(floor, heading):
    print(f"{heading} (plan {floor.current_plan()['plan']['number']})")
    for machine in ("T1", "T2"):
        lots = (
            f"{each['job']} {each['start_at'][11:16]}-{each['end_at'][11:16]}"
            for each in floor.dispatch(machine)
        )
        print(f"  {machine}: {', '.join(lots) or 'nothing'}")


def main(url="http://127.0.0.1:8000"):
    floor = FloorClient(url, f"demo-{uuid.uuid4().hex[:8]}", os.environ.get("TESTFLOOR_KEY"))
    jobs = [{"id": f"L{n}", "family": "AB"[n % 2], "duration": 60, "due": 120 * n} for n in range(1, 5)]
    machines = [{"id": "T1", "initial_family": "B"}, {"id": "T2", "initial_family": "A"}]
    floor.put({"machines": machines, "setups": [{"default": 20}], "jobs": jobs}, options={"time_limit": 1})
    show(floor, "The shift begins")
    for _ in range(2):
        print(f"  T1 is told: {floor.follow('T1')['message']}")
    floor.report({"type": "machine_down", "machine": "T2"})
    show(floor, "T2 breaks down")
    rush = {
        "type": "job_added",
        "job": {"id": "rush", "family": "A", "duration": 45, "due": 130, "weight": 5},
    }
    print("A rush order would make these late:", ", ".join(floor.what_if(rush)["newly_late"]) or "none")
    floor.report(rush, {"type": "machine_up", "machine": "T2"})
    show(floor, "The order is taken, and T2 is back")
    floor.delete()


if __name__ == "__main__":
    main(*sys.argv[1:])
